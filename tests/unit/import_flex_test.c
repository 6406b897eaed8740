/* Flex's rules and patterns, as terminals. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "imported.h"

static const char grammar[] = "%token A B IF\n%%\ns: A | B | IF;";

static Imported import_rule(const char *definitions, const char *rule) {
    Arena arena = {0};
    Imported imported = import_all(grammar, arena_format(&arena, "%s%%%%\n%s", definitions, rule));
    arena_free(&arena);
    return imported;
}

static void patterns_keep_their_meaning(void **state) {
    (void)state;
    const char *cases[][2] = {
        {"{D}+\".\"{D}", "[0-9]+\\\\.[0-9]"},
        {"{AB}c", "(a|b)c"},
        {"\"ab\"+", "(ab)+"},
        {"a*", "a+"},
        {"a*b?", "a+b?|b"},
        {"(a|)+?c{2,}", "(a+)?c{2,}"},
        {"x{0,3}", "x{1,3}"},
        {"[]^-]", "[\\\\-\\\\]\\\\^]"},
        {"[^ \\n]", "[^\\\\n ]"},
        {"[a-z]{-}[b-y]{+}[0]", "[0az]"},
        {"[[:^alpha:]]", "[^A-Za-z]"},
        {"[a\\200-\\377]", "[^\\\\x00-`b-\\\\x7f]"},
        {"(?i:a[b])c", "[aA][Bb]c"},
        {"\\v+", "\\\\x0b+"},
        {"\"a|b\"+", "(a[|]b)+"},
        {"a+\"{2}\"", "a+[{]2\\\\}"},
        {"\\\"if\\\"x+", "\\\\\\\"if\\\\\\\"x+"},
        {"(?s:.)\\d\\101$+", "(.|\\\\n)dA\\\\$+"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char rule[64], token[80];
        snprintf(rule, sizeof rule, "%s return A;", cases[i][0]);
        snprintf(token, sizeof token, "(\"%s\") typedef ordo_token A;", cases[i][1]);
        ASSERT_HAS(import_rule("D [0-9]\nAB a|b\n", rule).text, token);
    }
    ASSERT_HAS(import_rule("", "\\xe9+ return A;").text, "PARSING(bytes);");
    ASSERT_HAS(import_rule("%option caseless\n", "if return IF;").text, "TOKEN(\"(?i)if\")");
}

static void earlier_rules_win_and_keywords_are_reserved(void **state) {
    (void)state;
    Imported imported = import_rule("\xef\xbb\xbf/* caf\xe9 */\r\n",
                                    "if return IF;\r\nx+ |\r\ny+ {\r\n return B; }\r\n"
                                    "[a-z]+ return A;\r\n[ ]* ;");
    assert_string_equal(imported.said, "");
    ASSERT_HAS(imported.text, "SKIP(\"[ ]+\"); WORD(\"[a-z]+\") typedef ordo_token A; "
                              "TOKEN(\"x+|y+\") typedef ordo_token B; PRIORITY(B, A);");
    ASSERT_HAS(imported.text, "LIT(\"if\")");
}

static void what_does_not_come_over_is_flagged(void **state) {
    (void)state;
    const char *cases[][2] = {
        {"<S>a return A;", "2:1: this rule is not taken over: it has a start condition"},
        {"<S>{\n  a return A;\n}", "3:3: this rule is not taken over: it has a start condition"},
        {"^a return A;", "start of a line"},
        {"a/b return A;", "trailing context"},
        {"a$ return A;", "trailing context"},
        {"{X} return A;", "not defined"},
        {"a{3,2} return A;", "a count is malformed"},
        {"[[:word:]] return A;", "a character class is malformed"},
        {"(a return A;", "is not closed"},
        {"a { BEGIN(S); }", "its action uses BEGIN"},
        {"a { if (x) return A; }", "does not always return"},
        {"a return f(yytext, 1);", "does not always return"},
        {"a return C;", "C is not a token"},
        {". complain();", "is a syntax error"},
        {"\\n lines++;", "2:4: this text is skipped, and the action is not run"},
        {"a count++; return A;", "2:3: this action is not run"},
        {"a return A;", "no plain rule of the lexer returns B"},
        {"a { return A;", "2:3: this action is never closed"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ASSERT_HAS(import_rule("", cases[i][0]).said, cases[i][1]);
    ASSERT_HAS(import_all(grammar, "a return A;\n").said, "expected \"%%\"");
    ASSERT_HAS(import_all(grammar, "\xff\xfe%").said, "UTF-16");
}

static void a_backslash_does_not_continue_an_action(void **state) {
    (void)state;
    ASSERT_HAS(import_rule("", "a f(); \\\nb+ return B;").text, "TOKEN(\"b+\")");
}

static void values_come_from_the_actions(void **state) {
    (void)state;
    const char *yacc =
        "%define api.pure %define api.value.type union %define api.token.prefix {T_}\n"
        "%token <int> N\n%%\ns: N { f($1); };";
    ASSERT_HAS(import_all(yacc, "%%\na+ yylval->T_N = yyleng; return T_N;").text,
               "int value = {0}; int yyleng = (int)token.length; value = yyleng; return value;");
    Imported imported = import_all(yacc, "%%\na+ yylval->T_N = yylineno; return T_N;");
    ASSERT_HAS(imported.said, "2:18: this action is not taken over, as it uses yylineno");
    ASSERT_HAS(imported.text, "ordo_token_integer");
}

/* Each definition is the one before it, that many times. */
static const char *said_of_definitions(int count, int copies) {
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_add(&text, "D1 [ab]");
    for (int i = 2; i <= count; i++) {
        text_format(&text, "\nD%d ", i);
        for (int copy = 0; copy < copies; copy++) text_format(&text, "{D%d}", i - 1);
    }
    text_format(&text, "\n%%%%\n{D%d} return A;", count);
    const char *said = import_all("%token A\n%%\ns: A;", text.data).said;
    arena_free(&arena);
    return said;
}

static void limits_hold_on_both_sides(void **state) {
    (void)state;
    assert_string_equal(said_of_definitions(100, 1), "");
    ASSERT_HAS(said_of_definitions(101, 1), "103:1: this rule is not taken over: it passes the "
                                            "limit of 100 levels");
    assert_string_equal(said_of_definitions(10, 2), "");
    ASSERT_HAS(said_of_definitions(40, 2), "the limit of 64 MiB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_keep_their_meaning),
        cmocka_unit_test(earlier_rules_win_and_keywords_are_reserved),
        cmocka_unit_test(what_does_not_come_over_is_flagged),
        cmocka_unit_test(a_backslash_does_not_continue_an_action),
        cmocka_unit_test(values_come_from_the_actions),
        cmocka_unit_test(limits_hold_on_both_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
