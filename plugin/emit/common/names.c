/* The names that tokens, symbols and rules have in C.
 *
 * A name that the user wrote is kept if it can be. Any other text is spelled out, and a name that
 * is taken gets a number. So the terminal PLUS and the literals "+" and "PLUS" are PLUS, PLUS_2 and
 * PLUS_3; and a production `line` with one optional part has the rules line and line_2. */
#include <assert.h>
#include <string.h>

#include "emit/common/common.h"
#include "support/c_lexer.h"
#include "support/utf8.h"

/* C99 tells identifiers apart by their first 63 characters. The longest prefix, that of a label
 * such as ordo_state_1234_reduce_, has 23. */
enum { LONGEST_C_NAME = 40 };

static const char *const PUNCTUATION[] = {
    ['\t'] = "TAB",     ['\n'] = "NEWLINE", ['\r'] = "CR",      [' '] = "SPACE",
    ['!'] = "BANG",     ['"'] = "DQUOTE",   ['#'] = "HASH",     ['$'] = "DOLLAR",
    ['%'] = "PERCENT",  ['&'] = "AMP",      ['\''] = "QUOTE",   ['('] = "LPAREN",
    [')'] = "RPAREN",   ['*'] = "STAR",     ['+'] = "PLUS",     [','] = "COMMA",
    ['-'] = "MINUS",    ['.'] = "DOT",      ['/'] = "SLASH",    [':'] = "COLON",
    [';'] = "SEMI",     ['<'] = "LT",       ['='] = "EQ",       ['>'] = "GT",
    ['?'] = "QMARK",    ['@'] = "AT",       ['['] = "LBRACKET", ['\\'] = "BACKSLASH",
    [']'] = "RBRACKET", ['^'] = "CARET",    ['`'] = "BACKTICK", ['{'] = "LBRACE",
    ['|'] = "PIPE",     ['}'] = "RBRACE",   ['~'] = "TILDE"};

static void spell_character(Text *name, Character character) {
    int code = character.code;
    if (code == NOT_UTF8)
        text_format(name, "X%02X", (unsigned char)*character.bytes.data);
    else if (code <= '~' && PUNCTUATION[code])
        text_add(name, PUNCTUATION[code]);
    else
        text_format(name, "U%04X", (unsigned)code);
}

const char *c_name(Arena *arena, Bytes text) {
    Text name = {.arena = arena};
    bool was_plain = true;
    for (size_t at = 0; at < text.length && name.length < LONGEST_C_NAME;) {
        Character character = character_at(text, at);
        bool is_plain = is_c_letter(text.data[at]) || is_c_digit(text.data[at]);
        if (at > 0 && !(is_plain && was_plain)) text_add_char(&name, '_');
        if (is_plain)
            text_add_char(&name, text.data[at]);
        else
            spell_character(&name, character);
        was_plain = is_plain;
        at += character.bytes.length;
    }
    return arena_format(arena, "%.*s", LONGEST_C_NAME, text_string(&name));
}

/* What something would like to be called. */
typedef struct {
    const char *name;
    bool is_verbatim; /* the user's own name for it, which goes before one that was made up */
} NameWish;

typedef VECTOR(NameWish) NameWishes;

static NameWish users_name(Arena *arena, const char *written) {
    const char *name = c_name(arena, bytes_of(written));
    return (NameWish){name, strcmp(name, written) == 0};
}

static NameWish joined(Arena *arena, const char *first, const char *second) {
    return (NameWish){c_name(arena, bytes_of(arena_format(arena, "%s_%s", first, second))), false};
}

static bool take_name(Interner *taken, const char *name) {
    return intern_new(taken, name, strlen(name));
}

static Strings unique_names(Arena *arena, NameWishes wishes) {
    Interner taken = {.arena = arena};
    Strings names = {0};
    FOR_EACH(NameWish, wish, wishes)
        PUSH(arena, names, wish->is_verbatim && take_name(&taken, wish->name) ? wish->name : NULL);
    /* For each taken name: how many numbers have been tried after it. */
    int *tried = ARENA_ARRAY(arena, int, wishes.count);
    for (int i = 0; i < wishes.count; i++) {
        if (names.items[i]) continue;
        const char *wanted = wishes.items[i].name;
        int holder = intern_find_string(&taken, wanted);
        names.items[i] = wanted;
        while (!take_name(&taken, names.items[i])) {
            tried[holder]++;
            const char *number = arena_format(arena, "_%d", tried[holder] + 1);
            int kept = LONGEST_C_NAME - (int)strlen(number);
            names.items[i] = arena_format(arena, "%.*s%s", kept, wanted, number);
        }
    }
    assert(taken.keys.count == names.count);
    return names;
}

static NameWish terminal_wish(Arena *arena, const Terminal *terminal, const char *parameter) {
    if (terminal->name) return users_name(arena, terminal->name);
    switch (terminal->kind) {
    case TERMINAL_END: return (NameWish){"END_OF_INPUT", false};
    case TERMINAL_RECOVER: return (NameWish){"RECOVER", false};
    case TERMINAL_LITERAL: return (NameWish){c_name(arena, terminal->text), false};
    default: return parameter ? joined(arena, "MATCH", parameter) : (NameWish){"MATCH", false};
    }
}

/* A MATCH is named after its first parameter that has a name: MATCH_digits. */
static Strings name_tokens(Arena *arena, const Lowered *lowered) {
    const Grammar *grammar = lowered->grammar;
    const char **parameters = ARENA_ARRAY(arena, const char *, grammar->terminals.count);
    FOR_EACH(Production, production, grammar->productions)
        FOR_EACH(Parameter, parameter, production->action.parameters)
            if (parameter->kind == PARAMETER_TERMINAL && !parameters[parameter->target])
                parameters[parameter->target] = parameter->name;
    NameWishes wishes = {0};
    FOR_EACH(Token, token, lowered->tokens) {
        NameWish wish = terminal_wish(arena, &grammar->terminals.items[token->terminal],
                                      parameters[token->terminal]);
        PUSH(arena, wishes, token->adjacent ? joined(arena, "ADJACENT", wish.name) : wish);
    }
    return unique_names(arena, wishes);
}

