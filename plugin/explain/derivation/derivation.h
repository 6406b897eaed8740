/* Derivation trees over the filtered grammar: how to make, compare, find, replay and draw them.
 *
 * Trees never change once made, so they share subtrees. A *whole* tree is that of a complete input:
 * it has a root's variant on top, and END_OF_INPUT as its last leaf. A tree is *valid* if
 * precedence, patterns and NOT_BEFORE allow it, whatever order, SETTLE or DECIDE would choose. */
#ifndef EXPLAIN_DERIVATION_DERIVATION_H
#define EXPLAIN_DERIVATION_DERIVATION_H

#include "automaton/automaton.h"
#include "support/budget.h"

/* derivation.c: making trees. */

/* No input that costs this much is shown: nobody would read it, and a grammar of 30 lines can have
 * a shortest input of a billion tokens. */
enum { TOO_LONG = 10000 };

static inline int add_costs(int a, int b) { return a + b < TOO_LONG ? a + b : TOO_LONG; }

/* What the neighbours of some trees need to know of the tokens at their leaves. */
typedef struct {
    int length; /* in tokens, without END_OF_INPUT */
    /* The length, but with much more for each RECOVERY_POINT, and at most TOO_LONG. "Shortest"
     * always means least cost. */
    int cost;
    int first;        /* token, or NONE if there is none */
    Bitset followers; /* the tokens that NOT_BEFORE lets follow. {0} stands for all. */
} Yield;

typedef struct Derivation Derivation;
typedef VECTOR(const Derivation *) Derivations;

struct Derivation {
    int letter;
    int variant;          /* NONE for a token */
    Derivations children; /* one for each part of the variant's rule */
    Yield text;
    int size; /* how many nodes it has when it is written out, or HUGE_TREE */
};

/* With `B = A A`, `C = B B` and so on, a tree of no text has exponentially many nodes. Whatever
 * writes a tree out must look at its size first. */
enum { HUGE_TREE = 1000000000 };

/* The first children of an unfinished node, as a list from the last one back. NULL has none. */
typedef struct Siblings {
    const struct Siblings *before;
    const Derivation *last;
    Yield text; /* of them all */
} Siblings;

bool may_follow(Yield text, int token);
/* Whether NOT_BEFORE keeps any token from following the variant. */
bool restricts_followers(const Filtered *filtered, int variant);

Yield yield_of(const Siblings *siblings);
/* NULL if NOT_BEFORE forbids the tree to come next. */
const Siblings *add_sibling(Arena *arena, const Siblings *siblings, const Derivation *tree);
/* There must be `count` of them. */
void copy_siblings(const Siblings *siblings, int count, const Derivation **trees);

const Derivation *token_leaf(Arena *arena, int token);
/* `children` must fit the variant's slots. NULL if NOT_BEFORE forbids the node. */
const Derivation *variant_node(Arena *arena, const Filtered *filtered, int variant,
                               const Derivation *const *children);
/* The node that has the siblings as its children. They need not fit the slots. */
const Derivation *node_over(Arena *arena, const Filtered *filtered, int variant,
                            const Siblings *siblings);
/* The node of whichever variant of the rule takes these children. NULL if that node is invalid. */
const Derivation *rule_node(Arena *arena, const Filtered *filtered, int rule,
                            const Derivation *const *children);
/* A tree of `from` as one of `to`, which has the same rules. NULL if it is invalid there. */
const Derivation *transfer_derivation(Arena *arena, const Filtered *from, const Filtered *to,
                                      const Derivation *tree);

/* The production of the tree's top node. NONE for a token, a list or a root. */
int production_of(const Filtered *filtered, const Derivation *tree);
/* The root nonterminal on top of a whole tree. */
int root_of(const Filtered *filtered, const Derivation *whole);
/* The leaves, without END_OF_INPUT. The second appends them. */
Ints derivation_tokens(Arena *arena, const Derivation *tree);
void add_tokens(Arena *arena, const Derivation *tree, Ints *tokens);

