/* Characters in text that should be UTF-8, but need not be. */
#ifndef SUPPORT_UTF8_H
#define SUPPORT_UTF8_H

#include "support/text.h"

enum { NOT_UTF8 = -1, LONGEST_CHARACTER = 4 /* in bytes */ };

/* A code point with its bytes, or NOT_UTF8 with one byte. */
typedef struct {
    int code;
    Bytes bytes;
} Character;

Character character_at(Bytes text, size_t at);
/* Where the character that holds the byte at `at` begins. Past the text, it is the text's end. */
size_t character_start(Bytes text, size_t at);
static inline bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }
bool is_utf8(Bytes text);
/* The name, cut short if it is so long that two would not fit in a message. */
const char *shortened_name(Arena *arena, const char *name);

void text_add_character(Text *text, int code);
/* How many terminal columns printable text takes. */
int display_width(Bytes text);

Bytes without_byte_order_mark(Bytes text);
bool has_utf16_mark(Bytes text);

#endif
