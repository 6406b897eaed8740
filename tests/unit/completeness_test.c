/* What is proved, refused and left open for grammars whose answer is known. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "explain/proof/checks.h"
#include "explain/proof/proof.h"
#include "tests/unit/notation.h"

static Arena arena;

static int free_arena(void **state) {
    (void)state;
    arena_free(&arena);
    return 0;
}

static const Automaton *automaton_from(const char *notation) {
    Diagnostics diagnostics = {.arena = &arena};
    const Lowered *lowered = lower(&arena, grammar_from(&arena, notation), &diagnostics);
    assert_non_null(lowered);
    const Lexicon *lexicon = build_lexicon(&arena, lowered, &diagnostics);
    const Filtered *filtered = apply_filters(&arena, lowered, lexicon, &diagnostics);
    const Automaton *automaton = build_automaton(&arena, filtered, &diagnostics);
    assert_non_null(automaton);
    if (!lowered->grammar->generalized)
        assert_int_equal(count_conflicts(automaton, RESOLUTION_NONE), 0);
    return automaton;
}

static void assert_holds(const char *text, const char *part) {
    if (!strstr(text, part)) fail_msg("no \"%s\" in:\n%s", part, text);
}

/* Returns the rewritings, one on a line. */
static const char *proved(const char *notation) {
    const Automaton *automaton = automaton_from(notation);
    Diagnostics diagnostics = {.arena = &arena};
    check_completeness(automaton, &diagnostics);
    assert_string_equal(messages_of(&diagnostics), "");
    assert_true(is_proved_complete(automaton, &(Budget){.left = 100000}));
    Text text = {.arena = &arena};
    Strings lines = explain_completeness(&arena, automaton);
    FOR_EACH(const char *const, line, lines) text_format(&text, "%s\n", *line);
    return text_string(&text);
}

static const char *refused(const char *notation) {
    Diagnostics diagnostics = {.arena = &arena};
    check_completeness(automaton_from(notation), &diagnostics);
    assert_int_equal(diagnostics.error_count, 1);
    if (strstr(messages_of(&diagnostics), "lost input"))
        assert_false(is_proved_complete(automaton_from(notation), &(Budget){.left = 100000}));
    return messages_of(&diagnostics);
}

static const char *audited(const char *notation) {
    Diagnostics diagnostics = {.arena = &arena};
    audit_choices(automaton_from(notation), &diagnostics);
    assert_int_equal(diagnostics.error_count, 0);
    return messages_of(&diagnostics);
}

static void twins_are_rewritten_to_each_other(void **state) {
    (void)state;
    assert_holds(proved("{decreasing\n a_c: A = C\n a_d: A = D\n}\n c: C = x\n d: D = x\n"),
                 "a_d(d(x))  =>  a_c(c(x))\n");
}

static void the_longer_production_may_win(void **state) {
    (void)state;
    assert_holds(proved("{decreasing\n whole: S = a x\n parts: S = A x\n}\n a: A = a\n"),
                 "parts(a(a) x)  =>  whole(a x)\n");
}

static void the_dangling_else_needs_a_spine(void **state) {
    (void)state;
    const char *text = proved("simple: S = x\n loop: S = while S\n"
                              "{decreasing\n both: S = if any:S else any:S\n then: S = if S\n}\n");
    assert_holds(text, "both(if then(if S) else S)  =>  then(if both(if S else S))\n");
    assert_holds(text, "both(if (... then(if S)) else S)  =>  then(if (... both(if S else S)))\n");
}

static void left_associativity_needs_a_spine(void **state) {
    (void)state;
    assert_holds(audited("n: E = n\n add: E = E + E\n bang: E = E !\n %settle add reduce + !\n"),
                 "`add` excludes no input: each tree");
}

static void a_shift_deep_in_left_recursion_is_rewritten_in_place(void **state) {
    (void)state;
    assert_holds(audited("none: S =\n S = S A b\n S = b\n A =\n A = a\n %settle none reduce b\n"),
                 "`none` excludes no input: each tree");
}

