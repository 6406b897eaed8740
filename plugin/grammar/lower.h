/* The lowered grammar: plain context-free rules, as an LR construction wants them.
 *
 * Note [Lowering]
 * A production gets a rule for each choice of its OPT and MANY parameters. An empty rule for an
 * absent one would make the parser choose early, and so add conflicts. A list is a left-recursive
 * nonterminal that is never empty, and each start has a root. With PARSER(p, S),
 *
 *     REDUCE S f(OPT_LIT("-") minus, MANY(T, ts));
 *
 * becomes
 *
 *     S:                S: SOME(T)          SOME(T): T              p_parse: S end of input
 *     S: "-"            S: "-" SOME(T)      SOME(T): SOME(T) T
 *
 * What holds: no nonterminal derives itself, and no LAYOUT symbol can be empty. */
#ifndef GRAMMAR_LOWER_H
#define GRAMMAR_LOWER_H

#include "grammar/precedence.h"

/* Token t stands for terminal t. After those come the *twins*: a second token for the ADJACENT uses
 * of a terminal. */
typedef struct {
    int terminal;
    bool adjacent;
    const char *name;  /* as in messages */
    const char *label; /* told apart from its twin's: `"("`, `ADJACENT "("` */
} Token;

/* One symbol of a right side. */
typedef struct {
    bool is_token;
    int index;     /* of the token or nonterminal */
    int parameter; /* of the rule's production, or NONE in lists and roots */
} Part;

typedef enum { NONTERMINAL_SYMBOL, NONTERMINAL_LIST, NONTERMINAL_ROOT } NonterminalKind;

/* Nonterminal n stands for symbol n. The lists and roots come after those. */
typedef struct {
    NonterminalKind kind;
    const char *name;
    Part element;  /* LIST */
    int separator; /* LIST: a token, or NONE */
    Ints rules;
} Nonterminal;

typedef enum {
    RULE_PRODUCTION, /* one way to write out a production's optional parts */
    RULE_LIST_FIRST, /* list: element */
    RULE_LIST_NEXT,  /* list: list [separator] element */
    RULE_ROOT        /* root: symbol END_OF_INPUT. It is accepted, never reduced. */
} RuleKind;

typedef struct {
    RuleKind kind;
    int nonterminal;
    int production; /* or NONE. A parameter without a part is absent, or an empty list. */
    VECTOR(Part) parts;
    Location at; /* its production, the first use of its list, its PARSER or its LAYOUT symbol */
    int present; /* a bit for each optional part of its production, set if this rule has it */
} Rule;

enum {
    /* Each optional part doubles a production's rules. SQL's SELECT, the most in common use, has
     * 10. */
    MAX_OPTIONAL_PARTS = 12,
    MAX_ITEMS = 1000000, /* PostgreSQL has about 12,000 */
    /* The tables store the numbers of tokens and nonterminals, and the length of a rule, in 16
     * bits, and keep a few values for themselves. */
    MAX_TOKENS = 65534,
    MAX_NONTERMINALS = 65533,
    MAX_PARTS = 65535
};

/* An item of a rule, as rule_text shows it. */
typedef struct {
    int rule, dot;
} DottedRule;

typedef VECTOR(DottedRule) DottedRules;

typedef struct {
    const Grammar *grammar;
    const Precedence *precedence;
    VECTOR(Token) tokens;
    int *twins; /* for each terminal: its ADJACENT token, or NONE */
    VECTOR(Nonterminal) nonterminals;
    VECTOR(Rule) rules;
    Ints *production_rules; /* for each production, in the order of `present` */
    /* The rules, each after those of its parts as far as recursion allows. Whatever is found from
     * the leaves up takes few rounds in this order. */
    Ints bottom_up;
    Bitset nullable; /* the nonterminals that can be empty */
    Ints roots;      /* for each of the grammar's starts; and last `layout_root`, if there is one */
    int layout_root; /* has a rule for each LAYOUT symbol; NONE without any */
    Bitset layout_openers; /* the tokens with which a LAYOUT symbol can begin */
} Lowered;

/* NULL after an error: a limit is passed, a cycle of priorities, a symbol that derives itself,
 * or a LAYOUT symbol that can be empty. */
