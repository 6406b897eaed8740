/* The lexemes of a yacc file. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "import/read/yacc_reader.h"
#include "support/escape.h"
#include "support/utf8.h"

void yacc_fail(YaccReader *reader, Location at, const char *format, ...) {
    if (!reader->failed) {
        va_list arguments;
        va_start(arguments, format);
        report_error(reader->diagnostics, at, "%s",
                     arena_format_list(reader->arena, format, arguments));
        va_end(arguments);
    }
    reader->failed = true;
    reader->next.kind = LEXEME_END;
}

Code lexeme_code(Lexeme lexeme) {
    lexeme.at.column += (int)strlen(lexeme.kind == LEXEME_PROLOGUE ? "%{" : "{");
    return (Code){lexeme.text.data, lexeme.at};
}

static bool is_closed_comment(const char *comment) {
    return starts_with(comment, "//") || strstr(comment + strlen("/*"), "*/");
}

/* Gives the comments that begin their lines. Commas mean nothing, and nor does the `=` that old
 * files put before actions and values. */
static const char *skip_layout(YaccReader *reader) {
    Cursor *cursor = &reader->cursor;
    Text comments = {.arena = reader->arena};
    bool opens_line = cursor->at.column == 1;
    for (;;) {
        if (cursor_take_line_directive(reader->arena, cursor)) continue;
        CToken token = c_token(cursor->next);
        if (token.kind == C_SPACE) {
            opens_line |= c_ends_line(token);
        } else if (token.kind == C_COMMENT) {
            const char *comment = c_token_text(reader->arena, token);
            if (!is_closed_comment(comment))
                yacc_fail(reader, cursor->at, "this comment is never closed");
            if (opens_line) text_format(&comments, "%s\n", comment);
        } else if (!c_token_is(token, ",") && !c_token_is(token, "=")) {
            return comments.data;
        }
        cursor_move(cursor, token.end);
    }
}

static const char *identifier_end(const char *text) {
    while (is_c_letter(*text) || is_c_digit(*text) || is_one_of(*text, ".-")) text++;
    return text;
}

/* Makes the next lexeme of the text from `begin` to `end`, and moves past the `closer` after it. */
static void make_lexeme(YaccReader *reader, LexemeKind kind, const char *begin, const char *end,
                        const char *closer) {
    size_t length = (size_t)(end - begin);
    reader->next.kind = kind;
    reader->next.text = (Bytes){arena_copy(reader->arena, begin, length), length};
    cursor_move(&reader->cursor, end + strlen(closer));
}

/* What follows the `[name]` at `open`, or NULL if that is malformed. */
static const char *read_label(Arena *arena, const char *open, const char **label) {
    const char *begin = c_visible(open + 1).begin, *end = identifier_end(begin);
    CToken close = c_visible(end);
    if (begin == end || !c_token_is(close, "]")) return NULL;
    *label = trimmed(arena, begin, end);
    return close.end;
}

static void read_identifier(YaccReader *reader) {
    const char *begin = reader->cursor.next, *label = NULL;
    make_lexeme(reader, LEXEME_IDENTIFIER, begin, identifier_end(begin), "");
    const char *after = c_visible(reader->cursor.next).begin;
    if (*after == '[') after = read_label(reader->arena, after, &label);
    if (!after || !c_token_is(c_visible(after), ":")) return;
    reader->next.kind = LEXEME_RULE_NAME;
    reader->next.label = label;
    cursor_move(&reader->cursor, c_visible(after).end);
}

static void read_quoted(YaccReader *reader) {
    const char *next = reader->cursor.next;
    char quote = *next++;
    Text text = {.arena = reader->arena};
    int largest = 0;
    while (*next && *next != quote && *next != '\n') {
        int byte = take_byte_or_escape(&next);
        if (byte > largest) largest = byte;
        text_add_char(&text, (char)byte);
    }
    reader->next.kind = quote == '"' ? LEXEME_STRING : LEXEME_CHARACTER;
    reader->next.text = text_bytes(&text);
    if (*next != quote)
        yacc_fail(reader, reader->next.at, "this quote is not closed on its line");
    else if (largest > UCHAR_MAX)
        yacc_fail(reader, reader->next.at, "an escape here is too large for a byte");
    else if (quote == '\'' && text.length != 1)
        yacc_fail(reader, reader->next.at, "a character token must be one byte");
    else
        cursor_move(&reader->cursor, next + 1);
}

/* _("text") */
static void read_translatable(YaccReader *reader) {
    cursor_take(&reader->cursor, "_(");
    read_quoted(reader);
    if (!cursor_take(&reader->cursor, ")")) yacc_fail(reader, reader->cursor.at, "expected \")\"");
}

