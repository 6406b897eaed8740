/* The pieces of a number's text. `rest` is what has yet to be read. */
#ifndef ORDO_RUNTIME_TEXT_DIGITS_H
#define ORDO_RUNTIME_TEXT_DIGITS_H

#include <ordo/internal/memory.h>

/* The functions themselves are defined here, and not what checker.h puts in their place. */
#undef ordo_token_double
#undef ordo_token_integer
#undef ordo_token_unsigned
#undef ordo_token_equals

static inline void ordo_pass(ordo_token *rest, size_t count) {
    ORDO_ASSERT(count <= rest->length);
    rest->text += count;
    rest->length -= count;
}

/* Passes a sign, and says whether it was a minus. */
static inline bool ordo_take_sign(ordo_token *rest) {
    if (!rest->length || (*rest->text != '-' && *rest->text != '+')) return false;
    ordo_pass(rest, 1);
    return rest->text[-1] == '-';
}

/* A letter in lower case. No other character gives a letter. */
static inline char ordo_lower_case(char character) { return (char)(character | 0x20); }

/* The `x` of a prefix such as 0x or 0X that has something after it; else 0. */
static inline char ordo_prefix_letter(ordo_token rest) {
    return rest.length > 2 && rest.text[0] == '0' ? ordo_lower_case(rest.text[1]) : '\0';
}

/* 36 if it is neither a digit nor a letter. */
static inline unsigned ordo_digit_value(char character) {
    unsigned digit = (unsigned char)character - (unsigned)'0';
    unsigned letter = (unsigned char)ordo_lower_case(character) - (unsigned)'a';
    return digit < 10 ? digit : letter < 26 ? letter + 10 : 36;
}

#endif
