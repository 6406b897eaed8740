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
/* In place of a pack's reduction: see leap.c. Its `first` is then the number of its level. */
#define ORDO_LEAP ((uint32_t)-2)

/* A round looks for leaps once it has made so many strands. A descent of fewer steps than the
 * second costs less than to begin again. */
enum { ORDO_LARGE_ROUND = 128, ORDO_SHORTEST_LEAP = 32 };

typedef struct {
    ordo_offset last_end; /* of the text before it */
    uint32_t state;
    uint32_t edges, waiting; /* chains of edges and of suffixes, through `next` */
    uint32_t round;
    uint32_t arrivals; /* the strands of that round that begin here, through `next_arrival` */
    /* Once it `is_judged`: the lowest edge on the path down that has several trees left. */
    uint32_t open_edge;
    uint32_t depth; /* if it `is_committed`: how many entries lie beneath it */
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
    bool is_searched; /* for leaps */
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
} ordo_level;

/* For leap.c. A *spot* is a state on top of a place. */
typedef struct {
    size_t place;
    uint32_t state;
} ordo_spot;

/* Where the descent from a state on top of some place ends, with that token. */
typedef struct {
    uint32_t next, state, token;
    uint32_t state_beneath; /* it holds while the place has this state and stamp */
    ordo_offset stamp;
    uint64_t level; /* at which it was found */
    ordo_spot end;
} ordo_descent;

typedef struct {
    uint32_t descents; /* a chain, through `next` */
    uint32_t node;     /* at a depth: its committed node, or a stale number */
} ordo_known_place;

typedef enum { ORDO_LEAP_NEVER, ORDO_LEAP_IF_KNOWN, ORDO_LEAP_AS_BEFORE } ordo_leaping;

typedef struct {
    ordo_session *s;
    ORDO_ARRAY(ordo_node) nodes;
    ORDO_ARRAY(ordo_strand) strands;
    ORDO_ARRAY(ordo_pack) packs;
    ordo_pool leaves;
    ordo_level level;
    ordo_trial stack; /* up to the first node */

    uint32_t round, first_of_round;
    uint32_t *node_in_state;       /* for each state: the round's node, or a stale number */
    size_t next_node, next_strand; /* the first that the round has yet to work on */
    /* The nodes that wait for a token, and those that have shifted or accepted one. */
    ordo_numbers readers, acceptors;
    ORDO_ARRAY(ordo_shifter) shifters;
    ordo_numbers refused; /* the tokens that no reading takes at this level */
    size_t allowance;     /* bytes that it may grow to */

    ordo_leaping leaping;
    uint32_t large_round; /* UINT32_MAX if it never leaps */
    bool has_leapt;
    uint64_t levels, first_level; /* counted over the whole parse */
    ORDO_ARRAY(bool) leaps;       /* for each level since the first */
    ORDO_ARRAY(ordo_known_place) places;
    ORDO_ARRAY(ordo_descent) descents;
} ordo_graph;

/* All of these return false after a failure, which has been reported unless the graph has passed
 * its allowance. */

/* Starts anew, with one head for the top of that stack. */
ORDO_API bool ordo_start_graph(ordo_graph *graph, ordo_trial stack, ordo_leaping leaping);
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

/* leap.c */

/* For a new edge, which is not yet linked: the spot to leap to in its place. Its state is ORDO_NONE
 * if there is none. */
ORDO_API bool ordo_find_leap(ordo_graph *graph, uint32_t edge, uint32_t token, ordo_spot *end);
/* Sets `*has_any` if those edges have leaps in them, and takes their levels out of `leaps`. */
ORDO_API bool ordo_find_live_leaps(ordo_graph *graph, const ordo_numbers *edges, ordo_numbers *work,
                                   bool *has_any);

static inline uint32_t ordo_level_number(const ordo_graph *graph) {
    return (uint32_t)(graph->levels - graph->first_level);
}
static inline size_t ordo_graph_size(const ordo_graph *graph) {
    return ORDO_BYTES(graph->nodes) + ORDO_BYTES(graph->strands) + ORDO_BYTES(graph->packs) +
           graph->leaves.taken;
}

#endif
