/* Just enough of C's lexical grammar to tell names and punctuation from comments and strings. The
 * text ends with a NUL, and the locale plays no part. */
#ifndef SUPPORT_C_LEXER_H
#define SUPPORT_C_LEXER_H

#include "support/text.h"

/* A string or character constant that is not closed ends with its line, and a comment with the
 * text. A splice is a backslash with the line end after it. Punctuation comes one character at a
 * time, except `->`. */
typedef enum { C_END, C_SPACE, C_SPLICE, C_COMMENT, C_IDENTIFIER, C_CONSTANT, C_PUNCTUATION } CKind;

typedef struct {
    CKind kind;
    const char *begin, *end;
} CToken;

CToken c_token(const char *text);
/* The first that is not space, a splice or a comment. */
CToken c_next_token(const char *text);
bool c_token_is(CToken token, const char *spelling);
char *c_token_text(Arena *arena, CToken token);

bool is_c_digit(char c);
bool is_c_letter(char c); /* or underscore */
bool is_c_space(char c);
bool is_digit_in_base(char c, int base);

/* Moves past at most `most` digits, and gives their value, or INT_MAX if it is above that. */
int c_take_digits(const char **text, int base, int most);
/* The control character that a letter means after a backslash, such as 10 for `n`; or NONE. */
int c_control_escape(char letter);

#endif
