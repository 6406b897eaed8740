/* States on their way from the automaton to the Parser: only what they do, in a form that merges.
 * Private to this folder. build_parser takes the steps in the order in which they stand here. */
#ifndef PARSER_DRAFT_H
#define PARSER_DRAFT_H

#include "parser/parser.h"

/* A token has several options if it is in more than one of `shifts` and the reductions' lookaheads.
 * Transitions and the targets of reductions lead to drafts. */
typedef struct {
    Ints members; /* states of the automaton */
    /* The tokens for which its behaviour is fixed. On any other it may do what a partner does. */
    Bitset cares;
    Bitset valid; /* those that it has an option for, and LAYOUT_TOKEN */
    Bitset shifts;
    Ints unread; /* valid tokens that its lexical context leaves out */
    Transitions transitions;
    Reductions reductions;
    bool needs_token;
    bool has_settled_error; /* SETTLE has made some token an error */
    bool is_fresh;          /* it can be entered without a token in hand */
    /* These are set by choose_default_reductions. */
    int completion;   /* one of its reductions, or NONE */
    bool has_default; /* that one is made before any token that is not valid or barred */
    Bitset barred;
    /* These are set by describe_drafts. */
    DottedRules kernel;
    Gotos gotos;
    /* And these by find_nonassociations. */
    Nonassociations nonassociations;
    int carries; /* the number of that list, if it is carried on; or 0 */
} Draft;

typedef struct {
    const Automaton *automaton;
    VECTOR(Draft) states;
    int *draft_of;  /* for each of the automaton's states, or NONE if it is unreachable */
    int *column_of; /* for each letter, once they are merged */
} Drafts;

/* A draft for each reachable state. It cares for its valid tokens and its rivals, so drafts of one
 * core merge wherever LALR's merging is harmless. */
Drafts draft_states(Arena *arena, const Automaton *automaton);

/* Fills in `unread` of drafts that have one member each. */
void find_unread_stand_ins(Arena *arena, Drafts *drafts);

typedef enum {
    MERGE_CORES, /* undoes the splits that changed nothing */
    MERGE_LEVELS /* joins states that differ in the operators they have, and shapes into columns */
} Merging;

/* The merged drafts have no targets after MERGE_LEVELS. */
Drafts merge_drafts(Arena *arena, const Drafts *drafts, Merging merging);

/* Makes each draft care for just the tokens that can be in hand when it is entered. After a
 * reduction those are only the lookaheads that allowed it. That frees the entries in which the
 * states of different precedence levels differ, so MERGE_LEVELS joins most of them. */
void narrow_to_arrivals(Arena *arena, Drafts *drafts);

/* For each of `merged`, which MERGE_LEVELS made from `narrowed`. */
void choose_default_reductions(Arena *arena, const Drafts *narrowed, Drafts *merged);

/* For drafts that will merge no more. */
void describe_drafts(Arena *arena, Drafts *drafts);

/* It may add copies of drafts, and gotos to them. */
void find_nonassociations(Arena *arena, Drafts *drafts);

/* A column has a number of its own for each list of nonassociations that is carried with it. */
static inline int carrying_column(const Drafts *drafts, int column, int list) {
    return list * drafts->automaton->filtered->letters.count + column;
}

/* What was last reduced when the draft is entered, or NONE after a shift and at the start. */
int top_nonterminal(const Drafts *drafts, const Draft *draft);

static inline const State *first_member(const Drafts *drafts, const Draft *draft) {
    return &drafts->automaton->states.items[draft->members.items[0]];
}

/* The rule must not be empty. */
static inline bool is_left_recursive(const Rule *rule) {
    return !rule->parts.items[0].is_token && rule->parts.items[0].index == rule->nonterminal;
}

#endif
