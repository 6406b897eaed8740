/* The tables that a generalized parser has beyond the engine's. */
#include "support/utf8.h"
#include "tables/tables.h"

enum { WORD_BITS = 32 };

_Static_assert((int)ORDO_OPTION_BITS >= (int)MAX_OPTIONAL_PARTS, "each option needs a bit");

static void pack_rules(Arena *arena, const Parser *parser, PackedForest *forest) {
    const Lowered *lowered = parser->lowered;
    VECTOR(ordo_rule) rules = {0};
    Strings names = {0};
    Uint32s places = {0};
    uint32_t *indices = ARENA_ARRAY(arena, uint32_t, lowered->rules.count); /* of full rules */
    for (int i = 0; i < lowered->rules.count; i++) {
        if (i != fullest_rule(lowered, i)) continue;
        indices[i] = (uint32_t)rules.count;
        const Rule *rule = &lowered->rules.items[i];
        PUSH(arena, forest->full_rules, i);
        PUSH(arena, rules,
             (ordo_rule){.ordo_name = rule->production == NONE ? NULL : rule_name(lowered, i),
                         .ordo_production = (uint32_t)rule->production,
                         .ordo_symbol = (uint32_t)rule->nonterminal,
                         .ordo_first_part = (uint32_t)names.count,
                         .ordo_first_option = (uint32_t)places.count});
        FOR_EACH(const Part, part, rule->parts)
            PUSH(arena, names, shortened_name(arena, part_name(lowered, *part)));
        Ints options = optional_positions(arena, lowered, rule);
        FOR_EACH(const int, place, options) PUSH(arena, places, (uint32_t)*place);
    }
    Uint32s reduced = {0};
    FOR_EACH(const ParserReduction, reduction, parser->reductions) {
        int fullest = fullest_rule(lowered, reduction->rule);
        int absent =
            lowered->rules.items[fullest].present ^ lowered->rules.items[reduction->rule].present;
        PUSH(arena, reduced, indices[fullest] << ORDO_OPTION_BITS | (uint32_t)absent);
    }
    forest->tables.ordo_rules = rules.items;
    forest->tables.ordo_reduction_rules = reduced.items;
    forest->tables.ordo_part_names = names.items;
    forest->tables.ordo_option_places = places.items;
    forest->option_count = places.count;
}

/* For each production, the set of the lower ones. Equal sets are stored once. */
static void pack_order(Arena *arena, const Precedence *precedence, PackedForest *forest) {
    const Production *productions = precedence->grammar->productions.items;
    int count = precedence->grammar->productions.count;
    int words_per_set = (count + WORD_BITS - 1) / WORD_BITS;
    Interner distinct = {.arena = arena};
    Uint32s sets = {0}, bits = {0};
    for (int p = 0; p < count; p++) {
        int first = intern_bitset(&distinct, precedence->below[p]) * words_per_set;
        PUSH(arena, sets, (uint32_t)first);
        while (bits.count < first + words_per_set) PUSH(arena, bits, 0);
        FOR_EACH_BIT(lower, precedence->below[p]) {
            bits.items[first + lower / WORD_BITS] |= UINT32_C(1) << lower % WORD_BITS;
            forest->tables.ordo_has_order |= productions[p].symbol == productions[lower].symbol;
        }
    }
    forest->tables.ordo_lower_sets = sets.items;
    forest->tables.ordo_lower_bits = bits.items;
    forest->lower_bit_count = bits.count;
}

static void pack_ties(Arena *arena, const Lexicon *lexicon, ordo_generalized_tables *tables) {
    Uint32s pairs = {0};
    for (int token = 0; token < lexicon->lowered->tokens.count; token++) {
        FOR_EACH_BIT(later, lexicon->ties[token]) {
            PUSH(arena, pairs, (uint32_t)token);
            PUSH(arena, pairs, (uint32_t)later);
        }
    }
    tables->ordo_ties = pairs.items;
    tables->ordo_tie_count = (uint32_t)pairs.count / 2;
}

const PackedForest *pack_forest(Arena *arena, const Parser *parser) {
    PackedForest *forest = ARENA_NEW(arena, PackedForest);
    pack_rules(arena, parser, forest);
    /* The runtime keeps a rule's number as the target of a move. */
    if ((uint32_t)forest->full_rules.count > ORDO_MOVE_TARGET(UINT32_MAX) >> ORDO_OPTION_BITS)
        return NULL;
    pack_order(arena, parser->lowered->precedence, forest);
    pack_ties(arena, parser->lexicon, &forest->tables);
    FOR_EACH(const ForestFilter, filter, parser->grammar->forest_filters) {
        forest->tables.ordo_has_multiset |= filter->kind == FOREST_MULTISET;
        forest->has_user_filters |= filter->kind != FOREST_MULTISET;
    }
    return forest;
}
