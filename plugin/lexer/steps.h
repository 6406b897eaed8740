/* The steps that make the Lexicon and the Lexer. Private to this folder. */
#ifndef LEXER_STEPS_H
#define LEXER_STEPS_H

#include "lexer/lexer.h"
#include "regex/nfa.h"

/* The steps of build_lexicon, in order. The first two return false after an error. */
bool find_keywords(Arena *arena, Lexicon *lexicon, Budget *budget, Diagnostics *diagnostics);
bool rank_rules(Arena *arena, Lexicon *lexicon, Diagnostics *diagnostics);
void compare_tokens(Arena *arena, Lexicon *lexicon);

/* The terminal's family. NONE if it is no keyword. */
int family_of(const Lexicon *lexicon, int terminal);
/* Whether the terminal is a keyword, and the other a WORD that matches it. */
bool is_keyword_of(const Lexicon *lexicon, int terminal, int word);
/* Whether the language says which of the two wins where both match the same text. */
bool are_told_apart(const Lexicon *lexicon, const LexerRule *a, const LexerRule *b);

typedef VECTOR(Expectation) Expectations;

/* Each once, and without the members that make no difference to what is read. Sets `numbers[i]` to
 * the place of `all[i]`. */
Expectations distinct_expectations(Arena *arena, const Lexicon *lexicon, const Expectation *all,
                                   int count, int *numbers);
/* What is left of the tokens once there has been layout. */
Bitset tokens_after_layout(Arena *arena, const Lowered *lowered, Bitset tokens);

/* False after an error: two patterns tie under one of the expectations. */
bool check_ties(const Lexicon *lexicon, Expectations expectations, const RivalLocator *locator,
                Diagnostics *diagnostics);

/* Gives a note for each SKIP or LAYOUT symbol that takes the text of an expected terminal. */
void note_swallowed_terminals(const Lexicon *lexicon, Expectations expectations,
                              Diagnostics *diagnostics);
/* Accepts some texts of a LAYOUT symbol. NULL if none is known, or the budget is spent. */
const Dfa *layout_dfa(Arena *arena, const Lexicon *lexicon, int symbol, Budget *budget);

/* Unites expectations wherever that changes no token that is read in a valid input. Sets
 * `numbers[i]` to the union that holds expectation i. */
Expectations unite_expectations(Arena *arena, const Lexicon *lexicon, Expectations expectations,
                                int *numbers);

#endif