static void a_spine_respects_not_before(void **state) {
    (void)state;
    assert_holds(refused("T = S ;\n simple: S = x\n loop: S = while S @not:;\n"
                         "{decreasing\n both: S = if any:S else any:S\n then: S = if S\n}\n"),
                 "lost input: if while if x else x ;\n");
}

static void a_shortest_lost_input_is_shown(void **state) {
    (void)state;
    assert_holds(refused("{decreasing\n S = A x y\n S = B x z\n}\n A = c\n B = c\n"),
                 "lost input: c x z\n");
}

#define LISTS "one: L = l\n pair: L = L L @10\n five: L = l l l l l\n"

static void always_shifting_loses_two_letters(void **state) {
    (void)state;
    assert_holds(refused("{decreasing\n five: L = l l l l l\n one: L = l\n pair: L = L L @10\n}\n"),
                 "lost input: l l\n");
    assert_holds(audited(LISTS "%settle one shift l\n"), "excludes:\nl l\nl l l\nl l l l\n");
}

static void always_reducing_loses_nothing(void **state) {
    (void)state;
    assert_holds(audited(LISTS "%settle one reduce l\n"), "excludes no input: each tree");
}

static void a_loss_beyond_all_short_inputs_is_found(void **state) {
    (void)state;
    assert_holds(refused("{decreasing\n S = A P P P y\n S = B P P P z\n}\n A = c\n B = c\n"
                         "P = Q Q Q Q Q Q\n Q = p\n Q = q\n Q = r\n Q = s\n Q = t\n"),
                 "lost input: c p p p p p p p p p p p p p p p p p p z\n");
}

/* Both sides have the same inputs, but their trees differ all the way down. */
static void what_has_no_finite_proof_is_a_warning(void **state) {
    (void)state;
    const Automaton *automaton = automaton_from("{decreasing\n S = A\n S = B\n}\n"
                                                "A = A x\n A = x\n B = C\n B = B C\n C = x\n"
                                                "A = A y y\n C = y Y\n Y = y\n A = y y\n");
    Diagnostics diagnostics = {.arena = &arena};
    check_order(find_reach(&arena, automaton), 100000,
                &(ProofListing){.headings = {.arena = &arena}}, &diagnostics);
    assert_int_equal(diagnostics.error_count, 0);
    assert_string_equal(diagnostics.list.items[0].warning, "unproven");
    assert_holds(messages_of(&diagnostics), "nor among all inputs of up to ");
}

static void a_parser_that_would_loop_is_refused(void **state) {
    (void)state;
    assert_holds(refused("S = E S a\n S = b\n none: E =\n %settle none reduce b\n"),
                 "never end: before \"b\" it would reduce `none` again and again");
}

#define EQN                                                                                        \
    "atom: E = c\n group: E = ( E )\n {equal\n sub_sup: E = E sub E sup E @001\n"                  \
    "sub: E = E sub E @01\n sup: E = E sup E @01\n}\n %prefer sub_sup(a,b,c) sub(a,sup(b,c))\n"

static void eqn_is_proved(void **state) {
    (void)state;
    const char *rewriting = "sub(E sub sup(E sup E))  =>  sub_sup(E sub E sup E)\n";
    assert_holds(proved(EQN), rewriting);
    assert_holds(proved(EQN "%generalized\n"), rewriting);
}

static void preferences_can_make_a_table_of_operators(void **state) {
    (void)state;
    assert_holds(proved("n: E = n\n add: E = E + E\n mul: E = E * E\n"
                        "%prefer add(add(a,b),c) add(a,add(b,c))\n"
                        "%prefer mul(mul(a,b),c) mul(a,mul(b,c))\n"
                        "%prefer add(a,mul(b,c)) mul(add(a,b),c)\n"
                        "%prefer add(mul(a,b),c) mul(a,add(b,c))\n"),
                 "mul(add(E + E) * E)  =>  add(E + mul(E * E))\n");
}

static void preferences_in_a_circle_lose_input(void **state) {
    (void)state;
    assert_holds(refused("n: E = n\n add: E = E + E\n %prefer add(add(a,b),c) add(a,add(b,c))\n"
                         "%prefer add(a,add(b,c)) add(add(a,b),c)\n"),
                 "lost input: n + n + n\n");
}

