/* Soundness against brute force, on seeded random grammars: what is proved loses no short input,
 * and what is shown as lost is lost. The environment's ORDO_TEST_GRAMMARS asks for a longer run. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "explain/derivation/derivation.h"
#include "explain/proof/checks.h"
#include "explain/rewriting/rewriting.h"
#include "tests/unit/notation.h"

enum { LONGEST = 7, MOST_INPUTS = 120, MOST_TREES = 60, WORK = 20000 };

typedef struct {
    Arena arena;
    uint64_t random;
    const char *notation;
    Grammar *grammar;
    const Filtered *filtered;
    VECTOR(Ints) inputs;
    int longest; /* of the inputs that are still wanted */
} Subject;

static int grammar_count(int usual) {
    const char *asked = getenv("ORDO_TEST_GRAMMARS");
    return asked ? (int)strtol(asked, NULL, 10) : usual;
}

static int below(Subject *subject, int limit) {
    subject->random =
        subject->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)(subject->random >> 33) % limit;
}

static void add_production(Subject *subject, Text *text, int symbol, int symbol_count, int number) {
    static const int lengths[] = {0, 1, 1, 1, 2, 2, 2, 3, 3, 4};
    text_format(text, "f%d: %c =", number, "SABC"[symbol]);
    for (int left = lengths[below(subject, 10)]; left > 0; left--)
        if (below(subject, 2))
            text_format(text, " %c", "aabbc"[below(subject, 5)]);
        else
            text_format(text, " %s%c",
                        below(subject, 4) ? "" : "any:", "SABC"[below(subject, symbol_count)]);
    if (!below(subject, 10)) text_format(text, " @not:%c", "ab"[below(subject, 2)]);
    text_add(text, "\n");
}

static const char *random_notation(Subject *subject) {
    Text text = {.arena = &subject->arena};
    int symbol_count = 1 + below(subject, 3);
    int count = 0;
    for (int symbol = 0; symbol < symbol_count; symbol++) {
        text_add(&text, below(subject, 3) ? "{incomparable\n" : "{decreasing\n");
        for (int left = 2 + below(subject, 3); left > 0; left--)
            add_production(subject, &text, symbol, symbol_count, count++);
        text_add(&text, "}\n");
    }
    if (!below(subject, 4)) {
        int outer = below(subject, count);
        text_format(&text, "%%priority f%d f%d\n", outer, below(subject, count));
    }
    text_add(&text, "%generalized\n");
    return text_string(&text);
}

static const Filtered *filtered_from(Subject *subject, const Grammar *grammar) {
    Diagnostics diagnostics = {.arena = &subject->arena};
    const Lowered *lowered = lower(&subject->arena, grammar, &diagnostics);
    if (!lowered) return NULL;
    const Lexicon *lexicon = build_lexicon(&subject->arena, lowered, &diagnostics);
    return apply_filters(&subject->arena, lowered, lexicon, &diagnostics);
}

static Automaton *automaton_of(Subject *subject, const Filtered *filtered) {
    return build_automaton(&subject->arena, filtered, &(Diagnostics){.arena = &subject->arena});
}

static Derivations trees_of(Subject *subject, const Filtered *filtered, Ints tokens, int limit) {

    return valid_trees(&subject->arena, filtered, filtered->lowered->roots.items[0], tokens, limit,
                       NULL);
}

static void collect(void *context, int root, Ints tokens, Budget *budget) {
    (void)root;
    (void)budget;
    Subject *subject = context;
    PUSH(&subject->arena, subject->inputs, ints_copy(&subject->arena, tokens));
    if (subject->inputs.count == MOST_INPUTS) subject->longest = NONE;
}

/* Makes a grammar and lists its short inputs. False if the grammar is in error. */
static bool begin(Subject *subject, int seed) {
    arena_free(&subject->arena);
    *subject = (Subject){.random = (uint64_t)seed * UINT64_C(0x9e3779b97f4a7c15)};
    subject->notation = random_notation(subject);
    subject->grammar = grammar_from(&subject->arena, subject->notation);
    subject->filtered = filtered_from(subject, subject->grammar);
    if (!subject->filtered) return false;
    subject->longest = LONGEST;
    visit_inputs(subject->filtered, &subject->longest, collect, subject,
                 &(Budget){.left = 1000000});
    return subject->inputs.count > 0;
}

