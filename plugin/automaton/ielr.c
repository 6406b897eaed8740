/* From LALR(1) to the power of LR(1), after Denny and Malloy, "The IELR(1) algorithm for generating
 * minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution".
 *
 * A token is an *inadequacy* of a state if it is in a conflict there, or is one of the state's
 * rivals (rivals.c). Inadequacies are traced back to the kernel items that can contribute them,
 * which gives each such item a *lookahead filter*. A state's label is the lookaheads of its kernel
 * that pass the filters. The result is canonical LR(1) with all other lookaheads ignored.
 *
 *     S: "a" A "c" | "a" B "d" | "b" A "d" | "b" B "c"      A: "e"      B: "e"
 *
 * LALR(1) has one state after "e", with conflicts on "c" and "d". Those are the filter of both its
 * items. After "a" the items have "c" and "d", and after "b" they have "d" and "c", so it is split.
 *
 * The paper also joins copies whose conflicts are resolved alike. parser/merge.c does that. */
#include "automaton/steps.h"

/* A label has one set for each kernel item, by its number in `sets`. */
typedef struct {
    Labelling labelling;
    const Automaton *automaton;
    Bitset *inadequacies; /* for each state */
    Bitset **filters;     /* for each state and kernel item */
    Bitset annotated;     /* the states that have a filter with some token */
    /* Of the state in hand. */
    LoadedState loaded;
    Bitset *traced; /* for each shape of the closure: the tokens that were traced to it */
    Bitset spare;
    Bitset *no_lookaheads, *label; /* each is as long as the largest kernel */
    Interner sets;
    Ints next_label;
} Ielr;

static void find_inadequacies(Ielr *ielr) {
    const Automaton *automaton = ielr->automaton;
    Bitset valid = bitset_clone(ielr->labelling.arena, ielr->spare);
    for (int index = 0; index < automaton->states.count; index++) {
        const State *state = &automaton->states.items[index];
        if (!state->reductions.count) continue;
        find_contested(automaton->filtered, state, valid, ielr->inadequacies[index]);
        add_layout(automaton, valid);
        find_rivals(automaton, state, valid, ielr->spare);
        /* What a state shifts does not depend on lookaheads. */
        bitset_subtract(ielr->spare, state->shifts);
        bitset_unite(ielr->inadequacies[index], ielr->spare);
    }
}

/* Traces the tokens to one of the state's items. Says whether a filter grew. */
static bool trace_to_item(Ielr *ielr, int index, int item, Bitset tokens) {
    const State *state = &ielr->automaton->states.items[index];
    int at = ielr->loaded.kernel_index[item];
    if (at != NONE)
        return bitset_unite_masked(ielr->filters[index][at], tokens, state->lookaheads[at]);
    const Variant *variant = variant_of_item(ielr->automaton->filtered, item);
    bitset_unite_masked(ielr->traced[variant->shape], tokens, variant->followers);
    return false;
}

/* Passes what was traced to the closure on to the kernel, and says whether a filter grew. What
 * follows a shape even when the kernel has no lookaheads is the same on all paths, so it stops. */
static bool trace_to_kernel(Ielr *ielr, int index) {
    const Filtered *filtered = ielr->automaton->filtered;
    const State *state = &ielr->automaton->states.items[index];
    bool grew = false;
    for (int i = 0; i < state->kernel.count; i++) {
        if (!state->corners[i]->shapes.count) continue;
        bitset_clear(ielr->spare);
        FOR_EACH(const Corner, corner, state->corners[i]->shapes) {
            bitset_subtract(ielr->traced[corner->shape], ielr->loaded.follow[corner->shape]);
            bitset_unite_masked(ielr->spare, ielr->traced[corner->shape], corner->rest.transparent);
        }
        int item = state->kernel.items[i];
        bitset_intersect(ielr->spare, filtered->items.items[item + 1].first_set.transparent);
        grew |= trace_to_item(ielr, index, item, ielr->spare);
    }
    for (int i = 0; i < state->kernel.count; i++)
        FOR_EACH(const Corner, corner, state->corners[i]->shapes)
            bitset_clear(ielr->traced[corner->shape]);
    return grew;
}

