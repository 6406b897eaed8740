/* A place in a yacc or flex file that knows its line and column. */
#ifndef IMPORT_READ_CURSOR_H
#define IMPORT_READ_CURSOR_H

#include "import/read/read.h"

/* The text ends at its only NUL, and its lines end in line feeds. */
typedef struct {
    const char *next;
    Location at;
} Cursor;

/* Starts after the byte-order mark. False after an error: the file is UTF-16, or is not text. */
bool cursor_open(Arena *arena, SourceFile source, Cursor *cursor, Diagnostics *diagnostics);

void cursor_move(Cursor *cursor, const char *to);
bool cursor_sees(const Cursor *cursor, const char *prefix);
/* Moves past `prefix` if it comes next. */
bool cursor_take(Cursor *cursor, const char *prefix);
/* Moves to `end`, and gives what it passed. */
Code cursor_take_code(Arena *arena, Cursor *cursor, const char *end);
/* Passes a line such as `#line 7 "calc.m4"`, which then names the places that follow, as in Bison.
 */
bool cursor_take_line_directive(Arena *arena, Cursor *cursor);

#endif
