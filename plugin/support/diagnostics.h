/* The one path for errors, warnings and notes. Passes collect them; the command prints them. */
#ifndef SUPPORT_DIAGNOSTICS_H
#define SUPPORT_DIAGNOSTICS_H

#include <stdio.h>

#include "support/text.h"
#include "support/vector.h"

/* Lines count from 1, and columns from 1 in bytes. Line 0 is the file as a whole. `file` and
 * `line` are what a message says, which `#line` can change. */
typedef struct {
    const char *file;
    int line, column;
    const char *real_file; /* where the text is, after a `#line`; otherwise NULL */
    int real_line;
} Location;

/* The location of `place` in a file whose text begins at `text`. */
Location location_at(const char *file, const char *text, const char *place);

/* To add one, name it here and in the table of diagnostics.c. -W and the help follow from that. */
typedef enum {
    WARNING_ENCLOSED_OPERAND,
    WARNING_LOW_OPERATOR,
    WARNING_DEAD_PRODUCTION,
    WARNING_UNUSED_SYMBOL,
    WARNING_UNPROVEN,
    WARNING_REDUNDANT, /* off by default */
    WARNING_IMPORT,
    WARNING_PREDICATE,
    WARNING_COUNT
} Warning;

/* A *named note* says something of a valid grammar. It stands on its own, and -Werror does not
 * count it. To add one, name it here and in the table of diagnostics.c. */
typedef enum {
    NOTE_SWALLOWED_TERMINAL,
    NOTE_PATTERN_DIALECT,
    NOTE_SPLIT_CHARACTER,
    NOTE_BACKEND,
    NOTE_ENGINE_ONLY,
    NOTE_CPLUSPLUS,
    NOTE_COUNT
} Note;

typedef enum { SWITCH_UNSET, SWITCH_ON, SWITCH_OFF } Switch;

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    Location at;
    const char *message;
    const char *warning; /* its name for -W, or NULL */
    Strings details;     /* lines shown under the source line */
} Diagnostic;

/* Starts as {.arena = arena}. */
typedef struct {
    Arena *arena;
    VECTOR(Diagnostic) list;
    int error_count;
    bool warnings_are_errors;
    Switch warning_switches[WARNING_COUNT], note_switches[NOTE_COUNT];
    bool muted; /* the last warning or named note was off, so its notes and details are too */
} Diagnostics;

/* Returns false, so that a check that fails can end with it. */
bool report_error(Diagnostics *diagnostics, Location at, const char *format, ...) PRINTF_LIKE(3);
void report_warning(Diagnostics *diagnostics, Warning warning, Location at, const char *format, ...)
    PRINTF_LIKE(4);
void report_named_note(Diagnostics *diagnostics, Note note, Location at, const char *format, ...)
    PRINTF_LIKE(4);
/* A further place that belongs to the last error, warning or named note. */
void report_note(Diagnostics *diagnostics, Location at, const char *format, ...) PRINTF_LIKE(3);
/* Adds lines to the last diagnostic. */
void report_detail(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2);

const char *severity_name(Severity severity);
const char *warning_name(Warning warning);
bool warning_is_on(const Diagnostics *diagnostics, Warning warning);
const char *note_name(Note note);
bool note_is_on(const Diagnostics *diagnostics, Note note);
/* Applies what follows -W: `NAME`, `no-NAME` or `error`. False if it is none of them. */
bool diagnostics_configure(Diagnostics *diagnostics, const char *option);

/* Compiler style, with source lines read from the files. Control characters are escaped. */
void diagnostics_print(const Diagnostics *diagnostics, FILE *stream, bool colour);

#endif
