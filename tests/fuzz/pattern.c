/* Any pattern gives an error that lies inside it, or an automaton that accepts its own example. A
 * note lies inside it too. The first byte says whether the pattern is of bytes. */
#include <stdlib.h>

#include "regex/misreadings.h"
#include "regex/regex.h"

/* A small part of the real budget, so that no input is slow. */
enum { FUZZING_WORK = 200000 };

static void check_automaton(Arena *arena, const Dfa *dfa) {
    Budget budget = {.left = LEXER_WORK};
    Bytes example = find_example(arena, (Dfas){&dfa, 1, 1}, (Dfas){0}, &budget);
    if (!example.length || !dfa_accepts(dfa, example)) abort();
    if (dfa_minimise(arena, dfa, NULL).states.count != dfa->states.count) abort();
}

static void check_misreading(Misreading found, Bytes source) {
    if (!found.message) return;
    if (!found.to_keep || !found.to_change || found.part.data < source.data ||
        found.part.data + found.part.length > source.data + source.length)
        abort();
}

long accepted_inputs;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Arena tables;
    static Unicode unicode = {.arena = &tables};
    if (!size) return 0;
    Arena arena = {0};
    Budget budget = {.left = FUZZING_WORK};
    RegexError error;
    Bytes source = {(const char *)data + 1, size - 1};
    check_misreading(find_other_dialect(&arena, source, data[0] == 'b'), source);
    check_misreading(find_split_character(&arena, source), source);
    const Dfa *dfa =
        compile_regex(&arena, source, (RegexSettings){data[0] == 'b', &unicode, &budget}, &error);
    accepted_inputs += dfa != NULL;
    if (dfa)
        check_automaton(&arena, dfa);
    else if (!error.message || error.begin > error.end || error.end >= size)
        abort();
    arena_free(&arena);
    return 0;
}
