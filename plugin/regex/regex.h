/* From a pattern to its minimal DFA over bytes, and from DFAs to texts that they accept.
 *
 * A pattern is parsed (parse.c, characters.c), with a small DFA for each set of characters
 * (charset.c). It is written out as an NFA (compile.c), made deterministic (nfa.c) and minimised
 * (minimise.c). Other folders may also use dfa.h and nfa.h, which have the automata themselves, and
 * misreadings.h, which judges how a valid pattern is spelled. */
#ifndef REGEX_REGEX_H
#define REGEX_REGEX_H

#include "regex/charset.h"
#include "support/budget.h"

/* The lexer's limits. Its searches are also held to LEXER_WORK. */
enum {
    /* Patterns are parsed and compiled by recursion. Real ones nest about ten deep. */
    MAX_GROUP_DEPTH = 250,
    /* A count is written out, so it costs a state or more for each repetition. */
    MAX_REPEAT_COUNT = 10000,
    /* States and edges of one pattern, written out. `\p{L}{1,255}` fits. */
    MAX_PATTERN_SIZE = 1000000,
    /* Of one pattern, and of the whole lexer. Identifiers in all of Unicode take about 450. */
    MAX_LEXER_STATES = 100000,
    /* The lexer's states times the kinds of byte that it tells apart. A cell has 23 bits for it. */
    MAX_LEXER_CELLS = 8000000
};

/* What all the patterns of a grammar share. */
typedef struct {
    bool matches_bytes;
    Unicode *unicode;
    Budget *budget;
} RegexSettings;

typedef struct {
    const char *message; /* NULL if there is no error */
    bool has_place;
    size_t begin, end; /* the bytes of the pattern that are at fault */
} RegexError;

/* The pattern's minimal automaton. NULL, with the error set, if the pattern is malformed, matches
 * the empty string, or passes a limit. */
const Dfa *compile_regex(Arena *arena, Bytes source, RegexSettings settings, RegexError *error);

/* A shortest text that all of `wanted` accept and none of `refused` does, of the most readable
 * bytes. `data` is NULL if there is none, or the budget is spent. */
Bytes find_example(Arena *arena, Dfas wanted, Dfas refused, Budget *budget);

#endif
