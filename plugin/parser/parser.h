/* The Parser: the one description from which every back end and tool works.
 *
 * Running it. In a state that needs no token, do `default_action`. Otherwise read a token in the
 * state's context unless one is in hand, and do its move; or `default_action` if it has none or no
 * token matched. A reduction pops its rule's parts and follows the goto for its column from the
 * state beneath.
 *
 * What holds:
 * - A token that cannot continue a valid input is never shifted, though reductions may come first.
 * - So a token can continue exactly if it gets shifted when the moves are simulated from the stack
 *   as it was when a token was first needed. Later states may have moves for tokens that never
 *   arrive.
 * - RECOVERY_POINT may be simulated in that way from any state on the stack.
 * - If the pattern that wins in a context cannot continue, no pattern that can continue matches
 *   there, and no layout does. A scanned token is in a context only if it can continue.
 * - A token read in a context with scanned or guarded tokens is read again, in the context of the
 *   next state that needs it, if an action has run. That state has a context.
 * - Reductions without a shift always come to an end, whether by moves or by `completion`, unless
 *   the grammar is generalized and a CHOICE is among them. */
#ifndef PARSER_PARSER_H
#define PARSER_PARSER_H

#include "automaton/automaton.h"

/* Here an action's target is a state (SHIFT), a ParserReduction (REDUCE) or a choice (CHOICE).
 * ACCEPT leaves the start symbol's value on top of the stack. */
typedef struct {
    int token;
    Action action; /* ERROR where the default action must not be used */
} Move;

/* A *column* is a set of shapes of one nonterminal that lead to the same state wherever they can
 * both come. Most nonterminals have one. */
typedef struct {
    int column, state;
} Goto;
typedef VECTOR(Goto) Gotos;

typedef struct {
    int rule;
    int column;
    Entrances entrances; /* made before the action runs, with the rule's parts still on the stack */
} ParserReduction;

/* The token is an error here because two operators do not associate. It applies in the state where
 * the token was first needed, and in those that follow from there by `completion`. */
typedef struct {
    int token;
    const char *left, *right; /* as messages name them */
} Nonassociation;
typedef VECTOR(Nonassociation) Nonassociations;

typedef struct {
    /* What is on top of the stack in this state: a value of this nonterminal, or a token if NONE.
     * Nothing is, in a start state. */
    int nonterminal;
    bool keeps_token; /* that token's text can reach an action */
    bool in_layout;
    bool needs_token;
    bool reduces_to_recover; /* RECOVER can come here, after a reduction */
    int context;             /* lexical. NONE if no token is ever read here. */
    VECTOR(Move) moves;      /* sorted by token */
    Action default_action;   /* REDUCE or ERROR; or ACCEPT, at the end of layout */
    int completion;          /* the reduction to make after a syntax error, or NONE */
    Gotos gotos;             /* sorted by column */
    /* Made on entering the state. An instance that already begins at that place is used again. */
    Entrances entrances;
    Nonassociations nonassociations;
    DottedRules kernel;
} ParserState;

typedef struct {
    const Grammar *grammar;
    const Lowered *lowered;
    const Lexicon *lexicon;
    const Lexer *lexer;
    VECTOR(ParserState) states;
    VECTOR(ParserReduction) reductions;
    /* In a deterministic parser, each action but the last is a reduction that is made if its DECIDE
     * function says so, and the last may be ERROR. In a generalized one, all are followed. */
    VECTOR(Actions) choices;
    int column_count;
    Ints attributes;  /* as in the Automaton */
    Ints starts;      /* for each of the lowered grammar's roots */
    int layout_start; /* the last of those, or NONE without LAYOUT symbols */
    int *state_of;    /* for each of the automaton's states: its state here, or NONE */
} Parser;

/* Unresolved conflicts become choices. NULL after an error: patterns tie, or a limit is passed. */
const Parser *build_parser(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics);

/* The token's move, or the default action. */
Action parser_action(const ParserState *state, int token);
/* The options of a CHOICE; otherwise a view of the action alone. */
static inline Actions parser_options(const Parser *parser, Action *action) {
    if (action->kind == ACTION_CHOICE) return parser->choices.items[action->target];
    return (Actions){action, 1, 1};
}
/* The state that follows a reduction, or NONE. */
int parser_goto(const ParserState *state, int column);

#endif
