/* Note [Few contexts]
 * A token may join a context if it beats none of the tokens that were asked for: it is then read
 * only where none of them matches, which is a syntax error either way. So each expectation goes
 * into the first union where that holds both ways. {"a", ">"} and {"b"} share a context, and {">>"}
 * gets another, as ">>" beats ">". Layout, scanners and guards never join, because skipping and
 * calling them would show. */
#include <assert.h>

#include "lexer/steps.h"

Expectations distinct_expectations(Arena *arena, const Lexicon *lexicon, const Expectation *all,
                                   int count, int *numbers) {
    const Lowered *lowered = lexicon->lowered;
    Expectations distinct = {0};
    Interner sets = {.arena = arena}, seen = {.arena = arena};
    Bitset key = bitset_new(arena, TOKEN_SET_SIZE(lowered));
    for (int i = 0; i < count; i++) {
        bitset_assign(key, all[i].tokens);
        bitset_remove(key, all[i].in_layout ? LAYOUT_TOKEN(lowered) : END_OF_INPUT);
        bitset_remove(key, RECOVERY_POINT);
        int set = intern_bitset(&sets, key), pair[] = {set, all[i].in_layout};
        numbers[i] = intern(&seen, pair, sizeof pair);
        if (numbers[i] == distinct.count)
            PUSH(arena, distinct, (Expectation){interned_bitset(&sets, set), all[i].in_layout});
    }
    return distinct;
}

Bitset tokens_after_layout(Arena *arena, const Lowered *lowered, Bitset tokens) {
    if (!bitset_has(tokens, LAYOUT_TOKEN(lowered))) return tokens;
    Bitset left = bitset_clone(arena, tokens);
    for (int twin = lowered->grammar->terminals.count; twin < lowered->tokens.count; twin++)
        bitset_remove(left, twin);
    return left;
}

/* The tokens that must not join those. */
static Bitset barred_from(Arena *arena, const Lexicon *lexicon, Bitset tokens) {
    const Lowered *lowered = lexicon->lowered;
    Bitset barred = bitset_clone(arena, lexicon->scanned);
    bitset_unite(barred, lexicon->guarded);
    bitset_add(barred, LAYOUT_TOKEN(lowered));
    FOR_EACH_BIT(token, tokens) bitset_unite(barred, lexicon->beaten_by[token]);
    bitset_subtract(barred, tokens);
    return barred;
}

Expectations unite_expectations(Arena *arena, const Lexicon *lexicon, Expectations expectations,
                                int *numbers) {
    Expectations unions = {0};
    Bitset *barred = ARENA_ARRAY(arena, Bitset, expectations.count); /* from each union */
    for (int i = 0; i < expectations.count; i++) {
        Expectation own = expectations.items[i];
        Bitset bars = barred_from(arena, lexicon, own.tokens);
        int at = own.in_layout ? unions.count : 0;
        while (at < unions.count &&
               (unions.items[at].in_layout || bitset_meets(barred[at], own.tokens) ||
                bitset_meets(bars, unions.items[at].tokens)))
            at++;
        if (at == unions.count) {
            PUSH(arena, unions, (Expectation){bitset_clone(arena, own.tokens), own.in_layout});
            barred[at] = bars;
        }
        bitset_unite(unions.items[at].tokens, own.tokens);
        bitset_unite(barred[at], bars);
        assert(!bitset_meets(barred[at], unions.items[at].tokens));
        numbers[i] = at;
    }
    return unions;
}
