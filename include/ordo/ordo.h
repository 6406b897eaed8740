/* Ordo's runtime interface, and the annotations with their ORDO_ prefix. Valid C99 and C++.
 * Nothing here has global state, so parses may run in many threads and inside one another. */
#ifndef ORDO_ORDO_H
#define ORDO_ORDO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include <ordo/internal/abi.h>

/* Stands before every function of the runtime. */
#ifndef ORDO_API
#define ORDO_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The library's structs are not packed, whatever pragma is in force here. */
#if (defined(__GNUC__) || defined(__TINYC__) || defined(_MSC_VER)) && !defined(push) &&            \
    !defined(pop)
#define ORDO_SETS_PACKING_
#pragma pack(push, 16)
#endif

/* Results */

typedef enum {
    ORDO_OK,
    ORDO_SYNTAX_ERROR,
    ORDO_RECOVERED, /* there were syntax errors, and the result is set */
    ORDO_ACTION_FAILED,
    ORDO_AMBIGUOUS,
    ORDO_LIMIT,
    ORDO_NO_MEMORY,
    ORDO_READ_ERROR
} ordo_status;

/* Owns nothing, and may be copied. */
typedef struct {
    ordo_status status;
    const char *name; /* the input's */
    size_t offset;
    size_t line, column; /* from 1; columns count characters */
    char message[512];
    struct {
        char ordo_text[168];
        unsigned char ordo_length, ordo_caret;
        bool ordo_known, ordo_cut_before, ordo_cut_after;
    } ordo_excerpt; /* private */
} ordo_error;

/* Writes `name:line:column: error: message`, then the line and a caret. */
ORDO_API void ordo_error_print(const ordo_error *error, FILE *stream);

/* Memory */

/* `resize` is realloc: `block` is NULL for a new one, and a `new_size` of 0 frees it. Blocks are
 * aligned as malloc aligns them. If `resize` is NULL, the C library is used. */
typedef struct {
    void *(*resize)(void *user, void *block, size_t old_size, size_t new_size);
    void *user;
} ordo_allocator;

/* An allocator that lives in `buffer` and takes all its memory from there. It is not locked. */
ORDO_API ordo_allocator ordo_fixed_allocator(void *buffer, size_t size);

/* Input */

typedef struct ordo_session ordo_session;

/* Made by one of the functions below. Options may then be set; zero gives the default. */
typedef struct {
    const char *name;   /* for messages: "input" */
    size_t max_depth;   /* entries on the stack: 1,000,000 */
    size_t max_token;   /* bytes in a streamed token: 256 MiB */
    size_t buffer_size; /* bytes of a stream held at a time, unless a token needs more: 64 KiB */
    size_t max_forest;  /* bytes for the readings that a generalized parser follows: 256 MiB */
    ordo_allocator allocator;
    void (*on_error)(void *user, const ordo_error *error); /* called for each error */
    void *on_error_user;
    struct {
        const struct ordo_source_kind *ordo_kind;
        const char *ordo_data;
        size_t ordo_length;
        ptrdiff_t (*ordo_pull)(void *, char *, size_t);
        void *ordo_user;
    } ordo_source; /* private */
} ordo_input;

ORDO_API ordo_input ordo_string(const char *text);
/* The data is never read past, and never written. */
ORDO_API ordo_input ordo_bytes(const void *data, size_t length);
ORDO_API ordo_input ordo_file(FILE *file) ORDO_LINK_NAME_(ordo_file);
/* `read` returns how many bytes it stored, 0 at the end, or a negative number on failure. */
ORDO_API ordo_input ordo_reader(ptrdiff_t (*read)(void *user, char *buffer, size_t capacity),
                                void *user) ORDO_LINK_NAME_(ordo_reader);

/* Input that the caller pushes. Given this, a parse function only begins the parse: it sets
 * `*session` and returns as ordo_feed does. Its context, result and error must last until the
 * session is ended, by one call of ordo_finish or ordo_abandon. */
ORDO_API ordo_input ordo_push(ordo_session **session) ORDO_LINK_NAME_(ordo_push);
/* Runs every action that the bytes so far decide. ORDO_OK while the parse can go on; otherwise the
 * failure, which later calls repeat. The data is not needed after the call. */
ORDO_API ordo_status ordo_feed(ordo_session *session, const void *data, size_t length)
    ORDO_LINK_NAME_(ordo_feed);
