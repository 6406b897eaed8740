/* Estimates configurations, drops those that lead nowhere new, and hands out the most promising. */
#include <assert.h>
#include <string.h>

#include "explain/counterexample/search.h"

void restrict_next(ExampleSearch *search, Configuration *config, Bitset tokens) {
    bitset_assign(search->through, tokens);
    if (config->allowed != NONE)
        bitset_intersect(search->through, interned_bitset(&search->token_sets, config->allowed));
    config->allowed = intern_bitset(&search->token_sets, search->through);
}

bool is_allowed(const ExampleSearch *search, const Configuration *config, int token) {
    return config->allowed == NONE ||
           bitset_has(interned_bitset(&search->token_sets, config->allowed), token);
}

static int pending_cost(const ExampleSearch *search, int pending) {
    return pending == NONE ? 0 : search->pendings.items[pending].cost;
}

/* A finished item is listed only for the sake of its NOT_BEFORE. */
void push_pending(ExampleSearch *search, Configuration *config, int side, int item) {
    const Item *pushed = &search->filtered->items.items[item];
    if (pushed->slot == NONE && !restricts_followers(search->filtered, pushed->variant)) return;
    int rest = config->sides[side].pending, key[] = {item, rest};
    config->sides[side].pending = intern(&search->pending_keys, key, sizeof key);
    if (config->sides[side].pending < search->pendings.count) return;
    int cost = search->surroundings->shortest->rest[item] + pending_cost(search, rest);
    PUSH(search->arena, search->pendings, (PendingItem){item, rest, cost});
}

/* Drops the finished items at the head of the list, and applies their NOT_BEFORE. */
static void close_finished_items(ExampleSearch *search, Configuration *config, Side *side) {
    while (side->pending != NONE) {
        PendingItem head = search->pendings.items[side->pending];
        if (search->filtered->items.items[head.item].slot != NONE) return;
        restrict_next(search, config, variant_of_item(search->filtered, head.item)->followers);
        side->pending = head.rest;
    }
}

/* Cuts `wanted` down to the tokens with which the side can go on. `next` gathers those that begin
 * a pending part, and `through` keeps those that can come if all parts so far are empty. */
static void want_for_side(ExampleSearch *search, const Side *side) {
    bitset_clear(search->next);
    bitset_assign(search->through, search->wanted);
    for (int at = side->pending; at != NONE && !bitset_is_empty(search->through);
         at = search->pendings.items[at].rest) {
        FirstSet first_set =
            search->filtered->items.items[search->pendings.items[at].item].first_set;
        bitset_unite_masked(search->next, first_set.first, search->through);
        bitset_intersect(search->through, first_set.transparent);
    }
    if (side->lookaheads) bitset_intersect(search->through, *side->lookaheads);
    bitset_unite(search->next, search->through);
    bitset_assign(search->wanted, search->next);
}

Bitset wanted_tokens(ExampleSearch *search, const Configuration *config) {
    if (config->allowed == NONE)
        bitset_fill(search->wanted, TOKEN_SET_SIZE(search->filtered->lowered));
    else
        bitset_assign(search->wanted, interned_bitset(&search->token_sets, config->allowed));
    bitset_remove(search->wanted, LAYOUT_TOKEN(search->filtered->lowered));
    want_for_side(search, &config->sides[0]);
    want_for_side(search, &config->sides[1]);
    return search->wanted;
}

const KnownStack *stack_at(const KnownStack *stack, int depth) {
    while (stack->depth > depth) stack = stack->above;
    return stack;
}

static bool is_complete(const ExampleSearch *search, const Side *side) {
    return side->pending == NONE && is_root_variant(search->filtered, side->variant);
}

bool is_finished(const ExampleSearch *search, const Configuration *config) {
    return is_complete(search, &config->sides[0]) && is_complete(search, &config->sides[1]);
}

/* A lower bound on the cost of the whole input: the text after the fork, what is pending, the known
 * stack under the side's node, and the surroundings of that node. */
static int side_estimate(const ExampleSearch *search, const Configuration *config,
                         const Side *side) {
    const KnownStack *stack = stack_at(config->stack, side->depth);
    int unknown_parts = side->depth - stack->depth;
    int item = search->filtered->variants.items[side->variant].first_item + unknown_parts;
    assert(unknown_parts <= search->filtered->variants.items[side->variant].length);
    return config->taken + pending_cost(search, side->pending) + stack->cost +
           surrounding_cost(search->surroundings, stack->state, item);
}

/* Numbers all that later moves depend on. Of a node whose beginning is known, that is only its
 * shape; and of the stack, only the states from the shallower node down. */
static int key_of(ExampleSearch *search, const Configuration *config) {
    Ints *key = &search->key;
    key->count = 0;
    PUSH(search->arena, *key, config->allowed);
    /* The text on the stack may have to be longer to stand before such a token. */
    int token = config->fork->token;
    PUSH(search->arena, *key, is_restricted(search->surroundings->shortest, token) ? token : NONE);
    int least_depth = config->stack->depth;
    for (const Side *side = config->sides; side < config->sides + 2; side++) {
        bool is_deeper = side->depth > config->stack->depth;
        int shape = search->filtered->variants.items[side->variant].shape;
        PUSH_INTS(search->arena, *key, side->depth - config->stack->depth,
                  is_deeper ? side->variant : shape, side->pending);
        if (side->depth < least_depth) least_depth = side->depth;
    }
    for (const KnownStack *at = config->stack; at && at->depth >= least_depth; at = at->above)
        PUSH(search->arena, *key, at->state);
    /* Long keys cost time and memory too. */
    spend(search->budget, key->count / TURNS_PER_STEP);
    return intern_ints(&search->configuration_keys, *key);
}

void propose_configuration(ExampleSearch *search, Configuration config) {
    spend(search->budget, 1);
    int estimate = 0;
    for (Side *side = config.sides; side < config.sides + 2; side++) {
        close_finished_items(search, &config, side);
        int cost = side_estimate(search, &config, side);
        if (cost > estimate) estimate = cost;
    }
    if (estimate >= search->bound) return;
    if (!is_finished(search, &config) && bitset_is_empty(wanted_tokens(search, &config))) return;
    config.key = key_of(search, &config);
    if (config.key == search->estimates.count) PUSH(search->arena, search->estimates, TOO_LONG);
    if (estimate >= search->estimates.items[config.key]) return;
    search->estimates.items[config.key] = estimate;
    /* Among equals, the one that is nearest to its end comes first. */
    int to_come = estimate - config.taken - config.stack->cost;
    queue_push(search->arena, &search->queue,
               (Queued){estimate, to_come, search->configurations.count});
    PUSH(search->arena, search->configurations, arena_copy(search->arena, &config, sizeof config));
}

const Configuration *next_configuration(ExampleSearch *search) {
    while (search->queue.count > 0 && !is_spent(search->budget) &&
           search->queue.items[0].cost < search->bound) {
        Queued next = queue_pop(&search->queue);
        const Configuration *config = search->configurations.items[next.value];
        if (next.cost == search->estimates.items[config->key]) return config;
    }
    return NULL;
}
