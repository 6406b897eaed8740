/* Chooses candidates by the productions at which two readings differ, and tries each on a copy of
 * the grammar. Each check is made as soon as its pass has run, so most bad candidates cost no
 * automaton. `scratch` lasts for one candidate. */
#include <assert.h>

#include "explain/cure/candidates.h"

/* A candidate that names productions is listed once, whichever reading it is for. */
static void add(const ShownConflict *shown, CandidateCures *list, CureKind kind, int first,
                int second, int reading) {
    FOR_EACH(const CandidateCure, known, *list)
        if (known->kind == kind && known->productions[0] == first &&
            known->productions[1] == second && (first != NONE || known->reading == reading))
            return;
    PUSH(shown->arena, *list, (CandidateCure){kind, {first, second}, reading});
}

/* Whether the text at that parameter is a symbol, and so may be the other operator's node. */
static bool is_open_at(const Production *production, int parameter) {
    return parameter != NONE && is_pattern_operand(&production->action.parameters.items[parameter]);
}

static bool are_operators(const Production *a, const Production *b) {
    return (is_open_at(a, last_operand(a)) && is_open_at(b, first_operand(b))) ||
           (is_open_at(b, last_operand(b)) && is_open_at(a, first_operand(a)));
}

/* `pair` has a production of each reading. Between operators the lower one ends up on top; where
 * order decides, the higher one does. */
static void add_rankings(const ShownConflict *shown, CandidateCures *list, const int pair[2],
                         bool of_operators) {
    if (pair[0] == NONE || pair[1] == NONE) return;
    const Production *productions = shown->filtered->grammar->productions.items;
    if (of_operators != are_operators(&productions[pair[0]], &productions[pair[1]])) return;
    Rank rank = rank_of(shown->filtered->lowered->precedence, pair[0], pair[1]);
    int earlier = pair[0] < pair[1] ? pair[0] : pair[1];
    int later = pair[0] < pair[1] ? pair[1] : pair[0];
    if (rank == RANK_EQUAL) {
        add(shown, list, CURE_LEFT, earlier, later, NONE);
        add(shown, list, CURE_RIGHT, earlier, later, NONE);
    }
    if (rank != RANK_INCOMPARABLE) return;
    for (int higher = 0; higher < 2; higher++) {
        add(shown, list, CURE_GENTLE_RANK, pair[higher], pair[1 - higher], NONE);
        add(shown, list, CURE_RANK, pair[higher], pair[1 - higher], NONE);
    }
    if (of_operators) add(shown, list, CURE_LEVEL, earlier, later, NONE);
}

/* The first node from the top that has several children, none, or a token as its only one. */
static const Derivation *under_chain(const Derivation *tree) {
    while (tree->children.count == 1 && tree->children.items[0]->variant != NONE)
        tree = tree->children.items[0];
    return tree;
}

/* Three pairs may need a rank: the top nodes of the readings, those under their chains, and the
 * two competitors of the cause. */
static void add_all_rankings(const ShownConflict *shown, CandidateCures *list, bool of_operators) {
    const Filtered *filtered = shown->filtered;
    int tops[2], ends[2], competitors[2] = {NONE, NONE};
    for (int i = 0; i < 2; i++) {
        tops[i] = production_of(filtered, shown->nodes[i].tree);
        ends[i] = production_of(filtered, under_chain(shown->nodes[i].tree));
        if (shown->cause->competitors.count == 2)
            competitors[i] =
                filtered->lowered->rules.items[shown->cause->competitors.items[i]].production;
    }
    add_rankings(shown, list, of_operators ? ends : tops, of_operators);
    add_rankings(shown, list, of_operators ? tops : ends, of_operators);
    add_rankings(shown, list, competitors, of_operators);
}

/* Candidates that keep one reading by stopping the reduction of the other. */
static void add_against_reductions(const ShownConflict *shown, CandidateCures *list,
                                   CureKind kind) {
    for (int reading = 0; reading < 2; reading++) {
        Action other = shown->example->fork.options[1 - reading];
        int production = reduced_production(shown->filtered, other);
        if (production != NONE) add(shown, list, kind, production, NONE, reading);
    }
}

