/* Runs the steps, and reads the simple kinds of argument for them. */
#include "extract/read/reader.h"

#include <string.h>

MacroCall call_of(const Reader *reader, const Mark *mark) {
    return (MacroCall){.arena = reader->arena,
                       .diagnostics = reader->diagnostics,
                       .macro = mark_name(mark->kind),
                       .at = mark->at,
                       .next = mark->arguments};
}

/* Whether a pattern's string literals have a `\?` that becomes a quantifier. It does not after the
 * pattern's own backslash or a `(`, nor in what may be a class. After a `?`, it avoids a trigraph.
 */
static bool escapes_a_quantifier(const char *spelling) {
    bool is_escaped = false, is_after_opener = false;
    for (const char *at = spelling; *at; at++) {
        if (is_one_of(*at, "[]")) is_after_opener = *at == '[';
        if (starts_with(at, "\\?") && !is_escaped && !is_one_of(at[-1], "?(") && !is_after_opener &&
            at[strcspn(at, "[]")] != ']')
            return true;
        is_escaped = !is_escaped && starts_with(at, "\\\\");
        at += *at == '\\';
    }
    return false;
}

/* The other notes on a pattern need only its value, and are in regex/dialects.c. */
static void note_spelling(Reader *reader, const Mark *mark) {
    bool is_pattern = mark->kind == MARK_MATCH || mark->kind == MARK_TOKEN ||
                      mark->kind == MARK_WORD || mark->kind == MARK_SKIP;
    if (!is_pattern || !escapes_a_quantifier(mark->arguments)) return;
    report_named_note(reader->diagnostics, NOTE_PATTERN_DIALECT, mark->at,
                      "in this pattern, C has made \\? a plain ?, so it is a quantifier");
    report_detail(reader->diagnostics, "for a question mark, write \\\\? in C\n"
                                       "for the quantifier, leave out the backslash");
}

bool string_argument(Reader *reader, const Mark *mark, Bytes *value) {
    MacroCall call = call_of(reader, mark);
    if (!take_string(&call, value) || !take_end(&call))
        return refuse_next(&call, "a string literal");
    note_spelling(reader, mark);
    return true;
}

int word_argument(Reader *reader, const Mark *mark, const char *const *words) {
    MacroCall whole = call_of(reader, mark);
    for (int i = 0; words[i]; i++) {
        MacroCall call = whole;
        if (take_word(&call, words[i]) && take_end(&call)) return i;
    }
    refuse_next(&whole, list_choices(reader->arena, words));
    return NONE;
}

const Declaration *function_argument(Reader *reader, const Mark *mark) {
    const Declaration *function = find_declaration(reader, mark->arguments);
    if (function && function->place == PLACE_FUNCTION) return function;
    MacroCall call = call_of(reader, mark);
    refuse_next(&call, "the name of a function");
    return NULL;
}

static void check_all_marks(Reader *reader) {
    FOR_EACH(const Declaration, declaration, reader->declarations->list) {
        check_marks(declaration->marks, declaration->place, reader->diagnostics);
        FOR_EACH(const CParameter, parameter, declaration->parameters)
            check_marks(parameter->marks, PLACE_PARAMETER, reader->diagnostics);
    }
}

void read_grammar(Arena *arena, const Declarations *declarations, Grammar *grammar,
                  Diagnostics *diagnostics) {
    static void (*const steps[])(Reader *) = {check_all_marks,  read_types, read_scopes,
                                              read_productions, read_hooks, read_statements,
                                              read_starts,      check_uses};
    Reader reader = {.arena = arena,
                     .declarations = declarations,
                     .grammar = grammar,
                     .diagnostics = diagnostics,
                     .meanings = ARENA_ARRAY(arena, Meaning, declarations->list.count),
                     .unnamed_terminals = {.arena = arena}};
    for (int i = 0; i < declarations->list.count; i++) reader.meanings[i] = no_meaning;
    int errors = diagnostics->error_count;
    for (size_t i = 0; i < sizeof steps / sizeof *steps && diagnostics->error_count == errors; i++)
        steps[i](&reader);
}
