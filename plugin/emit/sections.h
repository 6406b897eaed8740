/* The sections of the generated file that emit.c puts in order. */
#ifndef EMIT_SECTIONS_H
#define EMIT_SECTIONS_H

#include "emit/common/common.h"
#include "emit/emit.h"

/* The fast path is all that the back ends differ in. It does the common steps of a parse on the
 * engine's stack and leaves the rest to the engine: see ordo/internal/machine.h. */
typedef struct {
    const char *definitions; /* of `ordo_fast_path`, to follow the tables. NULL if there is none. */
    bool inlines_reducers;
} FastPath;

FastPath write_fast_path(Emitter *emitter, Backend backend, Diagnostics *diagnostics);

/* These stand before and after the grammar. */
void emit_seen_marks(Text *out, const View *view);
void emit_view_checks(Text *out, const View *view);

/* Defines `ordo_lexer`, and what it points to under names that begin with `ordo_lexer_`. */
void emit_lexer_tables(Text *out, const Emitter *emitter);
/* Defines `ordo_all_inherited`. */
void emit_attribute_tables(Text *out, const Emitter *emitter);
/* Defines `ordo_forest_tables`. */
void emit_forest_tables(Text *out, const Emitter *emitter);
/* Defines `ordo_grammar`, with those two. It must follow the reducers and the lexer's tables. */
void emit_parser_tables(Text *out, const Emitter *emitter, bool has_fast_path);

#endif
