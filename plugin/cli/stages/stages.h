/* The generator's stages as the subcommands call them: with their options, progress and errors. */
#ifndef CLI_STAGES_STAGES_H
#define CLI_STAGES_STAGES_H

#include "cli/compiler/compiler.h"
#include "emit/emit.h"
#include "passes/passes.h"
#include "workbench/interpreter/interpreter.h"

/* Reads the first operand with the call's flags, to which it adds those of -p, with the toolchain
 * of any --compiler, and runs the passes. A file without a PARSER is an error. After an error, the
 * later representations are NULL. */
Representations load_grammar(Call *call);

/* The same for any file and toolchain, but one without a PARSER gives only its Grammar, and no
 * error.
 */
Representations load_grammar_if_any(Call *call, const char *path, const Toolchain *toolchain);

/* The generated file, for the subcommands that write or compile one. */

#define BACKEND_OPTION                                                                             \
    { "--backend", "KIND", "auto (the default), code or tables" }

Backend chosen_backend(const Call *call);

/* `include` leads from the generated file to the grammar. The data is NULL after an error. */
Bytes parser_text(Call *call, const Parser *parser, Backend backend, const char *include);

/* Writes it in a scratch folder, under the grammar's own name, so that a compiler names its output
 * as it would the grammar's. The path, or NULL after an error. */
const char *write_scratch_parser(Call *call, const Parser *parser, Backend backend,
                                 const char *folder);
/* A file that needs only a C compiler: adds the grammar, its headers, the macros of the call's
 * flags, and the runtime. `generated` must name the grammar's file as if it stood beside it. Errors
 * are reported. */
Bytes make_standalone(Call *call, const Grammar *grammar, Bytes generated);
/* Whether the runtime calls this function of the C library. A standalone file uses a macro to
 * rename a static function of the grammar's that has such a name. */
bool is_in_library(const char *name);

/* What `parse` and `sample` share: choosing a parser, and printing an input of it. */

#define PARSER_OPTION                                                                              \
    { "--parser", "NAME", "use this PARSER instead of the file's first" }

/* Prints the grammar's diagnostics first. NULL if the parser is, or after an error. */
Interpreter *chosen_interpreter(Call *call, const Parser *parser);

/* Ends the line too, unless that would keep the output from being parsed as the text is. */
void print_input(Interpreter *interpreter, Bytes text);

#endif
