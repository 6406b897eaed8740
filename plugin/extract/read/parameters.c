/* Reads a parameter from its marks and its type. */
#include <assert.h>

#include "extract/read/reader.h"

Parameter plain_parameter(const CParameter *declared, ParameterKind kind) {
    return (Parameter){.kind = kind,
                       .name = declared->name,
                       .target = NONE,
                       .separator = NONE,
                       .qualifiers =
                           declared->type.pointee ? declared->type.pointee->qualifiers : "",
                       .at = declared->at};
}

/* The S of OPT(S) and its kin. NULL after an error: the name is followed by `[]` or `()`. */
static const CType *pointee_of(Reader *reader, const CParameter *declared, const Mark *mark) {
    if (!declared->type.pointee)
        REFUSE_AT(reader, declared->at, "%s must be followed by just a name",
                  mark_name(mark->kind));
    return declared->type.pointee;
}

bool read_supplied(Reader *reader, const CParameter *declared, Parameter *parameter) {
    const Mark *mark = find_role(declared->marks, ROLE_SUPPLIED);
    assert(mark);
    *parameter = plain_parameter(declared, PARAMETER_LOOKAHEAD);
    if (mark->kind == MARK_LOOKAHEAD) return true;
    const CType *type = pointee_of(reader, declared, mark);
    if (!type) return false;
    if (mark->kind == MARK_CONTEXT) {
        parameter->kind = PARAMETER_CONTEXT;
        parameter->context_type = type->spelling;
        return true;
    }
    parameter->kind = mark->kind == MARK_SELF ? PARAMETER_SELF : PARAMETER_OUTER;
    parameter->target = meaning_of_type(reader, type)->symbol;
    return parameter->target != NONE ||
           REFUSE_AT(reader, declared->at, "%s needs a SYMBOL, and %s is not one",
                     mark_name(mark->kind), type->spelling);
}

static Repeat repeat_of(const CParameter *declared) {
    const Mark *mark = find_role(declared->marks, ROLE_REPEAT);
    if (!mark) return REPEAT_ONCE;
    if (mark->kind == MARK_OPT || mark->kind == MARK_OPT_LIT) return REPEAT_OPTIONAL;
    return mark->kind == MARK_MANY || mark->kind == MARK_MANY_SEP ? REPEAT_MANY : REPEAT_SOME;
}

/* Finds the symbol or named terminal that `type` stands for. */
static bool read_named(Reader *reader, const Declaration *function, int index, const CType *type,
                       Parameter *parameter) {
    const Meaning *meaning = meaning_of_type(reader, type);
    if (meaning->symbol != NONE) parameter->kind = PARAMETER_SYMBOL;
    parameter->target = meaning->symbol != NONE ? meaning->symbol : meaning->terminal;
    parameter->adjacent |= meaning->adjacent;
    if (parameter->target != NONE) return true;
    const char *title =
        parameter->name ? parameter->name : arena_format(reader->arena, "%d", index + 1);
    if (type_is(type, "ordo_token"))
        return REFUSE_AT(
            reader, parameter->at,
            "parameter %s of %s does not say which token it is; use MATCH or a TOKEN typedef",
            title, function->name);
    return REFUSE_AT(reader, parameter->at,
                     "parameter %s of %s has type %s, which is neither a SYMBOL nor a TOKEN", title,
                     function->name, type->spelling);
}

static bool check_modifiers(Reader *reader, const Parameter *parameter) {
    bool is_symbol = parameter->kind == PARAMETER_SYMBOL;
    if (is_symbol && parameter->adjacent)
        return REFUSE_AT(reader, parameter->at, "ADJACENT needs a terminal, and %s is a symbol",
                         reader->grammar->symbols.items[parameter->target].name);
    if (!is_symbol && parameter->any)
        return REFUSE_AT(
            reader, parameter->at, "ANY needs a symbol, and %s is a terminal",
            terminal_name(reader->arena, &reader->grammar->terminals.items[parameter->target]));
    return true;
}

static bool read_operand(Reader *reader, const Declaration *function, int index,
                         Parameter *parameter) {
    const CParameter *declared = &function->parameters.items[index];
    const Mark *text = find_role(declared->marks, ROLE_TEXT),
               *repeat = find_role(declared->marks, ROLE_REPEAT);
    *parameter = plain_parameter(declared, PARAMETER_TERMINAL);
    parameter->repeat = repeat_of(declared);
    parameter->any = find_mark(declared->marks, MARK_ANY) != NULL;
    parameter->adjacent = find_mark(declared->marks, MARK_ADJACENT) != NULL;
    parameter->soft = find_mark(declared->marks, MARK_SOFT) != NULL;
    if (text) {
        parameter->target = add_spelled_terminal(reader, text);
        if (parameter->target == NONE) return false;
    } else {
        const CType *type = repeat ? pointee_of(reader, declared, repeat) : &declared->type;
        if (!type || !read_named(reader, function, index, type, parameter)) return false;
    }
    if (repeat && (repeat->kind == MARK_MANY_SEP || repeat->kind == MARK_SOME_SEP)) {
        parameter->separator = add_spelled_terminal(reader, repeat);
        if (parameter->separator == NONE) return false;
    }
    return check_modifiers(reader, parameter);
}

static bool check_supplied(Reader *reader, const Production *production,
                           const Parameter *parameter) {
    const Symbol *symbols = reader->grammar->symbols.items;
    if (parameter->kind == PARAMETER_LOOKAHEAD)
        return REFUSE_AT(reader, parameter->at, "only a DECIDE function may take LOOKAHEAD");
    if (parameter->kind == PARAMETER_SELF && parameter->target != production->symbol)
        return REFUSE_AT(reader, parameter->at,
                         "%s is a production of %s, so it cannot take SELF(%s); use OUTER",
                         production->action.name, symbols[production->symbol].name,
                         symbols[parameter->target].c_type);
    return true;
}

static bool read_parameter(Reader *reader, const Declaration *function, int index,
                           const Production *production, Parameter *parameter) {
    const CParameter *declared = &function->parameters.items[index];
    const CType *type = &declared->type;
    bool is_plain = !declared->marks.count && meaning_of_type(reader, type)->symbol == NONE;
    if (find_role(declared->marks, ROLE_SUPPLIED))
        return read_supplied(reader, declared, parameter) &&
               check_supplied(reader, production, parameter);
    if (index > 0 && makes_list(repeat_of(&function->parameters.items[index - 1]))) {
        *parameter = plain_parameter(declared, PARAMETER_COUNT);
        parameter->target = index - 1;
    } else if (is_plain && type_is(type, "ordo_span")) {
        *parameter = plain_parameter(declared, PARAMETER_SPAN);
    } else if (is_plain && type->pointee && type_is(type->pointee, "ordo_action")) {
        *parameter = plain_parameter(declared, PARAMETER_ACTION);
    } else {
        return read_operand(reader, function, index, parameter);
    }
    return true;
}

bool read_right_side(Reader *reader, const Declaration *function, Production *production) {
    bool sound = true;
    for (int i = 0; i < function->parameters.count; i++) {
        Parameter parameter;
        sound &= read_parameter(reader, function, i, production, &parameter);
        PUSH(reader->arena, production->action.parameters, parameter);
    }
    return sound;
}
