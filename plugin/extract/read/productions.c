/* REDUCE functions become productions. */
#include <string.h>

#include "extract/read/reader.h"

static bool check_left_side(Reader *reader, const Declaration *function, int symbol) {
    if (symbol == NONE)
        return REFUSE_AT(reader, function->at, "%s returns %s, which is not a SYMBOL",
                         function->name, function->type.spelling);
    if (!function->type.is_value)
        return REFUSE_AT(
            reader, function->at,
            "%s returns %s, which is an incomplete type; a symbol with no value is an ordo_unit",
            function->name, function->type.spelling);
    if (function->is_variadic)
        return REFUSE_AT(reader, function->at, "%s is a production, so it cannot take `...`",
                         function->name);
    return true;
}

/* Whether the parameter has a value that a production without a body could return. LIT, SOFT and
 * RECOVER have none. A list or an OPT points into the parser, so it cannot outlive the call. */
static bool can_be_passed_on(const CParameter *declared, const Parameter *parameter) {
    const Mark *text = find_role(declared->marks, ROLE_TEXT);
    if (text && text->kind != MARK_MATCH) return text->kind == MARK_OPT_LIT;
    return is_right_side(parameter) && parameter->repeat == REPEAT_ONCE;
}

static void read_missing_body(Reader *reader, const Declaration *function, Production *production) {
    const Symbol *symbol = &reader->grammar->symbols.items[production->symbol];
    if (symbol->is_unit) return;
    int count = 0;
    for (int i = 0; i < function->parameters.count; i++) {
        const CParameter *declared = &function->parameters.items[i];
        if (!can_be_passed_on(declared, &production->action.parameters.items[i]) ||
            !same_type(&declared->type, &function->type))
            continue;
        production->passes_on = i;
        count++;
    }
    if (!count)
        REFUSE_AT(reader, function->at,
                  "%s needs a body: it has no operand with the C type of %s to pass on",
                  function->name, symbol->name);
    else if (count > 1)
        REFUSE_AT(reader, function->at, "%s needs a body: %d of its operands have the C type of %s",
                  function->name, count, symbol->name);
}

/* The production has `count` recursive occurrences. NULL after an error. */
static const char *read_assoc(Reader *reader, const Mark *mark, const Production *production,
                              int count) {
    static const char *const words[] = {[ASSOC_FULL] = "full",
                                        [ASSOC_NONE] = "none",
                                        [ASSOC_LEFT] = "left",
                                        [ASSOC_RIGHT] = "right",
                                        NULL};
    const char *name = production->action.name,
               *symbol = reader->grammar->symbols.items[production->symbol].name;
    if (!count) {
        REFUSE_AT(reader, mark->at,
                  "ASSOC needs recursion, but %s has no plain or ANY operand of its own symbol %s",
                  name, symbol);
        return NULL;
    }
    if (!strchr(mark->arguments, '"')) {
        int word = word_argument(reader, mark, words);
        return word == NONE ? NULL
                            : associativity_bits(reader->arena, production, (Associativity)word);
    }
    Bytes bits;
    if (!string_argument(reader, mark, &bits)) return NULL;
    if (strspn(bits.data, "01") != bits.length)
        REFUSE_AT(reader, mark->at, "the ASSOC string of %s may hold only 0 and 1", name);
    else if (bits.length != (size_t)count)
        REFUSE_AT(reader, mark->at,
                  "ASSOC gives %zu bit%s, but %s needs %d: one for each %s in its right side",
                  bits.length, bits.length == 1 ? "" : "s", name, count, symbol);
    return bits.data;
}

static void read_precedence(Reader *reader, const Declaration *function, Production *production) {
    const Mark *assoc = find_mark(function->marks, MARK_ASSOC),
               *loose = find_mark(function->marks, MARK_LOOSE);
    Associativity usual =
        production->scope == NONE ? ASSOC_FULL : reader->usual.items[production->scope];
    int count = count_recursive_occurrences(production, production->action.parameters.count);
    production->has_assoc = assoc != NULL;
    production->loose = loose != NULL;
    production->tight = find_mark(function->marks, MARK_TIGHT) != NULL;
    if (assoc)
        production->bits = read_assoc(reader, assoc, production, count);
    else if (count && usual != ASSOC_FULL)
        production->bits = associativity_bits(reader->arena, production, usual);
    if (loose && !is_prefix_production(production) && !is_postfix_production(production))
        REFUSE_AT(reader, loose->at,
                  "LOOSE needs a prefix or postfix production: %s must have %s at just one end",
                  function->name, reader->grammar->symbols.items[production->symbol].name);
}

/* The productions in one outermost scope must have one symbol. This one has just been added.
 * `firsts` has the first production of each such scope, or NONE. */
static void check_scope_symbol(Reader *reader, const Production *production, int *firsts) {
    const Grammar *grammar = reader->grammar;
    int scope = production->scope;
    while (grammar->scopes.items[scope].parent != NONE) scope = grammar->scopes.items[scope].parent;
    if (firsts[scope] == NONE) firsts[scope] = grammar->productions.count - 1;
    const Production *other = &grammar->productions.items[firsts[scope]];
    if (other->symbol == production->symbol) return;
    REFUSE_AT(
        reader, production->action.at,
        "%s is a production of %s, but a PREC scope orders one symbol; across symbols use PRIORITY",
        production->action.name, grammar->symbols.items[production->symbol].name);
    report_note(reader->diagnostics, other->action.at,
                "%s, in the same scope, is a production of %s", other->action.name,
                grammar->symbols.items[other->symbol].name);
}

static void add_production(Reader *reader, const Declaration *function, int *firsts) {
    int scope = meaning_of(reader, function)->scope;
    Production production = {.action = {.name = function->name, .at = function->at},
                             .symbol = meaning_of_type(reader, &function->type)->symbol,
                             .qualifiers = function->type.qualifiers,
                             .has_body = function->is_definition,
                             .passes_on = NONE,
                             .scope = scope,
                             .doc = function->doc};
    if (!check_left_side(reader, function, production.symbol) ||
        !read_right_side(reader, function, &production))
        return;
    if (!production.has_body) read_missing_body(reader, function, &production);
    read_precedence(reader, function, &production);
    grammar_add_production(reader->arena, reader->grammar, production);
    if (scope != NONE) check_scope_symbol(reader, &production, firsts);
}

void read_productions(Reader *reader) {
    const Declarations *declarations = reader->declarations;
    int *firsts = ints_filled(reader->arena, reader->grammar->scopes.count, NONE);
    for (int i = 0; i < declarations->sequence.count; i++) {
        int index = declarations->sequence.items[i];
        if (reader->meanings[index].position == i)
            add_production(reader, &declarations->list.items[index], firsts);
    }
}
