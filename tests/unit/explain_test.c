/* What is said of conflicts, lost inputs and useless declarations. Whole diagnostics are pinned in
 * tests/diagnostics. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "explain/cure/cure.h"
#include "explain/derivation/derivation.h"
#include "explain/experiment/experiment.h"
#include "explain/lint/lint.h"
#include "explaining.h"

static Arena arena;

static int free_arena(void **state) {
    (void)state;
    arena_free(&arena);
    return 0;
}

static const char *conflicts(const char *notation) {
    return explanation_of(&arena, report_conflicts, notation, NULL);
}
static const char *warnings(const char *notation) {
    return explanation_of(&arena, report_warnings, notation, NULL);
}
static const char *redundancies(const char *notation) {
    return explanation_of(&arena, report_warnings, notation, "redundant");
}
static const char *losses(const char *notation) {
    return explanation_of(&arena, list_lost_inputs, notation, NULL);
}

static void expect_count(const char *said, const char *part, int count) {
    if (occurrences(said, part) != count)
        fail_msg("wanted `%s` %d times in:\n%s", part, count, said);
}

static void expect(const char *said, const char *part) { expect_count(said, part, 1); }

static void application_has_one_cause_for_all_its_tokens(void **state) {
    (void)state;
    const char *said = conflicts("name: E = /[a-z]+/\n group: E = ( E )\n apply: E = E E");
    expect(said, "has a conflict");
    expect(said, "ambiguous input: a a a\n");
    expect(said, "cure: ASSOC(left) on `apply`\n");
}

static void a_consequence_is_left_to_its_cause(void **state) {
    (void)state;
    const char *said = conflicts("E = n\n add: E = E + E @10\n mul: E = E * E @10");
    expect(said, "has a conflict");
    expect(said, "PREC(decreasing) with `mul` before `add`");
}

static void operators_on_one_level_get_associativity(void **state) {
    (void)state;
    const char *said = conflicts("E = n\n {equal\n add: E = E + E\n sub: E = E - E\n }");
    expect(said, "cure: ASSOC(left) on `add` and `sub`\n");
}

static void an_operator_outside_the_scope_gets_a_priority(void **state) {
    (void)state;
    const char *said = conflicts("E = n\n {equal\n add: E = E + E @10\n }\n mul: E = E * E @10");
    expect(said, "PRIORITY(mul, add)\n");
}

static void a_ranking_comes_with_what_avoids_its_surprises(void **state) {
    (void)state;
    const char *said = conflicts("E = n\n add: E = E + E @10\n element: E = E [ E ]");
    expect(said, "`add` before `element`, and LOOSE on `element`\n");
    expect(said, "`element` before `add`, and ANY(E) x2 in `element`\n");
}

static void patterns_cure_what_precedence_cannot(void **state) {
    (void)state;
    const char *said = conflicts("E = c\n {equal\n sub_sup: E = E sub E sup E @001\n"
                                 "sub: E = E sub E @01\n sup: E = E sup E @01\n }");
    expect(said, "cure: PREFER(sub_sup(a, b, c), sub(a, sup(b, c)))\n");
    expect(said, "(`sub_sup` is then never used)");
}

static void a_cure_that_loses_input_is_passed_over(void **state) {
    (void)state;
    const char *said = conflicts("P = S\n P = try S else\n S = x\n"
                                 "if_then: S = if S\n if_else: S = if S else S");
    expect(said, "ambiguous input: if if x else x\n");
    expect_count(said, "NOT_BEFORE(\"else\") on `if_then`\n", 0);
}

static void the_example_obeys_not_before(void **state) {
    (void)state;
    const char *said =
        conflicts("S = P E\n short: P = p @not:n\n P = p p\n E = n\n add: E = E + E");
    expect(said, "ambiguous input: p p n + n + n\n");
    expect(conflicts("S = a S\n S = S A\n S = @not:a\n A = a\n A = b"), "ambiguous input: a b\n");
}

static void lookalikes_share_their_beginning(void **state) {
    (void)state;
    const char *said = conflicts("S = go A x y\n S = go B x z z\n a: A = c\n b: B = c");
    expect_count(said, "ambiguous", 0);
    expect(said, "1. reduce a: go c x y\n2. reduce b: go c x z z\n                  ^ one token");
}

static void an_empty_input_can_be_ambiguous(void **state) {
    (void)state;
    expect(conflicts("S = A\n S = B\n A =\n B ="), "ambiguous input:\n(the input is empty)\n");
}

static void an_example_names_its_parser_or_layout(void **state) {
    (void)state;
    expect(conflicts("S = s\n %layout L\n L = # E ;\n E = n\n E = E + E"),
           "in layout:\nambiguous input: # n + n + n ;");
    expect(conflicts("S = s\n E = n\n E = E + E\n %start S\n %start E"),
           "_parse`:\nambiguous input: n + n + n");
}

/* A symbol `Long` whose only text has `length` tokens. */
static const char *long_symbol(int length) {
    Text text = {.arena = &arena};
    text_add(&text, "D0 = x\n");
    for (int bit = 1; length >> bit; bit++)
        text_format(&text, "D%d = D%d D%d\n", bit, bit - 1, bit - 1);
    text_add(&text, "Long =");
    for (int bit = 0; length >> bit; bit++)
        if (length >> bit & 1) text_format(&text, " D%d", bit);
    return text_string(&text);
}

