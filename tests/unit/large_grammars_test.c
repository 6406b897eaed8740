/* Grammars that are extreme in one direction. A limit comes before the memory is spent, and what is
 * within the limits takes memory in proportion to its size. */
#include "stages_fixture.h"

enum { MEBIBYTE = 1024 * 1024 };

static Grammar *grammar;

static Parameter terminal_use(int terminal) {
    return (Parameter){.kind = PARAMETER_TERMINAL, .target = terminal, .separator = NONE};
}

/* Adds a production with one parameter, on the line of its number. */
static void add_production(int symbol, Parameter parameter) {
    int number = grammar->productions.count;
    Production production = {
        .action = {.name = arena_format(&arena, "f%d", number), .at = {"test.c", number}},
        .symbol = symbol,
        .has_body = true,
        .passes_on = NONE,
        .scope = NONE};
    PUSH(&arena, production.action.parameters, parameter);
    grammar_add_production(&arena, grammar, production);
}

/* Each literal is on the line of its token's number, and is a production of the one symbol. */
static void load_literals(int token_count) {
    grammar = grammar_from(&arena, "S = a");
    for (int token = grammar->terminals.count; token < token_count; token++) {
        PUSH(&arena, grammar->terminals,
             (Terminal){.kind = TERMINAL_LITERAL,
                        .text = bytes_of(arena_format(&arena, "%d", token)),
                        .at = {"test.c", token}});
        add_production(0, terminal_use(token));
    }
}

/* Each symbol is on the line of its number, and has the next as its only production. */
static void load_chain(int symbol_count) {
    grammar = grammar_from(&arena, "S = a");
    for (int symbol = 1; symbol < symbol_count; symbol++) {
        const char *name = arena_format(&arena, "A%d", symbol);
        PUSH(&arena, grammar->symbols,
             (Symbol){.name = name, .c_type = name, .nested_in = NONE, .at = {"test.c", symbol}});
        add_production(symbol - 1,
                       (Parameter){.kind = PARAMETER_SYMBOL, .target = symbol, .separator = NONE});
    }
    add_production(symbol_count - 1, terminal_use(terminal_named(grammar, "a")));
    grammar->productions.items[0].action.parameters.count = 0;
}

static const char *lowering_says(void) {
    Diagnostics diagnostics = {.arena = &arena};
    lower(&arena, grammar, &diagnostics);
    return messages_of(&diagnostics);
}

static void assert_has_parser(size_t most_mebibytes) {
    Diagnostics diagnostics = {.arena = &arena};
    assert_non_null(run_passes(&arena, grammar, &diagnostics).parser);
    assert_in_range(arena.total / MEBIBYTE, 0, most_mebibytes);
}

static void items_are_counted_before_they_are_made(void **state) {
    (void)state;
    const char *line =
        arena_format(&arena, "S =%s%s\n", repeated(" opt:a", 12), repeated(" z", 200));
    assert_refused(repeated(line, 100), 2, "limit of 1000000 items");
    assert_in_range(arena.total / MEBIBYTE, 0, 20);
}

static void a_production_has_at_most_65535_symbols(void **state) {
    (void)state;
    grammar = grammar_from(&arena, arena_format(&arena, "S =%s", repeated(" a", MAX_PARTS)));
    assert_has_parser(300);
    assert_refused(arena_format(&arena, "S = x\nall: S =%s", repeated(" a", MAX_PARTS + 1)), 2,
                   "`all` has 65536 symbols, and the limit is 65535");
}

static void tokens_have_a_limit(void **state) {
    (void)state;
    load_literals(MAX_TOKENS);
    assert_string_equal(lowering_says(), "");
    load_literals(MAX_TOKENS + 1);
    assert_non_null(strstr(lowering_says(), "limit of 65534 tokens at \"65534\""));
}

static void sets_of_many_tokens_take_little_memory(void **state) {
    (void)state;
    load_literals(15000);
    assert_has_parser(200);
}

/* The root is one more. */
static void nonterminals_have_a_limit(void **state) {
    (void)state;
    load_chain(MAX_NONTERMINALS);
    assert_non_null(strstr(lowering_says(), "limit of 65533 nonterminals"));
    arena_free(&arena);
    load_chain(MAX_NONTERMINALS - 1);
    assert_has_parser(400);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(items_are_counted_before_they_are_made),
        TEST(a_production_has_at_most_65535_symbols),
        TEST(tokens_have_a_limit),
        TEST(sets_of_many_tokens_take_little_memory),
        TEST(nonterminals_have_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
