/* The functions through which the user's code is reached. */
#include <assert.h>

#include "emit/common/common.h"

/* With so many optional parts, a production's rules still have a reducer each, which is quicker. */
enum { MOST_UNSHARED_OPTIONS = 4 };

bool has_shared_reducer(const Emitter *emitter, int rule) {
    const Lowered *lowered = emitter->lowered;
    return lowered->rules.items[fullest_rule(lowered, rule)].present >> MOST_UNSHARED_OPTIONS;
}

bool shares_reducers(const Emitter *emitter) {
    FOR_EACH(ParserReduction, reduction, emitter->parser->reductions)
        if (has_shared_reducer(emitter, reduction->rule) &&
            (reducer_name(emitter, reduction->rule) || decider_name(emitter, reduction->rule)))
            return true;
    return false;
}

/* The rule that names this one's functions. A production's first has the production's own name. */
static int naming_rule(const Emitter *emitter, int rule) {
    return has_shared_reducer(emitter, rule) ? barest_rule(emitter->lowered, rule) : rule;
}

/* The rule whose parts this one's functions are written for. */
static int written_rule(const Emitter *emitter, int rule) {
    return has_shared_reducer(emitter, rule) ? fullest_rule(emitter->lowered, rule) : rule;
}

/* NULL unless it is needed. */
static const char *name_if(const Emitter *emitter, bool is_needed, const char *prefix,
                           const char *name) {
    return is_needed ? arena_format(emitter->arena, "%s%s", prefix, name) : NULL;
}

const char *on_drop_name(const Emitter *emitter, int symbol) {
    return name_if(emitter, emitter->grammar->symbols.items[symbol].on_drop.name, "ordo_on_drop_",
                   emitter->names.nonterminals.items[symbol]);
}

const char *on_enter_name(const Emitter *emitter, int symbol) {
    return name_if(emitter, emitter->grammar->symbols.items[symbol].on_enter.name, "ordo_on_enter_",
                   emitter->names.nonterminals.items[symbol]);
}

const char *decider_name(const Emitter *emitter, int rule) {
    const Lowered *lowered = emitter->lowered;
    const Production *production = rule_production(lowered, &lowered->rules.items[rule]);
    return name_if(emitter, production && production->decide.name, "ordo_decide_",
                   emitter->names.rules.items[naming_rule(emitter, rule)]);
}

/* What drops a part that a bodiless production does not pass on, or its elements; or NULL. */
static const char *leftover_drop(const Emitter *emitter, const Production *production, Part part) {
    if (production->has_body || part.parameter == production->passes_on) return NULL;
    if (is_list_part(emitter->lowered, part))
        part = emitter->lowered->nonterminals.items[part.index].element;
    return part.is_token ? NULL : on_drop_name(emitter, part.index);
}

bool drops_leftovers(const Emitter *emitter, const Rule *rule) {
    const Production *production = rule_production(emitter->lowered, rule);
    FOR_EACH(const Part, part, rule->parts)
        if (production && leftover_drop(emitter, production, *part)) return true;
    return false;
}

/* A bodiless production needs no code if its value is a unit or lies in the first entry already,
 * and nothing has to be dropped or released. The bool of an OPT_LIT is in no entry. */
static bool needs_reducer(const Emitter *emitter, const Rule *rule) {
    const Production *production = rule_production(emitter->lowered, rule);
    if (!production || production->has_body || drops_leftovers(emitter, rule)) return true;
    FOR_EACH(Part, part, rule->parts)
        if (is_list_part(emitter->lowered, *part)) return true;
    if (production->passes_on == NONE) return false;
    return production->action.parameters.items[production->passes_on].repeat != REPEAT_ONCE ||
           part_of_parameter(rule, production->passes_on) != 0;
}

const char *reducer_name(const Emitter *emitter, int rule) {
    const Rule *written = &emitter->lowered->rules.items[written_rule(emitter, rule)];
    return name_if(emitter, needs_reducer(emitter, written), "ordo_reduce_",
                   emitter->names.rules.items[naming_rule(emitter, rule)]);
}

/* Begins a statement that is only run if the part is there. */
static void begin_if_present(Text *out, const Emitter *emitter, StackedParts parts, int position) {
    const char *condition = part_condition(emitter, parts, position);
    text_add(out, "    ");
    if (condition) text_format(out, "if (%s) ", condition);
}