static void examples_have_a_longest_length(void **state) {
    (void)state;
    for (int over = 0; over < 2; over++) {
        const char *said =
            conflicts(arena_format(&arena, "S = Long A\n S = Long B\n A = a\n B = a\n%s",
                                   long_symbol(TOO_LONG - 2 + over)));
        expect(said, over ? "no example was found within the limit of 9999 tokens"
                          : "ambiguous input: x x");
    }
}

static void huge_empty_trees_are_not_walked(void **state) {
    (void)state;
    Text text = {.arena = &arena};
    text_add(&text, "E = n N40\n add: E = E + E N40\n N0 =\n");
    for (int i = 1; i <= 40; i++) text_format(&text, "N%d = N%d N%d\n", i, i - 1, i - 1);
    expect(conflicts(text_string(&text)), "ambiguous input: n + n + n\n");
}

static void only_so_many_conflicts_are_shown(void **state) {
    (void)state;
    for (int over = 0; over < 2; over++) {
        Text text = {.arena = &arena};
        text_add(&text, "%generalized\n");
        for (int i = 0; i < MOST_CONFLICTS_SHOWN + over; i++)
            text_format(&text, "S = t%d\n S = t%d\n", i, i);
        const char *said = explanation_of(&arena, list_kept_conflicts, text_string(&text), NULL);
        expect_count(said, "ambiguous input", MOST_CONFLICTS_SHOWN);
        expect_count(said, "the limit of 200 conflicts is reached: 1 more", over);
    }
}

static void a_generalized_grammar_has_notes_and_no_errors(void **state) {
    (void)state;
    assert_string_equal(conflicts("%generalized\n E = n\n E = E + E"), "");
    expect(explanation_of(&arena, list_kept_conflicts, "%generalized\n E = n", NULL),
           "has no conflicts");
    assert_string_equal(explanation_of(&arena, list_kept_conflicts, "E = n", NULL), "");
}

static void a_low_postfix_operator_is_a_surprise(void **state) {
    (void)state;
    const char *said = warnings("E = n\n {decreasing\n add: E = E + E @10\n fact: E = E !\n }");
    expect(said, "the postfix operator `fact` is too low to begin `add`\nlost input: n ! + "
                 "n\ncure: LOOSE on `fact`");
}

static void a_cure_that_makes_a_conflict_is_not_called_one(void **state) {
    (void)state;
    const char *said = warnings("E = n\n {decreasing\n apply: E = E E @10\n mul: E = E * E @10\n"
                                "neg: E = - E\n sub: E = E - E @10\n }");
    expect(said, "lost input: n * - n\nLOOSE on `neg` would allow it, but make a conflict");
}

