/* Most SETTLE declarations are decided by a quick proof or by a suspect, so those stages come
 * first. Long proofs follow, and last all the inputs that have a valid tree and that the parser
 * refuses, in order of length. Order is audited as one more SETTLE. */
#include "explain/proof/checks.h"
#include "explain/proof/proof.h"

/* Enough inputs to show the kind of loss. */
enum { MOST_SHOWN = 3 };

/* What is known of one SETTLE, or of order. */
typedef struct {
    Goals goals; /* at first all, later those that are not proved */
    bool acts;   /* it has had a goal */
    InputListing lost;
    int longest; /* that an input of any root can be and still be worth showing */
} ChoiceFindings;

typedef struct {
    Arena *arena;
    Reach *reach;
    StateStack stack;
    VECTOR(ChoiceFindings) findings; /* for each settlement, and last for order */
    InputListing unexplained;        /* lost inputs with too many trees to say by which choice */
    int longest; /* that an input of the root in hand can be and still be worth showing */
} Audit;

static void record_loss(ChoiceFindings *findings, int root, Ints tokens) {
    list_input(&findings->lost, root, tokens);
    findings->longest = NONE;
    FOR_EACH(const int, each, findings->lost.lowered->roots)
        if (longest_wanted(&findings->lost, *each) > findings->longest)
            findings->longest = longest_wanted(&findings->lost, *each);
}

static void find_longest(Audit *audit, int root) {
    audit->longest = NONE;
    FOR_EACH(const ChoiceFindings, findings, audit->findings)
        if (findings->goals.count && longest_wanted(&findings->lost, root) > audit->longest)
            audit->longest = longest_wanted(&findings->lost, root);
}

/* Records a lost input for the choices that lose it. False if none is known to. */
static bool blame_choices(Audit *audit, int root, Ints tokens, Budget *budget) {
    Arena scratch = {0};
    Loss loss = find_loss(&scratch, &audit->stack, root, tokens, budget);
    FOR_EACH(const int, settlement, loss.settlements)
        record_loss(&audit->findings.items[*settlement], root, tokens);
    if (loss.tree && !loss.settlements.count) record_loss(&LAST(audit->findings), root, tokens);
    arena_free(&scratch);
    return loss.tree != NULL;
}

/* An InputVisitor for inputs that may be lost. */
static void note_suspect(void *context, int root, Ints tokens, Budget *budget) {
    blame_choices(context, root, tokens, budget);
}

/* An InputVisitor for inputs that are. */
static void note_loss(void *context, int root, Ints tokens, Budget *budget) {
    Audit *audit = context;
    if (!blame_choices(audit, root, tokens, budget)) list_input(&audit->unexplained, root, tokens);
    spend(budget, audit->findings.count);
    find_longest(audit, root);
}

static void hand_out_goals(Audit *audit) {
    Goals goals = find_goals(audit->reach);
    FOR_EACH(const Goal, goal, goals) {
        FOR_EACH(const int, settlement, goal->settlements)
            PUSH(audit->arena, audit->findings.items[*settlement].goals, *goal);
        if (!goal->settlements.count) PUSH(audit->arena, LAST(audit->findings).goals, *goal);
    }
    FOR_EACH(ChoiceFindings, findings, audit->findings) findings->acts = findings->goals.count > 0;
}

typedef enum { AUDIT_PROOFS, AUDIT_SUSPECTS } AuditStage;

/* Once an input is known to be lost there can be no proof, but there can be shorter inputs. */
static bool needs_stage(const ChoiceFindings *findings, AuditStage stage) {
    return findings->goals.count && (stage == AUDIT_SUSPECTS || findings->lost.is_empty);
}

/* Each declaration gets an equal share of what is left of `work`, up to `most_for_one`. */
static void run_stage(Audit *audit, AuditStage stage, int64_t work, int64_t most_for_one) {
    Budget budget = {.left = work};
    int waiting = 0;
    FOR_EACH(const ChoiceFindings, findings, audit->findings)
        waiting += needs_stage(findings, stage);
    FOR_EACH(ChoiceFindings, findings, audit->findings) {
        if (!needs_stage(findings, stage)) continue;
        int64_t equal_share = budget.left / waiting;
        Budget share =
            budget_share(&budget, equal_share < most_for_one ? equal_share : most_for_one);
        Goals *goals = &findings->goals;
        if (stage == AUDIT_SUSPECTS)
            visit_suspects(audit->reach, *goals, &findings->longest, note_suspect, audit, &share);
        else
            while (goals->count && prove_goal(audit->reach, &LAST(*goals), &share).found)
                goals->count--;
        waiting--;
    }
}

