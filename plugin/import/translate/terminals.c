/* What each token matches: what the lexer's plain rules return it for, or else its own spelling.
 *
 * Yacc's lexer reads the longest token whatever the parser expects, and Ordo's reads only tokens
 * that can come next. So that `<` is not read from `<=`, nor `IN` from `INTO`, WORDs that no
 * production uses make such literals keywords. */
#include <assert.h>
#include <string.h>

#include "import/translate/translate.h"
#include "lexer/lexer.h"
#include "support/utf8.h"

/* More tokens than this with one tag are taken for keywords that carry their own text. */
enum { MANY_TOKENS = 32 };

typedef struct {
    Arena *arena;
    Translation *translation;
    Grammar *grammar;
    Interner texts;    /* of the terminals that match only one */
    Interner prefixes; /* the proper prefixes of the tokens' own spellings */
} TerminalMaker;

static int add_terminal(TerminalMaker *maker, Terminal terminal, int token) {
    PUSH(maker->arena, maker->grammar->terminals, terminal);
    PUSH(maker->arena, maker->translation->tokens, token);
    return maker->grammar->terminals.count - 1;
}

static Terminal pattern_terminal(TerminalMaker *maker, const char *words, const char *pattern,
                                 Location at) {
    const char *name = new_type_name(maker->translation, words);
    return (Terminal){.kind = TERMINAL_PATTERN, .name = name, .text = bytes_of(pattern), .at = at};
}

static Bytes own_spelling(const YaccSymbol *token) {
    return token->name ? bytes_of(token->name) : token->literal;
}

/* An identifier of several characters. */
static bool is_word(Bytes text) {
    for (size_t i = 0; i < text.length; i++)
        if (!is_c_letter(text.data[i]) && !(i && is_c_digit(text.data[i]))) return false;
    return text.length > 1;
}

static bool has_text(const Interner *texts, Bytes text) {
    return intern_find(texts, text.data, text.length) != NONE;
}

/* Tokens that the lexer returns */

/* Numbers the tokens by what an action returns for them: a constant's name, or a character's code
 * in decimal. `tokens` gets the token for each number. */
static Interner index_tokens(Arena *arena, const Yacc *yacc, Ints *tokens) {
    Interner index = {.arena = arena};
    for (int i = 0; i < yacc->symbols.count; i++) {
        const YaccSymbol *symbol = &yacc->symbols.items[i];
        if (!symbol->is_token || (!symbol->name && !symbol->is_character)) continue;
        const char *key = symbol->name
                              ? yacc_token_constant(arena, yacc, symbol->name)
                              : arena_format(arena, "%d", (unsigned char)symbol->literal.data[0]);
        if (intern_string(&index, key) == tokens->count) PUSH(arena, *tokens, i);
    }
    return index;
}

static const char *pattern_flags(const PlainLexer *lexer) {
    return lexer->file.ignores_case ? "(?i)" : "";
}

/* Gives each plain rule to its token, or makes a SKIP of it. */
static void distribute_flex_rules(TerminalMaker *maker) {
    Translation *translation = maker->translation;
    Arena *arena = maker->arena;
    const PlainLexer *lexer = translation->lexer;
    Ints tokens = {0};
    Interner index = index_tokens(arena, translation->yacc, &tokens);
    for (int i = 0; i < lexer->rules.count; i++) {
        const PlainRule *rule = &lexer->rules.items[i];
        maker->grammar->matches_bytes |= rule->names_bytes;
        if (!rule->token && rule->character == NONE) {
            const char *pattern = arena_format(arena, "%s%s", pattern_flags(lexer), rule->pattern);
            PUSH(arena, maker->grammar->skips, (Skip){bytes_of(pattern), rule->at});
            if (translation->keeps_actions && !c_does_nothing(rule->preamble.text))
                WARN(translation, rule->preamble.at,
                     "this text is skipped, and the action is not run");
            continue;
        }
        const char *key = rule->token ? rule->token : arena_format(arena, "%d", rule->character);
        int found = intern_find_string(&index, key);
        if (found != NONE)
            PUSH(arena, translation->symbols[tokens.items[found]].flex_rules, i);
        else if (rule->token)
            WARN(translation, rule->at,
                 "this rule is not taken over: %s is not a token of the grammar", key);
    }
}

