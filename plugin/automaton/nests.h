/* A *nest* is what an item knows of the unfinished nodes of one attribute that enclose it. It is an
 * interned list of entries, outermost first. A node is *entered* when it gets its instance.
 *
 * An entry of 0 or more is a node that has yet to be entered, and begins that deep in the stack.
 * All the nodes before the first entry have been entered. So `T: "a" "b" . U` has the nest [2] for
 * T until its node is entered, and the empty nest after that. */
#ifndef AUTOMATON_NESTS_H
#define AUTOMATON_NESTS_H

#include "support/intern.h"

enum {
    DOUBTFUL = -1,  /* any number of nodes that there may or may not be */
    ENTERED = -2,   /* a node that has been entered, inside one that has not */
    MAYBE_HERE = -3 /* one node at depth 0 that there may or may not be */
};
enum { EMPTY_NEST };

typedef struct {
    Interner known;
    int deepest; /* an entry that is pending further down than this becomes DOUBTFUL */
    /* So do those before this many others. Where k productions can open a node in a node, there
     * are k times as many nests with each further entry. */
    int most_pending;
    bool has_forgotten; /* some nest had more */
    Ints spare;
} Nests;

Nests new_nests(Arena *arena, int deepest, int most_pending);
Ints nest_entries(const Nests *nests, int nest);

/* With a node that begins here. Nodes that begin at one place are one. */
int nest_with_node(Nests *nests, int nest);
/* After one more stack entry. */
int nest_deepened(Nests *nests, int nest);
/* After the node at that depth is entered. */
int nest_entered(Nests *nests, int nest, int depth);
/* What is known if it may be either: what both begin and end with, and DOUBTFUL in between. */
int nest_meet(Nests *nests, int a, int b);

/* Whether the nearest node that begins at that depth or further down, if any, has been entered. */
bool nest_is_clear(const Nests *nests, int nest, int depth);

#endif
