/* The Grammar: the user's declarations, with every name resolved to an index and nothing expanded.
 * Later passes only read it, so a changed copy can be run through them again.
 *
 * Besides this header, the folder offers lower.h (the Grammar as plain rules, with precedence.h),
 * tree_pattern.h (FORBID and PREFER from their text, with macro_call.h), annotations.h and
 * view.h. */
#ifndef GRAMMAR_GRAMMAR_H
#define GRAMMAR_GRAMMAR_H

#include "grammar/view.h"
#include "support/intern.h"

typedef enum {
    PARAMETER_SYMBOL,   /* a nonterminal */
    PARAMETER_TERMINAL, /* LIT, SOFT, MATCH, RECOVER or a named terminal */
    PARAMETER_COUNT,    /* the size_t that follows a list */
    PARAMETER_CONTEXT,
    PARAMETER_SELF,
    PARAMETER_OUTER,
    PARAMETER_SPAN,
    PARAMETER_ACTION,
    PARAMETER_LOOKAHEAD, /* in a DECIDE function */
    PARAMETER_BORROWED   /* in a DECIDE function: one of the production's parameters */
} ParameterKind;

typedef enum { REPEAT_ONCE, REPEAT_OPTIONAL, REPEAT_MANY, REPEAT_SOME } Repeat;

/* One C parameter. */
typedef struct {
    ParameterKind kind;
    const char *name; /* NULL where the user gave none */
    /* The symbol (SYMBOL, SELF, OUTER), the terminal (TERMINAL), or the production's parameter
     * (COUNT, BORROWED). */
    int target;
    Repeat repeat;
    int separator; /* the terminal between a list's elements, or NONE */
    bool any, adjacent, soft;
    const char *context_type; /* CONTEXT: the C of CONTEXT(C) */
    const char *qualifiers;   /* of what it points to, as `const `. Empty or NULL for none. */
    Location at;
} Parameter;

/* A C function that the parser calls. The parameters that its role fixes (the text given to a
 * scanner, the token given to a guard, the value given to ON_DROP) come last and are not listed. */
typedef struct {
    const char *name; /* NULL if there is no such function */
    VECTOR(Parameter) parameters;
    bool value_first; /* ON_DROP only: the value comes before the CONTEXT instead */
    Location at;
} Function;

typedef enum {
    TERMINAL_END,
    TERMINAL_RECOVER,
    TERMINAL_LITERAL,
    TERMINAL_PATTERN,
    TERMINAL_SCANNED
} TerminalKind;

/* Every grammar starts with these two terminals. Their tokens have the same numbers. */
enum { END_OF_INPUT, RECOVERY_POINT };

typedef struct {
    TerminalKind kind;
    const char *name;        /* the typedef, or NULL for LIT, SOFT and MATCH */
    Bytes text;              /* the literal, or the source of the pattern */
    bool is_word;            /* WORD */
    bool is_soft;            /* a literal that every use spells SOFT */
    Function scanner, guard; /* SCANNED and WHEN */
    const char *doc;
    Location at;
} Terminal;

typedef struct {
    const char *name;
    const char *c_type; /* as a declaration spells it: `Expr`, `struct pair` */
    bool is_unit;       /* a typedef of ordo_unit, which has no value */
    bool is_layout;
    int nested_in; /* SYMBOL_IN, or NONE */
    Function on_enter, on_drop;
    Ints productions;
    const char *doc;
    Location at;
} Symbol;

typedef struct {
    Function action;
    int symbol;
    const char *qualifiers; /* of its result, as in a Parameter */
    bool has_body;
    int passes_on; /* without a body: the parameter that it returns, or NONE for a unit */
    int scope;     /* the innermost PREC, or NONE */
    /* For each recursive occurrence, '1' if a node of equal rank may stand there and '0' if not:
     * "10" for a left-associative `E "+" E`. The scope's default is applied. NULL is all '1'. */
    const char *bits;
    bool has_assoc; /* the bits come from its own ASSOC */
    bool loose, tight;
    Ints not_before; /* terminals */
    Function decide;
    const char *doc;
} Production;

typedef enum { SCOPE_DECREASING, SCOPE_INCREASING, SCOPE_EQUAL, SCOPE_INCOMPARABLE } ScopeKind;

/* A PREC scope. Its members are in the order of their productions' indices. */
typedef struct {
    ScopeKind kind;
    int parent; /* or NONE */
    Location at;
} Scope;

/* PRIORITY(higher, lower). */
typedef struct {
    bool of_terminals; /* otherwise of productions */
    int higher, lower;
    Location at;
} Priority;

typedef enum { TREE_ANY, TREE_NODE, TREE_LEFTMOST, TREE_RIGHTMOST } TreePatternKind;

typedef struct TreePattern {
    TreePatternKind kind;
    int production;       /* NODE */
    const char *variable; /* ANY: its name in a PREFER, or NULL for `_` */
    /* NODE: none, or one for each parameter for which is_pattern_operand holds. An edge: one. */
    VECTOR(struct TreePattern) operands;
} TreePattern;