static bool has_rule_for_text(const PlainLexer *lexer, Bytes text) {
    FOR_EACH(const PlainRule, rule, lexer->rules)
        if (rule->literal.data && bytes_equal(rule->literal, text)) return true;
    return false;
}

/* A character token also matches itself, unless the lexer has a rule for just that character. */
static Terminal flex_terminal(TerminalMaker *maker, int symbol) {
    const PlainLexer *lexer = maker->translation->lexer;
    const YaccSymbol *token = yacc_symbol(maker->translation, symbol);
    Ints rules = maker->translation->symbols[symbol].flex_rules;
    const PlainRule *first = &lexer->rules.items[rules.items[0]];
    Bytes literal = first->literal;
    bool adds_itself = token->is_character && !has_rule_for_text(lexer, token->literal);
    if (rules.count == 1 && !adds_itself && literal.data && !has_text(&maker->texts, literal)) {
        intern(&maker->texts, literal.data, literal.length);
        return (Terminal){.kind = TERMINAL_LITERAL, .text = literal, .at = first->at};
    }
    Text pattern = {.arena = maker->arena};
    for (int i = 0; i < rules.count; i++)
        text_format(&pattern, "%s%s", i ? "|" : pattern_flags(lexer),
                    lexer->rules.items[rules.items[i]].pattern);
    if (adds_itself) {
        text_add_char(&pattern, '|');
        text_add_pattern_literal(&pattern, token->literal);
    }
    return pattern_terminal(maker, symbol_words(maker->translation, symbol), pattern.data,
                            first->at);
}

/* Tokens that match their own spelling */

/* Whether it is likely to stand for many texts, so that the user will want to give it a pattern. */
static bool wants_pattern(const TerminalMaker *maker, int symbol) {
    const YaccSymbol *token = yacc_symbol(maker->translation, symbol);
    bool has_value = maker->translation->symbols[symbol].type != NULL;
    if (!token->name) return false;
    if (!token->tag) return has_value;
    int alike = 0;
    FOR_EACH(const YaccSymbol, other, maker->translation->yacc->symbols) {
        alike += other->is_token && other->tag && strcmp(other->tag, token->tag) == 0;
        if (alike > MANY_TOKENS) return false;
    }
    return has_value || !has_text(&maker->prefixes, own_spelling(token));
}

static Terminal own_terminal(TerminalMaker *maker, int symbol) {
    const Translation *translation = maker->translation;
    const YaccSymbol *token = yacc_symbol(translation, symbol);
    const char *name = yacc_symbol_name(maker->arena, token);
    Bytes text = own_spelling(token);
    if (!text.length || has_text(&maker->texts, text)) {
        text = bytes_of(name);
        while (has_text(&maker->texts, text))
            text = bytes_of(arena_format(maker->arena, "%s_", text.data));
        WARN(translation, token->at, "%s needs a text of its own, so it matches %s", name,
             text.data);
    } else if (translation->lexer && !token->is_character) {
        WARN(translation, token->at,
             "no plain rule of the lexer returns %s, so it matches its own name", name);
    }
    intern(&maker->texts, text.data, text.length);
    maker->grammar->matches_bytes |= token->is_character && !is_utf8((Bytes){text.data, 1});
    if (!wants_pattern(maker, symbol))
        return (Terminal){.kind = TERMINAL_LITERAL, .text = text, .at = token->at};
    Text pattern = {.arena = maker->arena};
    text_add_pattern_literal(&pattern, text);
    return pattern_terminal(maker, symbol_words(translation, symbol), pattern.data, token->at);
}

