/* Sorts the words of a compiler's command line by what they do. */
#include "cli/compiler/compiler.h"

#include <string.h>

#include "cli/compiler/spellings.h"
#include "cli/system/system.h"

static const char *const stage_flags[] = {"-c", "-S", "-E", "-M", "-MM", "-fsyntax-only", NULL};
static const char *const coverage_flags[] = {"-coverage", "-ftest-coverage", "-fcoverage-mapping",
                                             NULL};

/* Flags that give warnings, write files or print something. Reading C must do none of that. */
static const char *const unwanted_prefixes[] = {"-W",
                                                "-pedantic",
                                                "--pedantic",
                                                "-M",
                                                "-g",
                                                "-save-",
                                                "-d",
                                                "-print-",
                                                "--print-",
                                                "--help",
                                                "--version",
                                                "-###",
                                                "-v",
                                                "-H",
                                                "-P",
                                                "-C",
                                                "-time",
                                                "-run",
                                                "-fdump-",
                                                "-fopt-info",
                                                "-ftime-",
                                                "-fpreprocessed",
                                                "-fdirectives-only",
                                                NULL};

static const char *const input_endings[] = {".c", ".h",  ".i",   ".s",  ".S",   ".o", ".obj", ".lo",
                                            ".a", ".so", ".cpp", ".cc", ".cxx", ".C", ".m",   NULL};

typedef struct {
    Arena *arena;
    const char *folder;
    const char *language; /* of the last -x */
    const char *sysroot, *prefix;
    Arguments reading, prefixed; /* the flags so far, and the -I of each -iwithprefixbefore */
    CompileCommand command;
} CommandReader;

static void read_file_name(CommandReader *reader, const Argument *file) {
    CompileCommand *command = &reader->command;
    const char *language = reader->language;
    Input input = {file->word, language};
    if (!strcmp(language, "none") ? ends_with(file->value, ".c") : !strcmp(language, "c")) {
        PUSH(reader->arena, command->sources, input);
    } else {
        PUSH(reader->arena, command->other_files, file->value);
        PUSH(reader->arena, command->linker_words, file->value);
    }
    command->last_file = file->word;
}

static bool is_wanted(const char *flag) {
    /* Some compilers need these to take old C at all. */
    if (starts_with(flag, "-Wno-")) return true;
    for (const char *const *prefix = unwanted_prefixes; *prefix; prefix++)
        if (starts_with(flag, *prefix)) return false;
    return !is_listed(flag, stage_flags) && strcmp(flag, "-") != 0;
}

static void read_plain_flag(CommandReader *reader, const Argument *flag) {
    CompileCommand *command = &reader->command;
    const char *name = flag->name;
    if (!strcmp(name, "-M") || !strcmp(name, "-MM")) command->lists_dependencies_only = true;
    if (starts_with(name, "-g")) command->has_debug_information = true;
    if (is_listed(name, coverage_flags)) command->records_coverage = true;
    if (is_listed(name, stage_flags)) command->links = false;
    if (!strcmp(name, "-shared")) command->makes_shared_library = true;
    if (starts_with(name, "-fvisibility="))
        command->hides_symbols = ends_with(name, "=hidden") || ends_with(name, "=internal");
    if (is_wanted(name)) PUSH(reader->arena, reader->reading, *flag);
}

static void read_other_flag(CommandReader *reader, const char *name, const char *value) {
    CompileCommand *command = &reader->command;
    if (!strcmp(name, "-o")) command->output = value;
    if (!strcmp(name, "-x")) reader->language = value;
    if (!strcmp(name, "-MF")) command->depfile = value;
    if (!strcmp(name, "-MJ")) command->database_entry = value;
    if (!strcmp(name, "-Xlinker")) PUSH(reader->arena, command->linker_words, value);
    if (!strcmp(name, "-l") || !strcmp(name, "-L"))
        PUSH_FORMAT(reader->arena, command->linker_words, "%s%s", name, value);
}

/* What follows the `=` or `$SYSROOT` that stands for the sysroot, or NULL. */
static const char *below_sysroot(const char *path) {
    if (starts_with(path, "$SYSROOT")) return path + strlen("$SYSROOT");
    return *path == '=' ? path + 1 : NULL;
}

static const char *path_from_here(const CommandReader *reader, const Argument *flag) {
    if (flag->kind != VALUE_PATH || below_sysroot(flag->value)) return flag->value;
    return path_join(reader->arena, reader->folder, flag->value);
}

/* A file to -include that is not in the compiler's folder is looked for as any header is. That is
 * left to the reader, unless the reader's own folder has a file of that name. */
