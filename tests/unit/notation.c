#include "notation.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Grammar *grammar;
    Location at;
    int scope;
} Reader;

static bool same(const char *a, const char *b) { return a && strcmp(a, b) == 0; }

static bool take_prefix(const char **word, const char *prefix) {
    if (strncmp(*word, prefix, strlen(prefix)) != 0 || !(*word)[strlen(prefix)]) return false;
    *word += strlen(prefix);
    return true;
}

static Strings split(Arena *arena, const char *text, char separator) {
    Strings pieces = {0};
    for (const char *end; *text; text = *end ? end + 1 : end) {
        end = strchr(text, separator) ? strchr(text, separator) : text + strlen(text);
        if (end > text) PUSH(arena, pieces, arena_copy(arena, text, (size_t)(end - text)));
    }
    return pieces;
}

int terminal_named(const Grammar *grammar, const char *name) {
    for (int i = 0; i < grammar->terminals.count; i++) {
        const Terminal *terminal = &grammar->terminals.items[i];
        if (same(terminal->name ? terminal->name : terminal->text.data, name)) return i;
    }
    return NONE;
}

static int symbol_for(Reader *reader, const char *name) {
    Grammar *grammar = reader->grammar;
    for (int i = 0; i < grammar->symbols.count; i++)
        if (same(grammar->symbols.items[i].name, name)) return i;
    PUSH(reader->arena, grammar->symbols,
         (Symbol){.name = name, .c_type = name, .nested_in = NONE, .at = reader->at});
    return grammar->symbols.count - 1;
}

static Symbol *symbol_named(Reader *reader, const char *name) {
    int index = symbol_for(reader, name);
    return &reader->grammar->symbols.items[index];
}

static int terminal_for(Reader *reader, const char *word) {
    Grammar *grammar = reader->grammar;
    if (same(word, "RECOVER")) return RECOVERY_POINT;
    if (isupper((unsigned char)*word)) return terminal_named(grammar, word);
    Terminal terminal = {.kind = TERMINAL_LITERAL, .at = reader->at};
    terminal.is_soft = take_prefix(&word, "soft:");
    size_t length = strlen(word);
    if (length > 2 && word[0] == '/' && word[length - 1] == '/') {
        terminal.kind = TERMINAL_PATTERN;
        word = arena_copy(reader->arena, word + 1, length - 2);
    } else {
        take_prefix(&word, "'");
    }
    terminal.text = bytes_of(word);
    FOR_EACH(Terminal, known, grammar->terminals) {
        if (known->name || known->kind != terminal.kind || !same(known->text.data, word)) continue;
        known->is_soft &= terminal.is_soft;
        return (int)(known - grammar->terminals.items);
    }
    PUSH(reader->arena, grammar->terminals, terminal);
    return grammar->terminals.count - 1;
}

static void read_part(Reader *reader, Function *action, const char *word) {
    Parameter part = {.kind = PARAMETER_SYMBOL, .separator = NONE, .at = reader->at};
    part.name = arena_format(reader->arena, "x%d", action->parameters.count);
    if (take_prefix(&word, "SELF:")) part.kind = PARAMETER_SELF;
    if (take_prefix(&word, "OUTER:")) part.kind = PARAMETER_OUTER;
    part.any = take_prefix(&word, "any:");
    if (take_prefix(&word, "opt:")) part.repeat = REPEAT_OPTIONAL;
    if (take_prefix(&word, "many:")) part.repeat = REPEAT_MANY;
    if (take_prefix(&word, "some:")) part.repeat = REPEAT_SOME;
    if (take_prefix(&word, "sep:")) {
        part.separator = terminal_for(reader, arena_copy(reader->arena, word, 1));
        word += 2;
    }
    part.adjacent = take_prefix(&word, "adjacent:");
    part.soft = strncmp(word, "soft:", 5) == 0;
    part.target = terminal_for(reader, word);
    if (part.target == NONE)
        part.target = symbol_for(reader, word);
    else
        part.kind = PARAMETER_TERMINAL;
    PUSH(reader->arena, action->parameters, part);
    if (part.repeat != REPEAT_MANY && part.repeat != REPEAT_SOME) return;
    Parameter count = {
        .kind = PARAMETER_COUNT, .target = action->parameters.count - 1, .separator = NONE};
    PUSH(reader->arena, action->parameters, count);
}

