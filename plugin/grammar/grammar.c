#include "grammar/grammar.h"

#include <string.h>

#include "support/escape.h"

Grammar *grammar_new(Arena *arena, const char *path) {
    Grammar *grammar = ARENA_NEW(arena, Grammar);
    grammar->path = path;
    PUSH(arena, grammar->terminals, (Terminal){.kind = TERMINAL_END, .at = {.file = path}});
    PUSH(arena, grammar->terminals, (Terminal){.kind = TERMINAL_RECOVER, .at = {.file = path}});
    return grammar;
}

void grammar_add_production(Arena *arena, Grammar *grammar, Production production) {
    PUSH(arena, grammar->symbols.items[production.symbol].productions, grammar->productions.count);
    grammar->production_names.arena = arena;
    if (intern_string(&grammar->production_names, production.action.name) ==
        grammar->first_named.count)
        PUSH(arena, grammar->first_named, grammar->productions.count);
    PUSH(arena, grammar->productions, production);
}

bool is_right_side(const Parameter *parameter) {
    return parameter->kind == PARAMETER_SYMBOL || parameter->kind == PARAMETER_TERMINAL;
}

bool is_pattern_operand(const Parameter *parameter) {
    return parameter->kind == PARAMETER_SYMBOL && parameter->repeat == REPEAT_ONCE;
}

bool is_recursive_occurrence(const Production *production, const Parameter *parameter) {
    return is_pattern_operand(parameter) && parameter->target == production->symbol;
}

int count_optional_parts(const Production *production) {
    int count = 0;
    FOR_EACH(const Parameter, parameter, production->action.parameters)
        count += may_be_absent(parameter->repeat);
    return count;
}

int first_operand(const Production *production) {
    for (int i = 0; i < production->action.parameters.count; i++)
        if (is_right_side(&production->action.parameters.items[i])) return i;
    return NONE;
}

int last_operand(const Production *production) {
    for (int i = production->action.parameters.count - 1; i >= 0; i--)
        if (is_right_side(&production->action.parameters.items[i])) return i;
    return NONE;
}

static bool recurs_at(const Production *production, int parameter) {
    return parameter != NONE &&
           is_recursive_occurrence(production, &production->action.parameters.items[parameter]);
}

bool is_prefix_production(const Production *production) {
    return recurs_at(production, last_operand(production)) &&
           !recurs_at(production, first_operand(production));
}

bool is_postfix_production(const Production *production) {
    return recurs_at(production, first_operand(production)) &&
           !recurs_at(production, last_operand(production));
}

int count_recursive_occurrences(const Production *production, int end) {
    int count = 0;
    for (int i = 0; i < end; i++) count += recurs_at(production, i);
    return count;
}

const char *associativity_bits(Arena *arena, const Production *production,
                               Associativity associativity) {
    int count = count_recursive_occurrences(production, production->action.parameters.count);
    char *bits = ARENA_ARRAY(arena, char, count + 1);
    memset(bits, associativity == ASSOC_NONE ? '0' : '1', (size_t)count);
    if (count > 1 && associativity == ASSOC_LEFT) bits[count - 1] = '0';
    if (count > 1 && associativity == ASSOC_RIGHT) bits[0] = '0';
    return bits;
}

int production_named(const Grammar *grammar, const char *name) {
    int number = intern_find_string(&grammar->production_names, name);
    return number == NONE ? NONE : grammar->first_named.items[number];
}

const char *terminal_name(Arena *arena, const Terminal *terminal) {
    if (terminal->name) return terminal->name;
    if (terminal->kind == TERMINAL_END) return "end of input";
    if (terminal->kind == TERMINAL_RECOVER) return "RECOVER";
    if (terminal->kind == TERMINAL_LITERAL) return quoted_text(arena, terminal->text);
    return arena_format(arena, "/%s/", printable_text(arena, terminal->text));
}

static void reach(Arena *arena, const Location **places, Ints *queue, int symbol,
                  const Location *at) {
    if (places[symbol]) return;
    places[symbol] = at;
    PUSH(arena, *queue, symbol);
}

const Location **reach_symbols(Arena *arena, const Grammar *grammar, const Start *starts, int count,
                               int barrier) {
    const Location **places = ARENA_ARRAY(arena, const Location *, grammar->symbols.count);
    Ints queue = {0};
    for (int i = 0; i < count; i++) reach(arena, places, &queue, starts[i].symbol, &starts[i].at);
    for (int i = 0; i < grammar->symbols.count; i++)
        if (grammar->symbols.items[i].is_layout)
            reach(arena, places, &queue, i, &grammar->symbols.items[i].at);
    for (int done = 0; done < queue.count; done++) {
        int symbol = queue.items[done];
        if (symbol == barrier) continue;
        FOR_EACH(const int, production, grammar->symbols.items[symbol].productions)
            FOR_EACH(const Parameter, use,
                     grammar->productions.items[*production].action.parameters)
                if (use->kind == PARAMETER_SYMBOL)
                    reach(arena, places, &queue, use->target, &use->at);
    }
    return places;
}
