/* The promise that order and PREFER lose no input and that the parser ends, and the audit of
 * SETTLE, which may lose input. An input is *lost* if it has a valid tree and the parser refuses
 * it; a parser that loses none is *complete*. rewriting/rewriting.h has the argument. */
#ifndef EXPLAIN_PROOF_PROOF_H
#define EXPLAIN_PROOF_PROOF_H

#include "automaton/automaton.h"
#include "support/budget.h"

/* Silent if it has a proof. Otherwise an error with a lost input, which is a shortest one if the
 * search of all inputs gets that far, or else a warning that says how far the search went. Also an
 * error if a resolved conflict makes the parser loop. An unresolved conflict discards nothing. */
void check_completeness(const Automaton *automaton, Diagnostics *diagnostics);
/* Only the proof, without a search for lost input. */
bool is_proved_complete(const Automaton *automaton, Budget *budget);
/* The proofs, as lines that are safe for a terminal: each choice, with its rewritings under it. */
Strings explain_completeness(Arena *arena, const Automaton *automaton);

/* A note at each SETTLE: the shortest inputs whose last tree it discards, or that there provably
 * are none, or that neither could be shown. Order gets one if it loses input. Returns the length up
 * to which that is exhaustive: ANY_LENGTH if nothing is lost, and NONE if the budget allowed none.
 */
int audit_choices(const Automaton *automaton, Diagnostics *diagnostics);

#endif
