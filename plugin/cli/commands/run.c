/* ordo run: generates, compiles and runs a grammar's program, and keeps nothing. */
#include <stdlib.h>
#include <string.h>

#include "cli/compiler/compiler.h"
#include "cli/stages/stages.h"
#include "cli/system/system.h"

static void add_given(const Call *call, Strings *words, const char *name) {
    FOR_EACH(const GivenOption, option, call->options)
        if (!strcmp(option->name, name))
            PUSH_FORMAT(call->arena, *words, "%s%s", name, option->value);
}

static Strings compiler_words(const Call *call, const char *source, const char *program) {
    Arena *arena = call->arena;
    Strings words = split_words(arena, option_value(call, "--compiler"));
    PUSH_ALL(arena, words, call->flags);
    PUSH(arena, words, "-o");
    PUSH(arena, words, program);
    PUSH(arena, words, source);
    add_given(call, &words, "-L");
    add_given(call, &words, "-l");
    add_link_flags(call, &words);
    PUSH(arena, words, "-lm");
    return words;
}

static int compile_and_run(Call *call, const Parser *parser, Backend backend, const char *folder) {
    const char *source = write_scratch_parser(call, parser, backend, folder);
    if (!source) return EXIT_BAD_INPUT;
    const char *program = path_with_extension(call->arena, source, "");
    if (run_program(call, compiler_words(call, source, program))) return EXIT_BAD_INPUT;
    call->operands.items[0] = program;
    return run_program(call, call->operands);
}

/* The grammar is read with the compiler and the flags that will compile it. */
static void choose_compiler(Call *call) {
    const char *const choices[] = {option_value(call, "--compiler"), getenv("CC"), "cc"};
    const char *const *choice = choices;
    while (!split_words(call->arena, *choice).count) choice++;
    PUSH(call->arena, call->options, (GivenOption){"--compiler", *choice});
    add_given(call, &call->flags, "-O");
    add_host_include_flags(call, &call->flags);
}

static int run(Call *call) {
    Backend backend = chosen_backend(call);
    choose_compiler(call);
    const Parser *parser = load_grammar(call).parser;
    const char *folder = parser ? make_scratch_folder(call) : NULL;
    if (!folder) return EXIT_BAD_INPUT;
    int status = compile_and_run(call, parser, backend, folder);
    remove_scratch_folder(folder);
    return status;
}

static const Option options[] = {
    BACKEND_OPTION,
    {"-O", "LEVEL", "have the compiler optimise"},
    {"-L", "DIR", "look for libraries in DIR"},
    {"-l", "NAME", "link a library; libordo and libm always are"},
    {0},
};

const Command run_command = {
    .name = "run",
    .synopsis = "FILE.c [ARGS...]",
    .summary = "generate, compile with $CC, and run",
    .options = options,
    .reads_grammar = true,
    .forwards = true,
    .run = run,
};
