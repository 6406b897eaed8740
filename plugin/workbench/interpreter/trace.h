/* Prints the engine's steps, each with the state in which it is taken. The engine makes no call for
 * a shift, so shifts are read off its stack at the next call that it does make. */
#ifndef WORKBENCH_INTERPRETER_TRACE_H
#define WORKBENCH_INTERPRETER_TRACE_H

#include <ordo/internal/machine.h>

#include "workbench/interpreter/interpreter.h"

/* An entry of the engine's stack, as the interpreter lays it out. */
typedef struct {
    ordo_head head;
    ordo_place place;
    ordo_border border;
    union {
        ordo_token token;
        TreeNode *node;
    } value;
} StackEntry;

typedef struct {
    const Parser *parser;
    FILE *stream;                /* if NULL, every function here does nothing */
    int state;                   /* after the last step that was printed; at first, the start */
    Text line;                   /* under way */
    const ordo_machine *machine; /* NULL until the engine has passed it */
    size_t printed;              /* the entries below this height have been printed */
} Trace;

/* Prints the shifts since the last call. */
void trace_shifts(Trace *trace, const ordo_machine *machine);
/* Before the parts are popped. */
void trace_reduction(Trace *trace, const ordo_machine *machine, const StackEntry *parts);
/* After the entry has been popped, and before the state changes. */
void trace_drop(Trace *trace);
void trace_error(Trace *trace, const ordo_error *error);
void trace_acceptance(Trace *trace);

#endif
