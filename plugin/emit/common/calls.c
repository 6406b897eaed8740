/* Typed calls of the user's functions, and the types that they need. */
#include <assert.h>

#include "emit/common/common.h"

/* Arguments that are longer than this together get a line each. */
enum { LONGEST_ARGUMENTS = 60 };

void emit_entry_type(Text *out, const Emitter *emitter) {
    text_add(
        out,
        "\n/* An entry of the stack. */\nORDO_EXTENSION typedef struct {\n    ordo_head ordo_h;\n");
    if (emitter->packed->tables.ordo_has_places) text_add(out, "    ordo_place ordo_at;\n");
    if (emitter->packed->needs_borders) text_add(out, "    ordo_border ordo_before;\n");
    text_add(out, "    union {\n        ordo_token ordo_t;\n        ordo_list ordo_l;\n");
    /* The type of a symbol that has its productions in another file may be incomplete. */
    for (int i = 0; i < emitter->grammar->symbols.count; i++)
        if (emitter->grammar->symbols.items[i].productions.count)
            text_format(out, "        %s ordo_as_%s;\n", emitter->grammar->symbols.items[i].c_type,
                        emitter->names.nonterminals.items[i]);
    text_add(out, "    } ordo_v;\n} ordo_entry;\n\n"
                  "ORDO_EXTENSION struct ordo_padded {\n    char ordo_byte;\n    ordo_entry "
                  "ordo_aligned;\n};\n"
                  "#define ORDO_ALIGNMENT offsetof(struct ordo_padded, ordo_aligned)\n");
}

const char *part_type(const Lowered *lowered, Part part) {
    assert(!is_list_part(lowered, part));
    return part.is_token ? "ordo_token" : lowered->grammar->symbols.items[part.index].c_type;
}

const char *part_condition(const Emitter *emitter, StackedParts parts, int position) {
    int option = ints_search(parts.options, position);
    return option == NONE ? NULL : arena_format(emitter->arena, "ordo_present & %#x", 1U << option);
}

/* How many entries the parts before that position take, as C. */
static const char *entries_before(const Emitter *emitter, StackedParts parts, int position) {
    int options = 0;
    while (options < parts.options.count && parts.options.items[options] < position) options++;
    if (!options) return arena_format(emitter->arena, "%d", position);
    return arena_format(emitter->arena, "%d + ordo_count_options(ordo_present & %#x)",
                        position - options, (1U << options) - 1);
}

const char *part_union(const Emitter *emitter, StackedParts parts, int position) {
    return arena_format(emitter->arena, "ordo_p[%s].ordo_v",
                        entries_before(emitter, parts, position));
}

const char *part_value(const Emitter *emitter, StackedParts parts, int position) {
    Part part = parts.rule->parts.items[position];
    const char *value = part_union(emitter, parts, position);
    if (part.is_token || is_list_part(emitter->lowered, part))
        return arena_format(emitter->arena, "%s.%s", value, part.is_token ? "ordo_t" : "ordo_l");
    return arena_format(emitter->arena, "%s.ordo_as_%s", value,
                        emitter->names.nonterminals.items[part.index]);
}

/* A LIT or a RECOVER: its parameter is a dummy, or says whether an optional one came. */
static bool is_valueless(const Grammar *grammar, const Parameter *parameter) {
    if (parameter->kind != PARAMETER_TERMINAL) return false;
    TerminalKind kind = grammar->terminals.items[parameter->target].kind;
    return kind == TERMINAL_LITERAL || kind == TERMINAL_RECOVER;
}

/* Of one occurrence of a symbol or terminal. */
static const char *operand_type(const Grammar *grammar, const Parameter *parameter) {
    if (parameter->kind == PARAMETER_TERMINAL) return "ordo_token";
    return grammar->symbols.items[parameter->target].c_type;
}

/* As the user's prototype has it once its macros are expanded. A name can follow at once. */
static const char *parameter_type(Arena *arena, const Grammar *grammar,
                                  const Parameter *parameter) {
    const char *type;
    switch (parameter->kind) {
    case PARAMETER_COUNT: return "size_t ";
    case PARAMETER_CONTEXT: return arena_format(arena, "%s *", parameter->context_type);
    case PARAMETER_SPAN: return "ordo_span ";
    case PARAMETER_ACTION: type = "ordo_action"; break;
    default: type = operand_type(grammar, parameter);
    }
    if (is_valueless(grammar, parameter))
        return parameter->repeat == REPEAT_ONCE ? "char " : "_Bool ";
    if (is_right_side(parameter) && parameter->repeat == REPEAT_ONCE)
        return arena_format(arena, "%s ", type);
    return arena_format(arena, "%s%s *", or_empty(parameter->qualifiers), type);
}

static void emit_bodiless(Text *out, const Grammar *grammar, const Production *production) {
    const char *type = grammar->symbols.items[production->symbol].c_type;
    const Parameter *parameters = production->action.parameters.items;
    int count = production->action.parameters.count;
    text_format(out, "\nstatic %s%s %s(%s", or_empty(production->qualifiers), type,
                production->action.name, count ? "" : "void");
    for (int i = 0; i < count; i++)
        text_format(out, "%s%sordo_%d", i ? ", " : "",
                    parameter_type(out->arena, grammar, &parameters[i]), i);
    text_add(out, ") {\n");
    for (int i = 0; i < count; i++)
        if (i != production->passes_on) text_format(out, "    (void)ordo_%d;\n", i);
    if (production->passes_on == NONE)
        text_format(out, "    return (%s){0};\n}\n", type);
    else
        text_format(out, "    return ordo_%d;\n}\n", production->passes_on);
}