static inline int token_at(Ints tokens, int position) {
    return position < tokens.count ? tokens.items[position] : END_OF_INPUT;
}

/* difference.c: comparing trees. */

typedef struct {
    const Derivation *tree;
    int begin; /* how many tokens come before it */
} PlacedNode;

bool derivations_equal(const Derivation *a, const Derivation *b);
/* Steps from the tops of two trees down to the innermost nodes that hold all their differences.
 * These are nodes of one nonterminal, and begin at the same token. */
void narrow_to_difference(const Filtered *filtered, PlacedNode nodes[2]);
/* Whether `outer` has a subtree that equals `node` and is in the same place. */
bool has_subtree_at(PlacedNode outer, PlacedNode node);

/* shortest.c: shortest valid trees. Whatever would cost TOO_LONG counts as absent. */

/* A least cost is TOO_LONG if there is no such text. `rest` and `outside` ignore what NOT_BEFORE
 * does to neighbours, so they are lower bounds. */
typedef struct {
    const Filtered *filtered;
    /* For each letter and slot: the trees that are worth trying, shortest first. A longer one is
     * listed only if NOT_BEFORE lets it stand where the shorter ones cannot. */
    Derivations *letter_trees, *slot_trees;
    int *rest;          /* for each item: the least cost of all parts after the dot */
    int *outside;       /* for each letter: that of the text around it in a whole tree */
    Ints *letter_slots; /* for each letter: the slots that hold it */
    Ints *slot_items;   /* for each slot: the items that have it after the dot */
    Bitset restricted;  /* the tokens that may not follow some variant. {0} if there is none. */
} Shortest;

/* About linear in the size of the grammar. All results live in `arena`. */
const Shortest *find_shortest(Arena *arena, const Filtered *filtered);

bool is_restricted(const Shortest *shortest, int token);
/* The least cost of a letter, and of the part after an item's dot. */
int shortest_cost(const Shortest *shortest, int letter);
int shortest_next(const Shortest *shortest, int item);

/* The nodes of one variant that are worth trying. `given` is NULL, or has an entry for each part: a
 * tree that must stand there, or NULL. A given tree need not fit its slot, which is how the text of
 * an invalid tree is made. */
Derivations shortest_nodes(Arena *arena, const Shortest *shortest, int variant,
                           const Derivation *const *given);
/* The same with one given tree, which stands after the item's dot. */
Derivations shortest_parents(Arena *arena, const Shortest *shortest, int item,
                             const Derivation *child);
/* Fills `trees` with a tree for each letter, so that together they are shortest and `follower` may
 * come next. False if there are none. */
bool shortest_sequence(Arena *arena, const Shortest *shortest, Ints letters, int follower,
                       const Derivation **trees);
/* The shortest whole tree that holds `tree`, or NULL if none does. */
const Derivation *shortest_whole(Arena *arena, const Shortest *shortest, const Derivation *tree);

/* earley.c: a general parser for short inputs. `tokens` do not include END_OF_INPUT, and `root` is
 * a root nonterminal. Its steps are at most cubically many. It gives up only if the budget is
 * overdrawn. */

/* Up to `limit` different valid whole trees, or none if it gives up. The chart stays in `arena`. */
Derivations valid_trees(Arena *arena, const Filtered *filtered, int root, Ints tokens, int limit,
                        Budget *budget);
/* Also true if it gives up. */
bool may_have_valid_tree(const Filtered *filtered, int root, Ints tokens, Budget *budget);

/* replay.c: stepping the automaton, with its conflicts resolved. */

/* The state after the letter, or NONE. */
static inline int state_after(const Automaton *automaton, int state, int letter) {
    return successor(&automaton->states.items[state], letter);
}

/* The parser's stack. Starts as {.arena = arena, .automaton = automaton}, and serves many runs. */
typedef struct {
    Arena *arena;
    const Automaton *automaton;
    Ints states;
    int floor;                  /* the lowest entry that has been on top since the last shift */
    int shifts;                 /* of all runs */
    struct Shortcut *shortcuts; /* for each state */
} StateStack;