static bool is_all_proved(const Audit *audit) {
    FOR_EACH(const ChoiceFindings, findings, audit->findings)
        if (findings->goals.count) return false;
    return true;
}

/* Returns the length up to which no lost input is missing that would be worth showing. */
static int search_all_inputs(Audit *audit) {
    const Automaton *automaton = audit->reach->automaton;
    const Filtered *filtered = automaton->filtered;
    TextStore *store = text_store_new(audit->arena, filtered->lowered);
    Language *valid = valid_inputs(audit->arena, store, filtered);
    Language *accepted = accepted_inputs(audit->arena, store, automaton, HEED_SETTLE_AND_ORDER);
    Budget budget = {.left = search_work(filtered, EXHAUSTIVE_WORK_PER_ITEM, EXHAUSTIVE_WORK)};
    Ints roots = filtered->lowered->roots;
    int least = LONGEST_SEARCHED;
    for (int i = 0; i < roots.count; i++) {
        find_longest(audit, roots.items[i]);
        Budget share = budget_share(&budget, budget.left / (roots.count - i));
        int covered = visit_difference(valid, accepted, (Ints){&roots.items[i], 1, 1},
                                       &audit->longest, note_loss, audit, &share);
        if (covered < audit->longest && covered < least) least = covered;
    }
    return least;
}

static const char *verdict_text(const ChoiceFindings *findings) {
    if (findings->goals.count) return "may exclude input: there is no proof that it does not";
    if (findings->acts)
        return "excludes no input: each tree that it discards has another of the same text";
    return "excludes no input: it settles no conflict that the parser can meet";
}

static void report_findings(const Audit *audit, int covered, Diagnostics *diagnostics) {
    const Filtered *filtered = audit->reach->prover->filtered;
    const Grammar *grammar = filtered->grammar;
    const ChoiceFindings *findings = audit->findings.items;
    FOR_EACH(const Settlement, settlement, grammar->settlements) {
        const char *subject = arena_format(audit->arena, "the SETTLE of `%s`",
                                           production_name(grammar, settlement->production));
        report_listing(diagnostics, &findings->lost, filtered, settlement->at, subject, "(empty)");
        if (findings->lost.is_empty) {
            report_note(diagnostics, settlement->at, "%s %s", subject, verdict_text(findings));
            if (findings->goals.count) detail_search(diagnostics, covered);
        }
        findings++;
    }
    Location file = {.file = grammar->path};
    report_listing(diagnostics, &findings->lost, filtered, file, "order", "(empty)");
    report_listing(diagnostics, &audit->unexplained, filtered, file, "order or SETTLE", "(empty)");
}

int audit_choices(const Automaton *automaton, Diagnostics *diagnostics) {
    const Lowered *lowered = automaton->filtered->lowered;
    int count = lowered->grammar->settlements.count;
    if (!count && !discards_options(automaton, HEED_SETTLE_AND_ORDER)) return ANY_LENGTH;
    Arena scratch = {0};
    Audit audit = {.arena = &scratch,
                   .reach = find_reach(&scratch, automaton),
                   .stack = {.arena = &scratch, .automaton = automaton},
                   .unexplained = new_listing(&scratch, lowered, MOST_SHOWN)};
    for (int i = 0; i <= count; i++)
        PUSH(&scratch, audit.findings,
             (ChoiceFindings){.lost = new_listing(&scratch, lowered, MOST_SHOWN),
                              .longest = TOO_LONG});
    hand_out_goals(&audit);
    run_stage(&audit, AUDIT_PROOFS, AUDIT_QUICK_PROOFS_WORK, PROOF_WORK);
    run_stage(&audit, AUDIT_SUSPECTS, AUDIT_SUSPECTS_WORK, SUSPECTS_WORK);
    run_stage(&audit, AUDIT_PROOFS, AUDIT_LONG_PROOFS_WORK, ALL_PROOFS_WORK);
    int covered = is_all_proved(&audit) ? ANY_LENGTH : search_all_inputs(&audit);
    diagnostics->muted = false; /* these notes belong to no warning */
    report_findings(&audit, covered, diagnostics);
    arena_free(&scratch);
    return covered;
}
