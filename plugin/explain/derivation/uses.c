/* Equal lists are one nonterminal, and equal literals or patterns one terminal, so their own place
 * is only that of the first. The state of the parser tells which are meant. With `[ SOME(V) ]` and
 * `< SOME(V) >`, a state inside the list is walked back to those in which the list began. If they
 * all come after `<`, only the second production is concerned. */
#include "explain/derivation/derivation.h"

#include "support/worklist.h"

static void add_use(Arena *arena, const Filtered *filtered, int item, PartUses *uses) {
    const Item *place = &filtered->items.items[item];
    const Rule *rule = rule_of_variant(filtered, place->variant);
    const Parameter *parameter = parameter_of_part(filtered->lowered, rule, place->dot);
    FOR_EACH(const PartUse, known, *uses)
        if (known->parameter == parameter) return;
    PUSH(arena, *uses, (PartUse){rule->production, parameter});
}

static Ints items_of(Arena *arena, const State *state) {
    Ints items = ints_copy(arena, state->kernel);
    PUSH_ALL(arena, items, state->closure);
    return items;
}

static bool may_come_next(const Filtered *filtered, int item, int token) {
    FirstSet next = filtered->items.items[item].first_set;
    return bitset_has(next.first, token) || bitset_has(next.transparent, token);
}

/* The states from which `count` letters lead to this one. */
static Ints states_before(Arena *arena, const Automaton *automaton, int state, int count) {
    Ints states = {0};
    PUSH(arena, states, state);
    for (; count > 0; count--) {
        Ints earlier = {0};
        FOR_EACH(const int, later, states)
            PUSH_ALL(arena, earlier, automaton->states.items[*later].predecessors);
        KEEP_IF(int, each, earlier, automaton->states.items[*each].reachable);
        ints_make_set(&earlier);
        states = earlier;
    }
    return states;
}

/* Adds the uses of the list that begin in those states, and that `follower` may follow unless it is
 * NONE. */
static void add_list_uses(Arena *arena, const Automaton *automaton, Ints states, int list,
                          int follower, PartUses *uses) {
    const Filtered *filtered = automaton->filtered;
    FOR_EACH(const int, state, states) {
        Ints items = items_of(arena, &automaton->states.items[*state]);
        FOR_EACH(const int, item, items)
            if (is_before_shapes(filtered, *item) &&
                filtered->letters.items[letters_after(filtered, *item).items[0]].nonterminal ==
                    list &&
                production_of_variant(filtered, filtered->items.items[*item].variant) != NONE &&
                (follower == NONE || may_come_next(filtered, *item + 1, follower)))
                add_use(arena, filtered, *item, uses);
    }
}

/* Whether the token can make a complete list longer. */
static bool continues_list(const Filtered *filtered, int list, int token) {
    int next = LAST(filtered->lowered->nonterminals.items[list].rules);
    FOR_EACH(const int, variant, filtered->rule_variants[next])
        if (may_come_next(filtered, filtered->variants.items[*variant].first_item + 1, token))
            return true;
    return false;
}

/* Those of the items that are the list's, and that the token may follow. */
static Ints list_items(Arena *arena, const Filtered *filtered, Ints all, int list, int token) {
    Ints items = ints_copy(arena, all);
    KEEP_IF(int, item, items,
            rule_of_variant(filtered, filtered->items.items[*item].variant)->nonterminal == list &&
                may_come_next(filtered, *item, token));
    return items;
}

void find_list_uses(Arena *arena, const Automaton *automaton, int state, int token, int list,
                    PartUses *uses) {
    const Filtered *filtered = automaton->filtered;
    const State *here = &automaton->states.items[state];
    Ints items = list_items(arena, filtered, here->kernel, list, token);
    if (items.count == 0) items = list_items(arena, filtered, here->closure, list, token);
    FOR_EACH(const int, index, items) {
        const Item *item = &filtered->items.items[*index];
        bool ends_list = item->slot == NONE && !continues_list(filtered, list, token);
        add_list_uses(arena, automaton, states_before(arena, automaton, state, item->dot), list,
                      ends_list ? token : NONE, uses);
    }
}

Location variant_place(const Automaton *automaton, int state, int token, int variant) {
    const Rule *rule = rule_of_variant(automaton->filtered, variant);
    if (rule->kind != RULE_LIST_FIRST && rule->kind != RULE_LIST_NEXT) return rule->at;
    Arena scratch = {0};
    PartUses uses = {0};
    find_list_uses(&scratch, automaton, state, token, rule->nonterminal, &uses);
    Location at = uses.count ? uses.items[0].parameter->at : rule->at;
    arena_free(&scratch);
    return at;
}

/* Of an item that shifts the token in the state, which must have one. */
static Location shift_place(Arena *arena, const Automaton *automaton, int state, int token) {
    const Filtered *filtered = automaton->filtered;
    Ints items = items_of(arena, &automaton->states.items[state]);
    KEEP_IF(int, item, items, ints_contain(letters_after(filtered, *item), token));
    const Item *item = &filtered->items.items[items.items[0]];
    const Rule *rule = rule_of_variant(filtered, item->variant);
    return rule->production == NONE ? variant_place(automaton, state, token, item->variant)
                                    : parameter_of_part(filtered->lowered, rule, item->dot)->at;
}

/* The reductions before the token are followed to a state that shifts it. */
static Location token_place(Arena *arena, const Automaton *automaton, int first, int token) {
    Worklist states = worklist_new(arena, automaton->states.count);
    worklist_add(&states, first);
    FOR_EACH(const int, number, states.reached) {
        const State *state = &automaton->states.items[*number];
        if (bitset_has(state->shifts, token)) return shift_place(arena, automaton, *number, token);
        FOR_EACH(const Reduction, reduction, state->reductions)
            if (bitset_has(reduction->lookaheads, token))
                FOR_EACH(const int, target, reduction->targets) worklist_add(&states, *target);
    }
    return terminal_of(automaton->filtered->lowered, token)->at;
}

/* A state in which both tokens can come: if possible, one with no token outside `expected`. */
static int state_of_rivals(Arena *arena, const Automaton *automaton, Bitset expected,
                           const int tokens[2]) {
    Bitset next = bitset_clone(arena, expected);
    int found = NONE;
    for (int number = 0; number < automaton->states.count; number++) {
        const State *state = &automaton->states.items[number];
        bitset_assign(next, state->shifts);
        FOR_EACH(const Reduction, reduction, state->reductions)
            bitset_unite(next, reduction->lookaheads);
        if (!state->reachable || !bitset_has(next, tokens[0]) || !bitset_has(next, tokens[1]))
            continue;
        bitset_remove(next, END_OF_INPUT);
        bitset_remove(next, RECOVERY_POINT);
        bitset_remove(next, LAYOUT_TOKEN(automaton->filtered->lowered));
        if (bitset_is_subset(next, expected)) return number;
        if (found == NONE) found = number;
    }
    return found;
}

void find_rival_places(const void *automaton, Bitset expected, const int tokens[2],
                       Location places[2]) {
    const Lowered *lowered = ((const Automaton *)automaton)->filtered->lowered;
    Arena scratch = {0};
    int state = state_of_rivals(&scratch, automaton, expected, tokens);
    for (int i = 0; i < 2 && state != NONE; i++)
        if (!terminal_of(lowered, tokens[i])->name)
            places[i] = token_place(&scratch, automaton, state, tokens[i]);
    arena_free(&scratch);
}
