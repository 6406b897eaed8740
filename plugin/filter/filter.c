/* Cuts each rule's table of shapes into variants, one part at a time. The views of a part that lead
 * to the same results make one slot. */
#include "filter/filter.h"

#include <assert.h>

#include "filter/steps.h"

typedef struct {
    Arena *arena, *scratch;
    Filtered *filtered;
    Interner slots;
    int rule;
    const RuleTable *tables;
    int *row; /* for each dot: the slot chosen so far, or NONE at the end */
} VariantWriter;

/* It makes a set of the letters. */
static int slot_for(VariantWriter *writer, Ints *given) {
    ints_make_set(given);
    Ints letters = *given;
    assert(writer->filtered->letters.items[letters.items[0]].nonterminal ==
           writer->filtered->letters.items[LAST(letters)].nonterminal);
    int slot = intern_ints(&writer->slots, letters);
    if (slot == writer->filtered->slots.count)
        PUSH(writer->arena, writer->filtered->slots,
             (Slot){.letters = ints_copy(writer->arena, letters)});
    return slot;
}

static void add_variant(VariantWriter *writer, int length, int shape) {
    Filtered *filtered = writer->filtered;
    int variant = filtered->variants.count;
    PUSH(writer->arena, filtered->variants,
         (Variant){.rule = writer->rule,
                   .shape = shape,
                   .first_item = filtered->items.count,
                   .length = length});
    PUSH(writer->arena, filtered->letters.items[shape].variants, variant);
    PUSH(writer->arena, filtered->rule_variants[writer->rule], variant);
    for (int dot = 0; dot <= length; dot++)
        PUSH(writer->arena, filtered->items,
             (Item){.variant = variant, .dot = dot, .slot = writer->row[dot]});
    assert(filtered->letters.items[shape].nonterminal ==
           rule_of_variant(filtered, variant)->nonterminal);
}

static bool makes_nothing(Ints results) {
    FOR_EACH(const int, shape, results)
        if (*shape != NONE) return false;
    return true;
}

/* Those of the results in which the next part has that view. */
static Ints results_of_view(Ints results, const TablePart *part, int view) {
    return (Ints){results.items + (ptrdiff_t)view * part->stride, part->stride, part->stride};
}

/* The letters of all views that lead to the same results as the one given, or none if an earlier
 * view does. */
static Ints letters_alike(Arena *arena, const TablePart *part, int view, Ints results) {
    Ints letters = {0};
    Ints own = results_of_view(results, part, view);
    for (int other = 0; other < part->views.count; other++) {
        if (!ints_equal(results_of_view(results, part, other), own)) continue;
        if (other < view) return (Ints){0};
        PUSH_ALL(arena, letters, part->views.items[other]);
    }
    return letters;
}

/* `results` are the rows of the rule's table that the slots before the dot select. */
static void add_variants(VariantWriter *writer, int dot, Ints results) {
    if (makes_nothing(results) || writer->filtered->items.count > MAX_ITEMS) return;
    int length = writer->filtered->lowered->rules.items[writer->rule].parts.count;
    const TablePart *parts = writer->tables[writer->rule].parts;
    /* Only a part with several views is a call deeper, and the limit on rows allows few of those.
     */
    for (; dot < length && parts[dot].views.count == 1; dot++)
        writer->row[dot] = slot_for(writer, &parts[dot].views.items[0]);
    if (dot == length) {
        assert(results.count == 1);
        add_variant(writer, dot, results.items[0]);
        return;
    }
    const TablePart *part = &parts[dot];
    assert(results.count == part->views.count * part->stride);
    for (int view = 0; view < part->views.count; view++) {
        Ints rest = results_of_view(results, part, view);
        Ints letters = letters_alike(writer->scratch, part, view, results);
        if (!letters.count || makes_nothing(rest)) continue;
        writer->row[dot] = slot_for(writer, &letters);
        add_variants(writer, dot + 1, rest);
    }
}

static bool write_variants(VariantWriter *writer, Diagnostics *diagnostics) {
    Filtered *filtered = writer->filtered;
    const Lowered *lowered = filtered->lowered;
    for (int rule = 0; rule < lowered->rules.count; rule++) {
        writer->rule = rule;
        writer->row =
            ints_filled(writer->scratch, lowered->rules.items[rule].parts.count + 1, NONE);
        add_variants(writer, 0, writer->tables[rule].results);
        if (filtered->items.count <= MAX_ITEMS) continue;
        return report_item_limit(diagnostics, rule_location(lowered, rule),
                                 rule_name(lowered, rule));
    }
    return true;
}

const Filtered *apply_filters(Arena *arena, const Lowered *lowered, const Lexicon *lexicon,
                              Diagnostics *diagnostics) {
    assert(lexicon->lowered->tokens.count == lowered->tokens.count);
    Filtered *filtered = ARENA_NEW(arena, Filtered);
    *filtered = (Filtered){.grammar = lowered->grammar,
                           .lowered = lowered,
                           .lexicon = lexicon,
                           .token_count = lowered->tokens.count,
                           .rule_variants = ARENA_ARRAY(arena, Ints, lowered->rules.count)};
    for (int token = 0; token < filtered->token_count; token++)
        PUSH(arena, filtered->letters, (Letter){.nonterminal = NONE});
    Arena scratch = {0};
    VariantWriter writer = {
        .arena = arena, .scratch = &scratch, .filtered = filtered, .slots = {.arena = &scratch}};
    writer.tables = find_shapes(arena, &scratch, filtered, diagnostics);
    bool written = writer.tables && write_variants(&writer, diagnostics);
    arena_free(&scratch);
    if (!written) return NULL;
    for (int shape = filtered->token_count; shape < filtered->letters.count; shape++)
        assert(filtered->letters.items[shape].variants.count > 0);
    find_first_sets(arena, filtered);
    return filtered;
}

DottedRules dotted_rules(Arena *arena, const Filtered *filtered, Ints items) {
    Ints distinct = {0}; /* the items with the same dots in their rules' first variants */
    FOR_EACH(const int, item, items) {
        int variant = filtered->rule_variants[variant_of_item(filtered, *item)->rule].items[0];
        PUSH(arena, distinct,
             filtered->variants.items[variant].first_item + filtered->items.items[*item].dot);
    }
    ints_make_set(&distinct);
    DottedRules rules = {0};
    FOR_EACH(const int, item, distinct) {
        int rule = variant_of_item(filtered, *item)->rule;
        PUSH(arena, rules, (DottedRule){rule, filtered->items.items[*item].dot});
    }
    return rules;
}