static Strings name_nonterminals(Arena *arena, const Lowered *lowered, Strings tokens) {
    NameWishes wishes = {0};
    FOR_EACH(Nonterminal, nonterminal, lowered->nonterminals) {
        if (nonterminal->kind != NONTERMINAL_LIST) {
            PUSH(arena, wishes, users_name(arena, nonterminal->name));
            continue;
        }
        Part element = nonterminal->element;
        const char *name =
            element.is_token ? tokens.items[element.index] : part_name(lowered, element);
        PUSH(arena, wishes, joined(arena, name, "list"));
    }
    return unique_names(arena, wishes);
}

static Strings name_rules(Arena *arena, const Lowered *lowered, Strings nonterminals) {
    static const char *const endings[] = {
        [RULE_LIST_FIRST] = "first", [RULE_LIST_NEXT] = "next", [RULE_ROOT] = "root"};
    NameWishes wishes = {0};
    FOR_EACH(Rule, rule, lowered->rules)
        PUSH(arena, wishes,
             rule->kind == RULE_PRODUCTION
                 ? users_name(arena, production_name(lowered->grammar, rule->production))
                 : joined(arena, nonterminals.items[rule->nonterminal], endings[rule->kind]));
    return unique_names(arena, wishes);
}

/* Names each thing after its owner. A rule may have several reductions, and a nonterminal several
 * columns, where precedence tells its trees apart. */
static Strings name_after(Arena *arena, Strings owner_names, const int *owners, int count) {
    NameWishes wishes = {0};
    for (int i = 0; i < count; i++) {
        assert(owners[i] != NONE);
        PUSH(arena, wishes, (NameWish){owner_names.items[owners[i]], true});
    }
    return unique_names(arena, wishes);
}

CNames choose_names(Arena *arena, const PackedTables *packed) {
    const Parser *parser = packed->parser;
    const Lowered *lowered = parser->lowered;
    CNames names = {.tokens = name_tokens(arena, lowered)};
    names.nonterminals = name_nonterminals(arena, lowered, names.tokens);
    names.rules = name_rules(arena, lowered, names.nonterminals);

    Ints rules = {0};
    int *nonterminals = ints_filled(arena, parser->column_count, NONE);
    FOR_EACH(ParserState, state, parser->states)
        FOR_EACH(Goto, step, state->gotos)
            nonterminals[step->column] = parser->states.items[step->state].nonterminal;
    FOR_EACH(ParserReduction, reduction, parser->reductions) {
        PUSH(arena, rules, reduction->rule);
        nonterminals[reduction->column] = lowered->rules.items[reduction->rule].nonterminal;
    }
    names.reductions = name_after(arena, names.rules, rules.items, rules.count);
    names.columns = name_after(arena, names.nonterminals, nonterminals, parser->column_count);

    PUSH(arena, names.types, "plain");
    PUSH(arena, names.types, "token");
    FOR_EACH(int, nonterminal, packed->type_nonterminals)
        if (*nonterminal != NONE)
            PUSH_FORMAT(arena, names.types, "of_%s", names.nonterminals.items[*nonterminal]);
    return names;
}

const char *token_constant(const Emitter *emitter, int token) {
    return arena_format(emitter->arena, "ORDO_TOKEN_%s", emitter->names.tokens.items[token]);
}

const char *reduction_constant(const Emitter *emitter, int reduction) {
    if (emitter->is_terse) return arena_format(emitter->arena, "%d", reduction);
    return arena_format(emitter->arena, "ORDO_REDUCTION_%s",
                        emitter->names.reductions.items[reduction]);
}

void emit_enum(Text *out, const char *comment, const char *prefix, Strings names,
               const char *const *notes) {
    if (!names.count) return;
    text_format(out, "\n/* %s */\nenum {\n", comment);
    for (int i = 0; i < names.count; i++) {
        text_format(out, "    %s%s = %d,", prefix, names.items[i], i);
        if (notes && notes[i])
            emit_comment(out, 1, notes[i]);
        else
            text_add_char(out, '\n');
    }
    text_add(out, "};\n");
}

void emit_constants(Text *out, const Emitter *emitter) {
    Arena *arena = emitter->arena;
    const CNames *names = &emitter->names;
    Strings labels = {0}, attributes = {0};
    for (int i = 0; i < names->tokens.count; i++) {
        const char *label = emitter->lowered->tokens.items[i].label;
        PUSH(arena, labels, strcmp(label, names->tokens.items[i]) == 0 ? NULL : label);
    }
    FOR_EACH(int, symbol, emitter->parser->attributes)
        PUSH(arena, attributes, names->nonterminals.items[*symbol]);
    emit_enum(out, "The tokens.", "ORDO_TOKEN_", names->tokens, labels.items);
    emit_enum(out, "The symbols, as columns of the gotos. Precedence may give one several.",
              "ORDO_GOTO_", names->columns, NULL);
    if (!emitter->is_terse)
        emit_enum(out, "The reductions.", "ORDO_REDUCTION_", names->reductions, NULL);
    emit_enum(out, "The kinds of value that the engine tells apart.", "ORDO_TYPE_", names->types,
              NULL);
    emit_enum(out, "The inherited attributes.", "ORDO_ATTRIBUTE_", attributes, NULL);
}
