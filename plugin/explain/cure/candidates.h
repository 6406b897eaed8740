/* What the files of this folder share. For each conflict that is shown, cures.c lists the
 * declarations that might cure it and keeps those that work, declare.c writes each into a copy of
 * the grammar, and conflict_report.c words the result. */
#ifndef EXPLAIN_CURE_CANDIDATES_H
#define EXPLAIN_CURE_CANDIDATES_H

#include "explain/experiment/experiment.h"

/* Lasts for all the conflicts of a grammar, which share its experiments. */
typedef struct {
    const Surroundings *surroundings;
    const Causes *causes;
    Experiments experiments;
    RefusalSearch refusals;
    int later_count; /* of the conflicts that come after this one */
    int64_t reserve; /* the steps that those need for a first cure each */
} CureSearch;

/* A cure removes every conflict of its cause, except those that another cause brings about. It adds
 * none, and leaves just one of the two readings. */
typedef struct {
    Strings harmless; /* these lose no input of up to `covered` tokens */
    const char
        *lossy; /* failing those, the first that works, with a shortest input that it loses */
} Cures;

/* One cause while its diagnostic is made. */
typedef struct {
    Arena *arena;
    CureSearch *search;
    const Automaton *automaton;
    const Filtered *filtered;
    const Cause *cause;
    const Counterexample *example;
    /* If the example is ambiguous, for each reading: where it differs, and its cures. */
    PlacedNode nodes[2];
    Cures cures[2];
    int covered; /* for all the harmless cures. It may be ANY_LENGTH, or NONE. */
} ShownConflict;

typedef enum {
    CURE_LEFT,           /* ASSOC(left) on both productions */
    CURE_RIGHT,          /* ASSOC(right) on both */
    CURE_LEVEL,          /* PREC(left) around both */
    CURE_RANK,           /* the first above the second */
    CURE_GENTLE_RANK,    /* the same, with ANY and LOOSE for the operands that it would refuse */
    CURE_NOT_BEFORE,     /* on the first */
    CURE_PREFER,         /* the pattern of one reading to that of the other */
    CURE_FORBID_EDGE,    /* the first at the right edge of an operand of the other reading */
    CURE_FORBID_READING, /* the pattern of the other reading */
    CURE_DECIDE
} CureKind;

typedef struct {
    CureKind kind;
    int productions[2];
    int reading; /* the one that it is meant to keep, or NONE if that is not known */
} CandidateCure;

typedef VECTOR(CandidateCure) CandidateCures;

/* Declares the candidate in a copy of the grammar, and returns what the user would write. NULL if
 * it cannot be written. */
const char *declare_cure(Arena *arena, const ShownConflict *shown, CandidateCure candidate,
                         Grammar *copy);

/* Fills in the cures of an ambiguous example. */
void find_cures(ShownConflict *shown);
/* The DECIDEs that would remove the cause, or NULL. */
const char *find_deciding_cure(const ShownConflict *shown);

/* An error with the cures that are found, or a note if the grammar is generalized. An example that
 * was not found has its fork and no trees. */
void report_cause(CureSearch *search, const Cause *cause, const Counterexample *example,
                  Diagnostics *diagnostics);

#endif
