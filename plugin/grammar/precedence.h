/* The partial order on productions that the PREC scopes and PRIORITY edges make. It forbids some
 * pairs of parent and child, like the priority filter of Klint and Visser ("Using Filters for the
 * Disambiguation of Context-free Grammars", 1994).
 *
 * Note [The order]
 * Two productions of one symbol are related by the innermost scope that holds both. Each PRIORITY
 * then adds an edge, and all that follows from it by transitivity. With
 *
 *     PREC(decreasing)  mul  PREC(left) add sub END_PREC  END_PREC    PRIORITY(sub, pair);
 *
 * `add` and `sub` are equal, `mul` is higher than both, and all three are higher than `pair`. A
 * scope acts only at a production's recursive occurrences. An edge acts at every pattern operand,
 * since it may relate productions of two symbols. */
#ifndef GRAMMAR_PRECEDENCE_H
#define GRAMMAR_PRECEDENCE_H

#include "grammar/grammar.h"
#include "support/bitset.h"

typedef enum { RANK_INCOMPARABLE, RANK_HIGHER, RANK_LOWER, RANK_EQUAL } Rank;

typedef struct {
    const Grammar *grammar;
    int count;     /* of productions; or of terminals, in the order that the lexer makes of those */
    int *level;    /* for each production: the first production that is equal to it */
    Bitset *below; /* for each production: those that it is higher than */
    Bitset *outranked; /* the part of `below` that is reached over a PRIORITY edge */
    Bitset *peers;     /* for each level: its productions */
    int **occurrences; /* for each production that has bits, and each parameter: which bit is its */
} Precedence;

/* NULL after an error: the priorities form a cycle. */
const Precedence *order_productions(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);

/* An order in which none is related to another. */
Precedence *precedence_new(Arena *arena, const Grammar *grammar, int count);
/* Adds the edge and all that follows from it. False after an error: it makes a cycle. */
bool add_priority(Arena *arena, Precedence *precedence, const Priority *priority,
                  Diagnostics *diagnostics);

/* Those of its level, itself among them. */
static inline Bitset equal_to(const Precedence *precedence, int production) {
    return precedence->peers[precedence->level[production]];
}
/* What `a` is to `b`. */
Rank rank_of(const Precedence *precedence, int a, int b);

/* Whether a node of `child` may stand at that parameter of `parent`, by the order, the
 * associativity, ANY and LOOSE. Edges and chain productions are the filter's concern. */
bool may_stand_at(const Precedence *precedence, int parent, int parameter, int child);
/* Sets `barred` to the children for which that is false, and perhaps some LOOSE ones. */
void find_barred(const Precedence *precedence, int parent, int parameter, Bitset barred);

#endif