static void read_production(Reader *reader, Strings words) {
    Grammar *grammar = reader->grammar;
    Production production = {.has_body = true, .passes_on = NONE, .scope = reader->scope};
    bool named = !same(words.items[1], "=");
    production.action.at = reader->at;
    production.action.name =
        named ? arena_copy(reader->arena, words.items[0], strlen(words.items[0]) - 1)
              : arena_format(reader->arena, "p%d", grammar->productions.count);
    production.symbol = symbol_for(reader, words.items[named]);
    for (int i = named + 2; i < words.count; i++) {
        const char *word = words.items[i];
        if (!take_prefix(&word, "@")) {
            read_part(reader, &production.action, word);
        } else if (take_prefix(&word, "not:")) {
            PUSH(reader->arena, production.not_before, terminal_for(reader, word));
        } else if (isdigit((unsigned char)*word)) {
            production.bits = word;
            production.has_assoc = true;
        } else {
            production.loose |= same(word, "loose");
            production.tight |= same(word, "tight");
            if (same(word, "decide"))
                production.decide = (Function){.name = word, .at = reader->at};
        }
    }
    grammar_add_production(reader->arena, grammar, production);
}

static TreePattern read_pattern(Reader *reader, const char **text) {
    size_t length = strcspn(*text, "(,)");
    const char *name = arena_copy(reader->arena, *text, length);
    TreePattern pattern = {.kind = TREE_NODE,
                           .production = production_named(reader->grammar, name)};
    if (pattern.production == NONE) pattern.kind = TREE_ANY;
    if (same(name, "leftmost")) pattern.kind = TREE_LEFTMOST;
    if (same(name, "rightmost")) pattern.kind = TREE_RIGHTMOST;
    if (pattern.kind == TREE_ANY && !same(name, "_")) pattern.variable = name;
    *text += length;
    if (**text != '(') return pattern;
    while (*(*text)++ != ')') PUSH(reader->arena, pattern.operands, read_pattern(reader, text));
    return pattern;
}

static void read_exclusion(Reader *reader, Strings words) {
    const char *forbidden = LAST(words);
    const char *preferred = words.items[1];
    Exclusion exclusion = {.at = reader->at};
    exclusion.spelling = arena_format(reader->arena, "FORBID(%s)", forbidden);
    if (words.count > 2) {
        exclusion.spelling = arena_format(reader->arena, "PREFER(%s, %s)", preferred, forbidden);
        TreePattern pattern = read_pattern(reader, &preferred);
        exclusion.preferred = arena_copy(reader->arena, &pattern, sizeof pattern);
    }
    exclusion.forbidden = read_pattern(reader, &forbidden);
    PUSH(reader->arena, reader->grammar->exclusions, exclusion);
}

static void read_settlement(Reader *reader, Strings words) {
    Grammar *grammar = reader->grammar;
    Settlement settlement = {.kind = SETTLE_OVER,
                             .production = production_named(grammar, words.items[1]),
                             .rival = production_named(grammar, words.items[2]),
                             .at = reader->at};
    if (same(words.items[2], "shift")) settlement.kind = SETTLE_SHIFT;
    if (same(words.items[2], "reduce")) settlement.kind = SETTLE_REDUCE;
    if (same(words.items[2], "neither")) settlement.kind = SETTLE_NEITHER;
    for (int i = 3; i < words.count; i++)
        PUSH(reader->arena, settlement.terminals, terminal_for(reader, words.items[i]));
    PUSH(reader->arena, grammar->settlements, settlement);
}

static void read_priority(Reader *reader, Strings words) {
    Grammar *grammar = reader->grammar;
    bool of_terminals = isupper((unsigned char)*words.items[1]);
    int (*find)(const Grammar *, const char *) = of_terminals ? terminal_named : production_named;
    PUSH(reader->arena, grammar->priorities,
         (Priority){of_terminals, find(grammar, words.items[1]), find(grammar, words.items[2]),
                    reader->at});
}

