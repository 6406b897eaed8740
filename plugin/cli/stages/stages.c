#include "cli/stages/stages.h"

#include <assert.h>
#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/system/system.h"
#include "extract/extract.h"
#include "workbench/unparse/unparse.h"

typedef Grammar *Extractor(Arena *, const char *, Strings, const Judge *, Diagnostics *);
_Static_assert(_Generic(&extract_grammar, Extractor * : 1, default : 0), "the module's entry");

/* The module that reads C is opened only here, as loading libclang is slow. */
static Extractor *open_extractor(Call *call) {
    const char *path = installed_path(call, "lib/ordo/extract.so");
    void *module = dlopen(path, RTLD_LAZY);
    void *entry = module ? dlsym(module, "extract_grammar") : NULL;
    if (!entry)
        FILE_ERROR(call, path,
                   "cannot load the part of Ordo that reads C, which needs libclang: %s",
                   dlerror());
    Extractor *extractor;
    memcpy(&extractor, &entry, sizeof extractor); /* ISO C has no cast for this */
    return extractor;
}

static bool ask_compiler(const void *toolchain, const char *path) {
    return compiler_accepts(toolchain, path);
}

Representations load_grammar_if_any(Call *call, const char *path, const Toolchain *toolchain) {
    progress_show("reading", path);
    Extractor *extract = open_extractor(call);
    Representations made = {0};
    Judge judge = {ask_compiler, toolchain};
    if (extract)
        made.grammar = extract(call->arena, path, toolchain->flags,
                               toolchain->command.count ? &judge : NULL, call->diagnostics);
    if (extract && !made.grammar) explain_if_cplusplus(call, path);
    if (made.grammar) PUSH_ALL(call->arena, call->inputs, made.grammar->sources);
    if (made.grammar && made.grammar->starts.count) {
        progress_show("building the parser of", path);
        made = run_passes(call->arena, made.grammar, call->diagnostics);
    }
    progress_end();
    /* With -Werror, a warning has not stopped the passes. */
    if (call->diagnostics->error_count) made.parser = NULL;
    return made;
}

/* The generated file includes the grammar, so that must be a file that can be read again. */
static bool is_source_file(Call *call, const char *path) {
    if (is_regular_file(path)) return true;
    bool exists = is_standard_stream(path) || path_resolve(call->arena, path);
    return FILE_ERROR(call, path, "cannot read: %s",
                      exists ? "a grammar must be a regular file" : strerror(errno));
}

/* The flags of -p come first, so that the command line overrides them. */
static bool gather_flags(Call *call, const char *path) {
    const char *build = option_value(call, "-p");
    Strings flags = {0};
    if (build && !find_recorded_flags(call, build, path, &flags)) return false;
    note_words(call, call->flags, ".");
    Strings given = reading_flags(call->arena, call->flags, ".");
    PUSH_ALL(call->arena, flags, given);
    call->flags = flags;
    return true;
}

/* The flags within --compiler come before all others. */
static Toolchain chosen_toolchain(Call *call) {
    Strings words = split_words(call->arena, option_value(call, "--compiler"));
    note_words(call, words, ".");
    CompileCommand command = read_compile_command(call->arena, words, ".");
    PUSH_ALL(call->arena, command.flags, call->flags);
    return find_toolchain(call, command.compiler, command.flags);
}

Representations load_grammar(Call *call) {
    const char *path = call->operands.items[0];
    if (!is_source_file(call, path) || !gather_flags(call, path)) return (Representations){0};
    Toolchain toolchain = chosen_toolchain(call);
    if (call->diagnostics->error_count) return (Representations){0};
    Representations made = load_grammar_if_any(call, path, &toolchain);
    if (!made.grammar || made.grammar->starts.count) return made;
    report_error(call->diagnostics, (Location){.file = path, .line = 1, .column = 1},
                 "no grammar here: the file needs PARSER(name, Symbol) and a REDUCE function that "
                 "returns that symbol");
    return (Representations){0};
}

Backend chosen_backend(const Call *call) {
    static const char *const names[] = {
        [BACKEND_AUTO] = "auto", [BACKEND_CODE] = "code", [BACKEND_TABLES] = "tables", NULL};
    int choice = option_choice(call, "--backend", names);
    return choice == NONE ? BACKEND_AUTO : (Backend)choice;
}

/* A header's name has no escapes, and trigraphs are replaced before it is read. */
static bool can_be_included(const char *path) {
    for (const char *at = path; (at = strstr(at, "??")); at++)
        if (at[2] && strchr("=/'()!<>-", at[2])) return false;
    return !strpbrk(path, "\"\r\n");
}

Bytes parser_text(Call *call, const Parser *parser, Backend backend, const char *include) {
    assert(!call->diagnostics->error_count);
    const char *path = parser->grammar->path;
    if (!can_be_included(include)) {
        FILE_ERROR(call, path,
                   "#include cannot name %s: a quote, a line break or a trigraph is in the way",
                   include);
        return (Bytes){0};
    }
    progress_show("writing the parser of", path);
    Bytes text = emit_parser(
        call->arena, parser,
        (EmitOptions){.backend = backend, .include = include, .keeps_macro = is_in_library},
        call->diagnostics);
    progress_end();
    return text;
}

const char *write_scratch_parser(Call *call, const Parser *parser, Backend backend,
                                 const char *folder) {
    const char *source = parser->grammar->path;
    const char *path =
        path_join(call->arena, folder, path_with_extension(call->arena, path_name(source), ".c"));
    Bytes text = parser_text(call, parser, backend, path_absolute(call->arena, source));
    return text.data && write_output(call, path, text) ? path : NULL;
}

Interpreter *chosen_interpreter(Call *call, const Parser *parser) {
    flush_diagnostics(call);
    if (!parser) return NULL;
    const char *wanted = option_value(call, "--parser");
    Strings names = {0};
    for (int i = 0; i < parser->grammar->starts.count; i++) {
        PUSH(call->arena, names, parser->grammar->starts.items[i].name);
        if (!wanted || !strcmp(wanted, LAST(names)))
            return new_interpreter(call->arena, parser, i, call->diagnostics);
    }
    wrong_call(call, "there is no parser '%s'; the grammar has %s", wanted,
               join_strings(call->arena, names, ", "));
}

void print_input(Interpreter *interpreter, Bytes text) {
    fwrite(text.data, 1, text.length, stdout);
    if (text.length && text.data[text.length - 1] == '\n') return;
    if (isatty(STDOUT_FILENO) || may_end_line(interpreter, text)) putchar('\n');
}
