/* Merging the drafts that behave alike. This is the minimisation of an incompletely specified
 * automaton (Paull and Unger). Doing that best is NP-hard, so it is done greedily.
 *
 * Two drafts are compatible if they do the same for each token that both care for, and go to merged
 * states on each letter that both have. That is not transitive. So each class of candidates is
 * coloured: a draft joins the first colour that it is compatible with, and each colour becomes a
 * class. That is repeated until no class splits. Shapes merge into columns likewise.
 *
 * In the example of filter.h, the state after a leading E2 can shift "*" and "+", and the one after
 * E3 only "+". But E3 is never reduced before "*", so the second does not care, and they merge. The
 * three shapes end as one column, and the states are those that yacc makes with %left. */
#include <assert.h>

#include "parser/draft.h"
#include "support/intern.h"

typedef struct {
    int *class_of;
    VECTOR(Ints) classes;
} MergeClasses;

typedef struct {
    Arena *arena;
    const Drafts *drafts;
    const Filtered *filtered;
    Merging merging;
    MergeClasses states, columns; /* of drafts, and of letters */
} Merger;

/* The class may be the next new one. */
static void add_to_class(Arena *arena, MergeClasses *partition, int member, int group) {
    if (group == partition->classes.count) PUSH(arena, partition->classes, (Ints){0});
    partition->class_of[member] = group;
    PUSH(arena, partition->classes.items[group], member);
}

/* Adds the kernel, without the operators that may continue the operand on top of the stack. What is
 * left says where that operand stands. Variants of a rule are not told apart. */
static void add_surroundings(Arena *arena, Ints *key, const Filtered *filtered, Ints kernel) {
    DottedRules items = dotted_rules(arena, filtered, kernel);
    FOR_EACH(const DottedRule, item, items) {
        if (item->dot == 1 && is_left_recursive(&filtered->lowered->rules.items[item->rule]))
            continue;
        PUSH_INTS(arena, *key, item->rule, item->dot);
    }
}

/* Drafts are candidates for merging if they have the same key. */
static void make_key(const Merger *merger, Arena *arena, const Draft *draft, Ints *key) {
    const State *state = first_member(merger->drafts, draft);
    key->count = 0;
    PUSH(arena, *key,
         merger->merging == MERGE_CORES ? state->core : top_nonterminal(merger->drafts, draft));
    PUSH_INTS(arena, *key, state->in_layout, draft->needs_token, draft->unread.count);
    PUSH_ALL(arena, *key, draft->unread);
    add_entrances_to_key(arena, key, state->entrances);
    PUSH(arena, *key, draft->reductions.count);
    FOR_EACH(const Reduction, reduction, draft->reductions) {
        PUSH(arena, *key, merger->filtered->variants.items[reduction->variant].rule);
        add_entrances_to_key(arena, key, reduction->entrances);
    }
    if (merger->merging == MERGE_LEVELS)
        add_surroundings(arena, key, merger->filtered, state->kernel);
}

static void find_candidates(Merger *merger) {
    Arena scratch = {0};
    Interner keys = {.arena = &scratch}, column_keys = {.arena = &scratch};
    Ints key = {0};
    /* Fresh drafts care for every token, so the colouring does best to place them first. */
    for (int fresh = 1; fresh >= 0; fresh--) {
        for (int index = 0; index < merger->drafts->states.count; index++) {
            const Draft *draft = &merger->drafts->states.items[index];
            if (draft->is_fresh != fresh) continue;
            make_key(merger, &scratch, draft, &key);
            add_to_class(merger->arena, &merger->states, index, intern_ints(&keys, key));
        }
    }
    for (int letter = 0; letter < merger->filtered->letters.count; letter++) {
        int group = merger->merging == MERGE_CORES
                        ? letter
                        : merger->filtered->letters.items[letter].nonterminal;
        add_to_class(merger->arena, &merger->columns, letter,
                     intern(&column_keys, &group, sizeof group));
    }
    arena_free(&scratch);
}

