/* The conditionals on which a grammar depends, for the compiler to decide again: see
 * grammar/view.h.
 *
 * Such a conditional has branches that differ in their *words*: annotations, names of productions,
 * and the symbols in a production's head or under another name. So this one is left out:
 *
 *     #ifdef WIDE
 *     SYMBOL typedef long Count;
 *     #else
 *     SYMBOL typedef int Count;
 *     #endif
 *
 * A macro that is defined as a symbol counts as a conditional too: "if it is that symbol".
 *
 * The generated file can decide them only after the grammar's last line, where macros may have
 * changed. So Ordo decides them again there too, and the two answers are compared. */
#ifndef EXTRACT_VIEW_CONDITIONALS_H
#define EXTRACT_VIEW_CONDITIONALS_H

#include "extract/read/declarations.h"

typedef struct Conditional Conditional;
typedef VECTOR(Conditional) Conditionals;

typedef struct {
    const char *directive;     /* on one line: `#elif A > 1` */
    Text words;                /* with those of the conditionals in it */
    size_t conditional_length; /* how much of `words` comes from those */
    Strings productions;
    Conditionals inner;
} ConditionalBranch;

struct Conditional {
    const char *preamble; /* a directive that the condition needs, or NULL */
    const char *subject;  /* for messages: "`#ifdef A` (g.c:7)" */
    /* The last is an #else, written or not. They are numbered from `first_number`. */
    VECTOR(ConditionalBranch) branches;
    int first_number;
};

typedef struct {
    const char *path, *text;
} SourceText;
typedef VECTOR(SourceText) SourceTexts;

/* The outermost ones of these files, and of the macros that the flags define. */
Conditionals find_conditionals(Arena *arena, const Declarations *declarations, SourceTexts sources,
                               Strings flags);

/* C to put after the grammar, which declares a typedef in each branch that is taken. */
const char *branch_probes(Arena *arena, Conditionals conditionals);
/* View.conditionals, from the declarations of the grammar with those probes. */
const char *branch_checks(Arena *arena, Conditionals conditionals, const Declarations *probed);

#endif
