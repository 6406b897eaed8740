/* ordo check: the diagnostics of a grammar, and on request what the generator made of it. */
#include "cli/stages/stages.h"
#include "cli/system/system.h"
#include "dump/dump.h"
#include "explain/cure/cure.h"
#include "explain/lint/lint.h"
#include "explain/proof/proof.h"
#include "tables/tables.h"

static const Option options[] = {
    {"--lost", NULL, "list the shortest inputs that declarations exclude"},
    {"--explain", NULL, "print the proofs that order and PREFER lose no input"},
    {"--dump", "STAGE", "grammar, lowered, shapes, lexer, automaton or parser"},
    {0},
};

static void print_proofs(Call *call, const Automaton *automaton) {
    Strings lines = explain_completeness(call->arena, automaton);
    Text text = {.arena = call->arena};
    FOR_EACH(const char *const, line, lines) text_format(&text, "%s\n", *line);
    write_output(call, NULL, text_bytes(&text));
}

static void print_stage(Call *call, const Representations *made, Stage stage) {
    const char *text = dump_stage(call->arena, made, stage);
    if (text)
        write_output(call, NULL, bytes_of(text));
    else
        FILE_ERROR(call, call->operands.items[0],
                   "nothing to dump: an error came before the stage `%s`", stage_names[stage]);
}

static int check(Call *call) {
    int stage = option_choice(call, "--dump", stage_names);
    Representations made = load_grammar(call);
    if (stage != NONE) print_stage(call, &made, (Stage)stage);
    if (!made.automaton) return EXIT_OK;
    if (made.parser) fits_tables(made.parser, call->diagnostics);
    list_kept_conflicts(made.automaton, call->diagnostics);
    if (option_given(call, "--lost")) list_lost_inputs(made.automaton, call->diagnostics);
    if (option_given(call, "--explain")) print_proofs(call, made.automaton);
    return EXIT_OK;
}

const Command check_command = {
    .name = "check",
    .synopsis = "FILE.c",
    .summary = "report a grammar's errors, warnings and notes",
    .options = options,
    .reads_grammar = true,
    .run = check,
};