static const char *searched_path(const CommandReader *reader, const char *name) {
    static const char *const order[] = {
        "-iquote", "-I", "-isystem", "/usr/local/include", "/usr/include", "-idirafter", NULL};
    Arena *arena = reader->arena;
    const char *joined = path_join(arena, reader->folder, name);
    if (is_regular_file(joined)) return joined;
    if (!is_regular_file(name)) return name;
    Strings folders = {0};
    for (const char *const *step = order; *step; step++) {
        if (**step == '/')
            PUSH_FORMAT(arena, folders, "%s%s", reader->sysroot ? reader->sysroot : "", *step);
        FOR_EACH(const Argument, flag, reader->reading)
            if (!strcmp(flag->name, *step)) PUSH(arena, folders, flag->value);
    }
    const char *found = find_in_folders(arena, folders, name);
    return found ? found : joined;
}

/* -I- and -iwithprefixbefore become the plain flags that mean the same. */
static void read_valued_flag(CommandReader *reader, Argument flag) {
    Arena *arena = reader->arena;
    if (!strcmp(flag.name, "-I") && !strcmp(flag.value, "-")) {
        FOR_EACH(Argument, earlier, reader->reading)
            if (!strcmp(earlier->name, "-I")) earlier->name = "-iquote";
        return;
    }
    flag.value = path_from_here(reader, &flag);
    if (!strcmp(flag.name, "-iprefix")) reader->prefix = flag.value;
    if (!strcmp(flag.name, "-isysroot") || (!strcmp(flag.name, "--sysroot=") && !reader->sysroot))
        reader->sysroot = flag.value;
    if (!strcmp(flag.name, "-iwithprefixbefore") && reader->prefix) {
        const char *path = arena_format(arena, "%s%s", reader->prefix, flag.value);
        PUSH(arena, reader->prefixed, (Argument){"-I", path, VALUE_PATH, NONE});
    } else {
        PUSH(arena, reader->reading, flag);
    }
}

static CompileCommand sort_words(Arena *arena, Strings words, int first, const char *folder) {
    CommandReader reader = {arena, folder, "none", .command = {.words = words, .links = true}};
    Arguments arguments = arguments_of(arena, words, first);
    FOR_EACH(const Argument, argument, arguments) {
        if (!argument->name)
            read_file_name(&reader, argument);
        else if (argument->kind == VALUE_NONE)
            read_plain_flag(&reader, argument);
        else if (argument->kind == VALUE_UNREAD)
            read_other_flag(&reader, argument->name, argument->value);
        else
            read_valued_flag(&reader, *argument);
    }
    PUSH_ALL(arena, reader.reading, reader.prefixed);
    FOR_EACH(Argument, flag, reader.reading)
        if (flag->kind == VALUE_PATH && reader.sysroot && below_sysroot(flag->value))
            flag->value = arena_format(arena, "%s%s", reader.sysroot, below_sysroot(flag->value));
    FOR_EACH(Argument, flag, reader.reading) {
        if (flag->kind == VALUE_SEARCHED) flag->value = searched_path(&reader, flag->value);
        add_argument(arena, &reader.command.flags, flag);
    }
    return reader.command;
}

/* Whether the word can be a further part of the compiler's name, as in `ccache gcc`. */
static bool may_name_compiler(const char *word) {
    const char *dot = strrchr(word, '.');
    return *word != '-' && *word != '@' && !(dot && is_listed(dot, input_endings));
}

CompileCommand read_compile_command(Arena *arena, Strings words, const char *folder) {
    words = expand_responses(arena, words, folder);
    CompileCommand command = sort_words(arena, words, 1, folder);
    for (int i = 0; i < words.count && (!i || may_name_compiler(words.items[i])); i++)
        PUSH(arena, command.compiler, words.items[i]);
    return command;
}

Strings reading_flags(Arena *arena, Strings words, const char *folder) {
    return sort_words(arena, expand_responses(arena, words, folder), 0, folder).flags;
}

/* Removes the definitions of the macro that a -D or -U names. */
static void forget_macro(Strings *definitions, const char *value) {
    size_t length = strcspn(value, "(=");
    KEEP_IF(const char *, earlier, *definitions,
            strcspn(*earlier, "(=") != length || strncmp(*earlier, value, length) != 0);
}

Preprocessing preprocessing_of(Arena *arena, Strings flags) {
    Preprocessing found = {.forced_includes.arena = arena, .forced_macros.arena = arena};
    Arguments arguments = arguments_of(arena, flags, 0);
    FOR_EACH(const Argument, argument, arguments) {
        const char *name = argument->name, *value = argument->value;
        if (!name) continue;
        if (!strcmp(name, "-iquote")) PUSH(arena, found.quoted_only, value);
        /* Compilers ignore -I for the system's own folder. */
        if (!strcmp(name, "-I") && !is_same_file(value, "/usr/include"))
            PUSH(arena, found.folders, value);
        if (!strcmp(name, "-imacros"))
            text_format(&found.forced_macros, "#include \"%s\"\n", value);
        if (!strcmp(name, "-include"))
            text_format(&found.forced_includes, "#include \"%s\"\n", value);
        if (!strcmp(name, "-D") || !strcmp(name, "-U")) forget_macro(&found.definitions, value);
        if (!strcmp(name, "-D")) PUSH(arena, found.definitions, value);
    }
    return found;
}
