/* Compiles the grammar's literals and patterns, and runs the steps that make the Lexicon. */
#include "lexer/steps.h"
#include "regex/misreadings.h"
#include "support/escape.h"
#include "support/utf8.h"

/* Samples. A token's *sample* stands for it in diagnostics: a shortest text that no other terminal
 * would take. For the WORD [a-z]+ beside the literals "a" and "b", it is `c`. */

/* Whether the other terminal would be read in place of the pattern where both may come. */
static bool is_rival(const Lexicon *lexicon, int other, int pattern) {
    const Terminal *terminal = terminal_of(lexicon->lowered, other);
    if (terminal->kind == TERMINAL_LITERAL)
        return dfa_accepts(lexicon->terminal_dfas[pattern], terminal->text);
    return terminal->kind == TERMINAL_PATTERN && !terminal->guard.name &&
           rank_of(lexicon->priorities, other, pattern) == RANK_HIGHER;
}

/* If the rivals take every text, it avoids just the reserved keywords, which win everywhere. */
static Bytes sample_of(Arena *arena, const Lexicon *lexicon, int pattern, Budget *budget) {
    Arena scratch = {0};
    Dfas wanted = {&lexicon->terminal_dfas[pattern], 1, 1}, rivals = {0}, reserved = {0};
    for (int other = 0; other < lexicon->lowered->grammar->terminals.count; other++) {
        const Dfa *dfa = lexicon->terminal_dfas[other];
        if (is_rival(lexicon, other, pattern)) PUSH(&scratch, rivals, dfa);
        if (!terminal_of(lexicon->lowered, other)->is_soft &&
            is_keyword_of(lexicon, other, pattern))
            PUSH(&scratch, reserved, dfa);
    }
    Bytes sample = find_example(arena, wanted, rivals, budget);
    if (!sample.data) sample = find_example(arena, wanted, reserved, budget);
    arena_free(&scratch);
    return sample;
}

static void choose_samples(Arena *arena, Lexicon *lexicon) {
    const Lowered *lowered = lexicon->lowered;
    Budget budget = {.left = LEXER_WORK};
    lexicon->samples = ARENA_ARRAY(arena, Bytes, lowered->tokens.count);
    for (int token = 0; token < lowered->tokens.count; token++) {
        const Terminal *terminal = terminal_of(lowered, token);
        if (lowered->tokens.items[token].terminal != token)
            lexicon->samples[token] = lexicon->samples[lowered->tokens.items[token].terminal];
        else if (terminal->kind == TERMINAL_LITERAL)
            lexicon->samples[token] = terminal->text;
        else if (terminal->kind == TERMINAL_PATTERN && !is_spent(&budget))
            lexicon->samples[token] = sample_of(arena, lexicon, token, &budget);
    }
}

/* How much of a long pattern is shown on each side of a fault. */
enum { SHOWN_AROUND = 60 };

/* Adds the bytes from `begin` to `end` to the line, and a mark for each character, unless it is
 * NUL. */
static void show_part(Text *line, Text *marks, Bytes source, size_t begin, size_t end, char mark) {
    size_t shown = line->length;
    text_add_printable(line, (Bytes){source.data + begin, end - begin});
    for (; mark && shown < line->length; shown++)
        if (!is_continuation_byte(line->data[shown])) text_add_char(marks, mark);
}

static void show_pattern(Diagnostics *diagnostics, Bytes source, RegexError error) {
    size_t from = error.begin > SHOWN_AROUND ? error.begin - SHOWN_AROUND : 0;
    from = character_start(source, from);
    size_t to = character_start(source, error.begin + SHOWN_AROUND);
    size_t end = error.end < to ? error.end : to;
    Text line = {.arena = diagnostics->arena}, marks = {.arena = diagnostics->arena};
    const char *lead = from ? "pattern: ..." : "pattern: ";
    show_part(&line, &marks, bytes_of(lead), 0, bytes_of(lead).length, ' ');
    show_part(&line, &marks, source, from, error.begin, ' ');
    show_part(&line, &marks, source, error.begin, end, '^');
    show_part(&line, &marks, source, end, to, '\0');
    report_detail(diagnostics, "%s%s", text_string(&line), to < source.length ? "..." : "");
    if (error.has_place) report_detail(diagnostics, "%s", text_string(&marks));
}

/* `owner` is as in "the pattern of Name", or NULL. Once the budget is spent, that is said once. */
static const Dfa *compile_pattern(Arena *arena, Bytes source, const char *owner, Location at,
                                  RegexSettings settings, Diagnostics *diagnostics) {
    if (is_spent(settings.budget)) return NULL;
    RegexError error;
    const Dfa *dfa = compile_regex(arena, source, settings, &error);
    if (dfa) return dfa;
    report_error(diagnostics, at, "bad pattern%s%s: %s", owner ? " for " : "", owner ? owner : "",
                 error.message);
    show_pattern(diagnostics, source, error);
    return NULL;
}

