/* Holds the sets of inputs to Earley's parser and to the automaton, on seeded random grammars and
 * every short row of tokens. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "explain/language/language.h"
#include "explaining.h"
#include "lexing.h"
#include "notation.h"
#include "random_grammars.h"
#include "support/intern.h"

enum { USUAL_GRAMMARS = 150, MOST_ROWS = 400, LONGEST = 8, MOST_TREES = 40 };

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    TextStore *store;
    Language *valid, *accepted;
    int root;
} Subject;

typedef struct {
    int valid, lost_to_order, lost_to_settle;
} Tally;

static bool collect(void *context, Ints tokens) {
    Interner *texts = context;
    int known = texts->keys.count;
    assert_int_equal(intern_ints(texts, tokens), known);
    return true;
}

static Interner members_of(const Subject *subject, TextSet set) {
    Interner texts = {.arena = subject->arena};
    visit_texts(subject->store, set, collect, &texts);
    return texts;
}

static bool is_member(const Interner *texts, Ints row) {
    return intern_find(texts, row.items, (size_t)row.count * sizeof(int)) != NONE;
}

/* Counts through all rows of one length. False after the last. */
static bool next_row(Ints row, int token_count) {
    FOR_EACH(int, token, row) {
        if (++*token < token_count) return true;
        *token = RECOVERY_POINT + 1;
    }
    return false;
}

static void check_length(const Subject *subject, int length, Tally *tally) {
    const Filtered *filtered = subject->automaton->filtered;
    TextSet all = inputs_of(subject->valid, subject->root, length);
    TextSet kept = inputs_of(subject->accepted, subject->root, length);
    assert_int_equal(unite_texts(subject->store, all, kept), all);
    Interner valid = members_of(subject, all);
    Interner lost = members_of(subject, subtract_texts(subject->store, all, kept));
    Ints row = {ints_filled(subject->arena, length, RECOVERY_POINT + 1), length, length};
    int valid_count = 0;
    do {
        Arena scratch = {0};
        Derivations trees = valid_trees(&scratch, filtered, subject->root, row, MOST_TREES, NULL);
        bool is_built = false;
        FOR_EACH(const Derivation *const, tree, trees)
            is_built = is_built || parser_builds(subject->automaton, *tree);
        assert_int_equal(is_member(&valid, row), trees.count > 0);
        if (is_built || trees.count < MOST_TREES)
            assert_int_equal(is_member(&lost, row), trees.count > 0 && !is_built);
        valid_count += trees.count > 0;
        arena_free(&scratch);
    } while (next_row(row, filtered->token_count));
    assert_int_equal(valid.keys.count, valid_count);
    tally->valid += valid_count;
    *(filtered->grammar->settlements.count ? &tally->lost_to_settle : &tally->lost_to_order) +=
        lost.keys.count > 0;
}

/* Over two terminals, so that long rows can be tried. */
static const char *narrow_rules(Arena *arena, uint64_t *seed) {
    static const char *const parts[] = {"a", "a", "a", "b", "b", "S", "A", "B", "opt:a", "some:b"};
    Text text = {.arena = arena};
    for (int i = 0; i < 7; i++) {
        text_format(&text, "%c =", "SSSAABB"[i]);
        for (int left = random_below(seed, 10) ? 1 + random_below(seed, 3) : 0; left > 0; left--)
            text_format(&text, " %s", parts[random_below(seed, 10)]);
        text_add(&text, random_below(seed, 10) ? "\n" : " @not:a\n");
    }
    text_add(&text, "U = a b\n");
    return text_string(&text);
}

/* One with many features, or else narrow rules that are in a scope or have SETTLE declarations. */
static const Grammar *random_grammar(Arena *arena, uint64_t *seed) {
    int kind = random_below(seed, 6);
    if (kind < 2) return grammar_from(arena, (kind ? random_rules : random_operators)(arena, seed));
    const char *rules = narrow_rules(arena, seed);
    if (kind < 4) return grammar_from(arena, arena_format(arena, "{decreasing\n%s}\n", rules));
    Grammar *grammar = grammar_from(arena, rules);
    for (int production = 0; production < grammar->productions.count; production++) {
        Settlement settlement = {(SettlementKind)random_below(seed, SETTLE_OVER), production, NONE,
                                 .at = {.file = grammar->path}};
        PUSH(arena, settlement.terminals,
             terminal_named(grammar, random_below(seed, 2) ? "a" : "b"));
        PUSH(arena, grammar->settlements, settlement);
    }
    return grammar;
}

static void check_grammar(Arena *arena, const Automaton *automaton, Tally *tally) {
    const Filtered *filtered = automaton->filtered;
    TextStore *store = text_store_new(arena, filtered->lowered);
    Subject subject = {arena,
                       automaton,
                       store,
                       valid_inputs(arena, store, filtered),
                       accepted_inputs(arena, store, automaton, HEED_SETTLE_AND_ORDER),
                       filtered->lowered->roots.items[0]};
    /* What was half made when a budget ran out must not be remembered. */
    for (int steps = 50; steps < 2000; steps *= 2) {
        Budget small = {.left = steps};
        pay_with(store, &small);
        inputs_of(subject.valid, subject.root, 3);
        inputs_of(subject.accepted, subject.root, 3);
    }
    Budget budget = {.left = INT64_MAX};
    pay_with(store, &budget);
    int choices = filtered->token_count - (RECOVERY_POINT + 1);
    for (int length = 0, rows = 1; length <= LONGEST && rows && rows <= MOST_ROWS;
         length++, rows *= choices)
        check_length(&subject, length, tally);
}

static void the_sets_hold_exactly_the_inputs(void **state) {
    (void)state;
    const char *asked = getenv("ORDO_TEST_GRAMMARS");
    long count = asked ? strtol(asked, NULL, 10) : USUAL_GRAMMARS;
    Tally tally = {0};
    uint64_t seed = 1;
    for (long i = 0; i < count; i++) {
        Arena arena = {0};
        const Automaton *automaton = automaton_to_explain(&arena, random_grammar(&arena, &seed));
        if (automaton) check_grammar(&arena, automaton, &tally);
        arena_free(&arena);
    }
    print_message("%d inputs; lengths at which order lost some: %d, and SETTLE: %d\n", tally.valid,
                  tally.lost_to_order, tally.lost_to_settle);
    assert_true(tally.valid > count && tally.lost_to_order > count / 50 &&
                tally.lost_to_settle > count / 50);
}

static void ignore(void *context, int root, Ints tokens, Budget *budget) {
    (void)context, (void)root, (void)tokens, (void)budget;
}

static void a_very_long_chain_of_symbols_ends_the_search(void **state) {
    (void)state;
    enum { CHAIN = 2100 };
    Arena arena = {0};
    Text text = {.arena = &arena};
    for (int i = 0; i < CHAIN; i++) text_format(&text, "N%d = N%d\n", i, i + 1);
    text_format(&text, "N%d = x\n", CHAIN);
    const Automaton *automaton =
        automaton_to_explain(&arena, grammar_from(&arena, text_string(&text)));
    int longest = 3;
    assert_int_equal(
        visit_inputs(automaton->filtered, &longest, ignore, NULL, &(Budget){.left = INT64_MAX}), 0);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sets_hold_exactly_the_inputs),
        cmocka_unit_test(a_very_long_chain_of_symbols_ends_the_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
