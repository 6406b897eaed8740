/* A C file as libclang parsed it, and its declarations as plain data, alike in every version of
 * libclang. */
#ifndef EXTRACT_CLANG_UNIT_H
#define EXTRACT_CLANG_UNIT_H

#include <clang-c/Index.h>

#include "extract/clang/judge.h"
#include "extract/read/declarations.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const char *path;
    const char *operand; /* the path, as libclang is given it */
    Strings flags;       /* likewise */
    CXIndex index;
    CXTranslationUnit translation;
    Interner files;      /* their names, the main file first */
    bool is_accepted;    /* by the judge, in spite of libclang's errors */
    Interner line_names; /* the names of files that `#line` gives */
} Unit;

/* False after an error in the flags or in the C. Either way the unit must be closed. */
bool unit_open(Unit *unit, Arena *arena, const char *path, Strings flags, const Judge *judge,
               Diagnostics *diagnostics);
void unit_close(Unit *unit);

/* Every file that was read, once, the main file first. */
Strings unit_sources(Unit *unit);
/* The names at file scope that have no external linkage. */
Strings unit_private_names(const Unit *unit);
/* Without system headers, and without the one that defines the annotations. */
Strings unit_users_sources(Unit *unit);
/* Parses the main file again, as if it ended with `more`. False if that adds errors, which are not
 * reported. */
bool unit_extend(Unit *unit, const char *more);
/* Every typedef, whatever has a mark, and each function that is the user's or that a mark names. A
 * mark on anything that cannot be listed, such as a field or a local variable, is reported. */
Declarations collect_declarations(Unit *unit);

/* The rest is for this folder. */

/* NULL if libclang gave up. Errors in the C are among the result's diagnostics. */
CXTranslationUnit unit_parse(const Unit *unit, const char *path, Strings flags);

/* flags.c: those of the given flags that matter and that this libclang takes, and Ordo's own. */
Strings flags_for_libclang(const Unit *unit, Strings given);
/* Makes the folder of this machine's gcc the last to be searched. False if there is none, or if the
 * flags choose other headers than this machine's. */
bool add_headers_of_gcc(Arena *arena, Strings *flags);

/* errors.c: whether the diagnostic is an error that keeps the grammar from being read. */
bool is_counted_error(const Unit *unit, CXDiagnostic diagnostic);

/* Such as "-Wunused-function" for a warning, even if a pragma has made it an error. Else NULL. */
const char *warning_flag(const Unit *unit, CXDiagnostic diagnostic);
/* Copies the string and disposes of it. Never NULL. */
const char *unit_string(const Unit *unit, CXString string);
/* The place in the user's text: for what a macro made, its argument or else its call. */
Location unit_location(Unit *unit, CXSourceLocation location);

/* The block comment or run of line comments that ends just before `offset`, with no blank line
 * between and no code before it on its line. It comes as UTF-8, without its markers, with line
 * feeds between its lines. NULL if there is none. */
const char *comment_before(Arena *arena, Bytes file, size_t offset);

#endif
