/* The command's own small readers: of directives, of JSON and of the words of a shell or a response
 * file. */
#include <stdint.h>
#include <stdlib.h>

/* The command is no library, so its parts are compiled here. */
#include "cli/compiler/cplusplus.c"
#include "cli/compiler/json.c"
#include "cli/compiler/words.c"
#include "cli/system/paths.c"

long accepted_inputs;

static void require_that(bool holds) {
    if (!holds) abort();
}

static void check_directives(Arena *arena, const char *text) {
    Directives directives = find_directives(arena, text);
    size_t end = 0;
    FOR_EACH(const Directive, directive, directives) {
        require_that(directive->begin >= end && directive->end > directive->begin);
        require_that(is_one_of(text[directive->begin], "#?%_"));
        end = directive->end;
    }
    require_that(end <= strlen(text));
    accepted_inputs += directives.count > 0;
}

static void check_json(Arena *arena, Bytes text) {
    JsonReader json = json_reader(arena, text);
    for (bool more = json_open(&json, "{}"); more; more = json_next(&json, "{}")) {
        json_key(&json);
        json_skip_value(&json);
    }
    json_finish(&json);
    require_that(json.expected ? json.at <= json.end : json.at == json.end);
}

static void require_equal(Strings a, Strings b) {
    require_that(a.count == b.count);
    for (int i = 0; i < a.count; i++) require_that(!strcmp(a.items[i], b.items[i]));
}

/* Words with every character escaped, or in a response file, are split into the same words. */
static void check_words(Arena *arena, const char *text) {
    Strings words = split_words(arena, text);
    Text line = {.arena = arena};
    FOR_EACH(const char *, word, words) {
        for (const char *at = *word; *at; at++)
            text_format(&line, *at == '\n' ? "'%c'" : "\\%c", *at);
        text_add(&line, "'' ");
    }
    require_equal(split_words(arena, text_string(&line)), words);
    words = split(arena, text, QUOTING_RESPONSE);
    require_equal(split(arena, response_text(arena, words, 0).data, QUOTING_RESPONSE), words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    if (!text) return 0;
    memcpy(text, data, size);
    Arena arena = {0};
    check_directives(&arena, text);
    check_json(&arena, (Bytes){text, size});
    check_words(&arena, text);
    arena_free(&arena);
    free(text);
    return 0;
}
