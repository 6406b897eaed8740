/* What a subcommand is, and what the command line gives it. To add one, define a Command in
 * commands/NAME.c and name it in main.c; its help and its checks follow from that. */
#ifndef CLI_CALL_CALL_H
#define CLI_CALL_CALL_H

#include <stdint.h>

#include "support/diagnostics.h"

typedef enum { EXIT_OK, EXIT_BAD_INPUT, EXIT_WRONG_CALL } ExitStatus;

/* A value follows as the next word, after `=`, or joined to a name of one letter. */
typedef struct {
    const char *name;  /* "-o", "--seed"; NULL ends a list */
    const char *value; /* its name in the help, or NULL if the option takes none */
    const char *help;  /* lower case, without a full stop, at most 54 characters */
} Option;

typedef struct {
    const char *name;  /* the Option's */
    const char *value; /* "" if the option takes none */
} GivenOption;

typedef struct Call {
    const struct Command *command;
    const char *program; /* the name by which ordo was started */
    Arena *arena;
    Diagnostics *diagnostics; /* with -W applied; printed when the subcommand returns */
    Strings operands;         /* as many as the Command allows */
    Strings flags;            /* for reading C: -I, -D, -U, -std, and all after `--` */
    VECTOR(GivenOption) options;
    Strings inputs;          /* files that were read, which no output may replace */
    bool asks_for_cplusplus; /* its flags do, or the command that they came from */
} Call;

typedef struct Command {
    const char *name;
    const char *synopsis; /* what follows the name: "FILE.c [INPUT]" */
    const char *summary;  /* as Option.help */
    const Option *options;
    int optional_operands; /* how many may follow the first, which is always needed */
    bool reads_grammar;    /* its first operand is C, so it also takes -W, -p and compiler flags */
    bool warns;            /* it takes -W though it reads no grammar */
    bool forwards; /* all words after the first operand are operands, whatever they look like */
    /* The exit status. EXIT_OK becomes EXIT_BAD_INPUT if an error was reported. */
    int (*run)(Call *call);
} Command;

/* The value that was given last, or NULL. */
const char *option_value(const Call *call, const char *name);
bool option_given(const Call *call, const char *name);
/* The value, which must be a decimal number from 0 to `most`. `usual` if the option is absent. */
uint64_t option_number(const Call *call, const char *name, uint64_t most, uint64_t usual);
/* The index of the value, which must be among `names`, or NONE if the option is absent. NULL ends
 * the names. */
int option_choice(const Call *call, const char *name, const char *const *names);

/* Says what is wrong with the command line and where the help is, and exits with EXIT_WRONG_CALL.
 * So a subcommand checks its call before it makes a file or has diagnostics left to print. */
_Noreturn void wrong_call(const Call *call, const char *format, ...) PRINTF_LIKE(2);
/* Reports an error about a file as a whole, and returns false. */
#define FILE_ERROR(call, path, ...)                                                                \
    report_error((call)->diagnostics, (Location){.file = (path)}, __VA_ARGS__)

/* arguments.c: from the words of a command line to a Call. */

typedef VECTOR(Option) Options;

/* The subcommand's own options, then those that it shares with others. */
Options options_of(Arena *arena, const Command *command);
bool asks_for_help(const char *word);

/* Fills in the call, whose command is set, from words that end with NULL. False if they ask for
 * help. */
bool read_arguments(Call *call, char **words);

/* help.c: the help, made from the tables. The manual page and the shell's completion read its
 * layout. NULL ends `commands`. */

void print_help(const Command *const *commands, FILE *stream);
void print_command_help(Arena *arena, const Command *command);

#endif
