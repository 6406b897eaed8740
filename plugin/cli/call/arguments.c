/* Reads options and operands in any order, by the subcommand's table. */
#include "cli/call/call.h"

#include <string.h>

static const Option reading_options[] = {
    {"-I", "DIR", "look for headers in DIR"},
    {"-D", "NAME[=VALUE]", "define a macro"},
    {"-U", "NAME", "undefine a macro"},
    {"-std", "STANDARD", "read this version of C, such as c99"},
    {"-p", "BUILD_DIR", "take flags from BUILD_DIR/compile_commands.json"},
    {"--compiler", "COMMAND", "read with this compiler's macros, headers and target"},
    {0},
};

static const Option warning_option = {"-W", "WARNING",
                                      "NAME or no-NAME, of those below; error: warnings fail"};

Options options_of(Arena *arena, const Command *command) {
    Options all = {0};
    for (const Option *own = command->options; own->name; own++) PUSH(arena, all, *own);
    for (const Option *shared = reading_options; command->reads_grammar && shared->name; shared++)
        PUSH(arena, all, *shared);
    if (command->reads_grammar || command->warns) PUSH(arena, all, warning_option);
    return all;
}

bool asks_for_help(const char *word) { return !strcmp(word, "--help") || !strcmp(word, "-h"); }

static const Option *find_option(const Call *call, const char *word) {
    Options options = options_of(call->arena, call->command);
    FOR_EACH(const Option, option, options) {
        if (!starts_with(word, option->name)) continue;
        size_t length = strlen(option->name);
        bool is_letter = length == 2;
        if (!word[length] || word[length] == '=' || (is_letter && option->value)) return option;
    }
    bool takes_flags = call->command->reads_grammar && !call->command->forwards;
    wrong_call(call, "unknown option '%s'%s", word,
               takes_flags && word[1] != '-' ? "; compiler flags go after `--`" : "");
}

static void apply_option(Call *call, const char *name, const char *value) {
    Arena *arena = call->arena;
    PUSH(arena, call->options, (GivenOption){name, value});
    if (!strcmp(name, "-I") || !strcmp(name, "-D") || !strcmp(name, "-U"))
        PUSH_FORMAT(arena, call->flags, "%s%s", name, value);
    if (!strcmp(name, "-std")) PUSH_FORMAT(arena, call->flags, "%s=%s", name, value);
    if (!strcmp(name, "-W") && !diagnostics_configure(call->diagnostics, value))
        wrong_call(call, "unknown warning '-W%s'", value);
}

/* Whether it takes the second word too. */
static bool read_option(Call *call, char **words) {
    const Option *option = find_option(call, words[0]);
    const char *rest = words[0] + strlen(option->name);
    if (!option->value && *rest) wrong_call(call, "%s takes no value", option->name);
    bool takes_next = option->value && !*rest;
    const char *value = takes_next ? words[1] : rest + (*rest == '=');
    if (option->value && (!value || !*value))
        wrong_call(call, "%s needs a value: %s", option->name, option->value);
    apply_option(call, option->name, value);
    return takes_next;
}

bool read_arguments(Call *call, char **words) {
    const Command *command = call->command;
    Strings *rest = &call->operands;
    for (; *words && !(command->forwards && call->operands.count); words++) {
        if (asks_for_help(*words)) return false;
        if (!strcmp(*words, "--")) {
            if (command->reads_grammar && !command->forwards) rest = &call->flags;
            words++;
            break;
        }
        if (words[0][0] != '-' || !words[0][1])
            PUSH(call->arena, call->operands, *words);
        else if (read_option(call, words))
            words++;
    }
    for (; *words; words++) PUSH(call->arena, *rest, *words);
    int most = 1 + command->optional_operands;
    if (!call->operands.count)
        wrong_call(call, "an operand is missing: ordo %s %s", command->name, command->synopsis);
    if (!command->forwards && call->operands.count > most)
        wrong_call(call, "unexpected operand '%s'", call->operands.items[most]);
    return true;
}
