/* What a generalized parser needs beyond its ordo_tables: enough of the grammar to build trees,
 * choose among them and name them.
 *
 * The rules of one production share an ordo_rule, which has all the optional parts. A rule's number
 * is the index of that, and then a bit for each optional part that the rule lacks. */
#ifndef ORDO_INTERNAL_GLR_H
#define ORDO_INTERNAL_GLR_H

#include <ordo/internal/tables.h>

#define ORDO_NO_PRODUCTION 0xFFFFFFFF
enum { ORDO_OPTION_BITS = 12 };

typedef struct {
    const char *ordo_name;    /* of the production's function; NULL for a rule of a list */
    uint32_t ordo_production; /* or ORDO_NO_PRODUCTION */
    uint32_t ordo_symbol;
    uint32_t ordo_first_part;   /* in `ordo_part_names` */
    uint32_t ordo_first_option; /* in `ordo_option_places` */
} ordo_rule;

/* One of the user's filters. It has one of the two functions. */
typedef struct {
    const char *ordo_name;
    bool (*ordo_exclude)(void *ordo_context, const ordo_tree *ordo_a);
    int (*ordo_compare)(void *ordo_context, const ordo_tree *ordo_a, const ordo_tree *ordo_b);
} ordo_filter;

typedef struct ordo_generalized_tables {
    const ordo_rule *ordo_rules;
    const uint32_t *ordo_reduction_rules;
    const char *const *ordo_part_names;
    const uint32_t *ordo_option_places; /* of the optional parts, among all the parts */
    /* For each production: where the set of the lower ones begins in `ordo_lower_bits`. */
    const uint32_t *ordo_lower_sets, *ordo_lower_bits;
    /* Pairs of tokens that can match the same text, with no rule to say which is read. */
    const uint32_t *ordo_ties;
    const ordo_filter *ordo_filters;
    uint32_t ordo_tie_count, ordo_filter_count;
    bool ordo_has_order; /* some production is higher than another of its symbol */
    bool ordo_has_multiset;
    bool ordo_leaps_early; /* for tests: even the shortest descent is a leap (runtime/glr/leap.c) */
} ordo_generalized_tables;

/* The second is for a grammar with filters of the user's, which has no fast path. */
ORDO_API extern const struct ordo_choice_extension ordo_glr_choices;
ORDO_API extern const struct ordo_choice_extension ordo_filtered_glr_choices;

#endif
