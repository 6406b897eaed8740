/* Warns of what is legal but probably not meant. Each warning rests on a check, not on a guess. */
#ifndef EXPLAIN_LINT_LINT_H
#define EXPLAIN_LINT_LINT_H

#include "automaton/automaton.h"

/* Runs the check of each warning that is on. */
void report_warnings(const Automaton *automaton, Diagnostics *diagnostics);

/* Enough to show the pattern of what is excluded. */
enum { MOST_LOST_INPUTS = 5 };

/* `ordo check --lost`: a note for each declaration, with the shortest inputs that are valid without
 * it and not with it; one for each set of them that only excludes an input together; and last the
 * length up to which that is exhaustive. */
void list_lost_inputs(const Automaton *automaton, Diagnostics *diagnostics);

#endif
