/* Parts of a valid pattern that probably do not mean what their author thinks. */
#ifndef REGEX_MISREADINGS_H
#define REGEX_MISREADINGS_H

#include "support/text.h"

typedef struct {
    const char *message; /* what the part means here. NULL if nothing was found. */
    Bytes part;          /* inside the pattern's text */
    /* How to write that meaning without a note, and how to write the other. */
    const char *to_keep, *to_change;
} Misreading;

/* Each of the two gives the first that it finds. */

/* A part that other engines read otherwise, such as the `&&` of `[a-z&&b]`. */
Misreading find_other_dialect(Arena *arena, Bytes source, bool matches_bytes);
/* In a pattern of bytes, a character that does not act as one, such as that of `é+`. */
Misreading find_split_character(Arena *arena, Bytes source);

#endif
