/* The graph-structured stack of Tomita ("Efficient Parsing for Natural Language", 1986), which here
 * is also the shared packed forest.
 *
 * Note [The graph]
 * A *node* is a state at a place in the input. An *edge* leads from it to a node beneath, and
 * stands for all the trees of one stack entry. The engine's own stack is the bottom of the graph:
 * its entries become *committed* nodes when a reduction reaches them.
 *
 * A reduction goes down one edge at a time, as in Scott, Johnstone and Economopoulos, "BRNGLR: a
 * Cubic Tomita-style GLR Parsing Algorithm" (2007). What it has passed so far is a *suffix* of its
 * rule. Edges and suffixes are both *strands*. A *pack* is one way to make a strand: an edge, then
 * the suffix after it. Equal strands of one text are made once, so there are O(n^2) strands and
 * O(n^3) packs. A suffix waits at its node for edges that come later, so empty productions and
 * hidden left recursion are no special case.
 *
 * A *round* makes all the reductions before one token. It changes nothing that came before it, so
 * it can be undone, and another token tried.
 *
 * With `Sum: Sum "+" Sum | "n"`, the engine has a choice at the second `+` of `n+n+n`. One reading
 * shifts it at node 3. The other reduces, which makes node 4, and shifts it there. Both come to the
 * same state, so they share the nodes from 5 on:
 *     0 <-Sum- 1 <-"+"- 2 <-Sum- 3 <-"+"- 5 <-Sum- 6
 *     0 <---------Sum----------- 4 <-"+"- 5
 * At the end, both paths reduce to one edge down to node 0. It has two packs: the edge `n+n` with
 * the suffix `+n`, and the edge `n` with the suffix `+n+n`. */
#ifndef ORDO_RUNTIME_GLR_GRAPH_H
#define ORDO_RUNTIME_GLR_GRAPH_H

#include "tree.h"

#define ORDO_NONE ((uint32_t)-1)
/* In place of a token: the reductions that are made after a syntax error. */
#define ORDO_COMPLETION ((uint32_t)-2)

typedef struct {
    ordo_offset last_end; /* of the text before it */
    uint32_t state;
    uint32_t edges, waiting; /* chains of edges and of suffixes, through `next` */
    uint32_t round;
    uint32_t arrivals; /* the strands of that round that begin here, through `next_arrival` */
    /* Once it `is_judged`: the lowest edge on the path down that has several trees left. */
    uint32_t open_edge;
    bool is_judged, is_committed;
    bool is_single; /* there is one path down from it */
} ordo_node;

typedef struct {
    uint32_t below;
    uint32_t key;          /* an edge's node, or a suffix's reduction */
    uint32_t parts_before; /* the parts of its rule that a suffix lacks; 0 for an edge */
    uint32_t packs;        /* none for a token, a committed entry, or a suffix without parts */
    uint32_t next, next_arrival;
    /* The trees that are left of an edge once it `is_judged`. */
    uint32_t tree_count;
    bool is_judged;
    const ordo_tree *const *trees;
} ordo_strand;

typedef struct {
    uint32_t reduction;   /* ORDO_NONE if it only passes `first` on */
    uint32_t first, rest; /* ORDO_NONE for an empty rule */
    uint32_t next;
} ordo_pack;

/* A node that shifts a token and goes to `target`. */
typedef struct {
    uint32_t node, target;
    const ordo_tree *const *token;
} ordo_shifter;

/* The graph as it is after a shift: its heads are the nodes from `first_head` to `node_count`. */
typedef struct {
    uint32_t first_head, node_count, strand_count, pack_count;
    uint32_t deepest; /* the lowest committed node so far, */
    ordo_trial stack; /* and the engine's stack up to it */
} ordo_level;

typedef struct {
    ordo_session *s;
    ORDO_ARRAY(ordo_node) nodes;
    ORDO_ARRAY(ordo_strand) strands;
    ORDO_ARRAY(ordo_pack) packs;
    ordo_pool leaves;
    ordo_level level;
    uint32_t deepest; /* as in `level`, but with the rounds since */
    ordo_trial stack;

    uint32_t round, first_of_round;
    uint32_t *node_in_state;       /* for each state: the round's node, or a stale number */
    size_t next_node, next_strand; /* the first that the round has yet to work on */
    /* The nodes that wait for a token, and those that have shifted or accepted one. */
    ordo_numbers readers, acceptors;
    ORDO_ARRAY(ordo_shifter) shifters;
    ordo_numbers refused; /* the tokens that no reading takes at this level */
    size_t allowance;     /* bytes that it may grow to */
} ordo_graph;

/* All of these return false after a failure, which has been reported unless the graph has passed
 * its allowance. */

/* Starts anew, with one head for the top of that stack. */
ORDO_API bool ordo_start_graph(ordo_graph *graph, ordo_trial stack);
/* Starts a level with one head that has nothing beneath it. */
ORDO_API bool ordo_start_head(ordo_graph *graph, uint32_t state);
/* Forgets all that came after the level. */
ORDO_API void ordo_undo_rounds(ordo_graph *graph);
/* Makes the reductions of the level's heads that need no token. */
ORDO_API bool ordo_begin_round(ordo_graph *graph);
/* Makes the rest. The token's text is the `length` bytes at `ordo_next`. */
ORDO_API bool ordo_finish_round(ordo_graph *graph, uint32_t token, size_t length);
/* Starts the level that the shifters lead to. */
ORDO_API bool ordo_shift_all(ordo_graph *graph);
/* Whether there is one reader, with one path down from it. */
ORDO_API bool ordo_has_one_reader(ordo_graph *graph);
/* Sets `*edge` to a new one that has the trees of all the acceptors. */
ORDO_API bool ordo_join_acceptors(ordo_graph *graph, uint32_t *edge);
ORDO_API void ordo_free_graph(ordo_graph *graph);

static inline size_t ordo_graph_size(const ordo_graph *graph) {
    return ORDO_BYTES(graph->nodes) + ORDO_BYTES(graph->strands) + ORDO_BYTES(graph->packs) +
           graph->leaves.taken;
}

#endif
