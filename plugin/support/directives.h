/* The preprocessor lines of a C file, found without running the preprocessor. */
#ifndef SUPPORT_DIRECTIVES_H
#define SUPPORT_DIRECTIVES_H

#include "support/text.h"
#include "support/vector.h"

typedef struct {
    const char *name;    /* "include"; "line" also for a line marker */
    const char *operand; /* the first: a word, or a header with its quotes or brackets; or "" */
    const char *rest;    /* of the line, without splices and trigraphs */
    size_t begin, end;   /* from the `#` to the line's end */
} Directive;

typedef VECTOR(Directive) Directives;

/* Those in every branch of a conditional, but none in comments or strings. A NUL ends the source.
 */
Directives find_directives(Arena *arena, const char *source);

/* Each NUL becomes a space, as for a compiler. */
const char *without_nuls(Arena *arena, Bytes text);
/* The file's text without those and a byte-order mark, or NULL with the reason in errno. */
const char *read_source(Arena *arena, const char *path);

bool is_directive(const Directive *directive, const char *name);
/* #ifndef MACRO, or #if !defined MACRO */
bool tests_absence(Arena *arena, const Directive *directive, const char *macro);

#endif
