/* ordo generate: writes a grammar's parser. */
#include "cli/compiler/compiler.h"
#include "cli/stages/stages.h"
#include "cli/system/system.h"

static Bytes generated_text(Call *call, const Parser *parser, Backend backend, const char *output) {
    const char *source = parser->grammar->path;
    if (option_given(call, "--standalone")) {
        Bytes text = parser_text(call, parser, backend, path_name(source));
        return text.data ? make_standalone(call, parser->grammar, text) : text;
    }
    /* A pipe or a device says nothing of where the text will be kept. */
    /* Nor will /dev/stdin still be the grammar. */
    if (is_stream(call->arena, source) && path_resolve(call->arena, source))
        source = path_resolve(call->arena, source);
    const char *folder = is_stream(call->arena, output) ? "." : path_folder(call->arena, output);
    return parser_text(call, parser, backend, path_from(call->arena, folder, source));
}

static int generate(Call *call) {
    Backend backend = chosen_backend(call);
    const char *output = option_value(call, "-o"), *depfile = option_value(call, "--depfile");
    static const char *const readers[] = {"make", "cmake", NULL};
    bool is_for_cmake = option_choice(call, "--depfile-for", readers) == 1;
    if (!output) output = path_with_extension(call->arena, call->operands.items[0], ".parser.c");
    if (depfile && is_standard_stream(output))
        wrong_call(call, "--depfile needs the output to be a file");

    const Parser *parser = load_grammar(call).parser;
    if (!parser) return EXIT_BAD_INPUT;
    Output outputs[2] = {{output, generated_text(call, parser, backend, output)},
                         {.path = depfile}};
    if (depfile)
        outputs[1].contents = depfile_text(call, output, parser->grammar->path, is_for_cmake);
    if (call->diagnostics->error_count) return EXIT_BAD_INPUT;
    return write_outputs(call, outputs, depfile ? 2 : 1) ? EXIT_OK : EXIT_BAD_INPUT;
}

static const Option options[] = {
    {"-o", "OUT.c", "write here instead of FILE.parser.c; - is stdout"},
    BACKEND_OPTION,
    {"--standalone", NULL, "include the grammar, its headers and the runtime"},
    {"--depfile", "FILE", "write the files that were read as a rule for Make"},
    {"--depfile-for", "READER", "make (the default, also for Ninja) or cmake"},
    {0},
};

const Command generate_command = {
    .name = "generate",
    .synopsis = "FILE.c",
    .summary = "write the parser, to be compiled in place of FILE.c",
    .options = options,
    .reads_grammar = true,
    .run = generate,
};
