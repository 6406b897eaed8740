/* One parse, as the driver and the actions share it. */
#ifndef MIXED_RUN_H
#define MIXED_RUN_H

#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "actions.h"

#define REQUIRE(condition) ((condition) ? (void)0 : give_up(#condition))

/* How to give a text to a parser. check sends these by name, and the others are 0. */
#define WAY_FIELDS(X)                                                                              \
    X(backend)            /* the driver's argument with that parser, from 0 */                     \
    X(start)              /* in its `starts` */                                                    \
    X(source)             /* a Source */                                                           \
    X(first_piece)        /* in bytes, if it differs from the others */                            \
    X(piece)              /* 0 is all the rest */                                                  \
    X(piece_seed)         /* makes each piece a random size up to that */                          \
    X(stop)               /* abandons the parse, or fails the read, after one byte less */         \
    X(memory)             /* a Memory */                                                           \
    X(failing_allocation) /* from 1 */                                                             \
    X(failing_action)     /* from 1, of those that can fail */                                     \
    X(jumping_call)       /* from 1: it leaves a pushed parse by longjmp */                        \
    X(assumes)            /* predicates answer as the workbench assumes */                         \
    X(no_fast_path)                                                                                \
    X(no_result)                                                                                   \
    X(no_error)                                                                                    \
    X(no_on_error)                                                                                 \
    X(buffer_size)                                                                                 \
    X(max_depth)                                                                                   \
    X(max_token)                                                                                   \
    X(max_forest)

typedef enum { IN_MEMORY, PULLED, PUSHED, FROM_FILE } Source;
/* The last is counted too, but what is freed is only overwritten until the parse ends. The runtime
 * then sees no checker, and treats a stream's tokens as it does without one. */
typedef enum { COUNTED_MEMORY, SYSTEM_MEMORY, FIXED_MEMORY, LINGERING_MEMORY } Memory;

typedef struct {
#define DECLARE(name) size_t name;
    WAY_FIELDS(DECLARE)
#undef DECLARE
} Way;

typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

struct Run {
    Way way;
    Buffer trace;
    Buffer seen;   /* words for what predicates did, which may differ between ways */
    Buffer ledger; /* an Ownership for each value */
    size_t units;  /* that have yet to be received or dropped */
    size_t actions_that_could_fail;
    size_t calls;
    bool is_failing, is_jumping; /* the function under way, so its result is nobody's */
    jmp_buf *landing;            /* NULL outside the parser */
    uint32_t stored;
    uint32_t line_hash;
};

/* It is global so that grammars without a CONTEXT can be tested. */
extern Run *run;

_Noreturn void give_up(const char *condition);
void append(Buffer *buffer, const void *bytes, size_t length);
void add_number(const char *prefix, size_t number);
void add_text(const char *text, size_t length);
void require_nothing_owed(void);

static inline uint32_t mix(uint32_t hash, size_t number) {
    hash = (hash ^ (uint32_t)number) * 0x9E3779B1U;
    return hash ^ hash >> 15;
}

static inline uint32_t mix_text(uint32_t hash, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) hash = mix(hash, (unsigned char)text[i]);
    return hash;
}

#endif
