/* Which tokens a state must not expect needlessly. Merging states adds lookaheads that cannot
 * really come. That is mostly harmless, since the error is found before the token is shifted. The
 * *rivals* of a state are the tokens for which it is not: they would change which token is read, or
 * reduce away a place to recover at. Denny's PSLR(1) splits states for the first of those reasons.
 *
 * Where ">" can come, ">>" is a rival: a state that expected it would not read `>>` as two ">". */
#include "automaton/steps.h"

typedef struct Rivalry {
    Bitset *beaten_by; /* for each token: those that beat it */
    Bitset beaten;     /* the tokens that some other beats */
    Bitset spaced;     /* those that layout may come before */
    Bitset all;
} Rivalry;

const Rivalry *find_rivalry(Arena *arena, const Filtered *filtered) {
    const Lowered *lowered = filtered->lowered;
    int size = TOKEN_SET_SIZE(lowered);
    Rivalry *rivalry = ARENA_NEW(arena, Rivalry);
    *rivalry = (Rivalry){.beaten_by = bitset_array(arena, size, size),
                         .beaten = bitset_new(arena, size),
                         .spaced = bitset_new(arena, size),
                         .all = bitset_full(arena, size)};
    for (int token = 0; token < filtered->token_count; token++)
        if (allows_layout(lowered, token)) bitset_add(rivalry->spaced, token);
    for (int token = 0; token < size; token++) {
        bitset_assign(rivalry->beaten_by[token], filtered->lexicon->beaten_by[token]);
        bitset_remove(rivalry->beaten_by[token], LAYOUT_TOKEN(lowered));
    }
    for (int token = 0; token < filtered->token_count; token++) {
        if (!lowered->tokens.items[token].adjacent) continue;
        /* An ADJACENT token loses to layout. Restricted tokens allow it without LAYOUT_TOKEN. */
        bitset_add(rivalry->beaten_by[token], LAYOUT_TOKEN(lowered));
        bitset_unite_masked(rivalry->beaten_by[token], filtered->restricted, rivalry->spaced);
    }
    for (int token = 0; token < size; token++)
        if (!bitset_is_empty(rivalry->beaten_by[token])) bitset_add(rivalry->beaten, token);
    return rivalry;
}

void add_layout(const Automaton *automaton, Bitset tokens) {
    if (bitset_meets(tokens, automaton->rivalry->spaced))
        bitset_add(tokens, LAYOUT_TOKEN(automaton->filtered->lowered));
}

bool checks_follower(const Filtered *filtered, int variant) {
    const Production *production =
        rule_production(filtered->lowered, rule_of_variant(filtered, variant));
    return production && production->not_before.count > 0;
}

bool state_needs_token(const Filtered *filtered, const State *state) {
    int shifted = bitset_next(state->shifts, 0);
    if (shifted != NONE && shifted != LAYOUT_TOKEN(filtered->lowered)) return true;
    return state->reductions.count != 1 ||
           checks_follower(filtered, state->reductions.items[0].variant);
}

void find_rivals(const Automaton *automaton, const State *state, Bitset valid, Bitset rivals) {
    const Rivalry *rivalry = automaton->rivalry;
    bitset_clear(rivals);
    if (!state_needs_token(automaton->filtered, state)) return;
    bool may_miss_recovery = bitset_has(state->shifts, RECOVERY_POINT) ||
                             (bitset_has(valid, RECOVERY_POINT) && state->reductions.count > 1);
    /* Layout ends where nothing matches, so there any further token would change what is read. */
    if (state->in_layout || may_miss_recovery) {
        bitset_assign(rivals, rivalry->all);
        return;
    }
    bitset_assign(rivals, automaton->filtered->lexicon->scanned);
    FOR_EACH_BIT(token, valid)
        if (bitset_has(rivalry->beaten, token)) bitset_unite(rivals, rivalry->beaten_by[token]);
}
