/* Trees: single readings, as the filters see them. They never change once they are in use. */
#ifndef ORDO_RUNTIME_GLR_TREE_H
#define ORDO_RUNTIME_GLR_TREE_H

#include <ordo/internal/glr.h>

#include "pool.h"

/* How often a tree uses a production. */
typedef struct {
    uint32_t production, count;
} ordo_use;

typedef enum {
    ORDO_TREE_TOKEN,
    ORDO_TREE_RULE,
    ORDO_TREE_ENTRY /* on the engine's stack, with nothing known of its inside */
} ordo_tree_kind;

struct ordo_tree {
    const ordo_session *s;
    ordo_offset begin, end; /* without text: ORDO_NOWHERE, and the end of the text before it */
    const ordo_use *uses;   /* its multiset, sorted; only where that is needed */
    const ordo_tree *jump;  /* a list: some shorter list that it begins with */
    const ordo_tree *alternative; /* if it stands for a crowd (forest.h): another in it */
    uint32_t label;               /* the token or the rule */
    uint32_t part_count, use_count;
    uint32_t element_count; /* a list's; a committed one without parts counts as 1 */
    uint32_t height;        /* 0 for a token, and for a committed tree */
    unsigned char kind;
    bool is_committed; /* the engine has already shifted or reduced it */
    bool has_crowd;    /* it, or a node inside it, is a crowd */
    const ordo_tree *parts[];
};

typedef ORDO_ARRAY(const ordo_tree *) ordo_trees;

/* The functions that make a tree return NULL after a failure. */

/* For the `length` bytes at `ordo_next`. */
ORDO_API ordo_tree *ordo_token_tree(ordo_session *s, ordo_pool *pool, uint32_t token, size_t length,
                                    ordo_offset last_end);
/* For the engine's entry at that height. A trial may ask for one that is not there. */
ORDO_API const ordo_tree *ordo_entry_tree(ordo_session *s, ordo_pool *pool, size_t at);
ORDO_API ordo_tree *ordo_reduction_tree(ordo_session *s, ordo_pool *pool, uint32_t reduction,
                                        const ordo_tree *const *parts, ordo_offset end);
ORDO_API ordo_tree *ordo_copy_tree(ordo_session *s, ordo_pool *pool, const ordo_tree *tree);

/* The list of the first `count` elements. */
ORDO_API const ordo_tree *ordo_list_prefix(const ordo_tree *list, uint32_t count);
/* Goes down two trees of one text to the smallest nodes that hold their first difference; or, with
 * `holds_all`, all their differences. It does not go into a crowd. */
ORDO_API void ordo_narrow(const ordo_tree **a, const ordo_tree **b, bool holds_all);

static inline const ordo_rule *ordo_rule_of(const ordo_tree *tree) {
    return &tree->s->tables->ordo_generalized->ordo_rules[tree->label >> ORDO_OPTION_BITS];
}
static inline bool ordo_is_list(const ordo_tree *tree) {
    return tree->kind == ORDO_TREE_RULE && !ordo_rule_of(tree)->ordo_name;
}
static inline ordo_offset ordo_tree_start(const ordo_tree *tree) {
    return tree->begin == ORDO_NOWHERE ? tree->end : tree->begin;
}
static inline bool ordo_is_higher(const ordo_generalized_tables *tables, uint32_t a, uint32_t b) {
    return tables->ordo_lower_bits[tables->ordo_lower_sets[a] + b / 32] >> b % 32 & 1;
}

#endif
