/* PARSERs become starts. Each must give the context that every function it can call takes. */
#include <assert.h>
#include <string.h>

#include "extract/read/reader.h"

typedef struct {
    Reader *reader;
    const Start *start;
    const CType *given; /* or NULL */
} ContextCheck;

static bool may_receive(const CType *wanted, const CType *given) {
    return given && same_type(wanted, given) && (wanted->is_const || !given->is_const);
}

static void check_function(const ContextCheck *check, const Function *function) {
    Reader *reader = check->reader;
    if (!function->name) return;
    const Declaration *declaration = find_declaration(reader, function->name);
    assert(declaration);
    Meaning *meaning = meaning_of(reader, declaration);
    FOR_EACH(const CParameter, parameter, declaration->parameters) {
        const CType *wanted = parameter->type.pointee;
        if (meaning->lacks_context || !find_mark(parameter->marks, MARK_CONTEXT) ||
            may_receive(wanted, check->given))
            continue;
        meaning->lacks_context = true;
        REFUSE_AT(reader, parameter->at, "%s takes CONTEXT(%s), but parser %s has %s",
                  function->name, wanted->spelling, check->start->name,
                  check->given
                      ? arena_format(reader->arena, "the context %s", check->given->spelling)
                      : "no context");
        report_note(reader->diagnostics, check->start->at, "PARSER_WITH(%s, %s, %s) would give it",
                    check->start->name, reader->grammar->symbols.items[check->start->symbol].c_type,
                    wanted->spelling);
    }
}

static void check_production(const ContextCheck *check, const Production *production) {
    check_function(check, &production->action);
    check_function(check, &production->decide);
    FOR_EACH(const Parameter, parameter, production->action.parameters) {
        if (parameter->kind != PARAMETER_TERMINAL) continue;
        const Terminal *terminal = &check->reader->grammar->terminals.items[parameter->target];
        check_function(check, &terminal->scanner);
        check_function(check, &terminal->guard);
    }
}

static void check_contexts(const ContextCheck *check) {
    const Grammar *grammar = check->reader->grammar;
    Arena scratch = {0};
    const Location **reached = reach_symbols(&scratch, grammar, check->start, 1, NONE);
    FOR_EACH(const Production, production, grammar->productions)
        if (reached[production->symbol]) check_production(check, production);
    for (int i = 0; i < grammar->symbols.count; i++) {
        if (!reached[i]) continue;
        check_function(check, &grammar->symbols.items[i].on_enter);
        check_function(check, &grammar->symbols.items[i].on_drop);
    }
    FOR_EACH(const ForestFilter, filter, grammar->forest_filters)
        check_function(check, &filter->function);
    arena_free(&scratch);
}

/* The prototype is NAME_parse([C *,] ordo_input, S *, ordo_error *). If S has no productions here,
 * it declares a parser of another file. */
static void read_start(Reader *reader, const Declaration *prototype) {
    enum { WITHOUT_CONTEXT = 3 };
    const CParameter *parameters = prototype->parameters.items;
    int count = prototype->parameters.count;
    int symbol = meaning_of_type(reader, parameters[count - 2].type.pointee)->symbol;
    if (symbol == NONE || !reader->grammar->symbols.items[symbol].productions.count) return;
    const CType *context = count > WITHOUT_CONTEXT ? parameters[0].type.pointee : NULL;
    Start start = {.name = arena_copy(reader->arena, prototype->name,
                                      strlen(prototype->name) - strlen("_parse")),
                   .symbol = symbol,
                   .qualifiers = parameters[count - 2].type.pointee->qualifiers,
                   .context_type = context ? context->spelling : NULL,
                   .at = find_mark(prototype->marks, MARK_PARSER)->at};
    check_contexts(&(ContextCheck){reader, &start, context});
    PUSH(reader->arena, reader->grammar->starts, start);
}

void read_starts(Reader *reader) {
    FOR_EACH(const Declaration, declaration, reader->declarations->list)
        if (find_mark(declaration->marks, MARK_PARSER)) read_start(reader, declaration);
}
