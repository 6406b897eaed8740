/* Work budgets. A search that could run for long counts its steps against one, and gives up when it
 * is spent. Steps and not seconds are counted, so a grammar gets the same verdict on every machine.
 * What a step is differs from search to search; each weighs its own. */
#ifndef SUPPORT_BUDGET_H
#define SUPPORT_BUDGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts as {.left = steps}, or as a share of another. */
typedef struct Budget {
    int64_t left;
    struct Budget *whole; /* which pays for these steps too, or NULL */
} Budget;

/* At most `most` of the steps that `whole` has left. */
static inline Budget budget_share(Budget *whole, int64_t most) {
    return (Budget){whole->left < most ? whole->left : most, whole};
}

/* Exactly `steps`, even if `whole` has fewer left. */
static inline Budget budget_grant(Budget *whole, int64_t steps) { return (Budget){steps, whole}; }

/* The budget may be NULL, and the steps are then free. */
static inline void spend(Budget *budget, int64_t steps) {
    for (; budget; budget = budget->whole) budget->left -= steps;
}

static inline bool is_spent(const Budget *budget) { return budget->left <= 0; }

/* Spends all that is left. */
static inline void exhaust(Budget *budget) { spend(budget, is_spent(budget) ? 0 : budget->left); }

/* Spends the steps, and says whether any are left. */
static inline bool afford(Budget *budget, int64_t steps) {
    spend(budget, steps);
    return !is_spent(budget);
}

/* Every budget of the generator, by the folder that spends it. */
enum {
    /* regex/, lexer/: all the patterns, and again all the contexts. It takes a few seconds, and at
     * most a few hundred megabytes. Past it, the grammar is refused. */
    LEXER_WORK = 60000000,
    /* The search for terminals that layout swallows, and of that the automaton of one LAYOUT
     * symbol. It takes under a second. Past them, a note is missed without a message. */
    SWALLOW_WORK = 10000000,
    LAYOUT_DFA_WORK = 500000,

    /* automaton/: order's verdict on one pair of options, and on all, which is about a second. A
     * conflict that takes more remains. Its examples then share the third. */
    ORDER_PAIR_WORK = 4000000,
    ORDER_WORK = 200000000,
    ORDER_EXAMPLES_WORK = 2000000,

    /* parser/: pairs of operators of one level that are compared, each that is listed counting as
     * eight. A level of 1,000 that do not associate fits. Past it, an error between two of them
     * gets the usual message. */
    NONASSOCIATION_WORK = 20000000,

    /* workbench/: bytes that may be unparsed again in the search for the brackets that only the
     * lexer, or a generalized parser, turns out to need. It takes a few seconds. */
    UNPARSE_WORK = 4000000,
    /* Nodes that are fitted again for one change to a growing sample. A change may reach along a
     * whole spine, and to follow each would take quadratic time. This is a few times the chain from
     * a name up to an expression of C. Past it, another change is tried. */
    REFIT_WORK = 65,

    /* explain/, examples of conflicts: the search for an ambiguous input, for one cause and for
     * all. The first keeps memory under 100 MB, and the second takes about half a second. Past
     * them, the conflict is shown with two inputs, or "no example was found". */
    EXAMPLE_WORK = 400000,
    ALL_EXAMPLES_WORK = 2400000,

    /* explain/, the proof of completeness. A step is some tens of nanoseconds and at most some tens
     * of bytes. A grammar that is proved pays only for its proofs; one that is not waits a second.
     *
     * Finding the reachable states. Past it, all count as reachable, which makes proofs harder. */
    REACH_WORK = 20000000,
    /* The proof for one choice of order, and for all; PREFER has the second again. Past them, a
     * lost input is looked for. */
    PROOF_WORK = 400000,
    ALL_PROOFS_WORK = 4000000,
    /* That search, among the unproved cases and then among all inputs. Past them comes -Wunproven,
     * with the length that was reached. */
    SUSPECTS_WORK = 1000000,
    INPUTS_WORK = 30000000,
    /* The stages of the audit of all SETTLE declarations, in turn. 3,000 productions use nearly all
     * of it, in a few seconds. Past it, the note says "may exclude input". */
    AUDIT_QUICK_PROOFS_WORK = 2000000,
    AUDIT_SUSPECTS_WORK = 20000000,
    AUDIT_LONG_PROOFS_WORK = 60000000,

    /* explain/, parsing one input by Earley's algorithm: how far it may go on past the end of a
     * budget, which is about a second. Past it, the input does not count as lost. */
    OVERDRAFT_WORK = 10000000,

    /* explain/, experiments: the items that the passes may build for one check. It is about a
     * second, or hundreds of experiments on the expressions of a programming language. Past it,
     * messages speak of "the limit on work", and a warning says "try" in place of "cure:". */
    EXPERIMENTS_WORK = 8000000,
    /* However large the grammar, each check has work for this many experiments: enough to cure a
     * first conflict, to check the cures of the first warnings, and to tell which of a dead
     * production's own declarations kills it. -Wredundant and --lost are asked for, so get more. */
    LEAST_CURE_EXPERIMENTS = 4,
    LEAST_OPERAND_EXPERIMENTS = 2,
    LEAST_DEAD_EXPERIMENTS = 4,
    LEAST_REQUESTED_EXPERIMENTS = 8,

    /* explain/, checking one cure. Each is charged to the experiments too.
     *
     * Showing that what it leaves of the conflict has another cause, and proving it complete. A
     * cure that needs more is too subtle to suggest, and is left out. */
    CURE_REMAINDER_WORK = 20000,
    CURE_PROOF_WORK = 200000,
    /* Sampling the trees that it excludes: enough for all in a grammar of some thousand
     * productions. Past it, a lost input that is too long for the next search is missed. */
    CURE_LOSSES_WORK = 2000000,

    /* explain/, the search of all inputs for one that a cure refuses: for each item of the grammar;
     * for all cures, which is a fraction of a second; and for each cure, however many there are.
     * Past them, the message states the length that was reached. */
    REFUSAL_WORK_PER_ITEM = 8000,
    ALL_REFUSALS_WORK = 20000000,
    LEAST_REFUSAL_WORK = 100000,

    /* explain/, inputs that declarations exclude.
     *
     * One input for a reduction that NOT_BEFORE excludes, which is found almost without a detour;
     * and a second look among more trees, which every cure pays for, so it is some milliseconds.
     * Past either, an input is missed without a message. */
    USE_WORK = 4000,
    SECOND_LOOK_WORK = 100000,
    /* -Wenclosed-operand and -Wlow-operator: about a second, and none of it if precedence refuses
     * no such operand. Past it, the remaining warnings are not given. */
    REFUSED_OPERANDS_WORK = 20000000,
    /* -Wredundant, to compare the trees with and without one declaration. It is asked for, so it
     * may take a while. Past it, the declaration counts as needed. */
    REDUNDANCY_WORK = 20000000,
    /* --lost, sampling the excluded trees: a fraction of a second for each declaration, and some
     * seconds for all. Past them, an input that is too long for the next search is missed. */
    LOST_WORK = 4000000,
    ALL_LOST_WORK = 40000000,
    /* --lost, the search of all inputs, and again for order and SETTLE: for each item of the
     * grammar, and at most, which is a few seconds and some hundred megabytes. Past them, a note
     * states the length that was reached. */
    EXHAUSTIVE_WORK_PER_ITEM = 200000,
    EXHAUSTIVE_WORK = 150000000,
};

/* A budget that is NULL never is. */
static inline bool is_overdrawn(const Budget *budget) {
    return budget && budget->left < -OVERDRAFT_WORK;
}

#endif