static void what_is_meant_or_not_lost_is_no_surprise(void **state) {
    (void)state;
    static const char *const silent[] = {
        "E = n\n {decreasing\n pow: E = E ^ E @01\n neg: E = - E @tight\n }",
        "E = n\n {decreasing\n pow: E = E ^ E @01\n neg: E = - E @loose\n }",
        "E = n\n {decreasing\n el: E = E [ any:E ]\n add: E = E + E @10\n }",
        "E = n\n {decreasing\n pow: E = E ^ E @01\n neg: E = - E\n }\n %forbid pow(_,neg)",
        "E = n\n {decreasing\n apply: E = E E @10\n neg: E = - E\n sub: E = E - E @10\n }",
        "E = n\n choose: E = E ? E : E @001",
    };
    for (size_t i = 0; i < sizeof silent / sizeof *silent; i++)
        assert_string_equal(warnings(silent[i]), "");
}

static void lost_inputs_have_a_longest_length(void **state) {
    (void)state;
    for (int over = 0; over < 2; over++) {
        const char *table = "S = Long E\n E = n\n {decreasing\n E = E ^ E @01\n E = - E\n }";
        const char *said = warnings(
            arena_format(&arena, "%s\n%s", table, long_symbol(LONGEST_LOST_INPUT - 4 + over)));
        expect_count(said, "lost input", !over);
    }
}

static void each_dead_production_has_its_own_killer(void **state) {
    (void)state;
    const char *said = warnings("S = A\n S = ! B\n {decreasing\n a_c: A = C\n a_d: A = D\n }\n"
                                "{decreasing\n b_d: B = D\n b_c: B = C\n }\n C = a\n D = a");
    expect(said, "`a_d` can never be used: the PREC from `a_c` to `a_d` kills it");
    expect(said, "`b_c` can never be used: the PREC from `b_d` to `b_c` kills it");
}

static void every_kind_of_killer_is_named(void **state) {
    (void)state;
    expect(warnings("S = x\n f: S = y T\n t: T = t\n %forbid f"),
           "`t` can never be used: FORBID(f) kills it\nlost input: y t");
    expect(warnings("S = A b\n A = a\n f: A = c @not:b"),
           "`f` can never be used: the NOT_BEFORE on `f` kills it");
    expect(warnings("S = x\n f: S = y T\n T = t\n g: T = u\n %priority f g"),
           "`g` can never be used: PRIORITY(f, g) kills it");
    expect(warnings("S = A b\n S = a b c\n f: A = a\n %settle f shift b"),
           "`f` can never be used: the SETTLE of `f` kills it");
    expect(warnings("S = x\n f: S = L\n L = x L"),
           "`f` can never be used: `L` derives no finite text");
}

static void unused_symbols_are_named_once(void **state) {
    (void)state;
    assert_string_equal(warnings("%word Name [a-z]+\n S = if\n U = u\n U = v"),
                        "no PARSER reaches the symbol `U`\n");
}

static void redundancy_is_reported_on_request(void **state) {
    (void)state;
    const char *notation =
        "f: E = n @not:n\n {decreasing\n mul: E = E * E @10 @tight\n add: E = E + E @10\n"
        "neg: E = - any:E @loose @not:+ @not:*\n }\n %forbid mul(add,_)\n %priority mul add";
    assert_string_equal(warnings(notation), "");
    const char *said = redundancies(notation);
    expect(said, "the NOT_BEFORE on `f` changes nothing");
    expect(said, "FORBID(mul(add,_)) changes nothing");
    expect(said, "PRIORITY(mul, add) changes nothing");
    expect(said, "the TIGHT on `mul` silences no warning");
    expect_count(said, "ASSOC", 0);

    expect_count(said, "LOOSE", 0);
}

static void an_order_that_only_decides_is_not_redundant(void **state) {
    (void)state;
    expect_count(redundancies("{decreasing\n S = A\n S = B\n }\n A = x\n A = a\n B = x\n B = b"),
                 "changes nothing", 0);
}

