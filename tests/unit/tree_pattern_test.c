/* The parser of FORBID and PREFER. Its messages are in tests/diagnostics/declare_patterns.txt. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "grammar/tree_pattern.h"
#include "notation.h"

static Arena arena;
static Diagnostics diagnostics;

enum { ATOM, NEGATE, SUB, SUP, SUB_SUP };

/* The exclusion, or NULL if it is refused. */
static const Exclusion *parse(const char *macro, const char *arguments) {
    Grammar *grammar = grammar_from(&arena, "atom: E = n\n"
                                            "negate: E = - E\n"
                                            "sub: E = E sub any:E opt:E\n"
                                            "sup: E = E sup E\n"
                                            "sub_sup: E = E sub E sup E opt:E\n");
    diagnostics = (Diagnostics){.arena = &arena};
    add_exclusion((MacroCall){&arena, &diagnostics, macro, {.file = "test.c"}, .next = arguments},
                  grammar);
    assert_int_equal(grammar->exclusions.count + diagnostics.error_count, 1);
    return grammar->exclusions.items;
}

static void forbid_builds_the_tree(void **state) {
    (void)state;
    const Exclusion *forbid = parse("FORBID", " sub ( rightmost(negate(atom())),leftmost(sup) ) ");
    const TreePattern *left = &forbid->forbidden.operands.items[0], *right = left + 1;
    assert_null(forbid->preferred);
    assert_int_equal(forbid->forbidden.production, SUB);
    assert_int_equal(left->kind, TREE_RIGHTMOST);
    assert_int_equal(left->operands.items->production, NEGATE);
    assert_int_equal(left->operands.items->operands.items->production, ATOM);
    assert_int_equal(right->kind, TREE_LEFTMOST);
    assert_int_equal(right->operands.items->operands.count, 0);
}

static void prefer_needs_the_same_leaves(void **state) {
    (void)state;
    const Exclusion *prefer = parse("PREFER", "sub_sup(a, b, c), sub(a, sup(b, c))");
    assert_int_equal(prefer->preferred->production, SUB_SUP);
    assert_string_equal(prefer->forbidden.operands.items[1].operands.items[1].variable, "c");
    assert_non_null(parse("PREFER", "sub_sup, sub(_, sup)"));
    assert_non_null(parse("PREFER", "negate(sup(atom, b)), sup(negate(atom), b)"));
    assert_null(parse("PREFER", "sub_sup(a, b, c), sup(sub(a, b), c)"));
    assert_null(parse("PREFER", "sub_sup(a, b, c), sub(a, sup(b, d))"));
    assert_null(parse("PREFER", "negate(sup(atom, b)), sup(negate(a), b)"));
    assert_null(parse("PREFER", "sup, sup(_, _)"));
    assert_null(parse("PREFER", "sup"));
}

static const char *nested(int levels) {
    Text text = {.arena = &arena};
    for (int i = 1; i < levels; i++) text_add(&text, "negate(");
    text_add(&text, "_");
    for (int i = 1; i < levels; i++) text_add(&text, ")");
    return text_string(&text);
}

static void depth_is_limited(void **state) {
    (void)state;
    assert_non_null(parse("FORBID", nested(MAX_TREE_PATTERN_DEPTH)));
    assert_null(parse("FORBID", nested(MAX_TREE_PATTERN_DEPTH + 1)));
    assert_null(parse("FORBID", nested(100000)));
    assert_non_null(strstr(messages_of(&diagnostics), "limit of 64 levels"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(forbid_builds_the_tree),
        cmocka_unit_test(prefer_needs_the_same_leaves),
        cmocka_unit_test(depth_is_limited),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failed;
}
