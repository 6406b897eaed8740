/* Splits a command line into words, and replaces response files by theirs. */
#include "cli/compiler/compiler.h"

#include <ctype.h>
#include <string.h>

#include "cli/system/system.h"

static bool is_escape(const char *at, char quote) {
    if (at[0] != '\\' || !at[1] || quote == '\'') return false;
    return !quote || strchr("\"\\$`", at[1]);
}

/* Gives the place after the word. */
static const char *read_word(const char *at, Text *word) {
    for (char quote = '\0'; *at && (quote || !isspace((unsigned char)*at)); at++) {
        if (is_escape(at, quote))
            text_add_char(word, *++at);
        else if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else
            text_add_char(word, *at);
    }
    return at;
}

Strings split_words(Arena *arena, const char *line) {
    Strings words = {0};
    for (const char *at = line ? line : ""; *at;) {
        if (isspace((unsigned char)*at)) {
            at++;
            continue;
        }
        Text word = {.arena = arena};
        at = read_word(at, &word);
        PUSH(arena, words, text_string(&word));
    }
    return words;
}

typedef struct {
    Arena *arena;
    const char *folder;
    Strings open_responses, words;
} Expansion;

/* A response file that cannot be read, or names itself, is left for the compiler to judge. */
static bool read_response(const Expansion *expansion, const char *path, Bytes *contents) {
    FOR_EACH(const char *, open, expansion->open_responses)
        if (is_same_file(*open, path)) return false;
    return is_regular_file(path) && read_file(expansion->arena, path, contents);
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
        PUSH(arena, expansion->open_responses, path);
        expand(expansion, split_words(arena, contents.data));
        expansion->open_responses.count--;
    }
}

Strings expand_responses(Arena *arena, Strings words, const char *folder) {
    Expansion expansion = {.arena = arena, .folder = folder};
    expand(&expansion, words);
    return expansion.words;
}
