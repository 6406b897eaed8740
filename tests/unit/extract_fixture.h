/* What the tests of extraction share: a folder for sources, and a Grammar as text. This is a header
 * because only those tests link libclang. They run in tests/. */
#ifndef TESTS_EXTRACT_FIXTURE_H
#define TESTS_EXTRACT_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "extract/extract.h"
#include "notation.h"

#define HEADER "#include <ordo/grammar.h>\n"

static Arena arena;
static Diagnostics diagnostics;
static char *folder;
static Strings written;

static inline int make_folder(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    folder = mkdtemp(arena_format(&arena, "%s/ordo é XXXXXX", temporary ? temporary : "/tmp"));
    return !folder;
}

static inline int remove_folder(void **state) {
    (void)state;
    for (int i = 0; i < written.count; i++) remove(written.items[i]);
    int status = rmdir(folder);
    arena_free(&arena);
    return status;
}

static inline const char *write_source(const char *name, Bytes text) {
    const char *path = arena_format(&arena, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(text.data, 1, text.length, file), text.length);
    assert_int_equal(fclose(file), 0);
    PUSH(&arena, written, path);
    return path;
}

/* `flags` ends with NULL, or is NULL. */
static inline Grammar *try_file(const char *path, const char *const *flags) {
    Strings all = {0};
    for (; flags && *flags; flags++) PUSH(&arena, all, *flags);
    PUSH(&arena, all, "-I../include");
    diagnostics = (Diagnostics){.arena = &arena};
    return extract_grammar(&arena, path, all, NULL, &diagnostics);
}

static inline Grammar *extract_with(const char *source, const char *const *flags) {
    Grammar *grammar = try_file(write_source("test.c", bytes_of(source)), flags);
    assert_string_equal(messages_of(&diagnostics), "");
    assert_non_null(grammar);
    return grammar;
}

static inline Grammar *extract(const char *source) { return extract_with(source, NULL); }

static inline const Production *production(const Grammar *grammar, const char *name) {
    return &grammar->productions.items[production_named(grammar, name)];
}

static inline void add_parameter(Text *text, const Grammar *grammar, const Parameter *parameter) {
    static const char *const kinds[] = {[PARAMETER_SYMBOL] = "",
                                        [PARAMETER_TERMINAL] = "",
                                        [PARAMETER_COUNT] = "count:",
                                        [PARAMETER_CONTEXT] = "context:",
                                        [PARAMETER_SELF] = "self:",
                                        [PARAMETER_OUTER] = "outer:",
                                        [PARAMETER_SPAN] = "span",
                                        [PARAMETER_ACTION] = "action",
                                        [PARAMETER_LOOKAHEAD] = "lookahead",
                                        [PARAMETER_BORROWED] = "borrowed:"};
    static const char *const repeats[] = {"", "?", "*", "+"};
    const Terminal *terminals = grammar->terminals.items;
    ParameterKind kind = parameter->kind;
    text_format(text, "%s%s%s%s", kinds[kind], parameter->any ? "any:" : "",
                parameter->adjacent ? "adjacent:" : "", parameter->soft ? "soft:" : "");
    if (kind == PARAMETER_TERMINAL)
        text_add(text, terminal_name(&arena, &terminals[parameter->target]));
    else if (kind == PARAMETER_COUNT || kind == PARAMETER_BORROWED)
        text_format(text, "%d", parameter->target);
    else if (kind == PARAMETER_CONTEXT)
        text_add(text, parameter->context_type);
    else if (parameter->target != NONE)
        text_add(text, grammar->symbols.items[parameter->target].name);
    text_add(text, repeats[parameter->repeat]);
    if (parameter->separator != NONE)
        text_add(text, terminal_name(&arena, &terminals[parameter->separator]));
}

/* `name(parameter parameter)` */
static inline const char *signature(const Grammar *grammar, const Function *function) {
    Text text = {.arena = &arena};
    text_format(&text, "%s(", function->name ? function->name : "");
    for (int i = 0; i < function->parameters.count; i++) {
        if (i) text_add_char(&text, ' ');
        add_parameter(&text, grammar, &function->parameters.items[i]);
    }
    text_add_char(&text, ')');
    return text_string(&text);
}

/* A line for each production: its symbol, signature, bits, scope, and what it passes on. */
static inline const char *productions_of(const Grammar *grammar) {
    Text text = {.arena = &arena};
    FOR_EACH(const Production, each, grammar->productions) {
        text_format(&text, "%s %s", grammar->symbols.items[each->symbol].name,
                    signature(grammar, &each->action));
        if (each->bits) text_format(&text, " %s%s", each->has_assoc ? "@" : "", each->bits);
        text_format(&text, "%s%s", each->loose ? " loose" : "", each->tight ? " tight" : "");
        if (each->scope != NONE) text_format(&text, " in %d", each->scope);
        if (!each->has_body) text_format(&text, " -> %d", each->passes_on);
        text_add_char(&text, '\n');
    }
    return text_string(&text);
}

#endif
