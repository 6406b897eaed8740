/* Prints the tables that a generalized parser has beyond the engine's. */
#include "emit/sections.h"

static void emit_rules(Text *out, const Emitter *emitter, const PackedForest *forest) {
    const ordo_generalized_tables *tables = &forest->tables;
    const Lowered *lowered = emitter->lowered;
    Strings names = {0};
    FOR_EACH(const int, rule, forest->full_rules)
        PUSH(out->arena, names, emitter->names.rules.items[barest_rule(lowered, *rule)]);
    emit_enum(out, "The symbols, lists and roots.", "ORDO_NONTERMINAL_",
              emitter->names.nonterminals, NULL);
    emit_enum(out, "The rules.", "ORDO_RULE_", names, NULL);
    begin_array(out, "Production's name and number, left side, where its parts and options begin.",
                "ordo_rule", "ordo_all_rules");
    for (int i = 0; i < names.count; i++) {
        ordo_rule rule = tables->ordo_rules[i];
        text_format(out, "    [ORDO_RULE_%s] = {", names.items[i]);
        if (rule.ordo_name)
            text_format(out, "%s, %u", c_string(out->arena, bytes_of(rule.ordo_name)),
                        rule.ordo_production);
        else
            text_add(out, "NULL, ORDO_NO_PRODUCTION");
        text_format(out, ", ORDO_NONTERMINAL_%s, %u, %u},\n",
                    emitter->names.nonterminals.items[rule.ordo_symbol], rule.ordo_first_part,
                    rule.ordo_first_option);
    }
    end_array(out);
    begin_array(out, "The right side of each rule, as messages name it.", "char *const",
                "ordo_all_part_names");
    for (int i = 0; i < names.count; i++) {
        const char *const *parts = tables->ordo_part_names + tables->ordo_rules[i].ordo_first_part;
        text_add(out, "   ");
        for (int k = 0; k < lowered->rules.items[forest->full_rules.items[i]].parts.count; k++)
            text_format(out, " %s,", c_string(out->arena, bytes_of(parts[k])));
        emit_comment(out, 1, names.items[i]);
    }
    end_array(out);
    emit_numbers(out, "The places of their optional parts.", "ordo_all_option_places",
                 tables->ordo_option_places, forest->option_count);
    emit_numbers(out, "For each reduction: the number of its rule.", "ordo_all_reduction_rules",
                 tables->ordo_reduction_rules, emitter->parser->reductions.count);
}

/* Defines a function of the engine's type that calls the user's filter, and gives its name. */
static const char *emit_filter(Text *out, const ForestFilter *filter, int number) {
    bool compares = filter->kind == FOREST_COMPARE;
    const char *name = arena_format(out->arena, "ordo_filter_%d_%s", number,
                                    c_name(out->arena, bytes_of(filter->function.name)));
    text_format(
        out,
        "\nstatic %s %s(void *ordo_context, const ordo_tree *ordo_a%s) {\n"
        "    (void)ordo_context;\n    return %s;\n}\n",
        compares ? "int" : "bool", name, compares ? ", const ordo_tree *ordo_b" : "",
        call_with_context(out->arena, &filter->function, compares ? "ordo_a, ordo_b" : "ordo_a"));
    return name;
}

/* Returns their count. */
static int emit_filters(Text *out, const Grammar *grammar) {
    Text rows = {.arena = out->arena};
    int count = 0;
    FOR_EACH(const ForestFilter, filter, grammar->forest_filters) {
        if (filter->kind == FOREST_MULTISET) continue;
        const char *name = emit_filter(out, filter, count);
        bool compares = filter->kind == FOREST_COMPARE;
        text_format(&rows, "    {%s, %s, %s},\n",
                    c_string(out->arena, bytes_of(filter->function.name)), compares ? "NULL" : name,
                    compares ? name : "NULL");
        count++;
    }
    if (count)
        text_format(out, "\nstatic const ordo_filter ordo_all_filters[] = {\n%s};\n",
                    text_string(&rows));
    return count;
}

void emit_forest_tables(Text *out, const Emitter *emitter) {
    const PackedForest *forest = emitter->packed->forest;
    const ordo_generalized_tables *tables = &forest->tables;
    text_add(out, "\n#include <ordo/internal/glr.h>\n");
    emit_rules(out, emitter, forest);
    emit_numbers(out, "For each production: where the set of the lower ones begins.",
                 "ordo_all_lower_sets", tables->ordo_lower_sets,
                 emitter->grammar->productions.count);
    emit_numbers(out, NULL, "ordo_all_lower_bits", tables->ordo_lower_bits,
                 forest->lower_bit_count);
    begin_array(out, "Pairs of tokens that can match the same text.", "uint32_t", "ordo_all_ties");
    for (uint32_t i = 0; i < 2 * tables->ordo_tie_count; i++)
        emit_item(out, "%s", token_constant(emitter, (int)tables->ordo_ties[i]));
    end_array(out);
    int filter_count = emit_filters(out, emitter->grammar);

    text_add(out, "\nstatic const ordo_generalized_tables ordo_forest_tables = {\n");
    emit_field(out, true, "rules", "ordo_all_rules");
    emit_field(out, true, "reduction_rules", "ordo_all_reduction_rules");
    emit_field(out, true, "part_names", "ordo_all_part_names");
    emit_field(out, true, "option_places", "ordo_all_option_places");
    emit_field(out, true, "lower_sets", "ordo_all_lower_sets");
    emit_field(out, true, "lower_bits", "ordo_all_lower_bits");
    emit_field(out, true, "ties", "ordo_all_ties");
    emit_field(out, filter_count, "filters", "ordo_all_filters");
    emit_number_field(out, "tie_count", tables->ordo_tie_count);
    emit_number_field(out, "filter_count", (uint32_t)filter_count);
    emit_field(out, tables->ordo_has_order, "has_order", "true");
    emit_field(out, tables->ordo_has_multiset, "has_multiset", "true");
    text_add(out, "};\n");
}
