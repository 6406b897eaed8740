/* Copies grammars, and runs the passes on them within a budget. */
#include "explain/experiment/experiment.h"

#include <assert.h>

#include "explain/proof/proof.h"

Grammar *copy_grammar(Arena *arena, const Grammar *grammar) {
    Grammar *copy = arena_copy(arena, grammar, sizeof *grammar);
    OWN_ITEMS(arena, copy->productions);
    OWN_ITEMS(arena, copy->scopes);
    OWN_ITEMS(arena, copy->priorities);
    OWN_ITEMS(arena, copy->exclusions);
    OWN_ITEMS(arena, copy->settlements);
    return copy;
}

void set_any(Arena *arena, Grammar *copy, int production, int parameter, bool any) {
    Function *action = &copy->productions.items[production].action;
    OWN_ITEMS(arena, action->parameters);
    action->parameters.items[parameter].any = any;
}

/* An item of the filtered grammar takes about as long to make as this many of the automaton. */
enum { FILTERED_ITEM_STEPS = 16 };

static int64_t filtered_size(const Filtered *filtered) {
    int64_t size = (int64_t)filtered->items.count * FILTERED_ITEM_STEPS;
    FOR_EACH(const Slot, slot, filtered->slots) size += slot->letters.count;
    return size;
}

int64_t automaton_size(const Automaton *automaton) {
    int64_t size = automaton->conflicts.count;
    FOR_EACH(const State, state, automaton->states)
        size += state->kernel.count + state->closure.count + state->transitions.count;
    return size;
}

int64_t experiment_size(const Automaton *original) {
    return filtered_size(original->filtered) + automaton_size(original);
}

Experiments begin_experiments(const Automaton *original, int least) {
    int64_t work = least * experiment_size(original);
    return (Experiments){original, {.left = work > EXPERIMENTS_WORK ? work : EXPERIMENTS_WORK}};
}

const Filtered *try_filters(Arena *arena, Experiments *experiments, const Grammar *changed) {
    if (is_spent(&experiments->budget)) return NULL;
    const Filtered *original = experiments->original->filtered;
    Diagnostics ignored = {.arena = arena};
    const Lowered *lowered = lower(arena, changed, &ignored);
    assert(!lowered || lowered->rules.count == original->lowered->rules.count);
    const Filtered *filtered =
        lowered ? apply_filters(arena, lowered, original->lexicon, &ignored) : NULL;
    spend(&experiments->budget, filtered_size(filtered ? filtered : original));
    /* A grammar that passes a limit of the filter has taken long to get there. */
    if (lowered && !filtered) spend(&experiments->budget, EXPERIMENTS_WORK);
    return filtered;
}

/* The automaton is refused otherwise, and that must not be taken for the passing of a limit. */
static bool has_all_roots(const Filtered *filtered) {
    const Lowered *lowered = filtered->lowered;
    for (int rule = 0; rule < lowered->rules.count; rule++) {
        bool is_missing = lowered->rules.items[rule].kind == RULE_ROOT;
        FOR_EACH(const int, variant, filtered->rule_variants[rule])
            is_missing =
                is_missing && bitset_is_empty(filtered->variants.items[*variant].followers);
        if (is_missing) return false;
    }
    return true;
}

const Automaton *try_automaton(Arena *arena, Experiments *experiments, const Filtered *changed,
                               bool with_order) {
    if (!changed || is_spent(&experiments->budget) || !has_all_roots(changed)) return NULL;
    Diagnostics ignored = {.arena = arena};
    Budget none = {0};
    const Automaton *automaton =
        build_automaton_within(arena, changed, with_order ? &experiments->budget : &none, &ignored);
    bool was_cut_short = is_spent(&experiments->budget);
    spend(&experiments->budget, automaton ? automaton_size(automaton) : EXPERIMENTS_WORK);
    return was_cut_short ? NULL : automaton;
}

const Automaton *try_grammar(Arena *arena, Experiments *experiments, const Grammar *changed) {
    return try_automaton(arena, experiments, try_filters(arena, experiments, changed), true);
}

bool try_completeness(Experiments *experiments, const Automaton *changed) {
    if (is_spent(&experiments->budget)) return false;
    int64_t size = automaton_size(changed);
    spend(&experiments->budget, size);
    Budget budget = budget_grant(&experiments->budget, CURE_PROOF_WORK + size);
    return is_proved_complete(changed, &budget);
}

Bitset live_productions(Arena *arena, const Automaton *automaton) {
    Bitset live = bitset_new(arena, automaton->filtered->grammar->productions.count);
    FOR_EACH_BIT(variant, automaton->live_variants) {
        int production = production_of_variant(automaton->filtered, variant);
        if (production != NONE) bitset_add(live, production);
    }
    return live;
}
