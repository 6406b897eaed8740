/* What the generator knows of tokens: contests, samples, ties and contexts. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lexing.h"

static Arena arena;

static void check_beats(const Lexing *lexing, const char *token, const char *beaten) {
    Bitset found = lexing->lexicon->beats[token_named(lexing, token)];
    if (!bitset_equal(found, tokens_named(lexing, beaten)))
        fail_msg("%s should beat just: %s", token, beaten);
}

static void longer_and_stronger_tokens_beat(void **state) {
    (void)state;
    Lexing *lexing = lexing_for(&arena, "%token Int \\d+\n%token Real \\d+\\.\\d+\n%skip //.*\n"
                                        "S = > >> / 0 adjacent:> Int Real");
    check_beats(lexing, ">>", "> adjacent:>");
    check_beats(lexing, "adjacent:>", ">");
    check_beats(lexing, ">", "");
    check_beats(lexing, "0", "Int");
    check_beats(lexing, "Int", "0");
    check_beats(lexing, "Real", "Int 0");
    check_beats(lexing, "LAYOUT", "/");
    check_beats(lexing, "/", "");
}

static void reserved_keywords_meet_neither_words_nor_each_other(void **state) {
    (void)state;
    Lexing *lexing = lexing_for(&arena, "%word Name [a-z]+\n%word Type [a-z]+\n%when Type\n"
                                        "S = in int soft:as Name Type");
    check_beats(lexing, "int", "");
    check_beats(lexing, "Name", "");
    check_beats(lexing, "as", "Name");
    check_beats(lexing, "Type", "Name as");
    const Bitset *stand_ins = lexing->lexicon->stand_ins;
    assert_true(
        bitset_equal(stand_ins[token_named(lexing, "Name")], tokens_named(lexing, "Name as")));
    assert_true(bitset_equal(stand_ins[token_named(lexing, "Type")], tokens_named(lexing, "Type")));
}

static void a_scanned_token_beats_all(void **state) {
    (void)state;
    Lexing *lexing = lexing_for(&arena, "%scanned Raw\nS = Raw a");
    assert_true(bitset_is_subset(tokens_named(lexing, "a LAYOUT END"),
                                 lexing->lexicon->beats[token_named(lexing, "Raw")]));
    check_beats(lexing, "a", "");
}

static void samples_are_short_readable_and_read_as_their_token(void **state) {
    (void)state;
    Lexing *lexing =
        lexing_for(&arena, "%word Name [A-Za-z_]\\w*\n%token Dec \\d+\n%token Hex [\\da-f]+x?\n"
                           "%token Text \"[^\"]+\"\n%token Wide [^\\x00-\\x7f]\n%token Plus \\+\n"
                           "%token Low [1-3]y?\n%word Never z\n%scanned Raw\n%priority Dec Low\n"
                           "S = a b z + adjacent:Dec");
    static const char *const cases[][2] = {{"Name", "c"}, {"Dec", "1"},      {"adjacent:Dec", "1"},
                                           {"Hex", "c"},  {"Text", "\"a\""}, {"Wide", "é"},
                                           {"Plus", "+"}, {"Low", "1y"},     {"b", "b"}};
    const Bytes *samples = lexing->lexicon->samples;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(samples[token_named(lexing, cases[i][0])].data, cases[i][1]);
    assert_null(samples[token_named(lexing, "Never")].data);
    assert_null(samples[token_named(lexing, "Raw")].data);
}

/* `words` is NULL if there must be no error. */
static void check_error(const char *notation, const char *expected, const char *words) {
    Lexing *lexing = lexing_for(&arena, notation);
    if (lexing->lexicon) expect(lexing, &(Expectation){tokens_named(lexing, expected), false}, 1);
    const char *messages = messages_of(&lexing->diagnostics);
    if (words ? !strstr(messages, words) : *messages)
        fail_msg("%.200s\ngives: %s", notation, messages);
    assert_int_equal(lexing->diagnostics.error_count, words != NULL);
    assert_int_equal(lexing->lexer == NULL, words != NULL);
}

