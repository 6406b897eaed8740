/* Splits a command line into words, and replaces response files by theirs. */
#include "cli/compiler/compiler.h"

#include <ctype.h>
#include <string.h>

#include "cli/system/system.h"
#include "support/utf8.h"

/* They differ in backslashes: in a response file one escapes any character, even between quotes. */
typedef enum { QUOTING_SHELL, QUOTING_RESPONSE } Quoting;

static bool is_escape(const char *at, char quote, Quoting quoting) {
    if (at[0] != '\\' || !at[1]) return false;
    return quoting == QUOTING_RESPONSE || !quote || (quote == '"' && strchr("\"\\$`\n", at[1]));
}

static bool is_continuation(const char *at, Quoting quoting) {
    return quoting == QUOTING_SHELL && starts_with(at, "\\\n");
}

/* A database's command need not escape an apostrophe, so one without a partner is itself. */
static bool opens_quote(const char *at, Quoting quoting) {
    return *at == '"' || (*at == '\'' && (quoting == QUOTING_RESPONSE || strchr(at + 1, '\'')));
}

/* Gives the place after the word. */
static const char *read_word(const char *at, Quoting quoting, Text *word) {
    for (char quote = '\0'; *at && (quote || !isspace((unsigned char)*at)); at++) {
        if (is_escape(at, quote, quoting)) {
            if (!is_continuation(at, quoting)) text_add_char(word, at[1]);
            at++;
        } else if (*at == quote) {
            quote = '\0';
        } else if (!quote && opens_quote(at, quoting)) {
            quote = *at;
        } else {
            text_add_char(word, *at);
        }
    }
    return at;
}

static Strings split(Arena *arena, const char *at, Quoting quoting) {
    Strings words = {0};
    while (*at) {
        if (is_continuation(at, quoting)) at++;
        if (isspace((unsigned char)*at)) {
            at++;
            continue;
        }
        Text word = {.arena = arena};
        at = read_word(at, quoting, &word);
        PUSH(arena, words, text_string(&word));
    }
    return words;
}

Strings split_words(Arena *arena, const char *line) {
    return split(arena, line ? line : "", QUOTING_SHELL);
}

/* gcc reads no more. */
enum { MOST_RESPONSES = 2000 };

typedef struct {
    Arena *arena;
    const char *folder;
    Strings responses, open_responses, words;
} Expansion;

/* A response file that cannot be read, or names itself, is left for the compiler to judge. */
static bool read_response(const Expansion *expansion, const char *path, Bytes *contents) {
    FOR_EACH(const char *, open, expansion->open_responses)
        if (is_same_file(*open, path)) return false;
    return expansion->responses.count < MOST_RESPONSES && is_regular_file(path) &&
           read_file(expansion->arena, path, contents);
}

static void expand(Expansion *expansion, Strings words) {
    Arena *arena = expansion->arena;
    FOR_EACH(const char *, word, words) {
        const char *path = **word == '@' ? path_join(arena, expansion->folder, *word + 1) : NULL;
        Bytes contents;
        if (!path || !read_response(expansion, path, &contents)) {
            PUSH(arena, expansion->words, *word);
            continue;
        }
        PUSH(arena, expansion->responses, path);
        PUSH(arena, expansion->open_responses, path);
        expand(expansion, split(arena, without_byte_order_mark(contents).data, QUOTING_RESPONSE));
        expansion->open_responses.count--;
    }
}

Strings expand_responses(Arena *arena, Strings words, const char *folder) {
    Expansion expansion = {.arena = arena, .folder = folder};
    expand(&expansion, words);
    return expansion.words;
}

Bytes response_text(Arena *arena, Strings words, int first) {
    Text text = {.arena = arena};
    for (int i = first; i < words.count; i++) {
        text_add_char(&text, '"');
        for (const char *at = words.items[i]; *at; at++) {
            if (is_one_of(*at, "\"\\")) text_add_char(&text, '\\');
            text_add_char(&text, *at);
        }
        text_add(&text, "\"\n");
    }
    return text_bytes(&text);
}

void note_words(Call *call, Strings words, const char *folder) {
    Expansion expansion = {.arena = call->arena, .folder = folder};
    expand(&expansion, words);
    PUSH_ALL(call->arena, call->inputs, expansion.responses);
    call->asks_for_cplusplus |= asks_for_cplusplus(expansion.words);
}
