/* The fast path of the code back end: a directly executable LR parser, as in Horspool and Whitney,
 * "Even Faster LR Parsing" (1990). Each state is a label that branches on the next byte straight to
 * its move, so the lexer is fused in. blocks.h has an example. */
#ifndef EMIT_DIRECT_DIRECT_H
#define EMIT_DIRECT_DIRECT_H

#include "emit/lexer/lexer.h"

/* What the grammar uses: see the macros at the top of ordo/internal/fast.h. */
typedef struct {
    bool offsets, spans, places, adjacent, can_reread, can_fail, shared_reducers, drops, leftovers;
} Features;

typedef enum {
    NO_CODE,
    /* It compiles quickly and stays in the processor's cache, even with the user's actions and the
     * lexer inlined. */
    SMALL_CODE,
    LARGE_CODE /* a compiler gets through it */
} CodeSize;

/* Of LARGE_CODE. More would take a compiler many minutes. */
enum { MOST_BRANCHES = 7200 };

/* Defines `ordo_fast_path`, unless its size would be more than `allowed`: then it gives NO_CODE. */
CodeSize emit_direct_code(Text *out, Emitter *emitter, FastLexer *fast, Features features,
                          CodeSize allowed);

/* Whether a fast path ever looks for a token's move in that state. Layout is the engine's. */
static inline bool takes_token(const ParserState *state) {
    return state->needs_token && !state->in_layout;
}

#endif