/* Yacc lets a rule shift the end of the input. */
static Terminal end_terminal(Translation *translation) {
    Terminal end = {.kind = TERMINAL_SCANNED, .at = yacc_symbol(translation, YACC_END)->at};
    end.name = new_type_name(translation, symbol_words(translation, YACC_END));
    end.scanner =
        (Function){.name = new_function_name(translation, "scan_end_of_file"), .at = end.at};
    return end;
}

/* Whole words and layout */

static void add_unused_word(TerminalMaker *maker, const char *words, const char *pattern) {
    Terminal word =
        pattern_terminal(maker, words, pattern, (Location){.file = maker->grammar->path});
    word.is_word = true;
    add_terminal(maker, word, NONE);
}

static Bytes text_at(const Interner *texts, int index) {
    return (Bytes){texts->keys.items[index].data, texts->keys.items[index].size};
}

/* One WORD matches all identifiers, and another the texts that begin with one another: `<|<=`. */
static void add_unused_words(TerminalMaker *maker) {
    const Interner *texts = &maker->texts;
    bool *overlaps = ARENA_ARRAY(maker->arena, bool, texts->keys.count), has_words = false;
    FOR_EACH(const Terminal, terminal, maker->grammar->terminals)
        has_words |= terminal->kind == TERMINAL_LITERAL && is_word(terminal->text);
    for (int i = 0; i < texts->keys.count; i++) {
        Bytes text = text_at(texts, i);
        for (Bytes prefix = {text.data, 1}; prefix.length < text.length; prefix.length++) {
            int found = intern_find(texts, prefix.data, prefix.length);
            if (found != NONE && !(is_word(prefix) && is_word(text)))
                overlaps[found] = overlaps[i] = true;
        }
    }
    Text pattern = {.arena = maker->arena};
    for (int i = 0; i < texts->keys.count; i++) {
        if (!overlaps[i]) continue;
        if (pattern.length) text_add_char(&pattern, '|');
        text_add_pattern_literal(&pattern, text_at(texts, i));
    }
    if (has_words && !maker->translation->lexer)
        add_unused_word(maker, "whole_word", "[A-Za-z_]\\w+");
    if (pattern.length) add_unused_word(maker, "whole_operator", pattern.data);
}

static void skip_spaces(TerminalMaker *maker) {
    Text spaces = {.arena = maker->arena};
    for (const char *space = " \t\r\n"; *space; space++)
        if (!has_text(&maker->texts, (Bytes){space, 1}))
            text_add_pattern_literal(&spaces, (Bytes){space, 1});
    if (!spaces.length) return;
    Bytes pattern = bytes_of(arena_format(maker->arena, "[%s]+", spaces.data));
    PUSH(maker->arena, maker->grammar->skips, (Skip){pattern, {.file = maker->grammar->path}});
}

static void respell_patterns(Arena *arena, Grammar *grammar) {
    FOR_EACH(Terminal, terminal, grammar->terminals)
        if (terminal->kind == TERMINAL_PATTERN)
            terminal->text = without_misreadings(arena, terminal->text, grammar->matches_bytes);
    FOR_EACH(Skip, skip, grammar->skips)
        skip->pattern = without_misreadings(arena, skip->pattern, grammar->matches_bytes);
}

static Ints used_tokens(const Translation *translation) {
    Ints tokens = {0};
    FOR_EACH(const FlatRule, rule, translation->rules)
        FOR_EACH(const int, part, rule->parts)
            if (yacc_symbol(translation, *part)->is_token && *part != YACC_ERROR)
                PUSH(translation->arena, tokens, *part);
    ints_make_set(&tokens);
    return tokens;
}

/* Of two tokens that want the same text, the one with the earlier turn gets it. */
enum { TURN_OF_LEXER, TURN_OF_CHARACTERS, TURN_OF_OTHERS, TURN_COUNT };