const Lowered *lower(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);

static inline const Terminal *terminal_of(const Lowered *lowered, int token) {
    return &lowered->grammar->terminals.items[lowered->tokens.items[token].terminal];
}
static inline const char *token_name(const Lowered *lowered, int token) {
    return lowered->tokens.items[token].name;
}
static inline const char *part_name(const Lowered *lowered, Part part) {
    return part.is_token ? token_name(lowered, part.index)
                         : lowered->nonterminals.items[part.index].name;
}
static inline bool is_list_part(const Lowered *lowered, Part part) {
    return !part.is_token && lowered->nonterminals.items[part.index].kind == NONTERMINAL_LIST;
}
static inline Location rule_location(const Lowered *lowered, int rule) {
    return lowered->rules.items[rule].at;
}
/* NULL for a rule of a list or a root. */
static inline const Production *rule_production(const Lowered *lowered, const Rule *rule) {
    return rule->production == NONE ? NULL : &lowered->grammar->productions.items[rule->production];
}
/* The parameter that the part at that position stands for. The rule must have a production. */
static inline const Parameter *parameter_of_part(const Lowered *lowered, const Rule *rule,
                                                 int position) {
    const Function *action = &lowered->grammar->productions.items[rule->production].action;
    return &action->parameters.items[rule->parts.items[position].parameter];
}

/* The position of the production's parameter among the rule's parts, or NONE. */
int part_of_parameter(const Rule *rule, int parameter);
/* Of the rules of this one's production: the one that has no optional part, and the one that has
 * all. A rule of a list or a root is its own. */
int barest_rule(const Lowered *lowered, int rule);
int fullest_rule(const Lowered *lowered, int rule);
/* The positions of its OPT and MANY parts. */
Ints optional_positions(Arena *arena, const Lowered *lowered, const Rule *rule);
/* The function's name, or that of the list or root. */
const char *rule_name(const Lowered *lowered, int rule);
/* How many parts the text of an item shows on each side of its dot. */
enum { SHOWN_PARTS = 40 };
/* `Expr: Expr "+" . Expr`. The dot is left out if it is NONE. Otherwise `...` stands for the parts
 * that are far from it, as a long rule has a text for each of its dots. */
const char *rule_text(Arena *arena, const Lowered *lowered, int rule, int dot);
/* The same with the name of its production, if it has one: `Expr: Expr "+" . Expr  (add)`. */
const char *named_rule_text(Arena *arena, const Lowered *lowered, int rule, int dot);

/* Reports that the grammar passes MAX_ITEMS there, and returns false. */
bool report_item_limit(Diagnostics *diagnostics, Location at, const char *name);

/* The nonterminals that can be empty, if the tokens in that set are taken to be empty too. */
Bitset find_nullable(Arena *arena, const Lowered *lowered, Bitset empty_tokens);
/* The nonterminals that can be its first part, or the first part of that, and so on. */
Bitset left_corners(Arena *arena, const Lowered *lowered, int nonterminal);
/* The symbols that have an ON_ENTER, or that a SELF or OUTER names: each node of one has an
 * *instance*, the value to which those point. Each comes before its left corners, unless it is one
 * of theirs too. */
Ints symbols_with_instances(Arena *arena, const Lowered *lowered);

/* The last step of lower(). Sets `bottom_up`, `nullable` and `layout_openers`, and refuses what
 * would let a parser go on for ever without reading: a symbol that derives itself, and layout that
 * can be empty. False after an error. */
bool analyse_rules(Arena *arena, Lowered *lowered, Diagnostics *diagnostics);

/* The size of every set of tokens. The extra member, LAYOUT_TOKEN, stands in a lookahead set beside
 * any token that is not ADJACENT. It says that layout may come. */
#define TOKEN_SET_SIZE(lowered) ((lowered)->tokens.count + 1)
#define LAYOUT_TOKEN(lowered) ((lowered)->tokens.count)

/* Whether layout may come just before the token. */
static inline bool allows_layout(const Lowered *lowered, int token) {
    return token != RECOVERY_POINT && !lowered->tokens.items[token].adjacent;
}

#endif