static void each_declaration_lists_what_it_excludes(void **state) {
    (void)state;
    expect(losses("f: S = ( T )\n S = ( id )\n T = some:P\n P = int\n name: P = id\n %forbid "
                  "f(rightmost(name))"),
           "( int id )\n");
    expect(losses("E = n\n less: E = E < E @00"), "the ASSOC on `less` excludes:\nn < n < n\n");
    expect(losses("S = A b\n S = A\n A = a\n f: A = c @not:b"),
           "the NOT_BEFORE on `f` excludes:\nc b\n");
    expect(losses("f: S = A A\n A = a\n g: A = b\n %forbid f(g,g)"),
           "FORBID(f(g,g)) excludes:\nb b\n");
    assert_string_equal(losses("E = n\n {decreasing\n E = E * E @10\n E = E + E @10\n }"),
                        "no input was found that precedence or a pattern excludes\n"
                        "the search is exhaustive for inputs of up to 40 tokens\n");
}

static void only_the_shortest_losses_are_listed(void **state) {
    (void)state;
    const char *said =
        losses("E = n\n {decreasing\n E = [ E ]\n {equal\n E = a a a\n E = b\n E = c\n E = d d\n"
               "E = e\n E = f\n }\n }");
    expect_count(said, "]\n", MOST_LOST_INPUTS);
    expect(said, "[ f ]\n[ d d ]\n");
}

static void a_cure_says_what_it_refuses(void **state) {
    (void)state;
    const char *said = conflicts("widen: R = N\n R = r\n reals: R = R + R @10\n N = n\n"
                                 "naturals: N = N + N @10\n %priority naturals reals");
    expect(said, "this cure loses no input of up to 20 tokens\nfor reading 2, cure: ");
    expect(said, ", but that refuses the input: n + r\n");
    expect_count(said, "NOT_BEFORE", 0);
}

static void a_cure_is_searched_in_every_parser(void **state) {
    (void)state;
    const char *said =
        conflicts("S = many:P\n p: P = some:w\n T = P w !\n T = t\n %start S\n %start T");
    expect(said, "NOT_BEFORE(\"w\") on `p`, but that refuses, in `");
    expect(said, "_parse`, the input: w w !\n");
}

static void a_cure_that_leaves_no_input_does_not_end_the_search(void **state) {
    (void)state;
    const char *said = conflicts("S = many:P\n p: P = some:w\n T = P w !\n %start S\n %start T");
    expect_count(said, "limit on work", 0);
}

static void a_cure_after_which_order_loses_input_is_none(void **state) {
    (void)state;
    const char *said = conflicts("E = n\n {decreasing\n c: E = E ^ E @01\n b: E = E & E @01\n"
                                 "a: E = E > E - @10\n d: E = E & any:E ^ @10\n }");
    expect_count(said, "NOT_BEFORE(\"&\") on `b`", 0);
}

/* Order loses `c b`, which would be an error. The cure would make that loss silent. */
static void a_cure_answers_for_what_order_loses_too(void **state) {
    (void)state;
    const char *said =
        conflicts("b0: B =\n b1: B = A\n b2: B = S B B\n a1: A = b A A\n a2: A = c\n"
                  "{decreasing\n s0: S = A B c\n {equal\n s1: S = b\n s2: S = c\n }\n }");
    expect(said, "FORBID(b2(rightmost(s2), _, _)), but that refuses the input: c b\n");
}

static void a_list_is_blamed_where_it_competes(void **state) {
    (void)state;
    const char *rules = "V = 1\n array: V = [ some:sep:,:V ]\n pair: V = < V , V > !\n"
                        "other: V = < some:sep:,:V ;\n tuple: V = < some:sep:,:V >\n";
    const char *said = conflicts(rules);
    expect(said, "`SOME_SEP(V, \",\")` in `other` and `tuple` has a conflict with `pair` ");
    expect_count(said, "`array`", 0);
    said = conflicts("S = [ some:x ]\n a: S = some:x ;\n b: S = some:x ! !\n c: S = x ! ?");
    expect(said, "` in `b` has a conflict with `c` ");
}

static void a_loss_is_found_outside_the_shortest_context(void **state) {
    (void)state;
    expect(losses("widen: R = N @not:+\n R = r\n reals: R = R + R @10\n N = n\n"
                  "naturals: N = N + N @10\n %priority naturals reals"),
           "the NOT_BEFORE on `widen` excludes:\nn + r\n");
}