static bool is_in_language(const Subject *subject, Ints tokens) {
    FOR_EACH(const Ints, input, subject->inputs)
        if (input->count == tokens.count &&
            !memcmp(input->items, tokens.items, tokens.count * sizeof(int)))
            return true;
    return false;
}

/* Counts through all rows of tokens of one length. False after the last. */
static bool next_row(Ints row, int token_count) {
    FOR_EACH(int, token, row) {
        if (++*token < token_count) return true;
        *token = RECOVERY_POINT + 1;
    }
    return false;
}

static void all_short_inputs_are_listed(void **state) {
    (void)state;
    Subject subject = {0};
    int valid = 0, grammars = 0;
    for (int seed = 0; seed < grammar_count(300); seed++) {
        if (!begin(&subject, seed) || subject.filtered->token_count == RECOVERY_POINT + 1) continue;
        int valid_before = valid;
        for (int length = 0; length <= 4; length++) {
            if (subject.inputs.count == MOST_INPUTS && length >= LAST(subject.inputs).count) break;
            Ints row = {ints_filled(&subject.arena, length, RECOVERY_POINT + 1), length, length};
            do {
                if (!trees_of(&subject, subject.filtered, row, 1).count) continue;
                if (!is_in_language(&subject, row))
                    fail_msg("seed %d:\n%s", seed, subject.notation);
                valid++;
            } while (next_row(row, subject.filtered->token_count));
        }
        grammars += valid > valid_before;
    }
    assert_true(valid > 100 && grammars > grammar_count(300) / 3);
    arena_free(&subject.arena);
}

/* Keeps the first option of every conflict, or the last, or any: a proof must not depend on why. */
static void resolve_at_random(Subject *subject, Automaton *automaton) {
    int policy = below(subject, 3);
    FOR_EACH(Conflict, conflict, automaton->conflicts) {
        int count = conflict->options.count;
        int choice = policy == 2 ? below(subject, count) : policy * (count - 1);
        conflict->resolution = RESOLUTION_ORDER;
        conflict->kept = (Actions){&conflict->options.items[choice], 1, 1};
    }
}

static bool is_goal_of(const Goal *goal, const Loss *loss) {
    return ints_contain(goal->states, loss->conflict->state) &&
           bitset_has(goal->tokens, loss->conflict->token) &&
           goal->discarded.target == loss->departure.step.target;
}

/* The losses among the short inputs: those for which the parser builds none of the trees. */
typedef VECTOR(Loss) Losses;

static Losses find_losses(Subject *subject, Reach *reach) {
    Losses losses = {0};
    StateStack stack = {.arena = &subject->arena, .automaton = reach->automaton};
    FOR_EACH(const Ints, input, subject->inputs) {
        Derivations trees = trees_of(subject, subject->filtered, *input, MOST_TREES);
        if (trees.count == MOST_TREES) break;
        bool lost = trees.count > 0;
        FOR_EACH(const Derivation *const, tree, trees)
            lost &= !parser_builds(reach->automaton, *tree);
        Loss loss = find_loss(&subject->arena, &stack, subject->filtered->lowered->roots.items[0],
                              *input, NULL);
        if (lost != (loss.tree != NULL))
            fail_msg("the wrong answer for an input of\n%s", subject->notation);
        if (lost) PUSH(&subject->arena, losses, loss);
    }
    return losses;
}

static void a_proved_choice_never_discards_the_last_tree(void **state) {
    (void)state;
    Subject subject = {0};
    int proofs = 0;
    int lossy = 0;
    for (int seed = 0; seed < grammar_count(1000); seed++) {
        Automaton *automaton =
            begin(&subject, seed) ? automaton_of(&subject, subject.filtered) : NULL;
        if (!automaton || !automaton->conflicts.count) continue;
        resolve_at_random(&subject, automaton);
        Reach *reach = find_reach(&subject.arena, automaton);
        Losses losses = find_losses(&subject, reach);
        Goals goals = find_goals(reach);
        int blamed = 0;
        FOR_EACH(const Goal, goal, goals) {
            int own = 0;
            FOR_EACH(const Loss, loss, losses) own += is_goal_of(goal, loss);
            bool proved = prove_goal(reach, goal, &(Budget){.left = WORK}).found;
            if (proved && own) fail_msg("a false proof at seed %d:\n%s", seed, subject.notation);
            proofs += proved;
            lossy += own > 0;
            blamed += own;
        }
        if (blamed != losses.count)
            fail_msg("a goal is missing at seed %d:\n%s", seed, subject.notation);
    }
    print_message("%d goals were proved, and %d lost input\n", proofs, lossy);
    assert_true(proofs > 100 && lossy > 100);
    arena_free(&subject.arena);
}

