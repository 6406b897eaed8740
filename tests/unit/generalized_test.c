/* Generalized parsing of random grammars, held to the definitions by brute force. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "generalized_subjects.h"

static void require(bool holds, const Subject *subject, const char *text, const char *got,
                    const char *wanted) {
    if (!holds) fail_msg("%s\n\"%s\" gave %s, not %s", subject->notation, text, got, wanted);
}

static const char *exact_error(Subject *subject, Sentence read) {
    const Lowered *lowered = subject->parser->lowered;
    int count = lowered->grammar->terminals.count;
    bool after_layout = read.end && read.text[read.end - 1] == '_';
    Strings names = {0};
    for (int i = 1; i <= count; i++) {
        bool is_expected = false;
        for (int token = 0; token < lowered->tokens.count; token++)
            is_expected |= lowered->tokens.items[token].terminal == i % count &&
                           !(after_layout && lowered->tokens.items[token].adjacent) &&
                           can_follow(subject, read.tokens, token);
        if (is_expected) PUSH(subject->arena, names, lowered->tokens.items[i % count].name);
    }
    Text error = {.arena = subject->arena};
    text_format(&error, "%zu", read.end);
    for (int i = 0; i < names.count; i++)
        text_format(&error, "%s%s",
                    !i                    ? ", expected "
                    : i + 1 < names.count ? ", "
                                          : " or ",
                    names.items[i]);
    return text_string(&error);
}

enum { NO_TREE, ONE_TREE, MANY_TREES };
static int inputs_with[MANY_TREES + 1];

static bool finds_every_tree(Subject *subject, Sentence read, References trees) {
    subject->forest.ordo_has_order = false;
    const char *got = parse_subject(subject, read.text);
    const char *wanted = trees.count > 1 ? "ambiguous"
                         : trees.count   ? trees.items[0]->text
                                         : exact_error(subject, read);
    if (strstr(got, ", expected"))
        got = arena_format(subject->arena, "%.*s%s", (int)strcspn(got, ":"), got,
                           strstr(got, ", expected"));
    require(strcmp(got, wanted) == 0, subject, read.text, got, wanted);
    inputs_with[trees.count > 1 ? MANY_TREES : trees.count]++;
    return true;
}

static int uses_of(const Lowered *lowered, const Reference *tree, int production) {
    if (!tree) return 0;
    int count = lowered->rules.items[tree->rule].production == production;
    for (int i = 0; i < tree->parts.count; i++)
        count += uses_of(lowered, tree->parts.items[i], production);
    return count;
}

static bool is_below(Subject *subject, const Reference *s, const Reference *t) {
    const Lowered *lowered = subject->parser->lowered;
    int count = lowered->grammar->productions.count, surplus[16];
    bool differ = false;
    for (int p = 0; p < count; p++)
        differ |= (surplus[p] = uses_of(lowered, s, p) - uses_of(lowered, t, p)) != 0;
    for (int p = 0; p < count; p++) {
        bool is_made_up_for = surplus[p] <= 0;
        for (int q = 0; q < count; q++)
            is_made_up_for |= surplus[q] < 0 && rank_of(lowered->precedence, p, q) == RANK_HIGHER;
        if (!is_made_up_for) return false;
    }
    return differ;
}

static bool keeps_the_minimal_trees(Subject *subject, Sentence read, References trees) {
    if (trees.count < 2) return false;
    subject->forest.ordo_has_order = false;
    subject->forest.ordo_has_multiset = true;
    const char *wanted = NULL, *got = parse_subject(subject, read.text);
    for (int t = 0; t < trees.count; t++) {
        int s = 0;
        while (s < trees.count && !is_below(subject, trees.items[s], trees.items[t])) s++;
        if (s == trees.count) wanted = wanted ? "ambiguous" : trees.items[t]->text;
    }
    require(strcmp(got, wanted) == 0, subject, read.text, got, wanted);
    return strcmp(got, "ambiguous") != 0;
}

/* A node that is being built, inside `outer`. */
typedef struct Open {
    const struct Open *outer;
    const Rule *rule;
    int place;
} Open;

typedef struct {
    int rule; /* NONE for a shift */
    const Open *open;
} Step;

typedef VECTOR(Step) Steps;

static void list_steps(Subject *subject, const Reference *tree, Open around, Steps *steps) {
    Open *open = arena_copy(subject->arena, &around, sizeof around);
    open->rule = &subject->parser->lowered->rules.items[tree->rule];
    for (int i = 0; i < tree->parts.count; i++)
        if (tree->parts.items[i])
            list_steps(subject, tree->parts.items[i], (Open){open, NULL, open->place + i}, steps);
        else
            PUSH(subject->arena, *steps, (Step){NONE, open});
    PUSH(subject->arena, *steps, (Step){tree->rule, open});
}

/* Of the pairs of nodes that both trees are building, of one symbol and from one place, at their
 * first different step: whether in some pair the first tree has the higher production, and whether
 * it has in all whose productions differ. */
typedef struct {
    bool in_some, in_all;
} Lead;

static Lead lead_of(Subject *subject, const Reference *a, const Reference *b) {
    Steps steps[2] = {0};
    list_steps(subject, a, (Open){0}, &steps[0]);
    list_steps(subject, b, (Open){0}, &steps[1]);
    int i = 0;
    while (steps[0].items[i].rule == steps[1].items[i].rule) i++;
    Lead lead = {false, true};
    int pairs = 0;
    for (const Open *one = steps[0].items[i].open; one; one = one->outer) {
        for (const Open *other = steps[1].items[i].open; other; other = other->outer) {
            int p = one->rule->production, q = other->rule->production;
            if (one->place != other->place || one->rule->nonterminal != other->rule->nonterminal ||
                p == NONE)
                continue;
            pairs += p == q;
            bool is_higher = rank_of(subject->parser->lowered->precedence, p, q) == RANK_HIGHER;
            lead.in_some |= is_higher;
            lead.in_all &= is_higher || p == q;
        }
    }
    lead.in_all &= lead.in_some && !pairs;
    return lead;
}

static bool follows_order(Subject *subject, Sentence read, References trees) {
    if (trees.count < 2) return false;
    const char *got = parse_subject(subject, read.text);
    bool is_justified = false;
    for (int t = 0; t < trees.count; t++) {
        Lead lead = {true, true};
        for (int u = 0; u < trees.count && lead.in_some; u++) {
            Lead over = u == t ? lead : lead_of(subject, trees.items[t], trees.items[u]);
            lead = (Lead){over.in_some, lead.in_all && over.in_all};
        }
        bool is_chosen = strcmp(got, trees.items[t]->text) == 0;
        require(is_chosen || !lead.in_all, subject, read.text, got, trees.items[t]->text);
        is_justified |= is_chosen && lead.in_some;
    }
    require(is_justified || strcmp(got, "ambiguous") == 0, subject, read.text, got, "ambiguous");
    return is_justified;
}

static void every_tree_and_every_error_is_found(void **state) {
    (void)state;
    hold_property(finds_every_tree, 1, 1500);
    for (int trees = NO_TREE; trees <= MANY_TREES; trees++) assert_true(inputs_with[trees] > 200);
}

static void the_multiset_filter_keeps_the_minimal_trees(void **state) {
    (void)state;
    hold_property(keeps_the_minimal_trees, 2, 200);
}

static void order_chooses_a_tree_that_beats_all_others(void **state) {
    (void)state;
    hold_property(follows_order, 3, 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tree_and_every_error_is_found),
        cmocka_unit_test(the_multiset_filter_keeps_the_minimal_trees),
        cmocka_unit_test(order_chooses_a_tree_that_beats_all_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