static bool transitions_agree(const Merger *merger, Transitions a, Transitions b) {
    const int *class_of = merger->states.class_of;
    for (int i = 0, j = 0; i < a.count && j < b.count;) {
        Transition left = a.items[i];
        Transition right = b.items[j];
        if (left.letter == right.letter && class_of[left.state] != class_of[right.state])
            return false;
        i += left.letter <= right.letter;
        j += right.letter <= left.letter;
    }
    return true;
}

/* Returns `a` itself if it has all the letters. */
static Transitions unite_transitions(Arena *arena, Transitions a, Transitions b) {
    int missing = 0;
    for (int i = 0, j = 0; j < b.count; j++) {
        while (i < a.count && a.items[i].letter < b.items[j].letter) i++;
        missing += i == a.count || a.items[i].letter != b.items[j].letter;
    }
    if (!missing) return a;
    Transitions both = {ARENA_ARRAY(arena, Transition, a.count + missing), 0, a.count + missing};
    for (int i = 0, j = 0; i < a.count || j < b.count;) {
        bool from_a = j == b.count || (i < a.count && a.items[i].letter <= b.items[j].letter);
        both.items[both.count++] = from_a ? a.items[i++] : b.items[j];
        if (j < b.count && b.items[j].letter == LAST(both).letter) j++;
    }
    return both;
}

static int column_made(const Merger *merger, const Reduction *reduction) {
    return merger->columns.class_of[merger->filtered->variants.items[reduction->variant].shape];
}

static bool are_compatible(const Merger *merger, const Draft *a, const Draft *b) {
    assert(a->reductions.count == b->reductions.count);
    if (!bitset_agree(a->valid, b->valid, a->cares, b->cares) ||
        !bitset_agree(a->shifts, b->shifts, a->cares, b->cares))
        return false;
    for (int i = 0; i < a->reductions.count; i++) {
        const Reduction *left = &a->reductions.items[i];
        const Reduction *right = &b->reductions.items[i];
        if (column_made(merger, left) != column_made(merger, right) ||
            !bitset_agree(left->lookaheads, right->lookaheads, a->cares, b->cares))
            return false;
    }
    return transitions_agree(merger, a->transitions, b->transitions);
}

/* A copy that can absorb others. It has no members and no targets. */
static Draft start_colour(Arena *arena, const Draft *draft) {
    Draft colour = {.cares = bitset_clone(arena, draft->cares),
                    .valid = bitset_clone(arena, draft->valid),
                    .shifts = bitset_clone(arena, draft->shifts),
                    .transitions = draft->transitions,
                    .needs_token = draft->needs_token};
    FOR_EACH(const Reduction, reduction, draft->reductions)
        PUSH(arena, colour.reductions,
             (Reduction){.variant = reduction->variant,
                         .entrances = reduction->entrances,
                         .lookaheads = bitset_clone(arena, reduction->lookaheads)});
    return colour;
}

static void absorb(Arena *arena, Draft *colour, const Draft *draft) {
    bitset_unite(colour->cares, draft->cares);
    bitset_unite(colour->valid, draft->valid);
    bitset_unite(colour->shifts, draft->shifts);
    for (int i = 0; i < colour->reductions.count; i++)
        bitset_unite(colour->reductions.items[i].lookaheads, draft->reductions.items[i].lookaheads);
    colour->transitions = unite_transitions(arena, colour->transitions, draft->transitions);
    colour->has_settled_error |= draft->has_settled_error;
    colour->is_fresh |= draft->is_fresh;
}

/* Colours one class of `drafts`. The members of all colours but the first go to new classes. */
static void split_class(Merger *merger, const Draft *drafts, MergeClasses *partition, int group) {
    Ints members = partition->classes.items[group];
    if (members.count < 2) return;
    Arena scratch = {0};
    VECTOR(Draft) colours = {0};
    int *colour_of = ARENA_ARRAY(&scratch, int, members.count);
    for (int i = 0; i < members.count; i++) {
        const Draft *draft = &drafts[members.items[i]];
        int colour = 0;
        while (colour < colours.count && !are_compatible(merger, &colours.items[colour], draft))
            colour++;
        if (colour == colours.count)
            PUSH(&scratch, colours, start_colour(&scratch, draft));
        else
            absorb(&scratch, &colours.items[colour], draft);
        colour_of[i] = colour;
    }
    int last = partition->classes.count - 1;
    partition->classes.items[group].count = 0;
    for (int i = 0; i < members.count; i++)
        add_to_class(merger->arena, partition, members.items[i],
                     colour_of[i] ? last + colour_of[i] : group);
    arena_free(&scratch);
}

