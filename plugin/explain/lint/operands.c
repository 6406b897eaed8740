/* -Wenclosed-operand and -Wlow-operator. Each cure is tried before it is offered. */
#include "explain/lint/warnings.h"

typedef enum { CURE_WORKS, CURE_CONFLICTS, CURE_IN_VAIN, CURE_UNCHECKED } CureOutcome;

/* Whether to warn at all depends only on the filter, so that has a budget of its own. */
typedef struct {
    Causes causes;
    Experiments filtering, building;
    RefusalSearch refusals;
    int waiting; /* the cures that are still to be judged */
} CureChecker;

/* If the cure works, sets `*refusal` to what it costs. */
static CureOutcome judge_cure(Arena *arena, CureChecker *checker, const RefusedOperand *refused,
                              Refusal *refusal) {
    const Filtered *original = checker->filtering.original->filtered;
    Grammar *copy = copy_grammar(arena, original->lowered->grammar);
    allow_operand(arena, refused, copy);
    const Filtered *filtered = try_filters(arena, &checker->filtering, copy);
    if (!filtered) return CURE_UNCHECKED;
    Ints tokens = derivation_tokens(arena, refused->lost);
    if (!may_have_valid_tree(filtered, root_of(original, refused->lost), tokens,
                             &checker->filtering.budget))
        return CURE_IN_VAIN;
    if (is_overdrawn(&checker->filtering.budget)) return CURE_UNCHECKED;
    const Automaton *changed = NULL;
    if (!copy->generalized) {
        changed = try_automaton(arena, &checker->building, filtered, true);
        if (!changed) return CURE_UNCHECKED;
        Causes after = find_causes(arena, changed);
        if (has_new_cause(&checker->causes, &after)) return CURE_CONFLICTS;
    }
    /* ANY only adds trees, which costs nothing unless a SETTLE then discards others. */
    if (refused->kind == WARNING_LOW_OPERATOR ||
        (changed && discards_options(changed, HEED_SETTLE)))
        *refusal = find_refusal(arena, &checker->refusals, &checker->building, filtered, changed,
                                checker->waiting);
    return CURE_WORKS;
}

static void report_refusal(Arena *arena, const Filtered *filtered, const RefusedOperand *refused,
                           CureOutcome outcome, const Refusal *refusal, Diagnostics *diagnostics) {
    const Grammar *grammar = filtered->grammar;
    const Production *child = &grammar->productions.items[refused->child];
    const char *parent = production_name(grammar, refused->parent);
    const Function *marked = &grammar->productions.items[marked_production(refused)].action;
    if (refused->kind == WARNING_ENCLOSED_OPERAND)
        report_warning(diagnostics, refused->kind, marked->at,
                       "precedence keeps `%s` out of the enclosed operand of `%s`",
                       child->action.name, parent);
    else
        report_warning(diagnostics, refused->kind, marked->at,
                       "the %s operator `%s` is too low to %s `%s`",
                       is_prefix_production(child) ? "prefix" : "postfix", marked->name,
                       is_prefix_production(child) ? "end" : "begin", parent);
    report_detail(diagnostics, "lost input: %s", leaves_text(arena, filtered, refused->lost));
    const char *cure = allow_operand(arena, refused, copy_grammar(arena, grammar));
    if (outcome == CURE_CONFLICTS)
        report_detail(
            diagnostics,
            "%s would allow it, but make a conflict; TIGHT on `%s` says that the loss is meant",
            cure, marked->name);
    else if (refusal->is_found)
        report_detail(diagnostics, "TIGHT on `%s` says that the loss is meant; or cure: %s, %s",
                      marked->name, cure, refusal_text(arena, filtered, refusal));
    else
        report_detail(diagnostics, "%s %s; or TIGHT on `%s` if the loss is meant",
                      outcome == CURE_WORKS ? "cure:" : "try", cure, marked->name);
}

/* A loss that the cure does not undo is the work of another declaration, and so is meant. */
void warn_of_refused_operands(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics) {
    const Filtered *filtered = automaton->filtered;
    const Grammar *grammar = filtered->grammar;
    if (grammar->scopes.count == 0 && grammar->priorities.count == 0) return;
    Budget budget = {.left = REFUSED_OPERANDS_WORK};
    RefusedOperands refusals = find_refused_operands(arena, filtered, false, &budget);
    if (refusals.count == 0) return;
    Experiments experiments = begin_experiments(automaton, LEAST_OPERAND_EXPERIMENTS);
    CureChecker checker = {.causes = find_causes(arena, automaton),
                           .filtering = experiments,
                           .building = experiments,
                           .refusals =
                               begin_refusal_search(arena, measure_surroundings(arena, automaton)),
                           .waiting = refusals.count};
    FOR_EACH(const RefusedOperand, refused, refusals) {
        Arena scratch = {0};
        Refusal refusal = {0};
        CureOutcome outcome = judge_cure(&scratch, &checker, refused, &refusal);
        checker.waiting--;
        if (outcome != CURE_IN_VAIN)
            report_refusal(&scratch, filtered, refused, outcome, &refusal, diagnostics);
        arena_free(&scratch);
    }
}