/* For an ambiguous example. The most natural come first. DECIDE is not among them. */
static CandidateCures list_candidate_cures(const ShownConflict *shown) {
    assert(shown->example->is_ambiguous);
    CandidateCures list = {0};
    bool shifts = shown->example->fork.options[1].kind != ACTION_REDUCE;
    add_all_rankings(shown, &list, true);
    if (shifts) add_against_reductions(shown, &list, CURE_NOT_BEFORE);
    add_all_rankings(shown, &list, false);
    for (int reading = 0; reading < 2; reading++)
        add(shown, &list, CURE_PREFER, NONE, NONE, reading);
    add_against_reductions(shown, &list, CURE_FORBID_EDGE);
    for (int reading = 0; reading < 2; reading++)
        add(shown, &list, CURE_FORBID_READING, NONE, NONE, reading);
    add_against_reductions(shown, &list, CURE_NOT_BEFORE);
    return list;
}

/* What a step of the search for an example is worth in those of an experiment. */
enum { ITEMS_PER_EXAMPLE_STEP = 4 };

/* One harmless cure for a reading is enough. But PREC(left) is offered beside the ranking, as only
 * the user knows which is meant. */
static bool is_wanted(const ShownConflict *shown, CureKind kind, int reading) {
    return shown->cures[reading].harmless.count == 0 || kind == CURE_LEVEL;
}

/* Whether what is left of a cause waits only for the cure of another. */
static bool is_left_by_another(Arena *scratch, CureSearch *search, const Automaton *changed,
                               const Causes *after, const Cause *left) {
    if (after->list.count == 1) return false;
    Budget budget = {.left = CURE_REMAINDER_WORK};
    Forks forks = forks_of(scratch, changed, left, &budget);
    Counterexample example;
    bool found = find_unifying_example(scratch, measure_surroundings(scratch, changed), forks,
                                       &budget, &example);
    spend(&search->experiments.budget,
          (CURE_REMAINDER_WORK - budget.left) * ITEMS_PER_EXAMPLE_STEP + automaton_size(changed));
    return found && underlying_causes(scratch, changed->filtered, after, left, &example).count > 0;
}

static bool removes_cause(Arena *scratch, const ShownConflict *shown, const Automaton *changed) {
    const Causes *before = shown->search->causes;
    Causes after = find_causes(scratch, changed);
    if (has_new_cause(before, &after)) return false;
    FOR_EACH(const Cause, cause, after.list)
        if (is_subcause(cause, shown->cause) && !same_cause(before, cause)) return false;
    const Cause *left = same_cause(&after, shown->cause);
    return !left || is_left_by_another(scratch, shown->search, changed, &after, left);
}

/* The first production that only the changed grammar never uses, or NULL. */
static const char *killed_production(Arena *scratch, const Automaton *original,
                                     const Automaton *changed) {
    Bitset killed = live_productions(scratch, original);
    bitset_subtract(killed, live_productions(scratch, changed));
    int first = bitset_next(killed, 0);
    return first < 0 ? NULL : production_name(changed->filtered->grammar, first);
}

/* A conflict has about one for each reading. */
static int waiting_cures(const ShownConflict *shown) {
    return 2 * (shown->search->later_count + 1);
}

/* Whether that is known without a search. A PREFER has passed its proof. */
static bool loses_nothing(const ShownConflict *shown, CureKind kind, const Automaton *changed) {
    return !discards_options(changed, HEED_SETTLE) &&
           (kind == CURE_PREFER || have_same_trees(shown->filtered, changed->filtered));
}

