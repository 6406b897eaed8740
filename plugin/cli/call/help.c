/* Prints the help. An entry is two spaces, a term, two or more spaces and its description. */
#include "cli/call/call.h"

#include <ctype.h>

enum { OPTION_WIDTH = 22 };

void print_help(const Command *const *commands, FILE *stream) {
    fputs("Usage: ordo COMMAND ...\n\n"
          "Makes a parser from a C file whose types are symbols and whose functions are\n"
          "productions.\n\nCommands:\n",
          stream);
    for (const Command *const *command = commands; *command; command++)
        fprintf(stream, "  %-8s  %s\n", (*command)->name, (*command)->summary);
    fputs("\nOptions:\n"
          "  --help     show this help; after a command, that command's\n"
          "  --version  show the version\n\n"
          "Exit status: 0, 1 for errors in the input, 2 for a wrong call.\n",
          stream);
}

static void print_option(const Option *option) {
    int width = printf("  %s", option->name);
    if (option->value) width += printf(" %s", option->value);
    printf("%*s  %s\n", width < OPTION_WIDTH ? OPTION_WIDTH - width : 0, "", option->help);
}

static void print_warnings(void) {
    const Diagnostics defaults = {0};
    puts("\nWarnings:");
    for (Warning warning = 0; warning < WARNING_COUNT; warning++)
        printf("  %-*s  %s by default\n", OPTION_WIDTH - 2, warning_name(warning),
               warning_is_on(&defaults, warning) ? "on" : "off");
}

static void print_notes(void) {
    Diagnostics defaults = {0};
    puts("\nNotes:");
    for (Note note = 0; note < NOTE_COUNT; note++)
        printf("  %-*s  %s by default\n", OPTION_WIDTH - 2, note_name(note),
               note_is_on(&defaults, note) ? "on" : "off");
}

void print_command_help(Arena *arena, const Command *command) {
    printf("Usage: ordo %s [OPTIONS] %s%s\n\n%c%s.\n\nOptions:\n", command->name, command->synopsis,
           command->reads_grammar && !command->forwards ? " [-- CFLAGS...]" : "",
           toupper((unsigned char)command->summary[0]), command->summary + 1);
    Options options = options_of(arena, command);
    FOR_EACH(const Option, option, options) print_option(option);
    if (!command->reads_grammar && !command->warns) return;
    print_warnings();
    print_notes();
}
