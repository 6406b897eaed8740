#include "lexing.h"

#include <stdlib.h>
#include <string.h>

Lexing *lexing_for(Arena *arena, const char *notation) {
    Lexing *lexing = ARENA_NEW(arena, Lexing);
    lexing->arena = lexing->diagnostics.arena = arena;
    /* These tests make layout and terminals overlap on purpose. */
    diagnostics_configure(&lexing->diagnostics, "no-swallowed-terminal");
    lexing->lowered = lower(arena, grammar_from(arena, notation), &lexing->diagnostics);
    if (!lexing->lowered) abort();
    lexing->lexicon = build_lexicon(arena, lexing->lowered, &lexing->diagnostics);
    return lexing;
}

void expect(Lexing *lexing, const Expectation *expectations, int count) {
    lexing->contexts = ARENA_ARRAY(lexing->arena, int, count);
    lexing->lexer = build_lexer(lexing->arena, lexing->lexicon, expectations, count,
                                lexing->contexts, NULL, &lexing->diagnostics);
    if (lexing->lexer) lexing->tables = pack_lexer(lexing->arena, lexing->lexer)->tables;
}

int token_named(const Lexing *lexing, const char *name) {
    static const char prefix[] = "adjacent:";
    const Lowered *lowered = lexing->lowered;
    if (strcmp(name, "LAYOUT") == 0) return LAYOUT_TOKEN(lowered);
    if (strcmp(name, "END") == 0) return END_OF_INPUT;
    bool adjacent = strncmp(name, prefix, strlen(prefix)) == 0;
    int terminal = terminal_named(lowered->grammar, adjacent ? name + strlen(prefix) : name);
    FOR_EACH(const Token, token, lowered->tokens)
        if (token->terminal == terminal && token->adjacent == adjacent)
            return (int)(token - lowered->tokens.items);
    abort();
}

Bitset tokens_named(const Lexing *lexing, const char *names) {
    Bitset tokens = bitset_new(lexing->arena, TOKEN_SET_SIZE(lexing->lowered));
    for (size_t length; *names; names += length + (names[length] == ' ')) {
        length = strcspn(names, " ");
        bitset_add(tokens, token_named(lexing, arena_copy(lexing->arena, names, length)));
    }
    return tokens;
}

static void *resize(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user, (void)old_size;
    if (new_size) return realloc(block, new_size);
    free(block);
    return NULL;
}

ordo_matcher matcher_for(const Lexing *lexing) {
    static const ordo_allocator allocator = {resize, NULL};
    return (ordo_matcher){.ordo_tables = &lexing->tables, .ordo_allocator = &allocator};
}

int random_below(uint64_t *seed, int bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((*seed >> 33) % (uint64_t)bound);
}
