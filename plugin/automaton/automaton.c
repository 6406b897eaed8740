#include "automaton/automaton.h"

#include <assert.h>

#include "automaton/steps.h"

/* Whether some input is a tree of the rule, with NOT_BEFORE taken into account. */
static bool has_text(const Filtered *filtered, int rule) {
    FOR_EACH(const int, variant, filtered->rule_variants[rule])
        if (!bitset_is_empty(filtered->variants.items[*variant].followers)) return true;
    return false;
}

static bool check_roots(const Filtered *filtered, Diagnostics *diagnostics) {
    const Lowered *lowered = filtered->lowered;
    bool sound = true;
    for (int r = 0; r < lowered->rules.count; r++) {
        const Rule *rule = &lowered->rules.items[r];
        if (rule->kind != RULE_ROOT || has_text(filtered, r)) continue;
        report_error(diagnostics, rule_location(lowered, r),
                     "no input is a valid `%s`: each of its productions recurs without end, or is "
                     "excluded by a declaration",
                     lowered->nonterminals.items[rule->parts.items[0].index].name);
        sound = false;
    }
    return sound;
}

/* About what the lookaheads will take, if each is like the tokens that its state shifts. */
static size_t lookahead_bytes(const Automaton *automaton) {
    size_t bytes = 0;
    FOR_EACH(const State, state, automaton->states)
        bytes += (size_t)state->kernel.count * (sizeof(Bitset) + bitset_bytes(state->shifts));
    return bytes;
}

Automaton *build_automaton(Arena *arena, const Filtered *filtered, Diagnostics *diagnostics) {
    Budget order_budget = {.left = ORDER_WORK};
    return build_automaton_within(arena, filtered, &order_budget, diagnostics);
}

Automaton *build_automaton_within(Arena *arena, const Filtered *filtered, Budget *order_budget,
                                  Diagnostics *diagnostics) {
    if (!check_roots(filtered, diagnostics)) return NULL;
    Automaton *automaton = build_cores(arena, filtered, diagnostics);
    if (!automaton || !check_size(automaton, lookahead_bytes(automaton), diagnostics)) return NULL;
    automaton->rivalry = find_rivalry(arena, filtered);
    find_lookaheads(arena, automaton);
    automaton = split_by_lookaheads(arena, automaton, diagnostics);
    if (!automaton) return NULL;
    automaton = split_by_order(arena, automaton, order_budget, diagnostics);
    if (automaton) find_reachable(arena, automaton);
    return automaton;
}

int start_state(const Automaton *automaton, int root) {
    int start = ints_search(automaton->filtered->lowered->roots, root);
    assert(start != NONE);
    return automaton->starts.items[start];
}

int reduced_production(const Filtered *filtered, Action action) {
    return action.kind == ACTION_REDUCE ? production_of_variant(filtered, action.target) : NONE;
}

Ints reduced_productions(Arena *arena, const Filtered *filtered, Actions options) {
    Ints productions = {0};
    FOR_EACH(const Action, option, options)
        if (option->kind == ACTION_REDUCE)
            PUSH(arena, productions, reduced_production(filtered, *option));
    return productions;
}

int transition_on(Transitions transitions, int letter) {
    int index = SEARCH(transitions, letter);
    return index == NONE ? NONE : transitions.items[index].state;
}

int successor(const State *state, int letter) { return transition_on(state->transitions, letter); }

Action action_of(const Automaton *automaton, int state, int token) {
    const State *from = &automaton->states.items[state];
    FOR_EACH(const int, index, from->conflicts) {
        const Conflict *conflict = &automaton->conflicts.items[*index];
        if (conflict->token != token) continue;
        if (conflict->kept.count > 1) return (Action){ACTION_CHOICE, *index};
        return conflict->kept.count ? conflict->kept.items[0] : (Action){ACTION_ERROR, NONE};
    }
    if (bitset_has(from->shifts, token)) return shift_action(from, token);
    FOR_EACH(const Reduction, reduction, from->reductions)
        if (bitset_has(reduction->lookaheads, token))
            return (Action){ACTION_REDUCE, reduction->variant};
    return (Action){ACTION_ERROR, NONE};
}

/* The tokens of one option, less those on which it lost. `variant` is NONE for the shift. */
static Bitset without_discarded(Arena *arena, const Automaton *automaton, const State *state,
                                Bitset tokens, int variant) {
    Bitset kept = bitset_clone(arena, tokens);
    FOR_EACH(const int, index, state->conflicts) {
        const Conflict *conflict = &automaton->conflicts.items[*index];
        bool keeps = false;
        FOR_EACH(const Action, option, conflict->kept)
            keeps |= (option->kind == ACTION_REDUCE ? option->target : NONE) == variant;
        if (!keeps) bitset_remove(kept, conflict->token);
    }
    bitset_remove(kept, LAYOUT_TOKEN(automaton->filtered->lowered));
    return kept;
}

Bitset kept_shifts(Arena *arena, const Automaton *automaton, const State *state) {
    return without_discarded(arena, automaton, state, state->shifts, NONE);
}

Bitset kept_lookaheads(Arena *arena, const Automaton *automaton, const State *state,
                       const Reduction *reduction) {
    return without_discarded(arena, automaton, state, reduction->lookaheads, reduction->variant);
}

void add_entrances_to_key(Arena *arena, Ints *key, Entrances entrances) {
    PUSH(arena, *key, entrances.count);
    FOR_EACH(const Entrance, entrance, entrances)
        PUSH_INTS(arena, *key, entrance->symbol, entrance->depth, entrance->before_decision);
}

int count_conflicts(const Automaton *automaton, Resolution resolution) {
    int count = 0;
    FOR_EACH(const Conflict, conflict, automaton->conflicts)
        count += conflict->resolution == resolution;
    return count;
}