#define NUMBERS "%token Dec \\d+\n%token Hex [\\da-f]+\n%token Oct [0-7]+\nS = Dec adjacent:Hex\n"

static void ties_are_errors_unless_something_decides(void **state) {
    (void)state;
    check_error(NUMBERS, "Dec Hex", "Dec and Hex can come at the same point, and both match \"1\"");
    check_error(NUMBERS, "Dec", NULL);
    check_error(NUMBERS, "Dec adjacent:Hex", NULL);
    check_error(NUMBERS, "Dec Hex adjacent:Hex", NULL);
    check_error(NUMBERS, "Dec Hex adjacent:Hex LAYOUT", "both match \"1\"");
    check_error(NUMBERS "%when Hex", "Dec Hex", NULL);
    check_error(NUMBERS "%priority Hex Oct\n%priority Oct Dec", "Dec Hex", NULL);
    check_error(NUMBERS "%priority Oct Hex\n%priority Oct Dec", "Dec Hex Oct", "match \"8\"");
    check_error("%skip a\n%skip a|c\nS = /a|b/", "a|b LAYOUT", NULL);
    check_error("S = /a|b/ /a|c/ a", "a|b a|c a", NULL);
    check_error("S = /a|b/ /a|c/ a", "a|b a|c", "/a|b/ and /a|c/");
    check_error("%word Name [a-z]+\nS = /if|0/ if", "Name if|0", NULL);
    check_error("%word Name [a-z]+\nS = /if|0/ soft:if", "Name if|0", "match \"if\"");
}

static void priorities_must_be_able_to_hold(void **state) {
    (void)state;
    check_error(NUMBERS "%priority Dec Dec", "", "higher than itself");
    check_error(NUMBERS "%priority Dec Hex\n%priority Hex Oct\n%priority Oct Dec", "",
                "`Dec` is already higher than `Oct`\n");
    check_error(NUMBERS "%when Hex\n%priority Dec Hex", "", "WHEN");
    check_error(NUMBERS "%scanned Raw\n%priority Dec Raw", "", "SCANNED");
}

static void literals_are_utf8_unless_bytes_are_parsed(void **state) {
    (void)state;
    check_error("S = \xE9", "\xE9", "not UTF-8");
    check_error("%bytes\nS = \xE9", "\xE9", NULL);
}

/* Together, counters to m and n take m * n states. */
static void words_of_one_keyword_have_a_limit(void **state) {
    (void)state;
    const char *words = "%%word A k|(a{400})+b\n%%word B k|(a{%d})+c\nS = k A B";
    check_error(arena_format(&arena, words, 200), "A", NULL);
    check_error(arena_format(&arena, words, 401), "A",
                "WORDs that match its keywords, B passes the limit of 100000 lexer states");
}

static void telling_two_patterns_apart_has_a_limit(void **state) {
    (void)state;
    const char *counters = "%%token A (a{%d})+\n%%token B (a{%d})+\nS = A B";
    check_error(arena_format(&arena, counters, 2, 3), "A B", "both match \"aaaaaa\"");
    check_error(arena_format(&arena, counters, 2000, 2001), "A B",
                "telling A from B passes the limit");
}

/* The reader of C refuses one earlier, so only an imported grammar can come so far. */
static void a_literal_cannot_be_empty(void **state) {
    (void)state;
    Grammar *grammar = grammar_from(&arena, "%skip _\nS = a");
    grammar->terminals.items[terminal_named(grammar, "a")].text.length = 0;
    Diagnostics diagnostics = {.arena = &arena};
    assert_null(build_lexicon(&arena, lower(&arena, grammar, &diagnostics), &diagnostics));
    assert_string_equal(messages_of(&diagnostics), "a literal cannot be empty\n");
}

