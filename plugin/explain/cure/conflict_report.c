/* A heading, the example, and the cures for each reading. */
#include <assert.h>
#include <string.h>

#include "explain/cure/candidates.h"
#include "support/file.h"
#include "support/intern.h"
#include "support/utf8.h"

/* The uses of a list are looked for in this many conflicts of a cause. Others repeat them. */
enum { MOST_TRACED_CONFLICTS = 100 };

static const char *tokens_text(const ShownConflict *shown) {
    const Lowered *lowered = shown->filtered->lowered;
    Ints terminals = {0};
    FOR_EACH(const int, index, shown->cause->conflicts)
        PUSH(shown->arena, terminals,
             lowered->tokens.items[shown->automaton->conflicts.items[*index].token].terminal);
    ints_make_set(&terminals);
    Strings names = {0};
    FOR_EACH(const int, terminal, terminals)
        PUSH(shown->arena, names, token_name(lowered, *terminal));
    return list_text(shown->arena, names, " or ", "more");
}

/* A production, or a list with the productions in which it competes. */
typedef struct {
    const char *name;
    Location at;
} Competitor;

/* The list's uses in the example's own conflict come first. */
static PartUses competing_uses(const ShownConflict *shown, int list) {
    const Fork *fork = &shown->example->fork;
    PartUses uses = {0};
    find_list_uses(shown->arena, shown->automaton, fork->state, fork->token, list, &uses);
    Ints conflicts = shown->cause->conflicts;
    for (int i = 0; i < conflicts.count && i < MOST_TRACED_CONFLICTS; i++) {
        const Conflict *conflict = &shown->automaton->conflicts.items[conflicts.items[i]];
        find_list_uses(shown->arena, shown->automaton, conflict->state, conflict->token, list,
                       &uses);
    }
    return uses;
}

static Competitor competitor_for(const ShownConflict *shown, int number) {
    const Lowered *lowered = shown->filtered->lowered;
    const Rule *rule = &lowered->rules.items[number];
    const char *name = arena_format(shown->arena, "`%s`", rule_name(lowered, number));
    PartUses uses =
        rule->production == NONE ? competing_uses(shown, rule->nonterminal) : (PartUses){0};
    if (uses.count == 0) return (Competitor){name, rule->at};
    Interner seen = {.arena = shown->arena};
    Strings users = {0};
    FOR_EACH(const PartUse, use, uses)
        if (intern_new(&seen, &use->production, sizeof use->production))
            PUSH_FORMAT(shown->arena, users, "`%s`",
                        production_name(lowered->grammar, use->production));
    return (Competitor){arena_format(shown->arena, "%s in %s", name,
                                     list_text(shown->arena, users, " and ", "more")),
                        uses.items[0].parameter->at};
}

/* With its place, in which the folder is left out if the file is that of the diagnostic. */
static const char *placed_name(Arena *arena, Competitor competitor, Location here) {
    Location at = competitor.at;
    const char *file = strcmp(at.file, here.file) == 0 ? path_name(at.file) : at.file;
    return arena_format(arena, "%s (%s:%d:%d)", competitor.name, file, at.line, at.column);
}

static void report_heading(const ShownConflict *shown, Diagnostics *diagnostics) {
    const Lowered *lowered = shown->filtered->lowered;
    Action reduction = shown->example->fork.options[0];
    assert(reduction.kind == ACTION_REDUCE);
    int rule =
        shown->search->causes->first_rule[shown->filtered->variants.items[reduction.target].rule];
    Competitor own = competitor_for(shown, rule);
    Strings others = {0};
    FOR_EACH(const int, other, shown->cause->competitors)
        if (*other != rule)
            PUSH(shown->arena, others,
                 placed_name(shown->arena, competitor_for(shown, *other), own.at));
    const char *competitors = list_text(shown->arena, others, " and ", "more");
    const char *message =
        arena_format(shown->arena, "%s has a conflict%s%s before %s", own.name,
                     others.count ? " with " : "", competitors, tokens_text(shown));
    if (lowered->grammar->generalized)
        report_note(diagnostics, own.at, "%s", message);
    else
        report_error(diagnostics, own.at, "%s", message);
}

static const char *option_label(const ShownConflict *shown, int option) {
    const Fork *fork = &shown->example->fork;
    Action action = fork->options[option];
    const char *token = token_name(shown->filtered->lowered, fork->token);
    if (action.kind == ACTION_ACCEPT) return arena_format(shown->arena, "%d. accept", option + 1);
    if (action.kind == ACTION_SHIFT)
        return arena_format(shown->arena, "%d. shift %s", option + 1, token);
    return arena_format(shown->arena, "%d. %s", option + 1,
                        option_text(shown->arena, shown->filtered, action));
}

/* Where there are several parsers, or layout, says which the input is for. */
static void show_root(const ShownConflict *shown, Diagnostics *diagnostics) {
    const Lowered *lowered = shown->filtered->lowered;
    int root = root_of(shown->filtered, shown->example->trees[0]);
    if (root == lowered->layout_root || lowered->grammar->starts.count > 1)
        report_detail(diagnostics, "%s:", root_text(shown->arena, lowered, root));
}

/* The innermost node that has text both before token `at` and from it on, or else the top. */
static const Derivation *node_across(const Derivation *tree, int at) {
    FOR_EACH(const Derivation *const, child, tree->children) {
        if (at <= 0) break;
        if (at < (*child)->text.length) return node_across(*child, at);
        at -= (*child)->text.length;
    }
    return tree;
}