static void refine_states(Merger *merger) {
    for (int before = 0; before < merger->states.classes.count;) {
        before = merger->states.classes.count;
        for (int group = before - 1; group >= 0; group--)
            split_class(merger, merger->drafts->states.items, &merger->states, group);
    }
}

/* Says whether any column split. Each shape is coloured as a draft that has only transitions: its
 * gotos, with the class that they come from as the letter. */
static bool refine_columns(Merger *merger) {
    Arena scratch = {0};
    Draft *shapes = ARENA_ARRAY(&scratch, Draft, merger->filtered->letters.count);
    for (int group = 0; group < merger->states.classes.count; group++) {
        FOR_EACH(const int, member, merger->states.classes.items[group]) {
            FOR_EACH(const Transition, transition,
                     merger->drafts->states.items[*member].transitions) {
                if (is_token(merger->filtered, transition->letter)) continue;
                Transitions *gotos = &shapes[transition->letter].transitions;
                if (!gotos->count || LAST(*gotos).letter != group)
                    PUSH(&scratch, *gotos, (Transition){group, transition->state});
            }
        }
    }
    int before = merger->columns.classes.count;
    for (int column = 0; column < before; column++)
        split_class(merger, shapes, &merger->columns, column);
    arena_free(&scratch);
    return merger->columns.classes.count > before;
}

static Draft merge_class(const Merger *merger, Ints members) {
    Arena *arena = merger->arena;
    const Draft *drafts = merger->drafts->states.items;
    Draft merged = start_colour(arena, &drafts[members.items[0]]);
    merged.unread = ints_copy(arena, drafts[members.items[0]].unread);
    FOR_EACH(const int, member, members) {
        const Draft *draft = &drafts[*member];
        assert(are_compatible(merger, &merged, draft));
        absorb(arena, &merged, draft);
        PUSH_ALL(arena, merged.members, draft->members);
        if (merger->merging == MERGE_LEVELS) continue;
        for (int i = 0; i < merged.reductions.count; i++)
            FOR_EACH(const int, target, draft->reductions.items[i].targets)
                PUSH(arena, merged.reductions.items[i].targets, merger->states.class_of[*target]);
    }
    if (members.count > 1)
        FOR_EACH(Reduction, reduction, merged.reductions) ints_make_set(&reduction->targets);
    OWN_ITEMS(arena, merged.transitions);
    FOR_EACH(Transition, step, merged.transitions)
        step->state = merger->states.class_of[step->state];
    return merged;
}

Drafts merge_drafts(Arena *arena, const Drafts *drafts, Merging merging) {
    const Automaton *automaton = drafts->automaton;
    Merger merger = {.arena = arena,
                     .drafts = drafts,
                     .filtered = automaton->filtered,
                     .merging = merging,
                     .states.class_of = ARENA_ARRAY(arena, int, drafts->states.count),
                     .columns.class_of =
                         ARENA_ARRAY(arena, int, automaton->filtered->letters.count)};
    find_candidates(&merger);
    refine_states(&merger);
    while (merging == MERGE_LEVELS && refine_columns(&merger)) refine_states(&merger);

    Drafts merged = {.automaton = automaton,
                     .draft_of = ints_filled(arena, automaton->states.count, NONE),
                     .column_of = merger.columns.class_of};
    FOR_EACH(const Ints, members, merger.states.classes) {
        Draft draft = merge_class(&merger, *members);
        FOR_EACH(const int, state, draft.members) merged.draft_of[*state] = merged.states.count;
        PUSH(arena, merged.states, draft);
    }
    return merged;
}
