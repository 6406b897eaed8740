/* Sets of characters, the automata that read one of their members, and Unicode's sets. */
#ifndef REGEX_CHARSET_H
#define REGEX_CHARSET_H

#include "regex/dfa.h"

enum {
    LAST_ASCII = 0x7F,
    LAST_BYTE = 0xFF,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    LAST_CHARACTER = 0x10FFFF
};

typedef struct {
    int first, last;
} CharRange;

/* A tidy set is sorted, and its ranges do not touch. */
typedef VECTOR(CharRange) CharSet;

void charset_add(Arena *arena, CharSet *set, int first, int last);
void charset_add_all(Arena *arena, CharSet *set, CharSet more);
void charset_tidy(CharSet *set);
/* Adds a class such as `alpha`, of `[[:alpha:]]`. False if that is not the name of one. */
bool add_ascii_class(Arena *arena, CharSet *set, Bytes name);

/* These three take a tidy set. */
bool charset_has(CharSet set, int character);
CharSet charset_complement(Arena *arena, CharSet set, int last);
/* Reads one byte, or one character in valid UTF-8. It has no states if there is nothing to read. */
Dfa charset_dfa(Arena *arena, CharSet set, bool of_bytes);

typedef struct {
    int character, folded;
} Folding;

/* Tables that are made when first needed. Starts as {.arena = arena}. */
typedef struct {
    Arena *arena;
    CharSet *categories;
    VECTOR(Folding) foldings;
} Unicode;

/* Adds a general category (`Lu`, `L`, `Letter`), XID_Start or XID_Continue to the set. False if
 * that is not the name of one. */
bool add_property(Unicode *unicode, Arena *arena, CharSet *set, Bytes name);
/* Adds each character up to `last` that has the simple case folding of a member up to `last`.
 * Leaves the set tidy. */
void add_other_cases(Unicode *unicode, Arena *arena, CharSet *set, int last);
/* The capital of a small letter, or the reverse. NONE if the character has no case. */
int other_case(int character);

#endif
