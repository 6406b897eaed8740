#include "support/c_lexer.h"

#include <limits.h>
#include <string.h>

#include "support/vector.h"

bool is_c_digit(char c) { return c >= '0' && c <= '9'; }

bool is_c_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

bool is_c_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/* Past a backslash and the character, or the line end, that follows it. */
static const char *past_escape(const char *text) {
    return text + (starts_with(text + 1, "\r\n") ? 3 : text[1] ? 2 : 1);
}

/* The first `stop` or line end that no backslash escapes, or the end of the text. */
static const char *find_unescaped(const char *text, char stop) {
    while (*text && *text != stop && !is_line_end(*text))
        text = *text == '\\' ? past_escape(text) : text + 1;
    return text;
}

/* Only a splice carries a line comment on: a backslash does not escape another. */
static const char *line_comment_end(const char *text) {
    while (*text && !is_line_end(*text))
        text = text[0] == '\\' && is_line_end(text[1]) ? past_escape(text) : text + 1;
    return text;
}

static const char *block_comment_end(const char *text) {
    while (*text && !(text[0] == '*' && text[1] == '/')) text++;
    return *text ? text + 2 : text;
}

CToken c_token(const char *text) {
    const char *end = text;
    if (!*text) return (CToken){C_END, text, end};
    if (is_c_space(*text)) {
        while (is_c_space(*end)) end++;
        return (CToken){C_SPACE, text, end};
    }
    if (is_c_letter(*text) || is_c_digit(*text)) {
        while (is_c_letter(*end) || is_c_digit(*end)) end++;
        return (CToken){is_c_digit(*text) ? C_CONSTANT : C_IDENTIFIER, text, end};
    }
    if (*text == '"' || *text == '\'') {
        end = find_unescaped(text + 1, *text);
        return (CToken){C_CONSTANT, text, end + (*end == *text)};
    }
    if (text[0] == '\\' && is_line_end(text[1])) return (CToken){C_SPLICE, text, past_escape(text)};
    if (text[0] == '/' && text[1] == '/') return (CToken){C_COMMENT, text, line_comment_end(text)};
    if (text[0] == '/' && text[1] == '*')
        return (CToken){C_COMMENT, text, block_comment_end(text + 2)};
    return (CToken){C_PUNCTUATION, text, text + (text[0] == '-' && text[1] == '>' ? 2 : 1)};
}

CToken c_next_token(const char *text) {
    CToken token = c_token(text);
    while (token.kind == C_SPACE || token.kind == C_SPLICE || token.kind == C_COMMENT)
        token = c_token(token.end);
    return token;
}

bool c_token_is(CToken token, const char *spelling) {
    return bytes_equal((Bytes){token.begin, (size_t)(token.end - token.begin)}, bytes_of(spelling));
}

char *c_token_text(Arena *arena, CToken token) {
    return arena_copy(arena, token.begin, (size_t)(token.end - token.begin));
}

static int digit_value(char c) {
    if (is_c_digit(c)) return c - '0';
    if (c >= 'a' && c <= 'z') return c - 'a' + 10;
    if (c >= 'A' && c <= 'Z') return c - 'A' + 10;
    return INT_MAX;
}

bool is_digit_in_base(char c, int base) { return digit_value(c) < base; }

int c_take_digits(const char **text, int base, int most) {
    int value = 0;
    for (; most && is_digit_in_base(**text, base); most--, ++*text) {
        int digit = digit_value(**text);
        value = value > (INT_MAX - digit) / base ? INT_MAX : value * base + digit;
    }
    return value;
}

int c_control_escape(char letter) {
    static const char letters[] = "abfnrtv", values[] = "\a\b\f\n\r\t\v";
    return is_one_of(letter, letters) ? values[strchr(letters, letter) - letters] : NONE;
}