static void note_misreading(Note note, Misreading misreading, Bytes source, const char *owner,
                            Location at, Diagnostics *diagnostics) {
    if (!misreading.message) return;
    report_named_note(diagnostics, note, at, "in %s pattern%s%s, %s%s", owner ? "the" : "this",
                      owner ? " for " : "", owner ? owner : "", misreading.message,
                      note == NOTE_SPLIT_CHARACTER ? ", as PARSING(bytes) is on" : "");
    size_t begin = (size_t)(misreading.part.data - source.data);
    show_pattern(
        diagnostics, source,
        (RegexError){.has_place = true, .begin = begin, .end = begin + misreading.part.length});
    report_detail(diagnostics, "%s\n%s", misreading.to_change, misreading.to_keep);
}

static void note_pattern(const Grammar *grammar, Bytes source, const char *owner, Location at,
                         Diagnostics *diagnostics) {
    Arena scratch = {0};
    note_misreading(NOTE_PATTERN_DIALECT,
                    find_other_dialect(&scratch, source, grammar->matches_bytes), source, owner, at,
                    diagnostics);
    if (grammar->matches_bytes)
        note_misreading(NOTE_SPLIT_CHARACTER, find_split_character(&scratch, source), source, owner,
                        at, diagnostics);
    arena_free(&scratch);
}

void note_misread_patterns(const Grammar *grammar, Diagnostics *diagnostics) {
    FOR_EACH(const Terminal, terminal, grammar->terminals)
        if (terminal->kind == TERMINAL_PATTERN)
            note_pattern(grammar, terminal->text, terminal->name, terminal->at, diagnostics);
    FOR_EACH(const Skip, skip, grammar->skips)
        note_pattern(grammar, skip->pattern, "SKIP", skip->at, diagnostics);
}

static const Dfa *compile_literal(Arena *arena, const Grammar *grammar, const Terminal *literal,
                                  Diagnostics *diagnostics) {
    if (!literal->text.length) {
        report_error(diagnostics, literal->at, "a literal cannot be empty");
        return NULL;
    }
    if (!grammar->matches_bytes && !is_utf8(literal->text)) {
        report_error(diagnostics, literal->at,
                     "the literal %s is not UTF-8; to match bytes, declare PARSING(bytes)",
                     terminal_name(arena, literal));
        return NULL;
    }
    return dfa_of_text(arena, literal->text);
}

static bool compile_all(Arena *arena, Lexicon *lexicon, Budget *budget, Diagnostics *diagnostics) {
    const Grammar *grammar = lexicon->lowered->grammar;
    int errors = diagnostics->error_count;
    Arena scratch = {0};
    Unicode unicode = {.arena = &scratch};
    RegexSettings settings = {grammar->matches_bytes, &unicode, budget};
    lexicon->terminal_dfas = ARENA_ARRAY(arena, const Dfa *, grammar->terminals.count);
    for (int i = 0; i < grammar->terminals.count; i++) {
        const Terminal *terminal = &grammar->terminals.items[i];
        if (terminal->kind == TERMINAL_LITERAL)
            lexicon->terminal_dfas[i] = compile_literal(arena, grammar, terminal, diagnostics);
        else if (terminal->kind == TERMINAL_PATTERN)
            lexicon->terminal_dfas[i] = compile_pattern(arena, terminal->text, terminal->name,
                                                        terminal->at, settings, diagnostics);
    }
    FOR_EACH(const Skip, skip, grammar->skips)
        PUSH(arena, lexicon->skip_dfas,
             compile_pattern(arena, skip->pattern, "SKIP", skip->at, settings, diagnostics));
    arena_free(&scratch);
    return diagnostics->error_count == errors;
}

static void find_scanned_and_guarded(Arena *arena, Lexicon *lexicon) {
    const Lowered *lowered = lexicon->lowered;
    lexicon->scanned = bitset_new(arena, TOKEN_SET_SIZE(lowered));
    lexicon->guarded = bitset_new(arena, TOKEN_SET_SIZE(lowered));
    for (int token = 0; token < lowered->tokens.count; token++) {
        const Terminal *terminal = terminal_of(lowered, token);
        if (terminal->kind == TERMINAL_SCANNED) bitset_add(lexicon->scanned, token);
        if (terminal->guard.name) bitset_add(lexicon->guarded, token);
    }
}

const Lexicon *build_lexicon(Arena *arena, const Lowered *lowered, Diagnostics *diagnostics) {
    Lexicon *lexicon = ARENA_NEW(arena, Lexicon);
    lexicon->lowered = lowered;
    find_scanned_and_guarded(arena, lexicon);
    Budget budget = {.left = LEXER_WORK};
    if (!compile_all(arena, lexicon, &budget, diagnostics) ||
        !find_keywords(arena, lexicon, &budget, diagnostics) ||
        !rank_rules(arena, lexicon, diagnostics))
        return NULL;
    compare_tokens(arena, lexicon);
    choose_samples(arena, lexicon);
    return lexicon;
}