static int turn_of(const Translation *translation, int token) {
    if (translation->symbols[token].flex_rules.count) return TURN_OF_LEXER;
    return yacc_symbol(translation, token)->is_character ? TURN_OF_CHARACTERS : TURN_OF_OTHERS;
}

void make_terminals(Translation *translation) {
    Arena *arena = translation->arena;
    TerminalMaker maker = {.arena = arena,
                           .translation = translation,
                           .grammar = translation->grammar,
                           .texts = {.arena = arena},
                           .prefixes = {.arena = arena}};
    PUSH_INTS(arena, translation->tokens, YACC_END, YACC_ERROR);
    translation->symbols[YACC_ERROR].target = RECOVERY_POINT;
    if (translation->lexer) distribute_flex_rules(&maker);
    Ints tokens = used_tokens(translation);
    FOR_EACH(const int, token, tokens) {
        Bytes text = own_spelling(yacc_symbol(translation, *token));
        for (size_t length = 1; length < text.length; length++)
            intern(&maker.prefixes, text.data, length);
    }
    for (int turn = 0; turn < TURN_COUNT; turn++)
        FOR_EACH(const int, token, tokens) {
            if (turn_of(translation, *token) != turn) continue;
            Terminal terminal = *token == YACC_END      ? end_terminal(translation)
                                : turn == TURN_OF_LEXER ? flex_terminal(&maker, *token)
                                                        : own_terminal(&maker, *token);
            translation->symbols[*token].target = add_terminal(&maker, terminal, *token);
        }
    add_unused_words(&maker);
    if (!maker.grammar->skips.count) skip_spaces(&maker);
    respell_patterns(arena, maker.grammar);
    assert(translation->tokens.count == maker.grammar->terminals.count);
}

/* Ties between the lexer's rules */

static bool is_used_pattern(const Translation *translation, int terminal) {
    return terminal < translation->tokens.count && translation->tokens.items[terminal] != NONE &&
           translation->grammar->terminals.items[terminal].kind == TERMINAL_PATTERN;
}

/* A token that only matches its own name comes before all rules. */
static int first_rule(const Translation *translation, int terminal) {
    Ints rules = translation->symbols[translation->tokens.items[terminal]].flex_rules;
    return rules.count ? rules.items[0] : NONE;
}

/* `winner` can take text from `pattern`. A keyword is reserved, as its rule in flex comes before
 * the one for names. Where two patterns tie, flex lets the earlier rule win. */
static void rank_against(Translation *translation, const Lexicon *lexicon, int winner,
                         int pattern) {
    Terminal *terminals = translation->grammar->terminals.items;
    if (terminals[winner].kind == TERMINAL_LITERAL) {
        terminals[pattern].is_word |= is_c_letter(terminals[winner].text.data[0]);
    } else if (is_used_pattern(translation, winner) &&
               bitset_has(lexicon->beats[pattern], winner) &&
               first_rule(translation, winner) < first_rule(translation, pattern)) {
        Priority priority = {
            .of_terminals = true, .higher = winner, .lower = pattern, .at = terminals[winner].at};
        PUSH(translation->arena, translation->grammar->priorities, priority);
    }
}

bool rank_flex_terminals(Translation *translation) {
    if (!translation->lexer) return true;
    Arena arena = {0};
    Diagnostics *diagnostics = translation->diagnostics;
    const Lowered *lowered = lower(&arena, translation->grammar, diagnostics);
    const Lexicon *lexicon = lowered ? build_lexicon(&arena, lowered, diagnostics) : NULL;
    for (int winner = 0; lexicon && winner < translation->tokens.count; winner++)
        FOR_EACH_BIT(loser, lexicon->beats[winner])
            if (is_used_pattern(translation, loser))
                rank_against(translation, lexicon, winner, loser);
    arena_free(&arena);
    return lexicon != NULL;
}
