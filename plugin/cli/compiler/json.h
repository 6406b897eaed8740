/* Reads JSON of a known shape, piece by piece. After the first fault nothing more is read: strings
 * are empty and containers end.
 *
 * libclang's reader of compilation databases cannot stand in for this: it takes only a folder,
 * refuses members that it does not know, and prints its errors itself, without a place. */
#ifndef CLI_COMPILER_JSON_H
#define CLI_COMPILER_JSON_H

#include "support/text.h"

typedef struct {
    Arena *arena;
    const char *begin, *at, *end;
    const char *expected; /* at the fault, or NULL */
} JsonReader;

/* A NUL must follow the text. */
JsonReader json_reader(Arena *arena, Bytes text);

/* These say whether an element follows. `brackets` is "[]" or "{}". The last element may have a
 * comma after it, as each fragment of `clang -MJ` does. */
bool json_open(JsonReader *json, const char *brackets);
bool json_next(JsonReader *json, const char *brackets);

/* A NUL, or a surrogate without a partner, becomes U+FFFD. But \udc80 to \udcff become one byte
 * each: Python writes a name so that is not UTF-8. */
const char *json_string(JsonReader *json);
/* A string and its colon. */
const char *json_key(JsonReader *json);
/* Checks only that its strings end and its brackets balance. */
void json_skip_value(JsonReader *json);
void json_finish(JsonReader *json);

void json_fail(JsonReader *json, const char *expected);

#endif