static void read_terminal(Reader *reader, Strings words) {
    Terminal terminal = {.kind = TERMINAL_PATTERN, .name = words.items[1], .at = reader->at};
    terminal.is_word = same(words.items[0], "%word");
    if (words.count > 2) {
        terminal.text = bytes_of(words.items[2]);
    } else {
        terminal.kind = TERMINAL_SCANNED;
        terminal.scanner = (Function){.name = "scan", .at = reader->at};
    }
    PUSH(reader->arena, reader->grammar->terminals, terminal);
}

static void add_start(Reader *reader, int symbol) {
    Grammar *grammar = reader->grammar;
    const char *name = arena_format(reader->arena, "start%d", grammar->starts.count);
    PUSH(reader->arena, grammar->starts, (Start){.name = name, .symbol = symbol, .at = reader->at});
}

static void read_directive(Reader *reader, Strings words) {
    Grammar *grammar = reader->grammar;
    const char *directive = words.items[0] + 1;
    const char *subject = words.items[words.count > 1];
    if (same(directive, "token") || same(directive, "word") || same(directive, "scanned")) {
        read_terminal(reader, words);
    } else if (same(directive, "when")) {
        grammar->terminals.items[terminal_named(grammar, subject)].guard =
            (Function){.name = "guard", .at = reader->at};
    } else if (same(directive, "skip")) {
        PUSH(reader->arena, grammar->skips, (Skip){bytes_of(subject), reader->at});
    } else if (same(directive, "layout")) {
        symbol_named(reader, subject)->is_layout = true;
    } else if (same(directive, "nested")) {
        int outer = symbol_for(reader, words.items[2]);
        symbol_named(reader, subject)->nested_in = outer;
    } else if (same(directive, "enter")) {
        symbol_named(reader, subject)->on_enter = (Function){.name = "enter", .at = reader->at};
    } else if (same(directive, "start")) {
        add_start(reader, symbol_for(reader, subject));
    } else if (same(directive, "priority")) {
        read_priority(reader, words);
    } else if (same(directive, "forbid") || same(directive, "prefer")) {
        read_exclusion(reader, words);
    } else if (same(directive, "settle")) {
        read_settlement(reader, words);
    } else if (same(directive, "bytes")) {
        grammar->matches_bytes = true;
    } else if (same(directive, "generalized")) {
        grammar->generalized = true;
    } else {
        abort();
    }
}

static void open_scope(Reader *reader, const char *kind) {
    static const char *const kinds[] = {"decreasing", "increasing", "equal", "incomparable"};
    Scope scope = {SCOPE_DECREASING, reader->scope, reader->at};
    while (scope.kind < SCOPE_INCOMPARABLE && !same(kinds[scope.kind], kind)) scope.kind++;
    reader->scope = reader->grammar->scopes.count;
    PUSH(reader->arena, reader->grammar->scopes, scope);
}

Grammar *grammar_from(Arena *arena, const char *notation) {
    Reader reader = {arena, grammar_new(arena, "test.c"), {.file = "test.c", .column = 1}, NONE};
    Grammar *grammar = reader.grammar;
    Strings lines = split(arena, notation, '\n');
    FOR_EACH(const char *, line, lines) {
        Strings words = split(arena, *line, ' ');
        reader.at.line++;
        if (!words.count) continue;
        switch (*words.items[0]) {
        case '%': read_directive(&reader, words); break;
        case '{': open_scope(&reader, words.items[0] + 1); break;
        case '}': reader.scope = grammar->scopes.items[reader.scope].parent; break;
        default: read_production(&reader, words);
        }
    }
    if (!grammar->starts.count && grammar->productions.count)
        add_start(&reader, grammar->productions.items[0].symbol);
    return grammar;
}

const char *messages_of(const Diagnostics *diagnostics) {
    Text text = {.arena = diagnostics->arena};
    FOR_EACH(const Diagnostic, diagnostic, diagnostics->list) {
        text_format(&text, "%s\n", diagnostic->message);
        FOR_EACH(const char *, detail, diagnostic->details) text_format(&text, "%s\n", *detail);
    }
    return text_string(&text);
}
