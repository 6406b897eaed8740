/* Completeness of order: where it resolves a conflict, it never discards an input's last tree. */
#include <assert.h>
#include <string.h>

#include "explain/proof/checks.h"

typedef struct {
    Reach *reach;
    StateStack stack;
    Goals unproved;
    long cases;  /* that were tried for those */
    Loss loss;   /* the shortest so far, if it has a tree */
    int longest; /* that a shorter one can be */
} OrderCheck;

/* That of a rule that the goal discards. */
static Location goal_location(const Reach *reach, const Goal *goal) {
    const Filtered *filtered = reach->prover->filtered;
    int variant = goal->discarded.target;
    if (goal->discarded.kind != ACTION_REDUCE)
        FOR_EACH(const int, item, reach->automaton->states.items[goal->states.items[0]].kernel)
            if (bitset_meets(filtered->items.items[*item].first_set.first, goal->tokens))
                variant = filtered->items.items[*item].variant;
    assert(variant != NONE);
    return variant_place(reach->automaton, goal->states.items[0], bitset_next(goal->tokens, 0),
                         variant);
}

static const char *choice_text(const Prover *prover, const char *tokens, Action kept,
                               Action discarded) {
    return arena_format(prover->arena, "before %s, order chooses to %s and not to %s", tokens,
                        option_text(prover->arena, prover->filtered, kept),
                        option_text(prover->arena, prover->filtered, discarded));
}

static const char *goal_text(const Prover *prover, const Goal *goal) {
    Strings names = {0};
    FOR_EACH_BIT(token, goal->tokens)
        PUSH(prover->arena, names, token_name(prover->filtered->lowered, token));
    return choice_text(prover, list_text(prover->arena, names, " or ", "others"), goal->kept,
                       goal->discarded);
}

/* An InputVisitor that keeps the shortest input that order loses. */
static void note_loss(void *context, int root, Ints tokens, Budget *budget) {
    OrderCheck *check = context;
    if (tokens.count > check->longest) return;
    Arena scratch = {0};
    Loss loss = find_loss(&scratch, &check->stack, root, tokens, budget);
    arena_free(&scratch);
    if (!loss.tree || loss.settlements.count) return;
    /* Again, in memory that lasts, and with no budget to cut it short. */
    check->loss = find_loss(check->reach->prover->arena, &check->stack, root, tokens, NULL);
    check->longest = tokens.count - 1;
}

static void report_loss(const OrderCheck *check, Diagnostics *diagnostics) {
    const Prover *prover = check->reach->prover;
    const Lowered *lowered = prover->filtered->lowered;
    const Loss *loss = &check->loss;
    report_error(diagnostics,
                 variant_place(check->reach->automaton, loss->departure.state,
                               loss->conflict->token, loss->departure.variant),
                 "input is lost: %s",
                 choice_text(prover, token_name(lowered, loss->conflict->token),
                             LAST(loss->conflict->kept), loss->departure.step));
    detail_lost_tree(diagnostics, prover->filtered, loss->tree, loss->departure.position);
    report_detail(diagnostics, "cure: let the productions share their common start, or add "
                               "PARSING(generalized); if the loss is meant, say so with SETTLE");
}

static void report_doubts(const OrderCheck *check, int covered, Diagnostics *diagnostics) {
    const Goal *first = check->unproved.items;
    report_warning(diagnostics, WARNING_UNPROVEN, goal_location(check->reach, first),
                   "input may be lost: %s", goal_text(check->reach->prover, first));
    report_detail(diagnostics, "no proof: %ld cases were tried for a finite set of rewritings",
                  check->cases);
    detail_search(diagnostics, covered);
    Interner reported = {.arena = check->reach->prover->arena};
    FOR_EACH(const Goal, goal, check->unproved) {
        const char *text = goal_text(check->reach->prover, goal);
        if (intern_new(&reported, text, strlen(text)) && goal != first)
            report_note(diagnostics, goal_location(check->reach, goal), "also not proved: %s",
                        text);
    }
}

static void look_for_loss(OrderCheck *check, int64_t input_work, Diagnostics *diagnostics) {
    Budget suspects = {.left = SUSPECTS_WORK}, inputs = {.left = input_work};
    visit_suspects(check->reach, check->unproved, &check->longest, note_loss, check, &suspects);
    int covered =
        visit_inputs(check->reach->prover->filtered, &check->longest, note_loss, check, &inputs);
    if (check->loss.tree)
        report_loss(check, diagnostics);
    else
        report_doubts(check, covered, diagnostics);
}

void check_order(Reach *reach, int64_t input_work, ProofListing *listing,
                 Diagnostics *diagnostics) {
    Arena *arena = reach->prover->arena;
    OrderCheck check = {.reach = reach,
                        .stack = {.arena = arena, .automaton = reach->automaton},
                        .longest = TOO_LONG};
    Goals goals = find_goals(reach);
    Budget budget = {.left = ALL_PROOFS_WORK};
    FOR_EACH(const Goal, goal, goals) {
        if (goal->settlements.count) continue;
        Budget share = budget_share(&budget, PROOF_WORK);
        Proof proof = prove_goal(reach, goal, &share);
        add_proof(listing, goal_location(reach, goal), goal_text(reach->prover, goal), proof.found,
                  proof.rewritings);
        if (proof.found) continue;
        PUSH(arena, check.unproved, *goal);
        check.cases += proof.cases;
    }
    if (check.unproved.count) look_for_loss(&check, input_work, diagnostics);
}

bool prove_order(Reach *reach, Budget *budget) {
    Goals goals = find_goals(reach);
    FOR_EACH(const Goal, goal, goals) {
        Budget share = budget_share(budget, PROOF_WORK);
        if (!goal->settlements.count && !prove_goal(reach, goal, &share).found) return false;
    }
    return true;
}
