/* The checks behind proof.h, and what they share. */
#ifndef EXPLAIN_PROOF_CHECKS_H
#define EXPLAIN_PROOF_CHECKS_H

#include "explain/rewriting/rewriting.h"

/* wording.c */

/* Adds the text and the tree to the last diagnostic, with a mark under the token `at` unless that
 * is NONE. */
void detail_lost_tree(Diagnostics *diagnostics, const Filtered *filtered, const Derivation *whole,
                      int at);
/* Adds how far the search for a lost input went, given what visit_inputs returned. */
void detail_search(Diagnostics *diagnostics, int covered);

typedef struct {
    bool proved;
    Strings rewritings;
} ListedProof;

/* For --explain. Starts as {.headings = {.arena = arena}}. */
typedef struct {
    Interner headings;
    VECTOR(ListedProof) proofs; /* for each heading */
} ProofListing;

/* Proofs of the same place and subject are shown as one. */
void add_proof(ProofListing *listing, Location at, const char *subject, bool proved,
               Strings rewritings);
Strings listing_lines(const ProofListing *listing);

/* order.c and prefer.c. A `check_` function lists the proofs, and reports a lost input, or else
 * each choice that is not proved. `input_work` is for trying all short inputs. A `prove_` function
 * only looks for the proof. */

void check_order(Reach *reach, int64_t input_work, ProofListing *listing, Diagnostics *diagnostics);
bool prove_order(Reach *reach, Budget *budget);

bool has_preferences(const Grammar *grammar);
void check_preferences(Arena *arena, const Automaton *automaton, int64_t input_work,
                       ProofListing *listing, Diagnostics *diagnostics);
bool prove_preferences(Arena *arena, const Filtered *filtered, Budget *budget);

/* endless.c */

/* Reports an error if the parser can go on reducing for ever. */
void check_parser_ends(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics);

/* loss.c */

typedef enum { RUN_ACCEPTS, RUN_REFUSES, RUN_UNSURE } RunResult;

/* Where several options are kept it takes the first, and is then unsure if that fails. It always
 * finishes: however large the empty trees, its steps are linear in the input. */
RunResult run_parser(StateStack *stack, int root, Ints tokens, Budget *budget);

/* A lost input. The conflict to blame is the one that discards the last of its trees. */
typedef struct {
    const Derivation *tree; /* that last tree */
    Departure departure;    /* where the parser leaves it */
    const Conflict *conflict;
    Ints settlements; /* those that discard it. None if order does. */
} Loss;

/* It has no tree if the input is not lost, has too many trees to say where, or overdraws the
 * budget. */
Loss find_loss(Arena *arena, StateStack *stack, int root, Ints tokens, Budget *budget);

#endif
