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
    StandIns stand_ins;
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
        if (parser) PUSH(call->arena, launch->stand_ins, (StandIn){*source, .parser = parser});
    }
    return uses_ordo;
}

/* Callers in C++, and headers to precompile. */
static bool others_use_ordo(Arena *arena, const CompileCommand *command) {
    static const char *const endings[] = {".cc", ".cpp", ".cxx", ".C", ".h", ".hpp", ".hxx", NULL};
    FOR_EACH(const char *, file, command->other_files) {
        const char *dot = strrchr(*file, '.');
        bool is_source = dot && is_listed(dot, endings);
        if (is_source && survey_source(arena, *file, command->flags) != USE_NONE) return true;
    }
    return false;
}

static int compile_parsers(Launch *launch) {
    Call *call = launch->call;
    const CompileCommand *command = &launch->command;
    int status = EXIT_BAD_INPUT;
    hold_interrupts();
    if (write_stand_ins(&launch->toolchain, command, launch->backend, launch->stand_ins)) {
        Strings words = words_with_stand_ins(call->arena, command, launch->stand_ins);
        PUSH_ALL(call->arena, words, launch->added);
        status = run_program(call, words);
        FOR_EACH(const StandIn, stand_in, launch->stand_ins)
            name_source_in_outputs(call, command, stand_in);
    }
    remove_stand_ins(command, launch->stand_ins);
    release_interrupts();
    return status;
}

static int launch_compiler(Call *call) {
    Launch launch = {call, chosen_backend(call),
                     .command = read_compile_command(call->arena, call->operands, ".")};
    const CompileCommand *command = &launch.command;
    bool uses_ordo = find_grammars(&launch);
    if (call->diagnostics->error_count) return EXIT_BAD_INPUT;
    if (uses_ordo || others_use_ordo(call->arena, command)) add_include_flags(call, &launch.added);
    if (command->links) add_runtime_if_needed(call, command, uses_ordo, &launch.added);
    if (launch.stand_ins.count) return compile_parsers(&launch);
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
