/* Runtimes of several releases in one program.
 *
 * A standalone file holds the runtime of the release that wrote it, as weak symbols. Each name that
 * reaches a session has the ABI's number in it (<ordo/internal/abi.h>), so a parser is always run
 * by its own runtime. Its caller may have another: a new main.c calls ordo_push_abi_3, gives the
 * input to a parser of ABI 1, and gives that parser's session to ordo_feed_abi_3. So:
 * - An input says who made it, and the parser's runtime makes a foreign one anew.
 * - A session says who serves it, and a public function forwards a foreign one there.
 * 1.0.0 does neither, so its share of both is done for it, by calling its plain names.
 *
 * Every release reads the two structs below, an ordo_stamp and the first field of an ordo_tree.
 * They may only grow at the end. */
#ifndef ORDO_RUNTIME_ABI_H
#define ORDO_RUNTIME_ABI_H

#include <ordo/internal/machine.h>

/* An input points to its maker from a field that 1.0.0 leaves NULL and never follows: `ordo_user`
 * for text in memory, and `ordo_data` for a stream. */
typedef struct {
    size_t abi;
    size_t input_size;
    const struct ordo_source_kind *kind; /* NULL for text in memory */
} ordo_maker;

#define ORDO_MAKER_OF(kind)                                                                        \
    { ORDO_ABI, sizeof(ordo_input), kind }

typedef ptrdiff_t ordo_read_function(void *user, char *buffer, size_t capacity);

/* The public functions of one runtime. One that the program has not linked is NULL. */
struct ordo_calls {
    ordo_input (*reader)(ordo_read_function *, void *);
    ordo_input (*push)(ordo_session **);
    ordo_status (*feed)(ordo_session *, const void *, size_t);
    ordo_status (*finish)(ordo_session *);
    void (*abandon)(ordo_session *);
    ordo_position (*begin_position)(ordo_action *);
    ordo_position (*end_position)(ordo_action *);
    void (*fail)(ordo_action *, const char *, ...);
    const char *(*tree_production)(const ordo_tree *);
    size_t (*tree_child_count)(const ordo_tree *);
    const ordo_tree *(*tree_child)(const ordo_tree *, size_t);
    ordo_token (*tree_text)(const ordo_tree *);
    ordo_position (*tree_position)(const ordo_tree *);
    ordo_token (*token_keep)(ordo_action *, ordo_token);
};

/* For a session, or an action. */
static inline bool ordo_is_foreign(const void *session) {
    uintptr_t first;
    ORDO_COPY(&first, session, sizeof first);
    return first != 2 * ORDO_ABI + 1;
}

/* Those of a foreign session's runtime. */
ORDO_API const struct ordo_calls *ordo_calls_of(const void *session);

/* A stream for a parser of any release. It is pushed, to the handle `user`, if its kind adopts. */
ORDO_API ordo_input ordo_stream_input(const ordo_maker *maker, ordo_read_function *read,
                                      void *user);

/* Stamps a new session, and gives it the input, with this runtime's `ordo_kind`. Options that the
 * maker does not have are left as they are. False, with an empty text, if it cannot be served. */
ORDO_API bool ordo_accept_input(ordo_session *s, const ordo_input *input);

#endif
