/* The *view* is what Ordo saw of the grammar's files. With other flags the compiler may see other
 * declarations, so the generated file holds it to this view, in three ways:
 *
 * - Each mark that the compiler meets must be among `marks` (ordo/internal/view.h).
 * - It must meet as many.
 * - It must decide the `conditionals` alike. That finds a change of symbol, which leaves no mark
 * and may leave the C type alone, and it names what the count can only miss. */
#ifndef GRAMMAR_VIEW_H
#define GRAMMAR_VIEW_H

#include "support/diagnostics.h"

/* Ends each error. */
#define VIEW_ADVICE "generate again, with the compiler's flags"

typedef struct {
    const char *kind; /* "ASSOC" */
    /* As they are spelled after macro expansion, or NULL if the compiler would spell them
     * otherwise. */
    const char *arguments;
    int number; /* its value of __COUNTER__ */
    /* Its value of __LINE__. In a call of a macro over several lines, gcc gives the first line and
     * clang the last. */
    int first_line, last_line;
} SeenMark;

typedef struct {
    VECTOR(SeenMark) marks;
    /* Marks that a compiler may count beyond those: one in the arguments of another, as in
     * NOT_BEFORE(RECOVER), and the copies of one in an argument that a macro uses twice. */
    int inner_count, copy_count;
    bool shares_counter; /* other code may use __COUNTER__ */
    /* Directives that stop the compiler where it would take another branch than Ordo. They hold
     * after the grammar's last line. */
    const char *conditionals;
} View;

#endif
