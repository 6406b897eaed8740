/* An *experiment* runs a changed copy of the Grammar through the passes, to see what a declaration
 * does: the grammar without one PRIORITY, say, or with a further ASSOC. The copy must have the same
 * rules and terminals, so that trees can be carried between the two. */
#ifndef EXPLAIN_EXPERIMENT_EXPERIMENT_H
#define EXPLAIN_EXPERIMENT_EXPERIMENT_H

#include "explain/counterexample/counterexample.h"
#include "explain/language/language.h"

/* experiment.c */

/* Its productions, scopes and lists of declarations may be changed or added to. */
Grammar *copy_grammar(Arena *arena, const Grammar *grammar);
/* Marks or unmarks a parameter of a copy as ANY. */
void set_any(Arena *arena, Grammar *copy, int production, int parameter, bool any);

/* The experiments of one check. A step is an item that the passes build. */
typedef struct {
    const Automaton *original;
    Budget budget;
} Experiments;

/* However large the grammar, there is work for about `least` experiments. */
Experiments begin_experiments(const Automaton *original, int least);
/* The steps of one pass over all its items; and about those of one experiment. */
int64_t automaton_size(const Automaton *automaton);
int64_t experiment_size(const Automaton *original);

/* These are NULL if the passes refuse the grammar, or if the budget is spent. */
const Filtered *try_filters(Arena *arena, Experiments *experiments, const Grammar *changed);
/* Without `with_order`, order resolves nothing, which is much quicker where conflicts are many. */
const Automaton *try_automaton(Arena *arena, Experiments *experiments, const Filtered *changed,
                               bool with_order);
/* Both in turn, with order. */
const Automaton *try_grammar(Arena *arena, Experiments *experiments, const Grammar *changed);
/* Whether it is proved that order and PREFER lose no input. False if the budget is spent. */
bool try_completeness(Experiments *experiments, const Automaton *changed);

/* The productions that the parser still reduces. */
Bitset live_productions(Arena *arena, const Automaton *automaton);

/* disambiguations.c: the declarations that choose among trees, as a list from which some can be
 * taken away. */

typedef enum {
    DISAMBIGUATION_SCOPE,
    DISAMBIGUATION_PRIORITY,
    DISAMBIGUATION_EXCLUSION,
    DISAMBIGUATION_SETTLEMENT,
    /* These are marks on a production. */
    DISAMBIGUATION_ASSOC,
    DISAMBIGUATION_NOT_BEFORE,
    DISAMBIGUATION_DECIDE,
    DISAMBIGUATION_LOOSE,
    DISAMBIGUATION_ANY
} DisambiguationKind;

typedef struct {
    DisambiguationKind kind;
    int index;     /* in the grammar's list of that kind, or of the production */
    int parameter; /* ANY */
    Location at;
} Disambiguation;

typedef VECTOR(Disambiguation) Disambiguations;

/* File by file, in the order of their lines. */
Disambiguations list_disambiguations(Arena *arena, const Grammar *grammar);
/* False for those that only allow more. */
bool is_restriction(const Disambiguation *declaration);
/* Whether the declaration holds, marks or names the production. */
bool concerns(const Grammar *grammar, const Disambiguation *declaration, int production);
/* As a message names it: PRIORITY(f, g), or the ASSOC on `f`. */
const char *disambiguation_text(Arena *arena, const Grammar *grammar,
                                const Disambiguation *declaration);
/* A copy without them. A scope becomes `incomparable`, and a production without ASSOC is full. */
Grammar *without_disambiguations(Arena *arena, const Grammar *grammar,
                                 const Disambiguation *declarations, int count);

/* exclusions.c and losses.c: what stricter declarations exclude. ASSOC(left) on `add` excludes the
 * tree `add(n + add(n + n))` but loses no input, since that text has another tree. These searches
 * have tried all that they meant to, unless the budget is spent. */

/* Parsing is cubic at worst, and a lost input that is longer than this tells a reader little. */
enum { LONGEST_LOST_INPUT = 200 };

