/* C source to Grammar, in two steps. clang/ runs libclang, which nothing else sees, and lists the
 * file's declarations as plain data. read/ makes the Grammar from those. */
#ifndef EXTRACT_EXTRACT_H
#define EXTRACT_EXTRACT_H

#include "extract/clang/judge.h"
#include "grammar/grammar.h"

/* Reads the file as a compiler would with these flags, which must have their usual spellings and
 * let it find <ordo/ordo.h>. Flags that only gcc or a linker knows are dropped. The judge may be
 * NULL. NULL after an error in the C or in a declaration. A file without a grammar gives a Grammar
 * without starts. */
Grammar *extract_grammar(Arena *arena, const char *path, Strings flags, const Judge *judge,
                         Diagnostics *diagnostics);

#endif
