/* Finds an example for each cause, and reports those that are not the consequence of another. */
#include <assert.h>

#include "explain/cure/candidates.h"
#include "explain/cure/cure.h"

/* The search for two inputs is quick, so it has a budget of its own. The trees live in `arena`. */
static Counterexample example_for(Arena *arena, const Surroundings *surroundings,
                                  const Cause *cause, Budget *budget) {
    Arena scratch = {0};
    Forks forks = forks_of(&scratch, surroundings->automaton, cause, budget);
    assert(forks.count > 0);
    Counterexample example;
    if (!find_unifying_example(arena, surroundings, forks, budget, &example) &&
        !find_nonunifying_example(arena, surroundings, forks, &(Budget){.left = EXAMPLE_WORK},
                                  &example))
        example = (Counterexample){.fork = forks.items[0]};
    arena_free(&scratch);
    return example;
}

/* Each cause gets an equal share of what is left, but never nothing. */
static const Counterexample *find_examples(Arena *arena, const CureSearch *search, int count) {
    enum { LEAST_SHARE = ALL_EXAMPLES_WORK / MOST_CONFLICTS_SHOWN };
    Counterexample *examples = ARENA_ARRAY(arena, Counterexample, count);
    Budget budget = {.left = ALL_EXAMPLES_WORK};
    for (int i = 0; i < count; i++) {
        int64_t steps = budget.left / (count - i);
        if (steps < LEAST_SHARE) steps = LEAST_SHARE;
        Budget share = budget_grant(&budget, steps < EXAMPLE_WORK ? steps : EXAMPLE_WORK);
        examples[i] =
            example_for(arena, search->surroundings, &search->causes->list.items[i], &share);
    }
    return examples;
}

/* Only a cause with a shorter example counts as underlying, so one at least is always reported. */
static bool is_consequence(Arena *arena, const CureSearch *search, const Counterexample *examples,
                           int count, int index) {
    const Counterexample *example = &examples[index];
    if (!example->is_ambiguous) return false;
    Ints underlying =
        underlying_causes(arena, search->surroundings->automaton->filtered, search->causes,
                          &search->causes->list.items[index], example);
    FOR_EACH(const int, other, underlying)
        if (*other < count && examples[*other].is_ambiguous &&
            examples[*other].trees[0]->text.cost < example->trees[0]->text.cost)
            return true;
    return false;
}

/* The last option of a conflict is a reduction. */
static Location cause_place(const Automaton *automaton, const Cause *cause) {
    const Conflict *conflict = &automaton->conflicts.items[cause->conflicts.items[0]];
    return variant_place(automaton, conflict->state, conflict->token, LAST(conflict->kept).target);
}

Explanations explain_conflicts(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics) {
    Explanations explained = {0};
    Causes causes = find_causes(arena, automaton);
    CureSearch search = {.surroundings = measure_surroundings(arena, automaton),
                         .causes = &causes,
                         .experiments = begin_experiments(automaton, LEAST_CURE_EXPERIMENTS)};
    search.refusals = begin_refusal_search(arena, search.surroundings);
    int count = causes.list.count < MOST_CONFLICTS_SHOWN ? causes.list.count : MOST_CONFLICTS_SHOWN;
    const Counterexample *examples = find_examples(arena, &search, count);
    int64_t size = experiment_size(automaton);
    for (int i = 0; i < count; i++) {
        search.later_count = count - 1 - i;
        search.reserve = search.later_count * size;
        if (is_consequence(arena, &search, examples, count, i)) continue;
        PUSH(arena, explained, (Explanation){&examples[i], diagnostics->list.count});
        report_cause(&search, &causes.list.items[i], &examples[i], diagnostics);
    }
    assert(explained.count > 0 || count == 0);
    if (count < causes.list.count)
        report_note(diagnostics, cause_place(automaton, &causes.list.items[count]),
                    "the limit of %d conflicts is reached: %d more, from here on, are not shown",
                    MOST_CONFLICTS_SHOWN, causes.list.count - count);
    return explained;
}

static void explain_causes(const Automaton *automaton, Diagnostics *diagnostics) {
    Arena arena = {0};
    explain_conflicts(&arena, automaton, diagnostics);
    arena_free(&arena);
}

void report_conflicts(const Automaton *automaton, Diagnostics *diagnostics) {
    if (automaton->filtered->grammar->generalized) return;
    if (count_conflicts(automaton, RESOLUTION_NONE) > 0) explain_causes(automaton, diagnostics);
}

void list_kept_conflicts(const Automaton *automaton, Diagnostics *diagnostics) {
    const Grammar *grammar = automaton->filtered->grammar;
    if (!grammar->generalized) return;
    bool has_conflicts = count_conflicts(automaton, RESOLUTION_NONE) > 0;
    diagnostics->muted = false;
    report_note(diagnostics, (Location){.file = grammar->path}, "%s",
                has_conflicts
                    ? "PARSING(generalized) keeps these conflicts"
                    : "the grammar has no conflicts, so it does not need PARSING(generalized)");
    if (has_conflicts) explain_causes(automaton, diagnostics);
}