static void the_whole_lexer_has_limits(void **state) {
    (void)state;
    const char *counters = "%token A (a{400})+b\n%token B (a{401})+c\nS = A B";
    check_error(counters, "A", NULL);
    check_error(counters, "A B", "together passes the limit of 100000 lexer states");
    Text bytes = {.arena = &arena};
    for (int byte = 0; byte < BYTE_COUNT; byte++) text_format(&bytes, "\\x%02x", byte);
    const char *wide = "%%bytes\n%%token A %s(a{1000}){%d}\nS = A";
    check_error(arena_format(&arena, wide, text_string(&bytes), 30), "A", NULL);
    check_error(arena_format(&arena, wide, text_string(&bytes), 31), "A",
                "limit of 8000000 table cells");
}

static void contexts_are_shared_unless_a_token_would_change(void **state) {
    (void)state;
    Lexing *lexing = lexing_for(&arena, "%scanned Raw\n%skip _\nS = a b > >> Raw");
    static const char *const sets[] = {"a > LAYOUT", "b LAYOUT END", ">> LAYOUT", "a",
                                       "a Raw LAYOUT"};
    Expectation expectations[6];
    for (int i = 0; i < 5; i++)
        expectations[i] = (Expectation){tokens_named(lexing, sets[i]), false};
    expectations[5] = (Expectation){tokens_named(lexing, "b"), true};
    expect(lexing, expectations, 6);
    assert_memory_equal(lexing->contexts, ((int[]){0, 0, 1, 2, 3, 4}), 6 * sizeof(int));
}

static void keywords_cost_no_states_and_no_contexts(void **state) {
    (void)state;
    enum { KEYWORDS = 450, STATES = 6000 };
    Text notation = {.arena = &arena};
    text_add(&notation, "%word Name [a-z]\\w*\n%skip \\s+\nS = Name ( )");
    for (int i = 0; i < KEYWORDS; i++) text_format(&notation, " key%d", i);
    Lexing *lexing = lexing_for(&arena, text_string(&notation));
    Expectation *expectations = ARENA_ARRAY(&arena, Expectation, STATES);
    uint64_t seed = 1;
    for (int i = 0; i < STATES; i++) {
        expectations[i].tokens = tokens_named(lexing, "LAYOUT");
        for (int n = 0; n < 5; n++)
            bitset_add(expectations[i].tokens, random_below(&seed, lexing->lowered->tokens.count));
    }
    expect(lexing, expectations, STATES);
    assert_int_equal(lexing->lexer->contexts.count, 1 + 2);
    assert_in_range(lexing->lexer->dfa.states.count, 1, 12);
    for (uint32_t i = 0; i < KEYWORDS; i++) {
        const char *text = arena_format(&arena, "key%u_", (unsigned)i);
        assert_int_equal(ordo_find_keyword(&lexing->tables, text, strlen(text) - 1), i);
        assert_int_equal(ordo_find_keyword(&lexing->tables, text, strlen(text)), ORDO_SCAN_NONE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(longer_and_stronger_tokens_beat),
        cmocka_unit_test(reserved_keywords_meet_neither_words_nor_each_other),
        cmocka_unit_test(a_scanned_token_beats_all),
        cmocka_unit_test(samples_are_short_readable_and_read_as_their_token),
        cmocka_unit_test(ties_are_errors_unless_something_decides),
        cmocka_unit_test(priorities_must_be_able_to_hold),
        cmocka_unit_test(literals_are_utf8_unless_bytes_are_parsed),
        cmocka_unit_test(the_whole_lexer_has_limits),
        cmocka_unit_test(words_of_one_keyword_have_a_limit),
        cmocka_unit_test(telling_two_patterns_apart_has_a_limit),
        cmocka_unit_test(a_literal_cannot_be_empty),
        cmocka_unit_test(contexts_are_shared_unless_a_token_would_change),
        cmocka_unit_test(keywords_cost_no_states_and_no_contexts),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