static void read_tag(YaccReader *reader) {
    const char *begin = reader->cursor.next + 1;
    int depth = 1;
    FOR_EACH_C_TOKEN(token, begin) {
        depth += c_token_is(token, "<") - c_token_is(token, ">");
        if (depth) continue;
        make_lexeme(reader, LEXEME_TAG, begin, token.begin, ">");
        reader->next.text = bytes_of(trimmed(reader->arena, begin, token.begin));
        return;
    }
    yacc_fail(reader, reader->next.at, "this \"<\" is never closed");
}

static void read_percent(YaccReader *reader) {
    const char *begin = reader->cursor.next + 1;
    if (*begin == '%') {
        make_lexeme(reader, LEXEME_SECTION, begin, begin, "%");
    } else if (*begin == '{') {
        const char *end = c_prologue_end(begin + 1);
        if (end)
            make_lexeme(reader, LEXEME_PROLOGUE, begin + 1, end, "%}");
        else
            yacc_fail(reader, reader->next.at, "this \"%%{\" is never closed by \"%%}\"");
    } else {
        make_lexeme(reader, LEXEME_DIRECTIVE, begin,
                    *begin == '?' ? begin + 1 : identifier_end(begin), "");
        char *name = arena_string(reader->arena, reader->next.text.data);
        for (char *c = name; *c; c++)
            if (*c == '_') *c = '-';
        reader->next.text.data = name;
    }
}

static void read_code(YaccReader *reader) {
    const char *end = c_block_end(reader->cursor.next);
    if (end)
        make_lexeme(reader, LEXEME_CODE, reader->cursor.next + 1, end - 1, "}");
    else
        yacc_fail(reader, reader->next.at, "this \"{\" is never closed");
}

static void read_lone_label(YaccReader *reader) {
    const char *end = read_label(reader->arena, reader->cursor.next, &reader->next.label);
    if (end)
        make_lexeme(reader, LEXEME_LABEL, end, end, "");
    else
        yacc_fail(reader, reader->next.at, "expected a name between \"[\" and \"]\"");
}

static void read_word(YaccReader *reader) {
    const char *next = reader->cursor.next;
    if (starts_with(next, "_(\"")) {
        read_translatable(reader);
    } else if (is_c_digit(*next)) {
        make_lexeme(reader, LEXEME_NUMBER, next, c_token(next).end, "");
    } else if (is_c_letter(*next) || *next == '.') {
        read_identifier(reader);
    } else {
        size_t length = 1;
        while (length < LONGEST_CHARACTER && is_continuation_byte(next[length])) length++;
        yacc_fail(reader, reader->next.at, "unexpected %s",
                  quoted_text(reader->arena, (Bytes){next, length}));
    }
}

Lexeme take_lexeme(YaccReader *reader) {
    Lexeme taken = reader->next;
    const char *comments = skip_layout(reader), *next = reader->cursor.next;
    reader->next = (Lexeme){.text = {"", 0}, .comments = comments, .at = reader->cursor.at};
    switch (reader->failed ? '\0' : *next) {
    case '\0': break;
    case '|': make_lexeme(reader, LEXEME_BAR, next, next, "|"); break;
    case ';': make_lexeme(reader, LEXEME_SEMICOLON, next, next, ";"); break;
    case '"':
    case '\'': read_quoted(reader); break;
    case '<': read_tag(reader); break;
    case '%': read_percent(reader); break;
    case '{': read_code(reader); break;
    case '[': read_lone_label(reader); break;
    default: read_word(reader);
    }
    return taken;
}

bool next_is_symbol(const YaccReader *reader) {
    return next_is(reader, LEXEME_IDENTIFIER) || next_is(reader, LEXEME_CHARACTER) ||
           next_is(reader, LEXEME_STRING);
}

Lexeme expect_lexeme(YaccReader *reader, LexemeKind kind, const char *expected) {
    if (!next_is(reader, kind)) yacc_fail(reader, reader->next.at, "expected %s", expected);
    return take_lexeme(reader);
}

int expect_number(YaccReader *reader) {
    Lexeme lexeme = expect_lexeme(reader, LEXEME_NUMBER, "a number");
    const char *text = lexeme.text.data;
    char *end;
    long number = strtol(text, &end, text[0] == '0' && is_one_of(text[1], "xX") ? 16 : 10);
    if (!*end && number <= INT_MAX) return (int)number;
    yacc_fail(reader, lexeme.at, "this number is malformed or too large");
    return 0;
}