static void a_preferred_shape_must_be_valid_in_its_context(void **state) {
    (void)state;
    assert_holds(refused("top: S = ! E\n S = E\n long: E = a b\n short: E = A b\n a: A = a\n"
                         "%prefer long short(a)\n %forbid top(long)\n"),
                 "lost input: ! a b\n");
}

static void a_preference_covers_optional_parts_and_lists(void **state) {
    (void)state;
    const char *text =
        proved("call: E = f opt:! many:X\n apply: E = F opt:! many:X\n name: F = f\n X = x\n"
               "%prefer call apply(name)\n");
    assert_holds(text, "apply(name(f))  =>  call(f)\n");
    assert_holds(text, "apply(name(f) ! SOME(X))  =>  call(f ! SOME(X))\n");
}

static void layout_is_checked_too(void **state) {
    (void)state;
    assert_holds(
        refused("S = s\n %layout C\n {decreasing\n C = A x y\n C = B x z\n}\n A = c\n B = c\n"),
        "lost input: c x z\n");
}

static void only_the_settle_that_drops_an_option_is_blamed(void **state) {
    (void)state;
    const char *text = audited("S = A x y\n S = B x z\n S = c x w\n a: A = c\n b: B = c\n"
                               "%settle a shift x\n %settle b shift x\n");
    assert_holds(text, "`a` excludes:\nc x y\nthe SETTLE of `b` excludes:\nc x z\n");
}

static void the_kept_tree_must_fit_its_parent(void **state) {
    (void)state;
    assert_holds(refused("top: S = E !\n S = E\n {decreasing\n long: E = a b\n E = A b\n}\n A = a\n"
                         "%forbid top(long)\n"),
                 "lost input: a b !\n");
}

static void the_kept_tree_must_allow_what_follows(void **state) {
    (void)state;
    assert_holds(refused("S = E !\n S = E\n {decreasing\n E = a b @not:!\n E = A b\n}\n A = a\n"),
                 "lost input: a b !\n");
}

static void the_kept_tree_must_take_every_operand(void **state) {
    (void)state;
    assert_holds(
        refused("{decreasing\n long: E = a b X\n E = A b X\n}\n A = a\n X = x\n two: X = x y\n"
                "%forbid long(two)\n"),
        "lost input: a b x y\n");
}

static void the_audit_blames_the_last_choice(void **state) {
    (void)state;
    const char *text = audited("n: E = n\n add: E = E + E\n less: E = E < E\n"
                               "%settle add reduce + <\n %settle less shift +\n"
                               "%settle less neither <\n %settle n shift +\n");
    assert_holds(text, "`add` excludes no input: each tree");
    assert_holds(text, "`less` excludes:\nn < n < n\n");
    assert_holds(text, "`n` excludes no input: it settles no conflict");
}

/* The grammar with symbols up to N40, each of which is two of the one before. N0 is in it. */
static const char *with_doublings(const char *notation) {
    Text text = {.arena = &arena};
    text_add(&text, notation);
    for (int i = 1; i <= 40; i++) text_format(&text, "N%d = N%d N%d\n", i, i - 1, i - 1);
    return text_string(&text);
}

static const char *with_huge_empty_tree(const char *notation) {
    return with_doublings(arena_format(&arena, "%s N0 =\n", notation));
}

/* Each input of N13 has 8,192 tokens, over which L takes Earley's parser cubically many steps. */
#define COSTLY "N0 = x\n L = x\n L = L L\n %generalized\n"

static void a_parse_that_runs_out_shows_no_loss(void **state) {
    (void)state;
    const Automaton *automaton = automaton_from(with_doublings("S = N13\n S = L\n" COSTLY));
    const Filtered *filtered = automaton->filtered;
    int root = filtered->lowered->roots.items[0];
    int x = terminal_named(filtered->lowered->grammar, "x");
    Ints tokens = {.items = ints_filled(&arena, 8192, x), .count = 8192};
    Budget budget = {.left = 10000 - OVERDRAFT_WORK};
    assert_true(may_have_valid_tree(filtered, root, tokens, &budget));
    assert_true(is_overdrawn(&budget));
    assert_int_equal(valid_trees(&arena, filtered, root, tokens, 1, &budget).count, 0);
}

