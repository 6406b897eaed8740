/* Says so when a grammar is C++. A file of any name is read as C first, and may well be C. */
#include "cli/compiler/compiler.h"

#include <string.h>

#include "cli/system/system.h"
#include "support/c_lexer.h"

static const char advice[] =
    "a grammar must be C. Put it in a .c file, and call its parser from C++, which can declare it "
    "with ORDO_PARSER";

bool has_cplusplus_ending(const char *path) {
    static const char *const endings[] = {".cc", ".cp",  ".cxx", ".cpp", ".CPP",  ".c++", ".C",
                                          ".ii", ".hh",  ".hp",  ".hxx", ".hpp",  ".HPP", ".h++",
                                          ".H",  ".tcc", ".mm",  ".M",   ".cppm", ".ixx", NULL};
    const char *dot = strrchr(path_name(path), '.');
    return dot && is_listed(dot, endings);
}

bool asks_for_cplusplus(Strings words) {
    bool has_flag = false;
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        has_flag |= *word == '-';
        bool follows_x = i && !strcmp(words.items[i - 1], "-x");
        bool is_compiler = !has_flag && strstr(path_name(word), "++");
        bool is_flag = starts_with(word, "-x") || starts_with(word, "-std=");
        if (is_compiler || ((follows_x || is_flag) && strstr(word, "++"))) return true;
    }
    return false;
}

/* Where the file has one of the words outside comments and strings, or NULL. */
static const char *find_word(Arena *arena, const char *text, const char *const *words) {
    for (CToken token = c_token(text); token.kind != C_END; token = c_token(token.end))
        if (token.kind == C_IDENTIFIER && is_listed(c_token_text(arena, token), words))
            return token.begin;
    return NULL;
}

/* Such as <string>, in no conditional. */
static bool includes_cplusplus_header(Arena *arena, const char *text) {
    Directives directives = find_directives(arena, text);
    int depth = 0;
    FOR_EACH(const Directive, directive, directives) {
        depth += starts_with(directive->name, "if") - is_directive(directive, "endif");
        if (!depth && is_directive(directive, "include") && *directive->operand == '<' &&
            !strpbrk(directive->operand, "./"))
            return true;
    }
    return false;
}

void explain_if_cplusplus(Call *call, const char *path) {
    const char *text = read_source(call->arena, path);
    if (call->asks_for_cplusplus || has_cplusplus_ending(path) ||
        (text && includes_cplusplus_header(call->arena, text)))
        report_named_note(call->diagnostics, NOTE_CPLUSPLUS, (Location){.file = path},
                          "this file seems to be C++, but %s", advice);
}

void note_grammar_in_cplusplus(Call *call, const char *path) {
    static const char *const words[] = {"REDUCE", "ORDO_REDUCE", NULL};
    const char *text = read_source(call->arena, path);
    if (text && find_word(call->arena, text, words))
        report_named_note(call->diagnostics, NOTE_CPLUSPLUS, (Location){.file = path},
                          "this file is compiled as C++, so it gets no parser: %s", advice);
}
