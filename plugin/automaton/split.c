/* State splitting. Lookaheads, order and instances each know something about the path to a state,
 * and each sums that up in a *label*. A state gets a copy for each label that can reach it. That is
 * the product of the automaton with a second one, whose states are the labels. */
#include "automaton/steps.h"

typedef struct {
    Arena *arena;
    const Automaton *whole;
    Automaton *split;
    Labelling *labelling;
    Interner keys;    /* for each copy: its state and its label */
    int *last_copies; /* for each state: the copy that was last asked for, or NONE */
    size_t promised;  /* bytes that the copies' lookaheads and predecessors will take */
} StateSplitter;

static int copy_for(StateSplitter *splitter, int state, int label) {
    Ints *labels = &splitter->labelling->label_of;
    int *copy = &splitter->last_copies[state];
    if (*copy != NONE && labels->items[*copy] == label) return *copy;
    int key[] = {state, label};
    *copy = intern(&splitter->keys, key, sizeof key);
    if (*copy == labels->count) {
        const State *original = &splitter->whole->states.items[state];
        PUSH(splitter->labelling->arena, *labels, label);
        PUSH(splitter->arena, splitter->split->states, *original);
        splitter->promised += (size_t)original->kernel.count *
                                  (sizeof(Bitset) + bitset_bytes(original->lookaheads[0])) +
                              (size_t)original->transitions.count * sizeof(int);
    }
    return *copy;
}

/* Points the copy's transitions at copies. */
static void redirect(StateSplitter *splitter, int copy) {
    Labelling *labelling = splitter->labelling;
    int origin = interned_ints(&splitter->keys, copy).items[0];
    Transitions transitions = splitter->whole->states.items[origin].transitions;
    OWN_ITEMS(splitter->arena, transitions);
    labelling->leave(labelling, origin, labelling->label_of.items[copy]);
    FOR_EACH(Transition, transition, transitions)
        transition->state =
            copy_for(splitter, transition->state, labelling->cross(labelling, *transition));
    splitter->split->states.items[copy].transitions = transitions;
    splitter->split->states.items[copy].conflicts = (Ints){0};
}

Automaton *split_states(Arena *arena, const Automaton *automaton, Labelling *labelling,
                        Diagnostics *diagnostics) {
    size_t held = arena->total + labelling->arena->total;
    Automaton *split = ARENA_NEW(arena, Automaton);
    *split = (Automaton){.filtered = automaton->filtered, .rivalry = automaton->rivalry};
    StateSplitter splitter = {.arena = arena,
                              .whole = automaton,
                              .split = split,
                              .labelling = labelling,
                              .keys = {.arena = labelling->arena},
                              .last_copies =
                                  ints_filled(labelling->arena, automaton->states.count, NONE)};
    labelling->labels = (Interner){.arena = labelling->arena};
    intern_ints(&labelling->labels, (Ints){0}); /* as PLAIN_LABEL */
    FOR_EACH(const int, start, automaton->starts)
        PUSH(arena, split->starts, copy_for(&splitter, *start, PLAIN_LABEL));
    for (int copy = 0; copy < split->states.count; copy++) {
        redirect(&splitter, copy);
        if (labelling->most_states && split->states.count > labelling->most_states) return NULL;
        size_t bytes = arena->total + labelling->arena->total - held + splitter.promised;
        if (!check_size(split, bytes, diagnostics)) return NULL;
    }
    find_lookaheads(arena, split);
    return split;
}