/* Two filtered grammars with the same rules. `narrow` has the stricter declarations. */
typedef struct {
    const Filtered *wide, *narrow;
    const Shortest *shortest; /* of `wide` */
    /* Of the automaton of `wide`. It may be NULL unless `narrow` has a further NOT_BEFORE. */
    const Surroundings *surroundings;
} Narrowing;

/* From the grammar of an automaton that has been measured. */
Narrowing narrowing_to(const Surroundings *wide, const Filtered *narrow);

/* Nodes of `wide` that precedence or patterns make invalid in `narrow`. For each way in which a
 * production may not stand under another there is a shortest one, made from the `variety` shortest
 * trees of each kind. */
Derivations excluded_nodes(Arena *arena, Narrowing narrowing, int variety, Budget *budget);
/* Up to `limit` whole trees of `wide`, shortest first, whose texts differ and have no valid tree in
 * `narrow`. Each way to be excluded is tried in its shortest context only, so a loss that needs a
 * longer one is missed. */
Derivations lost_inputs(Arena *arena, Narrowing narrowing, int limit, Budget *budget);
/* Whether some whole tree of `wide` is invalid in `narrow`. */
bool excludes_a_tree(Narrowing narrowing, Budget *budget);

/* refusals.c: what a cure would cost. */

/* Whether the two are the same but for their declarations. If not, they may still have the same
 * trees. */
bool have_same_trees(const Filtered *a, const Filtered *b);

/* A longer search would tell a reader little more, and each cure pays for it. */
enum { LONGEST_FOR_CURES = 20 };

/* Lasts for all the cures of a grammar, which share its sets of inputs and its budget. */
typedef struct {
    const Surroundings *original;
    TextStore *store;
    Language *inputs, *ordered_inputs; /* the second heeds order too */
    Budget budget;
} RefusalSearch;

/* An input that the original grammar accepts and a changed one does not, order aside. */
typedef struct {
    bool is_found;
    int root;
    Ints tokens;
    int covered; /* there is no other up to this length. It may be NONE. */
} Refusal;

RefusalSearch begin_refusal_search(Arena *arena, const Surroundings *original);
/* A shortest one, if the search gets that far. `automaton` is that of `changed`, or NULL to leave
 * SETTLE aside. The work that is left is shared with `waiting` - 1 later searches. */
Refusal find_refusal(Arena *arena, RefusalSearch *search, Experiments *experiments,
                     const Filtered *changed, const Automaton *automaton, int waiting);
/* Whether an input is found that the original parser accepts, and that only order keeps the changed
 * one from accepting. */
bool order_loses_more(Arena *arena, RefusalSearch *search, const Automaton *changed, int waiting);
/* `but that refuses the input: n + r` */
const char *refusal_text(Arena *arena, const Filtered *filtered, const Refusal *refusal);

/* operands.c: the two places where precedence refuses input that people expect to be valid. With
 * indexing above `+`, the *enclosed operand* in `a[b + c]` is refused. With `^` above unary minus,
 * the *low operator* in `2 ^ -3` is. */

/* A node of `child` may not stand at that parameter of `parent`. */
typedef struct {
    int parent, parameter, child;
    Warning kind;           /* WARNING_ENCLOSED_OPERAND or WARNING_LOW_OPERATOR */
    const Derivation *lost; /* a whole tree whose text has no valid one */
} RefusedOperand;

typedef VECTOR(RefusedOperand) RefusedOperands;

/* Sets `kind`. False if the place is of neither kind. */
bool classify_refusal(const Grammar *grammar, RefusedOperand *refused);
/* The production that the cure, or TIGHT, goes on. */
int marked_production(const RefusedOperand *refused);
/* Whether that has TIGHT. */
bool is_meant(const Grammar *grammar, const RefusedOperand *refused);
/* Declares ANY or LOOSE in a copy of the grammar, and returns what the user would write. */
const char *allow_operand(Arena *arena, const RefusedOperand *refused, Grammar *copy);
/* One for each enclosed operand and each low operator that loses an input, with the shortest. It
 * lists those that are meant, or those that are not. */
RefusedOperands find_refused_operands(Arena *arena, const Filtered *filtered, bool meant,
                                      Budget *budget);

#endif