/* Traces the state's own inadequacies, and its successors' filters. Says whether a filter grew. */
static bool annotate_state(Ielr *ielr, int index) {
    const Automaton *automaton = ielr->automaton;
    const State *state = &automaton->states.items[index];
    load_state(&ielr->loaded, state, ielr->no_lookaheads);
    bool grew = false;
    FOR_EACH(const Reduction, reduction, state->reductions) {
        int item = last_item(&automaton->filtered->variants.items[reduction->variant]);
        grew |= trace_to_item(ielr, index, item, ielr->inadequacies[index]);
    }
    FOR_EACH(const Transition, transition, state->transitions) {
        if (!bitset_has(ielr->annotated, transition->state)) continue;
        Ints kernel = automaton->states.items[transition->state].kernel;
        for (int i = 0; i < kernel.count; i++)
            grew |= trace_to_item(ielr, index, kernel.items[i] - 1,
                                  ielr->filters[transition->state][i]);
    }
    return trace_to_kernel(ielr, index) || grew;
}

static void annotate_states(Ielr *ielr) {
    const Automaton *automaton = ielr->automaton;
    Bitset waiting = bitset_new(ielr->labelling.arena, automaton->states.count);
    for (int index = 0; index < automaton->states.count; index++)
        if (!bitset_is_empty(ielr->inadequacies[index])) bitset_add(waiting, index);
    while (!bitset_is_empty(waiting)) {
        for (int index = automaton->states.count - 1; index >= 0; index--) {
            if (!bitset_has(waiting, index)) continue;
            bitset_remove(waiting, index);
            if (!annotate_state(ielr, index)) continue;
            bitset_add(ielr->annotated, index);
            FOR_EACH(const int, predecessor, automaton->states.items[index].predecessors)
                bitset_add(waiting, *predecessor);
        }
    }
}

static void leave(Labelling *labelling, int index, int label) {
    Ielr *ielr = (Ielr *)labelling;
    const State *state = &ielr->automaton->states.items[index];
    Ints sets = interned_ints(&labelling->labels, label);
    for (int i = 0; i < sets.count; i++)
        ielr->label[i] = interned_bitset(&ielr->sets, sets.items[i]);
    load_state(&ielr->loaded, state, label == PLAIN_LABEL ? ielr->no_lookaheads : ielr->label);
}

static int cross(Labelling *labelling, Transition transition) {
    Ielr *ielr = (Ielr *)labelling;
    if (!bitset_has(ielr->annotated, transition.state)) return PLAIN_LABEL;
    Ints kernel = ielr->automaton->states.items[transition.state].kernel;
    ielr->next_label.count = 0;
    for (int i = 0; i < kernel.count; i++) {
        bitset_clear(ielr->spare);
        pass_lookaheads(&ielr->loaded, kernel.items[i] - 1, ielr->spare);
        bitset_intersect(ielr->spare, ielr->filters[transition.state][i]);
        PUSH(labelling->arena, ielr->next_label, intern_bitset(&ielr->sets, ielr->spare));
    }
    return intern_ints(&labelling->labels, ielr->next_label);
}

Automaton *split_by_lookaheads(Arena *arena, Automaton *automaton, Diagnostics *diagnostics) {
    const Filtered *filtered = automaton->filtered;
    Arena scratch = {0};
    int size = TOKEN_SET_SIZE(filtered->lowered);
    int count = automaton->states.count;
    Ielr ielr = {.labelling = {.leave = leave, .cross = cross, .arena = &scratch},
                 .automaton = automaton,
                 .inadequacies = bitset_array(&scratch, count, size),
                 .filters = ARENA_ARRAY(&scratch, Bitset *, count),
                 .annotated = bitset_new(&scratch, count),
                 .loaded = new_loaded_state(&scratch, filtered),
                 .traced = bitset_array(&scratch, filtered->letters.count, size),
                 .sets = {.arena = &scratch},
                 .spare = bitset_new(&scratch, size)};
    int largest = 0;
    for (int index = 0; index < count; index++) {
        int items = automaton->states.items[index].kernel.count;
        ielr.filters[index] = bitset_array(&scratch, items, size);
        if (items > largest) largest = items;
    }
    ielr.no_lookaheads = bitset_array(&scratch, largest, size);
    ielr.label = ARENA_ARRAY(&scratch, Bitset, largest);

    find_inadequacies(&ielr);
    annotate_states(&ielr);
    if (!bitset_is_empty(ielr.annotated))
        automaton = split_states(arena, automaton, &ielr.labelling, diagnostics);
    arena_free(&scratch);
    return automaton;
}
