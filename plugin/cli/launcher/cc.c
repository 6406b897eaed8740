/* ordo cc: runs a compiler, with each grammar among its sources replaced by the grammar's parser.
 * A command that has nothing to do with Ordo is run as it is. */
#include <string.h>

#include "cli/launcher/launcher.h"
#include "cli/system/system.h"

typedef struct {
    Call *call;
    Backend backend;
    CompileCommand command;
    Toolchain toolchain; /* asked for at the first grammar */
    Substitutes substitutes;
    Strings added; /* flags that find Ordo's headers and runtime */
} Launch;

/* Says whether any C file needs Ordo's headers. */
static bool find_grammars(Launch *launch) {
    Call *call = launch->call;
    const CompileCommand *command = &launch->command;
    bool uses_ordo = false;
    FOR_EACH(const Input, source, command->sources) {
        const char *path = command->words.items[source->word];
        OrdoUse use = survey_source(call->arena, path, command->flags);
        uses_ordo |= use != USE_NONE;
        if (use != USE_MAYBE_GRAMMAR || command->lists_dependencies_only) continue;
        if (!launch->toolchain.call)
            launch->toolchain = find_toolchain(call, command->compiler, command->flags);
        if (!launch->toolchain.command.count && call->diagnostics->error_count) break;
        const Parser *parser = load_grammar_if_any(call, path, &launch->toolchain).parser;
        if (parser) PUSH(call->arena, launch->substitutes, (Substitute){*source, .parser = parser});
    }
    return uses_ordo;
}

/* Callers in C++, and headers to precompile. */
static bool others_use_ordo(Call *call, const CompileCommand *command) {
    bool uses_ordo = false;
    FOR_EACH(const char *, file, command->other_files) {
        bool is_cplusplus =
            has_cplusplus_ending(*file) || (call->asks_for_cplusplus && ends_with(*file, ".c"));
        if (!is_cplusplus && !ends_with(*file, ".h")) continue;
        OrdoUse use = survey_source(call->arena, *file, command->flags);
        if (is_cplusplus && use == USE_MAYBE_GRAMMAR) note_grammar_in_cplusplus(call, *file);
        uses_ordo |= use != USE_NONE;
    }
    return uses_ordo;
}

/* A command that came in response files may be too long to be given otherwise. */
static int run_compiler(Call *call, const CompileCommand *command, Strings words) {
    enum { LONGEST_COMMAND = 100000 };
    Bytes text = response_text(call->arena, words, command->compiler.count);
    if (text.length < LONGEST_COMMAND) return run_program(call, words);
    const char *folder = make_scratch_folder(call);
    if (!folder) return EXIT_BAD_INPUT;
    const char *path = path_join(call->arena, folder, "words");
    words.count = command->compiler.count;
    PUSH_FORMAT(call->arena, words, "@%s", path);
    int status = write_output(call, path, text) ? run_program(call, words) : EXIT_BAD_INPUT;
    remove_scratch_folder(folder);
    return status;
}

static int compile_parsers(Launch *launch) {
    Call *call = launch->call;
    const CompileCommand *command = &launch->command;
    int status = EXIT_BAD_INPUT;
    hold_interrupts();
    if (write_substitutes(&launch->toolchain, command, launch->backend, launch->substitutes)) {
        Strings words = words_with_substitutes(call->arena, command, launch->substitutes);
        PUSH_ALL(call->arena, words, launch->added);
        status = run_compiler(call, command, words);
        FOR_EACH(const Substitute, substitute, launch->substitutes)
            name_source_in_outputs(call, command, substitute);
    }
    remove_substitutes(command, launch->substitutes);
    release_interrupts();
    return status;
}

static int launch_compiler(Call *call) {
    Launch launch = {call, chosen_backend(call),
                     .command = read_compile_command(call->arena, call->operands, ".")};
    const CompileCommand *command = &launch.command;
    call->asks_for_cplusplus = asks_for_cplusplus(command->words);
    bool uses_ordo = find_grammars(&launch);
    if (call->diagnostics->error_count) return EXIT_BAD_INPUT;
    if (others_use_ordo(call, command) || uses_ordo) add_include_flags(call, &launch.added);
    if (command->links) add_runtime_if_needed(call, command, uses_ordo, &launch.added);
    if (launch.substitutes.count) return compile_parsers(&launch);
    PUSH_ALL(call->arena, call->operands, launch.added);
    return become_program(call, call->operands);
}

static const Option options[] = {BACKEND_OPTION, {0}};

const Command cc_command = {
    .name = "cc",
    .synopsis = "COMPILER ARGS...",
    .summary = "run a compiler, generating parsers on the way",
    .options = options,
    .warns = true,
    .forwards = true,
    .run = launch_compiler,
};