static bool has_subtree(const Derivation *tree, int at, const Derivation *part, int part_at) {
    if (at == part_at && derivations_equal(tree, part)) return true;
    FOR_EACH(const Derivation *const, child, tree->children) {
        if (has_subtree(*child, at, part, part_at)) return true;
        at += (*child)->text.length;
    }
    return false;
}

/* The pattern of the tree that begins at `at`, with a variable for what it shares with `other`. */
static TreePattern pattern_of(Subject *subject, const Derivation *tree, int at,
                              const Derivation *other) {
    if (has_subtree(other, 0, tree, at)) return (TreePattern){.kind = TREE_ANY};
    TreePattern pattern = {.kind = TREE_NODE, .production = production_of(subject->filtered, tree)};
    FOR_EACH(const Derivation *const, child, tree->children) {
        if ((*child)->variant != NONE) {
            TreePattern operand = pattern_of(subject, *child, at, other);
            PUSH(&subject->arena, pattern.operands, operand);
        }
        at += (*child)->text.length;
    }
    return pattern;
}

/* A copy of the grammar that prefers some trees of its ambiguous inputs to others. */
static Grammar *with_preferences(Subject *subject) {
    Grammar *grammar = arena_copy(&subject->arena, subject->grammar, sizeof *grammar);
    int wanted = 1 + below(subject, 3);
    for (int tries = 0; tries < 20 && grammar->exclusions.count < wanted; tries++) {
        Ints input =
            subject->inputs.items[below(subject, 1 + below(subject, subject->inputs.count))];
        Derivations trees = trees_of(subject, subject->filtered, input, 4);
        if (trees.count < 2) continue;
        int first = below(subject, trees.count);
        const Derivation *kept = trees.items[first]->children.items[0];
        const Derivation *dropped = trees.items[(first + 1) % trees.count]->children.items[0];
        TreePattern preferred = pattern_of(subject, kept, 0, dropped);
        Exclusion exclusion = {pattern_of(subject, dropped, 0, kept),
                               arena_copy(&subject->arena, &preferred, sizeof preferred),
                               "PREFER",
                               {.file = "test.c", .line = tries + 1, .column = 1}};
        PUSH(&subject->arena, grammar->exclusions, exclusion);
    }
    return grammar;
}

static void a_proved_preference_leaves_each_input_a_tree(void **state) {
    (void)state;
    Subject subject = {0};
    int proofs = 0;
    int refusals = 0;
    for (int seed = 0; seed < grammar_count(1000); seed++) {
        if (!begin(&subject, seed)) continue;
        const Grammar *grammar = with_preferences(&subject);
        const Filtered *filtered =
            has_preferences(grammar) ? filtered_from(&subject, grammar) : NULL;
        const Automaton *automaton = filtered ? automaton_of(&subject, filtered) : NULL;
        if (!automaton) continue;
        bool loses = false;
        FOR_EACH(const Ints, input, subject.inputs)
            loses = loses || (!trees_of(&subject, filtered, *input, 1).count &&
                              trees_of(&subject, subject.filtered, *input, 1).count);
        Diagnostics diagnostics = {.arena = &subject.arena};
        ProofListing listing = {.headings = {.arena = &subject.arena}};
        check_preferences(&subject.arena, automaton, WORK, &listing, &diagnostics);
        if (loses && !diagnostics.list.count)
            fail_msg("a false proof at seed %d:\n%s", seed, subject.notation);
        proofs += !diagnostics.list.count;
        refusals += loses && diagnostics.error_count;
    }
    print_message("%d grammars were proved, and %d refused\n", proofs, refusals);
    assert_true(proofs > 20 && refusals > 5);
    arena_free(&subject.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_short_inputs_are_listed),
        cmocka_unit_test(a_proved_choice_never_discards_the_last_tree),
        cmocka_unit_test(a_proved_preference_leaves_each_input_a_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