/* The address of the operand that a bodiless production passes on, or "NULL", as C. */
static const char *passed_value(const Emitter *emitter, StackedParts parts) {
    int passes_on = rule_production(emitter->lowered, parts.rule)->passes_on;
    int position = passes_on == NONE ? NONE : part_of_parameter(parts.rule, passes_on);
    if (position == NONE || parts.rule->parts.items[position].is_token) return "NULL";
    return arena_format(emitter->arena, "&%s", part_union(emitter, parts, position));
}

static void emit_leftover_drops(Text *out, const Emitter *emitter, StackedParts parts) {
    const Lowered *lowered = emitter->lowered;
    text_format(out, "    ordo_m->ordo_passed_on = %s;\n", passed_value(emitter, parts));
    for (int i = 0; i < parts.rule->parts.count; i++) {
        Part part = parts.rule->parts.items[i];
        const char *drop = leftover_drop(emitter, rule_production(lowered, parts.rule), part);
        if (!drop) continue;
        begin_if_present(out, emitter, parts, i);
        if (is_list_part(lowered, part))
            text_format(out, "ordo_drop_elements(ordo_m, %s, &%s, sizeof(%s));\n", drop,
                        part_value(emitter, parts, i),
                        part_type(lowered, lowered->nonterminals.items[part.index].element));
        else
            text_format(out, "ordo_drop_part(ordo_m, %s, &%s);\n", drop,
                        part_union(emitter, parts, i));
    }
}

/* Whether its value, or each element, may point into the input. */
static bool has_text(const Emitter *emitter, Part part) {
    if (!part.is_token) return emitter->packed->holds_token[part.index];
    TerminalKind kind = terminal_of(emitter->lowered, part.index)->kind;
    return kind != TERMINAL_LITERAL && kind != TERMINAL_RECOVER;
}

/* Lends an action the tokens whose text it receives, and says whether there are any. Those in lists
 * are copies already. */
static bool emit_loans(Text *out, const Emitter *emitter, StackedParts parts) {
    bool has_any = false;
    for (int i = parts.rule->parts.count; i--;) {
        Part part = parts.rule->parts.items[i];
        if (!has_text(emitter, part)) continue;
        has_any = true;
        if (is_list_part(emitter->lowered, part)) continue;
        begin_if_present(out, emitter, parts, i);
        text_format(out, "ORDO_IF_SANITIZED(ordo_lend(ordo_m, &%s));\n",
                    part_union(emitter, parts, i));
    }
    return has_any;
}

/* The lists' elements form a stack, so releasing the first list that is there releases them all. */
static void emit_release(Text *out, const Emitter *emitter, StackedParts parts) {
    const char *otherwise = "";
    for (int i = 0; i < parts.rule->parts.count; i++) {
        if (!is_list_part(emitter->lowered, parts.rule->parts.items[i])) continue;
        const char *condition = part_condition(emitter, parts, i);
        text_format(out, "    %s", otherwise);
        if (condition) text_format(out, "if (%s) ", condition);
        text_format(out, "ordo_m->ordo_elements_used = %s.ordo_start;\n",
                    part_value(emitter, parts, i));
        if (!condition) return;
        otherwise = "else ";
    }
    if (!*otherwise) text_add(out, "    (void)ordo_m;\n");
}

static void emit_production(Text *out, const Emitter *emitter, StackedParts parts) {
    const Production *production = rule_production(emitter->lowered, parts.rule);
    const Symbol *symbol = &emitter->grammar->symbols.items[production->symbol];
    if (drops_leftovers(emitter, parts.rule)) emit_leftover_drops(out, emitter, parts);
    bool has_loans = production->has_body && emit_loans(out, emitter, parts);
    text_format(out, "    %s ordo_result = %s;\n", symbol->c_type,
                call_text(emitter, &production->action, parts));
    emit_release(out, emitter, parts);
    if (has_loans) text_add(out, "    ORDO_IF_SANITIZED(ordo_end_loans(ordo_m));\n");
    text_format(out, "    %s;\n",
                symbol->is_unit
                    ? "(void)ordo_p, (void)ordo_result"
                    : "ORDO_COPY(&ordo_p->ordo_v, (const void *)&ordo_result, sizeof ordo_result)");
}

/* An element's own lists lie above the list that it joins, and have been released by now. */
static void emit_append(Text *out, const Emitter *emitter, const Rule *rule) {
    assert(rule->kind == RULE_LIST_FIRST || rule->kind == RULE_LIST_NEXT);
    Part element = emitter->lowered->nonterminals.items[rule->nonterminal].element;
    text_format(out,
                "    ordo_append(ordo_m, &ordo_p->ordo_v, %s,\n"
                "        &ordo_p[%d].ordo_v, sizeof(%s), %s);\n",
                rule->kind == RULE_LIST_FIRST ? "ordo_new_list(ordo_m, ORDO_ALIGNMENT)"
                                              : "ordo_p->ordo_v.ordo_l",
                rule->parts.count - 1, part_type(emitter->lowered, element),
                c_bool(emitter->packed->holds_token[rule->nonterminal]));
}

