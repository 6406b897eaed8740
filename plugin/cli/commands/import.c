/* ordo import: turns a yacc or Bison grammar into Ordo. */
#include "import/import.h"

#include "cli/system/system.h"

static bool load_source(Call *call, const char *path, SourceFile *source) {
    source->path = is_standard_stream(path) ? "<stdin>" : path;
    return load_input(call, path, &source->contents);
}

static int import(Call *call) {
    const char *grammar = call->operands.items[0], *output = option_value(call, "-o");
    const char *lexer = option_value(call, "--lexer");
    if (!output) wrong_call(call, "-o is missing: the parser is named after the output");
    ImportRequest request = {.output_path = is_stream(call->arena, output) ? grammar : output,
                             .keeps_actions = !option_given(call, "--no-actions")};
    if (!load_source(call, grammar, &request.grammar) ||
        (lexer && !load_source(call, lexer, &request.lexer)))
        return EXIT_BAD_INPUT;
    const char *text = import_grammar(call->arena, request, call->diagnostics);
    return text && write_output(call, output, bytes_of(text)) ? EXIT_OK : EXIT_BAD_INPUT;
}

static const Option options[] = {
    {"-o", "OUT.c", "write here, and call the parser OUT_parse"},
    {"--lexer", "FILE.l", "take the patterns from this flex file"},
    {"--no-actions", NULL, "leave out all C code, and make a recogniser"},
    {0},
};

const Command import_command = {
    .name = "import",
    .synopsis = "FILE.y -o OUT.c",
    .summary = "turn a yacc or Bison grammar into Ordo",
    .options = options,
    .warns = true,
    .run = import,
};