static void declarations_that_say_the_same_are_named_together(void **state) {
    (void)state;
    const char *said =
        losses("E = n\n g: E = ( E )\n m: E = - E\n k: E = [ [ [ [ E ] ] ] ]\n"
               "%forbid g(g)\n %forbid m(m)\n %forbid k(k)\n %forbid k(leftmost(k))");
    expect(said, "FORBID(g(g)), together with FORBID(m(m)), excludes:\n");
    expect(said, "FORBID(k(k)), together with FORBID(k(leftmost(k))), excludes:\n"
                 "[ [ [ [ [ [ [ [ n ] ] ] ] ] ] ] ]\n");
}

static void loose_and_order_can_exclude_input(void **state) {
    (void)state;
    expect(losses("E = n\n at: E = & E\n {decreasing\n p: E = E !\n m: E = - E @loose\n }\n "
                  "%forbid m(p)"),
           "the LOOSE on `m` excludes:\n& - n !\n");
    expect(losses("{decreasing\n S = A x y\n S = B x z\n }\n A = c\n B = c"),
           "order excludes:\nc x z\n");
}

static void a_proof_takes_the_place_of_a_length(void **state) {
    (void)state;
    const char *proved = "it is proved that no input of any length is excluded\n";
    expect(losses("E = n\n E = ( E )"), proved);
    expect(losses("{decreasing\n S = A\n S = B\n }\n A = x\n B = x"), proved);
    expect(losses("E = n\n add: E = E + E\n %prefer add(add(a,b),c) add(a,add(b,c))"), proved);
    expect(losses("E = n\n add: E = E + E\n %settle add reduce +"), proved);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(application_has_one_cause_for_all_its_tokens),
        cmocka_unit_test(a_consequence_is_left_to_its_cause),
        cmocka_unit_test(operators_on_one_level_get_associativity),
        cmocka_unit_test(an_operator_outside_the_scope_gets_a_priority),
        cmocka_unit_test(a_ranking_comes_with_what_avoids_its_surprises),
        cmocka_unit_test(patterns_cure_what_precedence_cannot),
        cmocka_unit_test(a_cure_that_loses_input_is_passed_over),
        cmocka_unit_test(the_example_obeys_not_before),
        cmocka_unit_test(lookalikes_share_their_beginning),
        cmocka_unit_test(an_empty_input_can_be_ambiguous),
        cmocka_unit_test(an_example_names_its_parser_or_layout),
        cmocka_unit_test(examples_have_a_longest_length),
        cmocka_unit_test(huge_empty_trees_are_not_walked),
        cmocka_unit_test(only_so_many_conflicts_are_shown),
        cmocka_unit_test(a_generalized_grammar_has_notes_and_no_errors),
        cmocka_unit_test(a_low_postfix_operator_is_a_surprise),
        cmocka_unit_test(a_cure_that_makes_a_conflict_is_not_called_one),
        cmocka_unit_test(what_is_meant_or_not_lost_is_no_surprise),
        cmocka_unit_test(lost_inputs_have_a_longest_length),
        cmocka_unit_test(each_dead_production_has_its_own_killer),
        cmocka_unit_test(every_kind_of_killer_is_named),
        cmocka_unit_test(unused_symbols_are_named_once),
        cmocka_unit_test(redundancy_is_reported_on_request),
        cmocka_unit_test(an_order_that_only_decides_is_not_redundant),
        cmocka_unit_test(each_declaration_lists_what_it_excludes),
        cmocka_unit_test(only_the_shortest_losses_are_listed),
        cmocka_unit_test(a_cure_says_what_it_refuses),
        cmocka_unit_test(a_cure_is_searched_in_every_parser),
        cmocka_unit_test(a_cure_that_leaves_no_input_does_not_end_the_search),
        cmocka_unit_test(a_cure_after_which_order_loses_input_is_none),
        cmocka_unit_test(a_cure_answers_for_what_order_loses_too),
        cmocka_unit_test(a_list_is_blamed_where_it_competes),
        cmocka_unit_test(a_loss_is_found_outside_the_shortest_context),
        cmocka_unit_test(declarations_that_say_the_same_are_named_together),
        cmocka_unit_test(loose_and_order_can_exclude_input),
        cmocka_unit_test(a_proof_takes_the_place_of_a_length),
    };
    return cmocka_run_group_tests(tests, NULL, free_arena);
}
