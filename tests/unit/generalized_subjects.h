/* Seeded random generalized grammars, run in memory, and inputs whose trees are known by brute
 * force. ORDO_TEST_EFFORT multiplies the number of grammars. */
#ifndef TESTS_GENERALIZED_SUBJECTS_H
#define TESTS_GENERALIZED_SUBJECTS_H

#include "all_trees.h"
#include "tables/tables.h"

typedef struct {
    Arena *arena;
    const char *notation;
    const Filtered *filtered;
    const Parser *parser;
    ordo_tables tables;
    ordo_generalized_tables forest;
    const char *last_error; /* its offset and its message */
} Subject;

/* A text as the definition reads it. */
typedef struct {
    const char *text;
    const char *tokens; /* up to the first that cannot continue, */
    size_t end;         /* which is here */
    bool is_whole;
} Sentence;

/* The tree, `ambiguous`, or the offset and the message of a syntax error. */
const char *parse_subject(Subject *subject, const char *text);
/* Whether some valid input has the token after those. */
bool can_follow(Subject *subject, const char *tokens, int token);

/* Says whether the input was one that the property is about. */
typedef bool Property(Subject *subject, Sentence read, References trees);

void hold_property(Property *property, uint64_t seed, int fewest_cases);

#endif
