/* When the parser knows that a node with an instance has begun. */
#include "stages_fixture.h"

static void a_node_is_entered_at_its_first_token(void **state) {
    (void)state;
    load("block: B = [ many:U ]\nU = OUTER:B x\ninner: U = B");
    PARSES("[ [ x ] ]", "block([ inner(block([ x ])) ]) <B 1 at [> <B 1 at [>");
}

static void left_recursion_enters_the_same_place_again(void **state) {
    (void)state;
    load("add: E = E + N\none: E = N\nN = OUTER:E n");
    PARSES("n + n", "add(one(n) + n) <E 1 at n> <E 1 at n> <E 2 at +>");
}

static void the_entrance_waits_until_the_input_decides(void **state) {
    (void)state;
    load("S = T\nS = a b other\nt: T = a b c U\nU = OUTER:T u");
    PARSES("a b c u", "p0(t(a b c u)) <T 3 at c>");
    PARSES("a b other", "p1(a b other)");
}

static void an_empty_node_enters_what_begins_with_it(void **state) {
    (void)state;
    load("t: T = U x\nu: U = OUTER:T");
    PARSES("x", "t(u() x) <T 0 at u> <T 1 at u()>");
}

static void the_outer_of_two_that_begin_together_comes_first(void **state) {
    (void)state;
    load("S = Out\nin: In = SELF:In x\nout: Out = SELF:Out In y");
    PARSES("x y", "p0(out(x y)) <Out 1 at x> <In 1 at x> <Out 1 at x>");
}

static void a_node_in_doubt_does_not_hold_up_those_inside_it(void **state) {
    (void)state;
    const char *grammar = "S = E\nS = ( E ) !\ngroup: E = ( E )\nE = N\nN = OUTER:E n";
    load(grammar);
    PARSES("( n )", "p0(group(( p3(n) ))) <E 1 at n> <E 1 at n> <E 3 at group>");
    assert_refused(arena_format(&arena, "%s\nup: E = OUTER:E up", grammar), 6,
                   "`up` needs the enclosing `E`");
}

static void a_node_that_may_or_may_not_have_begun_is_a_conflict(void **state) {
    (void)state;
    assert_refused("T = [ U x ]\nT = [ T ]\nT = U y\nneedy: U = OUTER:T u", 4,
                   "cannot yet tell where that `T` begins");
}

static void recursion_through_another_symbol_leaves_no_doubt(void **state) {
    (void)state;
    load("S = Call ;\nS = = E\ncall: Call = E ( )\nE = OUTER:E Call\nE = OUTER:E n");
    assert_non_null(
        strstr(parse_words(&arena, made.parser, "n ( ) ( ) ;"), "p0(call(p3(call(n ( ))) ( )) ;)"));
}

static void an_endless_wait_is_given_up(void **state) {
    (void)state;
    load("S = T\nS = Y\nt: T = SELF:T A\nY = B\nA = a A\nA = x\nB = a B\nB = y");
    const char *parsed =
        parse_words(&arena, made.parser, arena_format(&arena, "%sx", repeated("a ", 40)));
    assert_non_null(strstr(parsed, "<T 1 at "));
}

static void nodes_that_pile_up_undecided_take_few_states(void **state) {
    (void)state;
    load("S = T\nS = U\nT = t I\nI = OUTER:T i\nT = a T\nT = b b T\nT = c c c T\n"
         "U = u\nU = a U\nU = b b U\nU = c c c U");
    assert_in_range(made.automaton->states.count, 1, 3000);
    assert_non_null(strstr(parse_words(&arena, made.parser, "a b b c c c t i"),
                           "<T 7 at t> <T 6 at t> <T 4 at t> <T 1 at t>"));
}

/* Order chooses between `a` and `b` by walking back through every state that can come before. The
 * states are split by how deep the T begins, which makes that walk too long for its budget. */
static void a_conflict_that_returns_in_split_states_is_reported(void **state) {
    (void)state;
    Text notation = {.arena = &arena};
    text_add(&notation, "{decreasing\nS = T\nS = B\n}\nT = SELF:T A\na: A = e\nb: B = e\nB = f\n");
    for (int i = 0; i < 60; i++) text_format(&notation, "A = x%d A\nB = x%d B\n", i, i);
    Diagnostics diagnostics = {.arena = &arena};
    made = run_passes(&arena, grammar_from(&arena, text_string(&notation)), &diagnostics);
    assert_int_equal(made.automaton->attributes.count, 1); /* so it came as far as the split */
    assert_non_null(strstr(messages_of(&diagnostics), "`a` has a conflict with `b`"));
    assert_null(made.parser);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_node_is_entered_at_its_first_token),
        TEST(left_recursion_enters_the_same_place_again),
        TEST(the_entrance_waits_until_the_input_decides),
        TEST(an_empty_node_enters_what_begins_with_it),
        TEST(the_outer_of_two_that_begin_together_comes_first),
        TEST(a_node_in_doubt_does_not_hold_up_those_inside_it),
        TEST(a_node_that_may_or_may_not_have_begun_is_a_conflict),
        TEST(recursion_through_another_symbol_leaves_no_doubt),
        TEST(an_endless_wait_is_given_up),
        TEST(nodes_that_pile_up_undecided_take_few_states),
        TEST(a_conflict_that_returns_in_split_states_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