void emit_bodiless_productions(Text *out, const Grammar *grammar) {
    FOR_EACH(Production, production, grammar->productions)
        if (!production->has_body) emit_bodiless(out, grammar, production);
}

/* The argument for a symbol, a terminal or a list's count, where its part is at that position. */
static const char *present_operand(const Emitter *emitter, StackedParts parts,
                                   const Parameter *parameter, int position) {
    Arena *arena = emitter->arena;
    const Grammar *grammar = emitter->grammar;
    if (is_valueless(grammar, parameter)) return parameter->repeat == REPEAT_ONCE ? "0" : "true";
    const char *value = part_value(emitter, parts, position);
    if (parameter->kind == PARAMETER_COUNT) return arena_format(arena, "%s.ordo_count", value);
    const char *type = operand_type(grammar, parameter);
    if (parameter->repeat == REPEAT_ONCE) {
        bool is_unit = parameter->kind == PARAMETER_SYMBOL &&
                       grammar->symbols.items[parameter->target].is_unit;
        return is_unit ? arena_format(arena, "(%s){0}", type) : value;
    }
    if (parameter->repeat == REPEAT_OPTIONAL) return arena_format(arena, "&%s", value);
    return arena_format(arena, "(%s *)(void *)(ordo_m->ordo_elements + %s.ordo_start)", type,
                        value);
}

static const char *absent_operand(const Emitter *emitter, const Parameter *parameter) {
    if (parameter->kind == PARAMETER_COUNT) return "0";
    assert(may_be_absent(parameter->repeat));
    if (is_valueless(emitter->grammar, parameter)) return "false";
    if (parameter->repeat == REPEAT_OPTIONAL) return "NULL";
    /* An empty list is not NULL, so that it may be given to memcpy. */
    return arena_format(emitter->arena, "(%s *)(void *)ordo_p",
                        operand_type(emitter->grammar, parameter));
}

/* `owner` is the number of the parameter whose part it needs. */
static const char *operand(const Emitter *emitter, StackedParts parts, const Parameter *parameter,
                           int owner) {
    int position = part_of_parameter(parts.rule, owner);
    if (position == NONE) return absent_operand(emitter, parameter);
    const char *present = present_operand(emitter, parts, parameter, position);
    const char *condition = part_condition(emitter, parts, position);
    if (!condition) return present;
    return arena_format(emitter->arena, "%s ? %s : %s", condition, present,
                        absent_operand(emitter, parameter));
}

static const char *argument(const Emitter *emitter, const Function *function, StackedParts parts,
                            int number) {
    Arena *arena = emitter->arena;
    const Parameter *parameter = &function->parameters.items[number];
    switch (parameter->kind) {
    case PARAMETER_CONTEXT:
        return arena_format(arena, "(%s *)ordo_m->ordo_context", parameter->context_type);
    case PARAMETER_ACTION: return "(ordo_action *)(void *)ordo_m";
    case PARAMETER_LOOKAHEAD: return "ordo_next";
    case PARAMETER_SELF:
    case PARAMETER_OUTER:
        assert(ints_contain(emitter->parser->attributes, parameter->target));
        return arena_format(arena, "(%s *)%s(ordo_m, ORDO_ATTRIBUTE_%s)",
                            operand_type(emitter->grammar, parameter),
                            parameter->kind == PARAMETER_SELF ? "ordo_self" : "ordo_outer",
                            emitter->names.nonterminals.items[parameter->target]);
    case PARAMETER_SPAN:
        return arena_format(arena, "ordo_span_of(ordo_m, ordo_p, %s, sizeof *ordo_p)",
                            entries_before(emitter, parts, parts.rule->parts.count));
    case PARAMETER_COUNT: return operand(emitter, parts, parameter, parameter->target);
    case PARAMETER_BORROWED:
        return argument(emitter, &rule_production(emitter->lowered, parts.rule)->action, parts,
                        parameter->target);
    default: return operand(emitter, parts, parameter, number);
    }
}

const char *call_text(const Emitter *emitter, const Function *function, StackedParts parts) {
    Text line = {.arena = emitter->arena}, lines = {.arena = emitter->arena};
    for (int i = 0; i < function->parameters.count; i++) {
        const char *text = argument(emitter, function, parts, i);
        text_format(&line, "%s%s", i ? ", " : "", text);
        text_format(&lines, "%s\n        %s", i ? "," : "", text);
    }
    return arena_format(emitter->arena, "%s(%s)", function->name,
                        text_string(line.length <= LONGEST_ARGUMENTS ? &line : &lines));
}

const char *call_with_context(Arena *arena, const Function *function, const char *others) {
    Strings arguments = {0};
    if (function->value_first) PUSH(arena, arguments, others);
    FOR_EACH(const Parameter, parameter, function->parameters) {
        assert(parameter->kind == PARAMETER_CONTEXT);
        PUSH_FORMAT(arena, arguments, "(%s *)ordo_context", parameter->context_type);
    }
    if (!function->value_first) PUSH(arena, arguments, others);
    return arena_format(arena, "%s(%s)", function->name, join_strings(arena, arguments, ", "));
}