/* FORBID(forbidden), or PREFER(preferred, forbidden). */
typedef struct {
    TreePattern forbidden;
    const TreePattern *preferred; /* NULL for FORBID */
    const char *spelling;         /* the whole declaration, for messages */
    Location at;
} Exclusion;

typedef enum { SETTLE_SHIFT, SETTLE_REDUCE, SETTLE_NEITHER, SETTLE_OVER } SettlementKind;

/* SETTLE(production, shift | reduce | neither | over(rival), terminals…): the choice to make where,
 * before one of the terminals, the parser could reduce the production or else shift (or, for
 * `over`, reduce the rival). It acts only on conflicts, and may lose input. */
typedef struct {
    SettlementKind kind;
    int production, rival;
    Ints terminals;
    Location at;
} Settlement;

typedef struct {
    Bytes pattern;
    Location at;
} Skip;

/* A PARSER whose symbol has productions in this translation unit. */
typedef struct {
    const char *name; /* without `_parse` */
    int symbol;
    const char *context_type; /* or NULL */
    const char *qualifiers;   /* of its result, as in a Parameter */
    Location at;
} Start;

typedef enum { FOREST_MULTISET, FOREST_EXCLUDE, FOREST_COMPARE } ForestFilterKind;

/* FILTER(multiset), EXCLUDE or COMPARE: chooses among the readings of a generalized parse. */
typedef struct {
    ForestFilterKind kind;
    Function function; /* EXCLUDE and COMPARE */
    Location at;
} ForestFilter;

typedef struct {
    const char *path;      /* the main file, as it was named */
    Strings sources;       /* every file that was read, the main file first */
    Strings private_names; /* of its types, enumerators, and static functions and variables */
    View view;
    VECTOR(Terminal) terminals;
    VECTOR(Symbol) symbols;
    VECTOR(Production) productions; /* in source order */
    Interner production_names;
    Ints first_named; /* for each of those: the first production that has it */
    VECTOR(Scope) scopes;
    VECTOR(Priority) priorities;
    VECTOR(Exclusion) exclusions;
    VECTOR(Settlement) settlements;
    VECTOR(Skip) skips;
    VECTOR(Start) starts;
    VECTOR(ForestFilter) forest_filters;
    bool matches_bytes, generalized;
} Grammar;

/* A grammar that has only the two fixed terminals. */
Grammar *grammar_new(Arena *arena, const char *path);
/* Also lists it under its symbol. */
void grammar_add_production(Arena *arena, Grammar *grammar, Production production);

static inline bool has_parameter(const Function *function, ParameterKind kind) {
    FOR_EACH(const Parameter, parameter, function->parameters)
        if (parameter->kind == kind) return true;
    return false;
}
/* Whether the parameter stands for text: it is a symbol or a terminal. */
bool is_right_side(const Parameter *parameter);
/* A symbol, plain or ANY, that is neither optional nor a list. */
bool is_pattern_operand(const Parameter *parameter);
/* Such a use of the production's own symbol. */
bool is_recursive_occurrence(const Production *production, const Parameter *parameter);
/* OPT or MANY. */
static inline bool may_be_absent(Repeat repeat) {
    return repeat == REPEAT_OPTIONAL || repeat == REPEAT_MANY;
}
/* MANY or SOME. */
static inline bool makes_list(Repeat repeat) {
    return repeat == REPEAT_MANY || repeat == REPEAT_SOME;
}

/* How many of its parameters may be absent. */
int count_optional_parts(const Production *production);

/* The first and last parameters that stand for text, or NONE. */
int first_operand(const Production *production);
int last_operand(const Production *production);
/* A prefix production ends, and does not begin, with its own symbol. Postfix is the mirror. */
bool is_prefix_production(const Production *production);
bool is_postfix_production(const Production *production);

/* How many of the parameters before `end` are recursive occurrences. */
int count_recursive_occurrences(const Production *production, int end);

typedef enum { ASSOC_FULL, ASSOC_NONE, ASSOC_LEFT, ASSOC_RIGHT } Associativity;

/* With three recursive occurrences, left is "110", right "011", none "000" and full "111". */
const char *associativity_bits(Arena *arena, const Production *production,
                               Associativity associativity);

/* The name of its function. */
static inline const char *production_name(const Grammar *grammar, int production) {
    return grammar->productions.items[production].action.name;
}
/* The production that has this name, or NONE. */
int production_named(const Grammar *grammar, const char *name);

/* As messages name it: `"+"`, `Number`, `/[0-9]+/`, `end of input`. */
const char *terminal_name(Arena *arena, const Terminal *terminal);

/* The symbols that a parse can reach, precedence and patterns aside, from one of `count` starts or
 * from a LAYOUT symbol, without looking inside the symbol `barrier` (or NONE). Each gets the place
 * of a use that reaches it, and the others get NULL. */
const Location **reach_symbols(Arena *arena, const Grammar *grammar, const Start *starts, int count,
                               int barrier);

#endif
