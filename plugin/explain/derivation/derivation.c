/* An empty tree can have exponentially many nodes, so every walk in this folder skips such trees or
 * visits each shared node once. */
#include "explain/derivation/derivation.h"

#include <assert.h>

#include "support/intern.h"

/* Any input that a person could type in a line or two is shown before one with an error in it. */
enum { RECOVERY_COST = 100 };

static int token_cost(int token) {
    if (token == END_OF_INPUT) return 0;
    return token == RECOVERY_POINT ? RECOVERY_COST : 1;
}

bool may_follow(Yield text, int token) {
    return !text.followers.words || bitset_has(text.followers, token);
}

static Bitset common_followers(Arena *arena, Bitset a, Bitset b) {
    if (!a.words) return b;
    if (!b.words || bitset_is_subset(a, b)) return a;
    Bitset common = bitset_clone(arena, a);
    bitset_intersect(common, b);
    return common;
}

bool restricts_followers(const Filtered *filtered, int variant) {
    Bitset followers = filtered->variants.items[variant].followers;
    int layout = bitset_has(followers, LAYOUT_TOKEN(filtered->lowered));
    return bitset_count(followers) - layout < filtered->token_count;
}

Yield yield_of(const Siblings *siblings) {
    return siblings ? siblings->text : (Yield){.first = NONE};
}

const Siblings *add_sibling(Arena *arena, const Siblings *siblings, const Derivation *tree) {
    Yield text = yield_of(siblings);
    if (tree->text.first == NONE) {
        text.followers = common_followers(arena, text.followers, tree->text.followers);
    } else {
        if (!may_follow(text, tree->text.first)) return NULL;
        text.length = add_costs(text.length, tree->text.length);
        text.cost = add_costs(text.cost, tree->text.cost);
        text.followers = tree->text.followers;
        if (text.first == NONE) text.first = tree->text.first;
    }
    Siblings *longer = ARENA_NEW(arena, Siblings);
    *longer = (Siblings){.before = siblings, .last = tree, .text = text};
    return longer;
}

void copy_siblings(const Siblings *siblings, int count, const Derivation **trees) {
    for (int at = count - 1; at >= 0; at--) {
        trees[at] = siblings->last;
        siblings = siblings->before;
    }
    assert(!siblings);
}

const Derivation *token_leaf(Arena *arena, int token) {
    Derivation *leaf = ARENA_NEW(arena, Derivation);
    *leaf = (Derivation){
        .letter = token,
        .variant = NONE,
        .text = {.length = token != END_OF_INPUT, .cost = token_cost(token), .first = token},
        .size = 1};
    return leaf;
}

const Derivation *node_over(Arena *arena, const Filtered *filtered, int variant,
                            const Siblings *siblings) {
    const Variant *made = &filtered->variants.items[variant];
    Derivation *node = ARENA_NEW(arena, Derivation);
    *node = (Derivation){
        .letter = made->shape, .variant = variant, .text = yield_of(siblings), .size = 1};
    RESERVE(arena, node->children, made->length);
    node->children.count = made->length;
    copy_siblings(siblings, made->length, node->children.items);
    FOR_EACH(const Derivation *const, child, node->children)
        node->size =
            node->size + (*child)->size < HUGE_TREE ? node->size + (*child)->size : HUGE_TREE;
    if (restricts_followers(filtered, variant))
        node->text.followers = common_followers(arena, node->text.followers, made->followers);
    return node;
}

static bool fit_slots(const Filtered *filtered, int variant, const Derivation *const *children) {
    for (int part = 0; part < filtered->variants.items[variant].length; part++)
        if (ints_search(slot_letters(filtered, variant, part), children[part]->letter) == NONE)
            return false;
    return true;
}

const Derivation *variant_node(Arena *arena, const Filtered *filtered, int variant,
                               const Derivation *const *children) {
    assert(fit_slots(filtered, variant, children));
    const Siblings *siblings = NULL;
    for (int part = 0; part < filtered->variants.items[variant].length; part++) {
        siblings = add_sibling(arena, siblings, children[part]);
        if (!siblings) return NULL;
    }
    return node_over(arena, filtered, variant, siblings);
}

const Derivation *rule_node(Arena *arena, const Filtered *filtered, int rule,
                            const Derivation *const *children) {
    FOR_EACH(const int, variant, filtered->rule_variants[rule])
        if (fit_slots(filtered, *variant, children))
            return variant_node(arena, filtered, *variant, children);
    return NULL;
}

typedef struct {
    Arena *arena;
    const Filtered *from, *to;
    Interner seen;      /* the addresses of nodes */
    Derivations copies; /* for each of those. NULL if it is invalid. */
} Transfer;

static const Derivation *transfer_node(Transfer *transfer, const Derivation *tree) {
    if (tree->variant == NONE) return tree;
    int number = intern(&transfer->seen, (const void *)&tree, sizeof(const Derivation *));
    if (number < transfer->copies.count) return transfer->copies.items[number];
    Arena *arena = transfer->arena;
    PUSH(arena, transfer->copies, NULL);
    const Derivation **children = ARENA_ARRAY(arena, const Derivation *, tree->children.count);
    for (int part = 0; part < tree->children.count; part++) {
        children[part] = transfer_node(transfer, tree->children.items[part]);
        if (!children[part]) return NULL;
    }
    int rule = transfer->from->variants.items[tree->variant].rule;
    transfer->copies.items[number] = rule_node(arena, transfer->to, rule, children);
    return transfer->copies.items[number];
}

const Derivation *transfer_derivation(Arena *arena, const Filtered *from, const Filtered *to,
                                      const Derivation *tree) {
    assert(from->lowered->rules.count == to->lowered->rules.count);
    Transfer transfer = {.arena = arena, .from = from, .to = to, .seen = {.arena = arena}};
    return transfer_node(&transfer, tree);
}

int production_of(const Filtered *filtered, const Derivation *tree) {
    return tree->variant == NONE ? NONE : production_of_variant(filtered, tree->variant);
}

int root_of(const Filtered *filtered, const Derivation *whole) {
    assert(is_root_variant(filtered, whole->variant));
    return filtered->letters.items[whole->letter].nonterminal;
}

void add_tokens(Arena *arena, const Derivation *tree, Ints *tokens) {
    if (tree->text.length == 0) return;
    if (tree->variant == NONE) PUSH(arena, *tokens, tree->letter);
    for (int part = 0; part < tree->children.count; part++)
        add_tokens(arena, tree->children.items[part], tokens);
}

Ints derivation_tokens(Arena *arena, const Derivation *tree) {
    Ints tokens = {0};
    add_tokens(arena, tree, &tokens);
    assert(tokens.count == tree->text.length || tree->text.length == TOO_LONG);
    return tokens;
}