/* Files a cure that works as harmless or as lossy. */
static void record(Arena *scratch, ShownConflict *shown, const Automaton *changed, int reading,
                   const char *text, bool is_proved) {
    CureSearch *search = shown->search;
    Refusal refusal = {.covered = ANY_LENGTH};
    if (!is_proved)
        refusal = find_refusal(scratch, &search->refusals, &search->experiments, changed->filtered,
                               changed, waiting_cures(shown));
    Cures *cures = &shown->cures[reading];
    if (!refusal.is_found) {
        const char *killed = killed_production(scratch, shown->automaton, changed);
        if (killed) text = arena_format(scratch, "%s (`%s` is then never used)", text, killed);
        PUSH(shown->arena, cures->harmless, arena_string(shown->arena, text));
        if (refusal.covered < shown->covered) shown->covered = refusal.covered;
    } else if (!cures->lossy) {
        cures->lossy = arena_format(shown->arena, "%s, %s", text,
                                    refusal_text(scratch, shown->filtered, &refusal));
    }
}

static void try_candidate(Arena *scratch, ShownConflict *shown, CandidateCure candidate) {
    Experiments *experiments = &shown->search->experiments;
    Grammar *copy = copy_grammar(scratch, shown->filtered->grammar);
    const char *text = declare_cure(scratch, shown, candidate, copy);
    const Filtered *filtered = text ? try_filters(scratch, experiments, copy) : NULL;
    if (!filtered) return;

    /* A reading that still needs a cure must stay valid. */
    const Derivation *trees[2];
    bool wanted[2];
    for (int i = 0; i < 2; i++) {
        trees[i] =
            transfer_derivation(scratch, shown->filtered, filtered, shown->example->trees[i]);
        wanted[i] = trees[i] && is_wanted(shown, candidate.kind, i);
    }
    if (!wanted[0] && !wanted[1]) return;

    /* The cause must be gone, and the parser must build that reading and not the other. */
    int decisions = count_conflicts(shown->automaton, RESOLUTION_ORDER);
    bool needs_order = (trees[0] && trees[1]) || decisions > 0;
    const Automaton *changed = try_automaton(scratch, experiments, filtered, needs_order);
    if (!changed || !removes_cause(scratch, shown, changed)) return;
    bool first = trees[0] && parser_builds(changed, trees[0]);
    bool second = trees[1] && parser_builds(changed, trees[1]);
    int reading = first ? 0 : 1;
    if (first == second || !wanted[reading]) return;

    /* Generation would fail if order or PREFER lost an input. A new choice needs a proof. The old
     * ones may have none while conflicts remain, but must not be seen to lose more than before. */
    int choices = count_conflicts(changed, RESOLUTION_ORDER);
    if (candidate.kind == CURE_PREFER || choices > decisions) {
        if (!try_completeness(experiments, changed)) return;
    } else if (choices > 0 &&
               order_loses_more(scratch, &shown->search->refusals, changed, waiting_cures(shown))) {
        return;
    }
    record(scratch, shown, changed, reading, text, loses_nothing(shown, candidate.kind, changed));
}

static bool is_worth_trying(const ShownConflict *shown, CandidateCure candidate) {
    bool has_cure = shown->cures[0].harmless.count > 0 || shown->cures[1].harmless.count > 0;
    if (shown->search->experiments.budget.left <= (has_cure ? shown->search->reserve : 0))
        return false;
    if (candidate.reading != NONE) return is_wanted(shown, candidate.kind, candidate.reading);
    return is_wanted(shown, candidate.kind, 0) || is_wanted(shown, candidate.kind, 1);
}

void find_cures(ShownConflict *shown) {
    CandidateCures candidates = list_candidate_cures(shown);
    FOR_EACH(const CandidateCure, candidate, candidates) {
        Arena scratch = {0};
        if (is_worth_trying(shown, *candidate)) try_candidate(&scratch, shown, *candidate);
        arena_free(&scratch);
    }
}

const char *find_deciding_cure(const ShownConflict *shown) {
    Experiments *experiments = &shown->search->experiments;
    Arena scratch = {0};
    Grammar *copy = copy_grammar(&scratch, shown->filtered->grammar);
    const char *text =
        declare_cure(shown->arena, shown, (CandidateCure){.kind = CURE_DECIDE}, copy);
    const Automaton *changed = text ? try_grammar(&scratch, experiments, copy) : NULL;
    bool cures = changed && removes_cause(&scratch, shown, changed);
    arena_free(&scratch);
    return cures ? text : NULL;
}