/* Leaves only `state` on the stack. */
void begin_run(StateStack *stack, int state);
/* A shift, or a reduction with its goto. The reduction must not pop the bottom state. Until the
 * next shift, a state must always be given the same action: an empty tree that has been built on it
 * once is then built again in one step. */
void take_action(StateStack *stack, Action action);

/* The first of the shifts and reductions that build a whole tree which the parser does not take,
 * because order or SETTLE has discarded it. */
typedef struct {
    int state;    /* NONE if it takes them all */
    int position; /* of the token that comes next */
    int variant;  /* that the step reduces, or of which it shifts a part */
    Action step;  /* a shift has no target */
    long steps;   /* how many there are, up to and with this one */
} Departure;

/* The tree must be valid. */
Departure find_departure(const Automaton *automaton, const Derivation *whole);
/* Whether there is no departure. */
bool parser_builds(const Automaton *automaton, const Derivation *whole);
/* Whether the step is kept before the token. All shifts, and accepting, count as the same. */
bool parser_may_take(const Automaton *automaton, int state, int token, Action step);

/* uses.c: the places to blame for a list or a terminal that several productions share. */

typedef struct {
    int production;
    const Parameter *parameter;
} PartUse;

typedef VECTOR(PartUse) PartUses;

/* Adds the uses of the list, a nonterminal, that the parser may be reading in that state and before
 * that token, unless they are there already. */
void find_list_uses(Arena *arena, const Automaton *automaton, int state, int token, int list,
                    PartUses *uses);
/* That of its rule; or for a list, that of the first such use. */
Location variant_place(const Automaton *automaton, int state, int token, int variant);
/* For a RivalLocator, whose context is the automaton. Each token that has no name gets the place
 * where it is spelled in the production that takes it. */
void find_rival_places(const void *automaton, Bitset expected, const int tokens[2],
                       Location places[2]);

/* drawing.c: inputs and trees as diagnostics show them. All text is safe for a terminal. */

/* `a, b or c`; or, of a long list, `a, b, c, d or 9 more`, where "more" is `rest`. */
const char *list_text(Arena *arena, Strings names, const char *conjunction, const char *rest);
/* That of its rule. */
const char *variant_name(const Filtered *filtered, int variant);
/* `reduce add`, or else `shift`. */
const char *option_text(Arena *arena, const Filtered *filtered, Action option);
/* A literal's text, a sample for a pattern, or else the token's name. */
const char *token_text(Arena *arena, const Filtered *filtered, int token);
/* The tokens' texts, separated by spaces. */
const char *input_text(Arena *arena, const Filtered *filtered, Ints tokens);
/* The same for the leaves of a tree. */
const char *leaves_text(Arena *arena, const Filtered *filtered, const Derivation *tree);
/* `up to 1 token`, `up to 12 tokens` */
const char *length_text(Arena *arena, int length);
/* `in layout`, or with a parser's name: in `sum_parse` */
const char *root_text(Arena *arena, const Lowered *lowered, int root);
/* The column, from 0, at which token `at` begins in input_text. `at` may be the count. */
int input_column(Arena *arena, const Filtered *filtered, Ints tokens, int at);
/* On one line, with the functions' names: `add(add(n + n) + n)`. A node of a single token is shown
 * as that token, unless it is on top. */
const char *derivation_text(Arena *arena, const Filtered *filtered, const Derivation *tree);

/* Two whole trees, as brackets under their text. What they have in common is left out. Remarks go
 * beside a tree's brackets if they fit, and else below.
 *
 *                n + n + n
 *     label one  [add]      remark
 *                [- add -]
 *     label two      [add]
 *                [- add -]
 *
 * If the nodes that differ have different texts, each gets its own. */
Strings draw_trees(Arena *arena, const Filtered *filtered, const Derivation *const trees[2],
                   const char *const labels[2], const Strings remarks[2]);

#endif
