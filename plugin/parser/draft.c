#include "parser/draft.h"

#include <assert.h>

/* Removes the transitions on tokens that the draft does not shift. */
static void drop_unshifted(const Filtered *filtered, Draft *draft) {
    KEEP_IF(Transition, step, draft->transitions,
            !is_token(filtered, step->letter) || bitset_has(draft->shifts, step->letter));
}

static void add_reductions(Arena *arena, const Drafts *drafts, const State *state, Draft *draft) {
    FOR_EACH(const Reduction, reduction, state->reductions) {
        Reduction kept = *reduction;
        kept.lookaheads = kept_lookaheads(arena, drafts->automaton, state, reduction);
        if (bitset_is_empty(kept.lookaheads)) continue;
        kept.targets = ints_copy(arena, reduction->targets);
        FOR_EACH(int, target, kept.targets) {
            *target = drafts->draft_of[*target];
            assert(*target != NONE);
        }
        bitset_unite(draft->valid, kept.lookaheads);
        PUSH(arena, draft->reductions, kept);
    }
}

static Draft draft_state(Arena *arena, const Drafts *drafts, int index) {
    const Automaton *automaton = drafts->automaton;
    const State *state = &automaton->states.items[index];
    Draft draft = {.shifts = kept_shifts(arena, automaton, state)};
    PUSH(arena, draft.members, index);
    draft.valid = bitset_clone(arena, draft.shifts);
    add_reductions(arena, drafts, state, &draft);
    add_layout(automaton, draft.valid);
    RESERVE(arena, draft.transitions, state->transitions.count);
    FOR_EACH(const Transition, transition, state->transitions) {
        int target = drafts->draft_of[transition->state];
        if (target != NONE)
            PUSH(arena, draft.transitions, (Transition){transition->letter, target});
    }
    drop_unshifted(automaton->filtered, &draft);
    FOR_EACH(const int, conflict, state->conflicts)
        draft.has_settled_error |= !automaton->conflicts.items[*conflict].kept.count;

    /* To refuse a token it must look at it, just as if it could still shift. */
    State resolved = {.in_layout = state->in_layout,
                      .shifts = draft.has_settled_error ? state->shifts : draft.shifts,
                      .reductions = draft.reductions};
    draft.needs_token = state_needs_token(automaton->filtered, &resolved);
    draft.cares = bitset_clone(arena, draft.valid);
    find_rivals(automaton, &resolved, draft.valid, draft.cares);
    bitset_unite(draft.cares, draft.valid);
    bitset_unite(draft.cares, state->shifts);
    return draft;
}

Drafts draft_states(Arena *arena, const Automaton *automaton) {
    Drafts drafts = {.automaton = automaton,
                     .draft_of = ARENA_ARRAY(arena, int, automaton->states.count)};
    for (int state = 0, count = 0; state < automaton->states.count; state++)
        drafts.draft_of[state] = automaton->states.items[state].reachable ? count++ : NONE;
    for (int state = 0; state < automaton->states.count; state++)
        if (drafts.draft_of[state] != NONE)
            PUSH(arena, drafts.states, draft_state(arena, &drafts, state));
    return drafts;
}

int top_nonterminal(const Drafts *drafts, const Draft *draft) {
    const Filtered *filtered = drafts->automaton->filtered;
    const Item *item = &filtered->items.items[first_member(drafts, draft)->kernel.items[0]];
    if (item->dot == 0) return NONE;
    Part top = rule_of_variant(filtered, item->variant)->parts.items[item->dot - 1];
    return top.is_token ? NONE : top.index;
}

/* A draft is fresh at the start, after a shift, and after a fresh one reduces without a token. A
 * token that was read with the help of the user's functions is read again after an action, so all
 * the drafts that it passes through are fresh too: those are the `rereads`. */
static void find_fresh_states(Arena *arena, Drafts *drafts) {
    const Filtered *filtered = drafts->automaton->filtered;
    Bitset rereads = bitset_new(arena, drafts->states.count);
    Ints pending = {0};
    for (int index = 0; index < drafts->states.count; index++) {
        Draft *draft = &drafts->states.items[index];
        draft->is_fresh = top_nonterminal(drafts, draft) == NONE;
        if (draft->is_fresh) PUSH(arena, pending, index);
    }
    while (pending.count) {
        int index = pending.items[--pending.count];
        const Draft *draft = &drafts->states.items[index];
        bool asks_user = bitset_meets(draft->valid, filtered->lexicon->scanned) ||
                         bitset_meets(draft->valid, filtered->lexicon->guarded);
        bool reads_again = bitset_has(rereads, index) || (draft->needs_token && asks_user);
        if (draft->needs_token && !reads_again) continue;
        FOR_EACH(const Reduction, reduction, draft->reductions) {
            FOR_EACH(const int, target, reduction->targets) {
                Draft *next = &drafts->states.items[*target];
                if (next->is_fresh && (!reads_again || bitset_has(rereads, *target))) continue;
                next->is_fresh = true;
                if (reads_again) bitset_add(rereads, *target);
                PUSH(arena, pending, *target);
            }
        }
    }
}

void narrow_to_arrivals(Arena *arena, Drafts *drafts) {
    const Filtered *filtered = drafts->automaton->filtered;
    find_fresh_states(arena, drafts);
    Bitset all = bitset_full(arena, TOKEN_SET_SIZE(filtered->lowered));
    FOR_EACH(Draft, draft, drafts->states) {
        bitset_clear(draft->cares);
        /* Recovery tries every state on the stack. */
        bitset_add(draft->cares, RECOVERY_POINT);
        if (draft->is_fresh) bitset_assign(draft->cares, all);
        /* One that is not fresh has a token anyway, so it can merge with those that need one. */
        draft->needs_token |= !draft->is_fresh;
    }
    FOR_EACH(const Draft, draft, drafts->states)
        FOR_EACH(const Reduction, reduction, draft->reductions)
            FOR_EACH(const int, target, reduction->targets)
                bitset_unite(drafts->states.items[*target].cares, reduction->lookaheads);
    FOR_EACH(Draft, draft, drafts->states) {
        if (draft->is_fresh) continue;
        bitset_intersect(draft->valid, draft->cares);
        bitset_intersect(draft->shifts, draft->cares);
        FOR_EACH(Reduction, reduction, draft->reductions)
            bitset_intersect(reduction->lookaheads, draft->cares);
        drop_unshifted(filtered, draft);
    }
}

void describe_drafts(Arena *arena, Drafts *drafts) {
    const Filtered *filtered = drafts->automaton->filtered;
    Bitset columns = bitset_new(arena, filtered->letters.count);
    Ints items = {0};
    FOR_EACH(Draft, draft, drafts->states) {
        items.count = 0;
        FOR_EACH(const int, member, draft->members)
            PUSH_ALL(arena, items, drafts->automaton->states.items[*member].kernel);
        draft->kernel = dotted_rules(arena, filtered, items);
        /* The shapes of a column lead to one draft, so the first of them speaks for all. */
        bitset_clear(columns);
        FOR_EACH(const Transition, step, draft->transitions) {
            int column = drafts->column_of[step->letter];
            if (!is_token(filtered, step->letter) && bitset_add(columns, column))
                PUSH(arena, draft->gotos, (Goto){column, step->state});
        }
    }
}