static void a_suspect_that_is_too_costly_to_parse_is_a_warning(void **state) {
    (void)state;
    Diagnostics diagnostics = {.arena = &arena};
    const char *notation = "S = c L w\n one: S = A N13 y\n two: S = B N13 z\n A = c\n B = c\n"
                           "%prefer one two\n" COSTLY;
    check_preferences(&arena, automaton_from(with_doublings(notation)), 1000,
                      &(ProofListing){.headings = {.arena = &arena}}, &diagnostics);
    assert_int_equal(diagnostics.error_count, 0);
    assert_holds(messages_of(&diagnostics), "neither a proof nor a lost input was found");
}

static void a_huge_empty_tree_does_not_hide_a_loss(void **state) {
    (void)state;
    assert_holds(refused(with_huge_empty_tree("{decreasing\n S = A x N40 y\n S = B x N40 z\n}\n"
                                              "A = c\n B = c\n")),
                 "lost input: c x z\n");
    assert_holds(audited(with_huge_empty_tree("S = A x N40 y\n S = c x N40 z\n a: A = c\n"
                                              "%settle a shift x\n")),
                 "`a` excludes:\nc x y\n");
    /* The first PREFER forbids no part of the lost tree, so all of that is searched. */
    assert_holds(refused(with_huge_empty_tree(
                     "E = n N40\n add: E = E + E\n one: E = x\n two: E = X\n x: X = x\n"
                     "%prefer one two(x)\n %prefer add(add(a,b),c) add(a,add(b,c))\n"
                     "%prefer add(a,add(b,c)) add(add(a,b),c)\n")),
                 "lost input: n + n + n\n");
}

static void a_huge_empty_tree_is_not_a_loop(void **state) {
    (void)state;
    assert_holds(proved(with_huge_empty_tree("{decreasing\n whole: S = N40 a x\n"
                                             "parts: S = N40 A x\n}\n a: A = a\n S = b N40 x\n")),
                 "parts(N40 a(a) x)  =>  whole(N40 a x)\n");
    assert_holds(refused(with_huge_empty_tree("S = N40 E S a\n S = N40 b\n none: E =\n"
                                              "%settle none reduce b\n")),
                 "never end: before \"b\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(twins_are_rewritten_to_each_other),
        cmocka_unit_test(the_longer_production_may_win),
        cmocka_unit_test(the_dangling_else_needs_a_spine),
        cmocka_unit_test(left_associativity_needs_a_spine),
        cmocka_unit_test(a_shift_deep_in_left_recursion_is_rewritten_in_place),
        cmocka_unit_test(a_spine_respects_not_before),
        cmocka_unit_test(a_shortest_lost_input_is_shown),
        cmocka_unit_test(always_shifting_loses_two_letters),
        cmocka_unit_test(always_reducing_loses_nothing),
        cmocka_unit_test(a_loss_beyond_all_short_inputs_is_found),
        cmocka_unit_test(what_has_no_finite_proof_is_a_warning),
        cmocka_unit_test(a_parser_that_would_loop_is_refused),
        cmocka_unit_test(eqn_is_proved),
        cmocka_unit_test(preferences_can_make_a_table_of_operators),
        cmocka_unit_test(preferences_in_a_circle_lose_input),
        cmocka_unit_test(a_preferred_shape_must_be_valid_in_its_context),
        cmocka_unit_test(a_preference_covers_optional_parts_and_lists),
        cmocka_unit_test(layout_is_checked_too),
        cmocka_unit_test(only_the_settle_that_drops_an_option_is_blamed),
        cmocka_unit_test(the_kept_tree_must_fit_its_parent),
        cmocka_unit_test(the_kept_tree_must_allow_what_follows),
        cmocka_unit_test(the_kept_tree_must_take_every_operand),
        cmocka_unit_test(the_audit_blames_the_last_choice),
        cmocka_unit_test(a_huge_empty_tree_does_not_hide_a_loss),
        cmocka_unit_test(a_huge_empty_tree_is_not_a_loop),
        cmocka_unit_test(a_parse_that_runs_out_shows_no_loss),
        cmocka_unit_test(a_suspect_that_is_too_costly_to_parse_is_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, free_arena);
}