/* Ends the input and the session, and returns the status of the whole parse. */
ORDO_API ordo_status ordo_finish(ordo_session *session) ORDO_LINK_NAME_(ordo_finish);
/* Ends the session without an error. Unfinished values go to ON_DROP. It may follow a call that one
 * of the user's functions has left by longjmp or an exception. */
ORDO_API void ordo_abandon(ordo_session *session) ORDO_LINK_NAME_(ordo_abandon);

/* Values */

typedef struct {
    char ordo_nothing;
} ordo_unit;

/* The text is not NUL-terminated. */
typedef struct {
    const char *text;
    size_t length;
} ordo_token;

/* What a SCANNED function returns in place of a length. */
#define ORDO_NO_MATCH ((size_t)-1)
#define ORDO_MORE ((size_t)-2)

/* The number that the text begins with, as strtod reads it in the C locale; 0 if there is none. */
ORDO_API double ordo_token_double(ordo_token token);
/* The whole text, as an integer with an optional sign. The base is 2 to 36, or 0 for decimal unless
 * 0x, 0o or 0b comes first. False if it is no such integer or does not fit. */
ORDO_API bool ordo_token_integer(ordo_token token, int base, long long *value);
ORDO_API bool ordo_token_unsigned(ordo_token token, int base, unsigned long long *value);
/* A NUL-terminated copy for the caller to free(), or NULL if there is no memory. */
ORDO_API char *ordo_token_copy(ordo_token token);
ORDO_API bool ordo_token_equals(ordo_token token, const char *text);

/* Positions */

/* Byte offsets. */
typedef struct {
    size_t begin, end;
} ordo_span;

typedef struct {
    size_t line, column;
} ordo_position;

/* Where `offset` lies in a UTF-8 text. It takes time in proportion to the offset. */
ORDO_API ordo_position ordo_position_in(const char *text, size_t length, size_t offset);

/* Actions. An ordo_action is valid until the action that received it returns. */

typedef struct ordo_action ordo_action;

/* Where the production's span begins and ends, with any kind of input. */
ORDO_API ordo_position ordo_begin_position(ordo_action *action)
    ORDO_LINK_NAME_(ordo_begin_position);
ORDO_API ordo_position ordo_end_position(ordo_action *action) ORDO_LINK_NAME_(ordo_end_position);

/* The same text, valid until the parse ends. It is copied unless it lies in input in memory. If
 * there is no memory it is empty, and the action's result goes to ON_DROP and the parse ends. */
ORDO_API ordo_token ordo_token_keep(ordo_action *action, ordo_token text)
    ORDO_LINK_NAME_(ordo_token_keep);

/* Ends the parse with ORDO_ACTION_FAILED once the action returns. The first call counts. */
#if defined(__GNUC__) && !defined(_WIN32)
__attribute__((__format__(__printf__, 2, 3)))
#endif
ORDO_API void
ordo_fail(ordo_action *action, const char *format, ...) ORDO_LINK_NAME_(ordo_fail);

/* Trees. One is a reading of a text, as an EXCLUDE or COMPARE function sees it. It is valid, and so
 * is its text, until that function returns. */

typedef struct ordo_tree ordo_tree;

/* The name of its production's function. NULL for a token or a list. */
ORDO_API const char *ordo_tree_production(const ordo_tree *tree)
    ORDO_LINK_NAME_(ordo_tree_production);
/* A production's children are its operands and literals, without absent options and empty lists.
 * A list's are its elements. A token has none. */
ORDO_API size_t ordo_tree_child_count(const ordo_tree *tree) ORDO_LINK_NAME_(ordo_tree_child_count);
/* NULL past the last. */
ORDO_API const ordo_tree *ordo_tree_child(const ordo_tree *tree, size_t index)
    ORDO_LINK_NAME_(ordo_tree_child);
/* From its first token to its last. */
ORDO_API ordo_token ordo_tree_text(const ordo_tree *tree) ORDO_LINK_NAME_(ordo_tree_text);
ORDO_API ordo_position ordo_tree_position(const ordo_tree *tree)
    ORDO_LINK_NAME_(ordo_tree_position);

#include <ordo/internal/checker.h>

#ifdef ORDO_SETS_PACKING_
#pragma pack(pop)
#endif

#ifdef __cplusplus
}
#endif

#include <ordo/annotations.h>

#endif