static void emit_rule(Text *out, const Emitter *emitter, int number) {
    const Lowered *lowered = emitter->lowered;
    const char *reducer = reducer_name(emitter, number), *decider = decider_name(emitter, number);
    if (!reducer && !decider) return;
    StackedParts parts = {.rule = &lowered->rules.items[number]};
    const char *locals = "    ordo_entry *ordo_p = ordo_parts;\n";
    if (has_shared_reducer(emitter, number)) {
        parts.options = optional_positions(emitter->arena, lowered, parts.rule);
        locals = "    ordo_entry *ordo_p = ordo_parts;\n"
                 "    unsigned ordo_present = ordo_all_presences[ordo_m->ordo_reducing];\n"
                 "    (void)ordo_present;\n";
    }
    text_add(out, "\n");
    emit_comment(out, 0, named_rule_text(emitter->arena, lowered, number, NONE));
    if (reducer) {
        text_format(out, "ORDO_REDUCER void %s(ordo_machine *ordo_m, void *ordo_parts) {\n%s",
                    reducer, locals);
        if (parts.rule->kind == RULE_PRODUCTION)
            emit_production(out, emitter, parts);
        else
            emit_append(out, emitter, parts.rule);
        text_add(out, "}\n");
    }
    if (decider)
        text_format(out,
                    "ORDO_MAYBE_UNUSED static inline bool %s(ordo_machine *ordo_m,\n"
                    "    void *ordo_parts, ordo_token ordo_next) {\n%s"
                    "    (void)ordo_m, (void)ordo_p, (void)ordo_next;\n"
                    "    return %s;\n}\n",
                    decider, locals,
                    call_text(emitter, &rule_production(lowered, parts.rule)->decide, parts));
}

/* Defines what the shared reducers need, if there are any. */
static void emit_presences(Text *out, const Emitter *emitter) {
    if (!shares_reducers(emitter)) return;
    begin_array(out, "For each reduction: a bit for each optional part that its rule has.",
                "uint16_t", "ordo_all_presences");
    FOR_EACH(ParserReduction, reduction, emitter->parser->reductions)
        emit_terse_item(out, "%d", emitter->lowered->rules.items[reduction->rule].present);
    end_array(out);
    text_add(out, "\n#include <ordo/internal/options.h>\n");
}

static void emit_on_drop(Text *out, const Emitter *emitter, int number) {
    const Symbol *symbol = &emitter->grammar->symbols.items[number];
    if (!symbol->on_drop.name) return;
    const char *value = arena_format(emitter->arena, "*(%s *)ordo_value", symbol->c_type);
    text_format(
        out,
        "\nORDO_MAYBE_UNUSED static inline void %s(void *ordo_context, void *ordo_value) {\n"
        "    (void)ordo_context;\n    %s;\n}\n",
        on_drop_name(emitter, number), call_with_context(emitter->arena, &symbol->on_drop, value));
}

static void emit_on_enter(Text *out, const Emitter *emitter, int number) {
    const Symbol *symbol = &emitter->grammar->symbols.items[number];
    if (!symbol->on_enter.name) return;
    text_format(
        out,
        "\nORDO_MAYBE_UNUSED static inline void %s(ordo_machine *ordo_m, void *ordo_value) {\n"
        "    %s ordo_result = %s;\n    (void)ordo_m;\n"
        "    ORDO_COPY(ordo_value, (const void *)&ordo_result, sizeof ordo_result);\n}\n",
        on_enter_name(emitter, number), symbol->c_type,
        call_text(emitter, &symbol->on_enter, (StackedParts){0}));
}

void emit_reducers(Text *out, const Emitter *emitter) {
    for (int i = 0; i < emitter->grammar->symbols.count; i++) emit_on_drop(out, emitter, i);
    FOR_EACH(int, symbol, emitter->parser->attributes) emit_on_enter(out, emitter, *symbol);
    Bitset rules = bitset_new(emitter->arena, emitter->lowered->rules.count);
    FOR_EACH(ParserReduction, reduction, emitter->parser->reductions)
        bitset_add(rules, written_rule(emitter, reduction->rule));
    emit_presences(out, emitter);
    FOR_EACH_BIT(rule, rules) emit_rule(out, emitter, rule);
}
