/* All the inputs of a grammar, length by length, as sets that can be compared without listing them.
 * A *text* is a row of tokens without RECOVERY_POINT. A set is a graph whose paths are its texts,
 * and is far smaller than their number. So a search through sets is exhaustive and still gets far.
 */
#ifndef EXPLAIN_LANGUAGE_LANGUAGE_H
#define EXPLAIN_LANGUAGE_LANGUAGE_H

#include "explain/derivation/derivation.h"

/* text_sets.c */

/* Texts of one length, each with the tokens that may follow it. Two sets of one store are equal if
 * and only if their numbers are. */
typedef int TextSet;

enum { NO_TEXTS = 0 };

/* No set has longer texts. */
enum { LONGEST_SEARCHED = 40 };
/* In place of the length up to which something is known: there is a proof. */
enum { ANY_LENGTH = TOO_LONG };

typedef struct TextStore TextStore;

/* For the grammars that have these tokens. Everything lives in `arena`. */
TextStore *text_store_new(Arena *arena, const Lowered *lowered);
/* Sets the budget that pays for all work on the store's sets. Once it is spent, results mean
 * nothing, and none is remembered: with a new budget, the store can be used again. */
void pay_with(TextStore *store, Budget *budget);
Budget *budget_of(const TextStore *store);

/* The empty text, before any token but those. */
TextSet empty_text(TextStore *store, Ints barred);
/* END_OF_INPUT gives the empty text, before that alone. */
TextSet token_as_text(TextStore *store, int token);
/* The sets have the same length. */
TextSet unite_texts(TextStore *store, TextSet a, TextSet b);
TextSet subtract_texts(TextStore *store, TextSet a, TextSet b);
/* Each head before each tail that may follow it. */
TextSet join_texts(TextStore *store, TextSet heads, TextSet tails);

/* `tokens` are valid during the call. It returns whether to go on. */
typedef bool TextVisitor(void *context, Ints tokens);

/* In the order of a dictionary, and free of charge. False if the visitor ended it. */
bool visit_texts(const TextStore *store, TextSet set, TextVisitor *visitor, void *context);

/* language.c */

typedef struct Language Language;

/* The inputs that have a valid tree. Its memory is `arena`, which may end before the store. */
Language *valid_inputs(Arena *arena, TextStore *store, const Filtered *filtered);
/* The choices that count. A conflict that they leave allows all its options. What order loses is an
 * error and will be mended, so the inputs that a grammar is meant to have are those of SETTLE
 * alone. */
typedef enum { HEED_SETTLE, HEED_SETTLE_AND_ORDER } Heed;

/* The inputs with a tree that those choices leave. */
Language *accepted_inputs(Arena *arena, TextStore *store, const Automaton *automaton, Heed heed);
/* Whether one of them discards an option, so that the two languages may differ. */
bool discards_options(const Automaton *automaton, Heed heed);

/* `root` is a nonterminal. */
TextSet inputs_of(Language *language, int root, int length);

/* `tokens` are valid during the call, and `root` is a nonterminal. */
typedef void InputVisitor(void *context, int root, Ints tokens, Budget *budget);

/* Visits in order of length the inputs of those roots that `wide` has and `narrow` lacks, or all if
 * that is NULL, up to `*longest`, which the visitor may lower. Returns the length up to which all
 * were visited within the budget, or NONE. */
int visit_difference(Language *wide, Language *narrow, Ints roots, const int *longest,
                     InputVisitor *visitor, void *context, Budget *budget);
/* The same for all inputs that have a valid tree. */
int visit_inputs(const Filtered *filtered, const int *longest, InputVisitor *visitor, void *context,
                 Budget *budget);

/* So many steps for each item of the grammar, up to `most`: a small grammar gets far with few. */
int64_t search_work(const Filtered *filtered, int64_t for_each_item, int64_t most);

/* listing.c */

typedef VECTOR(Ints) ListedInputs;

/* For each root, the `most` shortest inputs so far. Of equally long ones, the first are kept. */
typedef struct {
    Arena *arena;
    const Lowered *lowered;
    int most;
    ListedInputs *inputs; /* for each of the roots, shortest first */
    bool is_empty;
} InputListing;

InputListing new_listing(Arena *arena, const Lowered *lowered, int most);
ListedInputs *listed_inputs(const InputListing *listing, int root);
/* The length that an input can have and still be listed. */
int longest_wanted(const InputListing *listing, int root);
void list_input(InputListing *listing, int root, Ints tokens);
/* For each root that has inputs: the note `SUBJECT excludes:`, with a line for each. It names the
 * root unless that is the first PARSER's. */
void report_listing(Diagnostics *diagnostics, const InputListing *listing, const Filtered *filtered,
                    Location at, const char *subject, const char *empty_input);

#endif