static void show_nonunifying(const ShownConflict *shown, Diagnostics *diagnostics) {
    const Counterexample *example = shown->example;
    Arena *arena = shown->arena;
    const char *labels[2], *nodes[2];
    int margin = 0;
    for (int i = 0; i < 2; i++) {
        labels[i] = option_label(shown, i);
        const Derivation *node = node_across(example->trees[i]->children.items[0], example->at);
        nodes[i] = derivation_text(arena, shown->filtered, node);
        if (display_width(bytes_of(labels[i])) > margin)
            margin = display_width(bytes_of(labels[i]));
    }
    for (int i = 0; i < 2; i++)
        report_detail(diagnostics, "%s: %*s%s", labels[i],
                      margin - display_width(bytes_of(labels[i])), "",
                      leaves_text(arena, shown->filtered, example->trees[i]));
    Ints tokens = derivation_tokens(arena, example->trees[0]);
    report_detail(diagnostics, "%*s^ one token of lookahead cannot tell these inputs apart",
                  margin + 2 + input_column(arena, shown->filtered, tokens, example->at), "");
    report_detail(diagnostics, "they are read as %s and as %s", nodes[0], nodes[1]);
}

static Strings cure_lines(Arena *arena, const Cures *cures) {
    Strings lines = {0};
    for (int i = 0; i < cures->harmless.count; i++)
        PUSH_FORMAT(arena, lines, "%s %s", i ? "or:  " : "cure:", cures->harmless.items[i]);
    return lines;
}

static void show_unifying(const ShownConflict *shown, Diagnostics *diagnostics) {
    Arena *arena = shown->arena;
    const char *input = leaves_text(arena, shown->filtered, shown->example->trees[0]);
    report_detail(diagnostics, "ambiguous input:%s%s", *input ? " " : "", input);
    if (!*input) report_detail(diagnostics, "(the input is empty)");
    const char *labels[] = {option_label(shown, 0), option_label(shown, 1)};
    Strings cures[] = {cure_lines(arena, &shown->cures[0]), cure_lines(arena, &shown->cures[1])};
    Strings lines = draw_trees(arena, shown->filtered, shown->example->trees, labels, cures);
    for (int i = 0; i < lines.count; i++) report_detail(diagnostics, "%s", lines.items[i]);
}

/* What is left when no declaration chooses a reading without loss. */
static void show_last_resort(const ShownConflict *shown, Diagnostics *diagnostics) {
    const char *deciding = find_deciding_cure(shown);
    if (!deciding && is_spent(&shown->search->experiments.budget)) {
        report_detail(
            diagnostics,
            "the limit on work for checking cures is reached: cure the conflicts above first");
        return;
    }
    report_detail(diagnostics, "cure: PARSING(generalized) to follow both%s%s%s",
                  deciding ? ", or " : "", deciding ? deciding : "",
                  deciding ? " to choose at run time" : "");
}

/* How far it is known that the cures at the readings lose no input. */
static void show_length(const ShownConflict *shown, int count, Diagnostics *diagnostics) {
    const char *subject = count == 1 ? "this cure loses" : "these cures lose";
    if (shown->covered == ANY_LENGTH)
        report_detail(diagnostics, "%s no input of any length", subject);
    else if (shown->covered == NONE)
        report_detail(diagnostics, "the limit on work is reached: a cure above may lose input");
    else
        report_detail(diagnostics, "%s no input of %s", subject,
                      length_text(shown->arena, shown->covered));
}

/* What follows the example. The cures that lose input come last. */
static void show_other_cures(const ShownConflict *shown, Diagnostics *diagnostics) {
    int harmless_count = shown->cures[0].harmless.count + shown->cures[1].harmless.count;
    if (harmless_count > 0)
        show_length(shown, harmless_count, diagnostics);
    else
        show_last_resort(shown, diagnostics);
    for (int i = 0; i < 2; i++)
        if (shown->cures[i].harmless.count == 0 && shown->cures[i].lossy)
            report_detail(diagnostics, "for reading %d, cure: %s", i + 1, shown->cures[i].lossy);
}

static void show_example(ShownConflict *shown, Diagnostics *diagnostics) {
    bool is_error = !shown->filtered->grammar->generalized;
    show_root(shown, diagnostics);
    if (shown->example->is_ambiguous) {
        narrow_to_difference(shown->filtered, shown->nodes);
        if (is_error) find_cures(shown);
        show_unifying(shown, diagnostics);
    } else {
        show_nonunifying(shown, diagnostics);
    }
    if (is_error) show_other_cures(shown, diagnostics);
}

void report_cause(CureSearch *search, const Cause *cause, const Counterexample *example,
                  Diagnostics *diagnostics) {
    Arena arena = {0};
    const Automaton *automaton = search->surroundings->automaton;
    ShownConflict shown = {.arena = &arena,
                           .search = search,
                           .automaton = automaton,
                           .filtered = automaton->filtered,
                           .cause = cause,
                           .example = example,
                           .nodes = {{example->trees[0], 0}, {example->trees[1], 0}},
                           .covered = ANY_LENGTH};
    report_heading(&shown, diagnostics);
    if (example->trees[0])
        show_example(&shown, diagnostics);
    else
        report_detail(diagnostics, "no example was found within the limit of %d tokens",
                      TOO_LONG - 1);
    arena_free(&arena);
}
