/* Finds the rewritings which prove that discarding some trees loses no input. proof/ uses them.
 *
 * A *rewriting* is two ways to build a tree over one row of leaves. A leaf stands for any tree of
 * any of its letters, so one rewriting covers infinitely many trees, and never changes their text.
 *
 * The argument is that of Thorup, "Controlled Grammatic Ambiguity" (1994). Take a valid tree that
 * the parser does not build, and its first step that the parser does not take. That is the
 * discarded option of some *goal*. The goal is split into *cases* that hold every such tree, and
 * each case has a rewriting. It gives a valid tree of the same text, with the same steps up to that
 * one, and then the kept option. So each rewriting makes the parser follow the tree for longer. A
 * text has finitely many trees, because no symbol derives itself, so this ends at a tree that it
 * builds.
 *
 * With `whole: S = a x` above `parts: S = A x`, and `one: A = a`, order shifts `x` and never
 * reduces `one`. The first case, `one(a)`, has no other tree. Its only parent gives the case
 * `parts(one(a) x)`, which has the rewriting `parts(one(a) x)  =>  whole(a x)`. */
#ifndef EXPLAIN_REWRITING_REWRITING_H
#define EXPLAIN_REWRITING_REWRITING_H

#include "explain/language/language.h"
#include "support/intern.h"
#include "support/worklist.h"

/* prover.c: what all searches in one filtered grammar share. */

typedef struct {
    Arena *arena;
    const Filtered *filtered;
    const Shortest *shortest;
    Ints *uses;             /* for each shape: the items that have it after the dot */
    Worklist empty_openers; /* the shapes whose parse may begin with an empty reduction */
    Bitset all_tokens;      /* without LAYOUT_TOKEN */
    Interner compared;      /* the pairs that can_replace was asked about, and its answers */
    VECTOR(bool) replaceable;
    Budget *budget; /* of the function of this header that is running, or NULL */
} Prover;

Prover *prover_new(Arena *arena, const Filtered *filtered);

/* reach.c: the states and lookaheads that the parser can still meet once conflicts are resolved.
 * They may be too many, but never too few. */

typedef struct {
    Bitset lookaheads;         /* with which the parser can be here. Empty if it never is. */
    Bitset exits;              /* the letters that it can pass from here */
    Transitions entries;       /* those that lead here, unsorted, each with its source */
    int distance;              /* the cost of a shortest stack with this on top, or TOO_LONG */
    Transition shortest_entry; /* the last step of that stack. Its state is NONE at a start. */
    int root;                  /* the nonterminal at whose start that stack begins */
} ReachedState;

typedef struct {
    Prover *prover;
    const Automaton *automaton;
    ReachedState *states;
    Worklist sources; /* room for step_back */
} Reach;

/* It has a new prover. */
Reach *find_reach(Arena *arena, const Automaton *automaton);
/* Appends the states of a shortest stack, from a start up to `state`, and the letters between them.
 * Its distance must be less than TOO_LONG. */
void shortest_stack(Arena *arena, const Reach *reach, int state, Ints *states, Ints *letters);

/* goals.c: what must be proved of resolved conflicts. */

/* In each of the states and before each of the tokens, the parser takes `kept` and never
 * `discarded`. Accepting counts as a shift, and shifts have no target. */
typedef struct {
    Action discarded;
    Action kept; /* ACTION_ERROR if nothing is */
    Ints states; /* all of one core */
    Bitset tokens;
    Ints settlements; /* those that made the choice. None if order did. */
} Goal;

typedef VECTOR(Goal) Goals;

/* Conflicts that the parser never meets have no goals. */
Goals find_goals(const Reach *reach);
/* Those of the conflict's settlements that discard the option. */
Ints settlements_against(Arena *arena, const Filtered *filtered, const Conflict *conflict,
                         Action option);

/* fragments.c: sets of trees. */

typedef enum {
    FRAGMENT_LEAF,
    FRAGMENT_NODE,
    /* A piece of a tree's right edge: one or more nodes, each the last child of the one before,
     * with whatever stands to their left. Its only child is the last child of the innermost. It is
     * written `(... x)`, and stands for `loop(while x)`, `loop(while loop(while x))` and so on. */
    FRAGMENT_RIGHT_SPINE,
    /* The mirror, `(x ...)`. Its second child, a leaf without letters, is all that stands to the
     * right. */
    FRAGMENT_LEFT_SPINE
} FragmentKind;

/* The top of a tree, cut off at some leaves. Fragments never change, so they share children. */
typedef struct TreeFragment TreeFragment;
typedef VECTOR(const TreeFragment *) TreeFragments;

struct TreeFragment {
    FragmentKind kind;
    int variant;      /* NODE */
    int shape;        /* all but LEAF */
    Bitset followers; /* NODE and RIGHT_SPINE: what the NOT_BEFORE of its own nodes lets follow */
    int width;        /* how many leaves it has */
    TreeFragments children;
};

/* The trees that have the fragment on top, and one of its letters at each leaf: `add(E + E)` is
 * every sum. */
typedef struct {
    const TreeFragment *fragment;
    VECTOR(Ints) leaves;
} TreeSet;

typedef VECTOR(TreeSet) TreeSets;

/* It applies to those trees of `from` whose leaves fit the slots of `to`. */
typedef struct {
    TreeSet from;
    const TreeFragment *to;
} Rewriting;

typedef VECTOR(Rewriting) Rewritings;

/* Each as in `add(E + add(E + E))  =>  add(add(E + E) + E)`. Safe for a terminal. */
Strings rewriting_texts(const Prover *prover, Rewritings rewritings);

/* The searches. Each stops when its budget is spent, and has its results in the prover's arena. */

/* search.c */

typedef struct {
    bool found;
    Strings rewritings; /* if found, perhaps with repeats. None if no tree is discarded. */
    long cases;         /* how many were tried */
} Proof;

Proof prove_goal(Reach *reach, const Goal *goal, Budget *budget);

/* suspects.c: a *suspect* is a short input of a case that has no rewriting, so it may be lost.
 * Trying those gets far in a large grammar, unlike trying all inputs, but it can miss a loss. */

/* Roughly in order of length, and none twice. The visitor may lower `*longest`: no input that is
 * longer is looked for. */
void visit_suspects(Reach *reach, Goals goals, const int *longest, InputVisitor *visitor,
                    void *context, Budget *budget);

/* patterns.c: the rewritings of a PREFER, from its forbidden pattern to its preferred one. */

typedef struct {
    /* Every valid tree that matches the forbidden pattern. What an edge pattern asks is not looked
     * at, so they may hold more. */
    TreeSets forbidden;
    Rewritings rewritings;
    TreeSets stuck; /* the forbidden trees that have no rewriting */
} PatternProof;

/* Both patterns must have a production on top, and still be valid in the prover's grammar. */
PatternProof rewrite_pattern(Prover *prover, const Exclusion *preference, Budget *budget);

/* termination.c */

/* The indices of the rewritings that may be applied in an endless sequence: none if all sequences
 * end. The rewritings have no spines. */
Ints circular_rewritings(const Prover *prover, Rewritings rewritings, Budget *budget);

#endif
