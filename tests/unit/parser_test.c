/* Merging, default reductions, and what the Parser says of errors. */
#include "lexer/lexer.h"
#include "stages_fixture.h"

static void vissers_table_has_at_most_nine_states(void **state) {
    (void)state;
    load("E = a\n{decreasing\nE = E * E @10\nE = E + E @10\n}");
    assert_in_range(made.parser->states.count, 1, 9);
}

static void add_level(Text *text, const char *form, const char *operators, const char *marks) {
    text_add(text, "{equal\n");
    for (size_t length; *operators; operators += length + (operators[length] == ' ')) {
        length = strcspn(operators, " ");
        text_format(text, "E = %s %.*s %s\n", form, (int)length, operators, marks);
    }
    text_add(text, "}\n");
}

/* Bison 3.8 makes 100 states of the same rules with %left and %right. */
static void c_expressions_keep_about_their_lalr_size(void **state) {
    (void)state;
    static const char *const binary[] = {
        "* / %", "+ -", "<< >>", "< > <= >=", "== !=", "&", "^", "|", "&&", "||"};
    Text text = {.arena = &arena};
    text_add(
        &text,
        "%token Name [a-z]+\n%token Number [0-9]+\nE = Name\nE = Number\nE = ( E )\n{decreasing\n"
        "{equal\nE = E [ any:E ]\nE = E ( any:E )\nE = E . Name\nE = E -> Name\nE = E ++\nE = E "
        "--\n}\n");
    add_level(&text, "", "++ -- + - ! ~ * &", "E");
    for (size_t i = 0; i < sizeof binary / sizeof *binary; i++)
        add_level(&text, "E", binary[i], "E @10");
    add_level(&text, "E", "?", "any:E : E @011");
    add_level(&text, "E", "= += -= *= /= %= <<= >>= &= ^= |=", "E @01");
    add_level(&text, "E", ",", "E @10");
    text_add(&text, "}");
    load(text_string(&text));
    assert_int_equal(made.automaton->conflicts.count, 0);
    assert_in_range(made.parser->states.count, 1, 100 * 3 / 2);
}

/* Several states may list it. */
static const Nonassociation *only_nonassociation(void) {
    const Nonassociation *found = NULL;
    FOR_EACH(const ParserState, state, made.parser->states) {
        FOR_EACH(const Nonassociation, entry, state->nonassociations) {
            if (found) {
                assert_int_equal(entry->token, found->token);
                assert_string_equal(entry->left, found->left);
            }
            found = entry;
        }
    }
    assert_non_null(found);
    return found;
}

static void a_default_reduction_does_not_let_a_refused_operator_in(void **state) {
    (void)state;
    load("E = n\n{decreasing\nE = E + E @10\nE = E < E @00\nE = E & E @10\n}");
    PARSES("n < n + n < n", "error at 5");
    PARSES("n < n & n < n", "p3(p2(n < n) & p2(n < n))");
    assert_string_equal(only_nonassociation()->right, "\"<\"");
}

static void operators_without_a_token_are_named_by_their_function(void **state) {
    (void)state;
    load("E = n\napply: E = E E @00");
    PARSES("n n n", "error at 2");
    assert_string_equal(only_nonassociation()->left, "apply");
    load("E = n\nE = - E @0");
    assert_string_equal(only_nonassociation()->left, "\"-\"");
}

static void levels_that_do_not_associate_make_few_copies(void **state) {
    (void)state;
    Text text = {.arena = &arena};
    text_add(&text, "E = n\n{decreasing\n");
    for (int level = 0; level < 12; level++)
        text_format(&text, "{equal\nE = E a%d E @00\nE = E b%d E @00\n}\n", level, level);
    text_add(&text, "}");
    load(text_string(&text));
    assert_in_range(made.parser->states.count, 1, 3000); /* there are 3^12 lists to carry */
}

static void no_error_reduces_away_a_place_to_recover_at(void **state) {
    (void)state;
    load("L = some:I\nI = x ;\nI = [ L ]\nI = RECOVER ;");
    int close = terminal_named(made.grammar, "]");
    int places = 0;
    FOR_EACH(const ParserState, place, made.parser->states) {
        if (parser_action(place, RECOVERY_POINT).kind != ACTION_SHIFT) continue;
        places++;
        assert_int_equal(place->completion, NONE);
        assert_true(parser_action(place, close).kind == ACTION_ERROR ||
                    parser_action(place, END_OF_INPUT).kind == ACTION_ERROR);
    }
    assert_int_equal(places, 4);
}

static void hidden_left_recursion_does_not_loop_on_an_error(void **state) {
    (void)state;
    load("%generalized\nS = A T b\nS = c\nT = B S b\nT = d\nA =\nB =\nUnused = z");
    PARSES("z", "error at 0");
}

static void layout_goes_with_the_token_that_not_before_takes_out(void **state) {
    (void)state;
    load("%skip _\nS = C a\nS = C adjacent:c\nC = d @not:a");
    int shifted =
        parser_action(made.parser->states.items, terminal_named(made.grammar, "d")).target;
    const Lexer *scanner = made.parser->lexer;
    int start = scanner->contexts.items[made.parser->states.items[shifted].context].start;
    assert_int_not_equal(dfa_step(&scanner->dfa, start, 'c'), NONE);
    assert_int_equal(dfa_step(&scanner->dfa, start, '_'), NONE);
}

static void the_levels_of_a_symbol_share_a_column(void **state) {
    (void)state;
    load("E = n\n{decreasing\nE = E * E @10\nE = E + E @10\n}");
    assert_int_equal(made.parser->column_count, 1);
    assert_int_equal(made.parser->states.count, 7);
}

static void a_default_reduction_bars_what_a_merged_state_would_shift(void **state) {
    (void)state;
    load("E = n\n{decreasing\nE = E + E @10\nE = E < E @00\n}");
    int barred = 0;
    FOR_EACH(const ParserState, each, made.parser->states)
        barred += each->default_action.kind == ACTION_REDUCE &&
                  parser_action(each, terminal_named(made.grammar, "<")).kind == ACTION_ERROR;
    assert_int_equal(barred, 1);
    PARSES("n < n < n", "error at 3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(vissers_table_has_at_most_nine_states),
        TEST(c_expressions_keep_about_their_lalr_size),
        TEST(a_default_reduction_does_not_let_a_refused_operator_in),
        TEST(operators_without_a_token_are_named_by_their_function),
        TEST(levels_that_do_not_associate_make_few_copies),
        TEST(no_error_reduces_away_a_place_to_recover_at),
        TEST(hidden_left_recursion_does_not_loop_on_an_error),
        TEST(layout_goes_with_the_token_that_not_before_takes_out),
        TEST(the_levels_of_a_symbol_share_a_column),
        TEST(a_default_reduction_bars_what_a_merged_state_would_shift),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
