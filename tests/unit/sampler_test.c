/* Random inputs, and inputs that cover a grammar. */
#include "random_grammars.h"
#include "support/intern.h"
#include "workbench_fixture.h"

static int token_count(Bytes text) {
    TreeNode *whole = tree_of(text);
    assert_non_null(whole);
    int count = -1; /* END_OF_INPUT */
    for (TreeWalk walk = {.arena = &arena, .node = whole}; walk_on(&walk);)
        count += is_leaf(walk.node) && walk.is_leaving;
    return count;
}

/* What is said of the productions that the cover leaves out. */
static const char *cover_notes(void) {
    Diagnostics diagnostics = {.arena = &arena};
    covering_inputs(&arena, sampler_from(0), &diagnostics);
    return messages_of(&diagnostics);
}

/* A generator that guessed and checked would never get a thousand of these operators right. */
static void large_samples_respect_every_declaration(void **state) {
    (void)state;
    load_to_interpret("%skip \\x20+\nE = /[0-9]+/\nE = ( E )\nless: E = E < E\nadd: E = E + E\n"
                      "%settle less neither <\n%settle less shift +\n%settle add reduce <\n"
                      "%settle add reduce +\n");
    Sampler *sampler = sampler_from(1);
    for (int size = 1; size <= 10000; size *= 10) {
        int most = 0;
        for (int i = 0; i < 4; i++) {
            int count = token_count(sample_input(&arena, sampler, size));
            if (count > most) most = count;
        }
        assert_in_range(most, (size + 1) / 2, size);
    }
}

static void a_size_below_the_shortest_input_gives_that(void **state) {
    (void)state;
    load_to_interpret("S = a b c\nS = S d\n");
    assert_string_equal(sample_input(&arena, sampler_from(0), 0).data, "abc");
}

static void a_finite_language_comes_up_whole(void **state) {
    (void)state;
    load_to_interpret("S = a\nS = b T\nT = c\nT = d d d\nT =\n");
    Sampler *sampler = sampler_from(0);
    Interner seen = {.arena = &arena};
    for (int i = 0; i < 60; i++) {
        Bytes text = sample_input(&arena, sampler, 30);
        intern(&seen, text.data, text.length);
    }
    assert_int_equal(seen.keys.count, 4);
}

static void names_are_no_keywords_and_texts_are_printable(void **state) {
    (void)state;
    load_to_interpret("%skip \\s+\n%word Name [a-c]\n%token Text '[^']*'\n"
                      "S = some:T\nT = Name Text\nT = a b\n");
    Sampler *sampler = sampler_from(0);
    for (int i = 0; i < 20; i++) {
        Bytes text = sample_input(&arena, sampler, 200);
        assert_in_range(token_count(text), 2, 200);
        for (size_t at = 0; at < text.length; at++) assert_in_range(text.data[at], ' ', '~');
    }
    load_to_interpret("S = /\\p{Lu}\\u{3b1}+\\x01/\n");
    assert_int_equal(token_count(sample_input(&arena, sampler_from(0), 1)), 1);
}

static void layout_symbols_keep_tokens_apart_where_nothing_else_can(void **state) {
    (void)state;
    load_to_interpret("%layout L\nS = /[a-z]+/ /[a-z]+/\nL = _\n");
    assert_non_null(strchr(sample_input(&arena, sampler_from(0), 2).data, '_'));
}

static void there_is_no_sample_without_a_token_that_can_be_typed(void **state) {
    (void)state;
    load_to_interpret("%scanned Code\nS = Code\nS = RECOVER ;\n");
    assert_null(sample_input(&arena, sampler_from(0), 9).data);
}

static void a_cover_finds_what_order_allows_only_in_some_places(void **state) {
    (void)state;
    load_to_interpret("S = x A\nS = y y y D\n{decreasing\nac: A = C\nad: A = D\n}\n"
                      "c: C = z\nd: D = z\n");
    assert_string_equal(cover_notes(),
                        "no sample uses `ad`: the parser took none of 100 inputs that way\n");
    load_to_interpret("S = x A\n{decreasing\nac: A = C\nad: A = D\n}\nC = z\nD = z\nD = w w\n");
    assert_null(strstr(cover_notes(), "`ad`"));
}

static void a_cover_has_layout_and_says_what_it_lacks(void **state) {
    (void)state;
    load_to_interpret("%layout L\n%scanned Code\n%start S\n%start T\nS = a\ncode: S = Code\n"
                      "broken: S = RECOVER ;\nother: T = b\nL = < B >\nB =\nB = B c\n");
    assert_string_equal(
        cover_notes(),
        "no sample uses `code`: Code needs a C predicate\n"
        "no sample uses `broken`: it needs a syntax error\n"
        "no sample uses `other`: it is in no input of `start0` that can be sampled\n");
}

/* DECIDE is assumed to reduce, so `y` comes after empty nodes without end. */
static void a_cover_gives_up_on_costly_layout_and_says_so(void **state) {
    (void)state;
    load_to_interpret("%layout L\nS = a\nL = < E >\nE = y\nE = N E x\nN = @decide\n");
    assert_non_null(strstr(cover_notes(), "the inputs that were tried took the parser to a limit"));
    assert_null(strstr(cover_notes(), "100 inputs"));
}

/* Their terminals overlap, so that spacing matters. */
static void samples_of_random_grammars_are_accepted_and_unparse(void **state) {
    static const char *(*const families[])(Arena *, uint64_t *) = {
        random_rules, random_surroundings, random_operators};
    uint64_t seed = 1;
    int sampled = 0;
    for (int round = 0; round < 300; round++, free_arena(state)) {
        const char *rules = families[round % 3](&arena, &seed);
        const char *notation =
            arena_format(&arena, "%s%s", round % 2 ? "%generalized\n" : "", rules);
        if (!try_to_interpret(notation)) continue;
        Sampler *sampler = sampler_from(seed);
        Inputs inputs = covering_inputs(&arena, sampler, &(Diagnostics){.arena = &arena});
        for (int i = inputs.count ? 3 : 0; i > 0; i--)
            PUSH(&arena, inputs, sample_input(&arena, sampler, 20));
        FOR_EACH(const Bytes, input, inputs) {
            if (!input->data || !tree_of(*input)) fail_msg("no sample of\n%s", notation);
            if (!unparse(&arena, interpreter, *input, true, &(Budget){.left = UNPARSE_WORK})
                     .text.data)
                fail_msg("cannot unparse `%s` with\n%s", input->data, notation);
        }
        sampled += inputs.count > 0;
    }
    assert_true(sampled >= 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(large_samples_respect_every_declaration),
        TEST(a_size_below_the_shortest_input_gives_that),
        TEST(a_finite_language_comes_up_whole),
        TEST(names_are_no_keywords_and_texts_are_printable),
        TEST(layout_symbols_keep_tokens_apart_where_nothing_else_can),
        TEST(there_is_no_sample_without_a_token_that_can_be_typed),
        TEST(a_cover_finds_what_order_allows_only_in_some_places),
        TEST(a_cover_has_layout_and_says_what_it_lacks),
        TEST(a_cover_gives_up_on_costly_layout_and_says_so),
        TEST(samples_of_random_grammars_are_accepted_and_unparse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
