/* The rules of a flex file that Ordo's terminals can take over, with their patterns in Ordo's
 * syntax. Such a *plain* rule applies in INITIAL, looks at no text but its own, and either always
 * returns the same token or returns none. With the definition `D [0-9]`,
 *
 *     {D}*   { yylval = atoi(yytext); return NUM; }
 *
 * has the pattern `[0-9]+`, the token NUM, and the *preamble* `yylval = atoi(yytext);`. */
#ifndef IMPORT_PATTERNS_PATTERNS_H
#define IMPORT_PATTERNS_PATTERNS_H

#include "import/read/read.h"

typedef struct {
    const char *pattern; /* Like flex's, it never matches the empty text. */
    Bytes literal;       /* the only text that it matches; `data` is NULL if there are others */
    bool names_bytes;    /* it spells a byte above 127 */
    /* What the action returns: an identifier, or a character (`character` is NONE otherwise). With
     * neither, the text is skipped. */
    const char *token;
    int character;
    Code preamble; /* what the action does before it returns */
    Location at;
} PlainRule;

typedef struct {
    Flex file;
    VECTOR(PlainRule) rules; /* in the file's order */
} PlainLexer;

/* NULL after an error. Each rule that is not plain is left out, with a warning. One that just
 * returns the character that it matches needs none, as a character token matches itself. */
const PlainLexer *read_plain_lexer(Arena *arena, SourceFile source, Diagnostics *diagnostics);

/* Adds a pattern that matches just these bytes: `a\+` for `a+`. */
void text_add_pattern_literal(Text *text, Bytes bytes);
/* Respells a pattern that was made here, if it would draw a note: `a\|b` becomes `a[|]b`. */
Bytes without_misreadings(Arena *arena, Bytes pattern, bool matches_bytes);
/* Sets the rule's `pattern`, `literal` and `names_bytes`, and returns NULL; or returns why that
 * cannot be done. All is made in `scratch`, whose size is limited and which serves a whole file. */
const char *translate_flex_pattern(Arena *scratch, const Flex *flex, const char *text,
                                   PlainRule *rule);

#endif
