/* Sorts the words of a compiler's command line by what they do. */
#include "cli/compiler/compiler.h"

#include <string.h>

#include "cli/system/system.h"

typedef enum { READS_C, READS_C_FROM_PATH, DOES_OTHER_WORK } FlagUse;

typedef struct {
    const char *name;
    FlagUse use;
    bool may_join; /* its value may be in the same word */
} ValuedFlag;

static const ValuedFlag valued_flags[] = {
    {"-D", READS_C, true},
    {"-U", READS_C, true},
    {"-target", READS_C, false},
    {"-arch", READS_C, false},
    {"-I", READS_C_FROM_PATH, true},
    {"-iquote", READS_C_FROM_PATH, true},
    {"-isystem", READS_C_FROM_PATH, true},
    {"-idirafter", READS_C_FROM_PATH, true},
    {"-isysroot", READS_C_FROM_PATH, true},
    {"--sysroot=", READS_C_FROM_PATH, true},
    {"--sysroot", READS_C_FROM_PATH, false},
    {"-include-pch", DOES_OTHER_WORK, false},
    {"-include", READS_C_FROM_PATH, true},
    {"-imacros", READS_C_FROM_PATH, true},
    {"-o", DOES_OTHER_WORK, true},
    {"-x", DOES_OTHER_WORK, true},
    {"-l", DOES_OTHER_WORK, true},
    {"-L", DOES_OTHER_WORK, true},
    {"-MF", DOES_OTHER_WORK, true},
    {"-MT", DOES_OTHER_WORK, true},
    {"-MQ", DOES_OTHER_WORK, true},
    {"-MJ", DOES_OTHER_WORK, true},
    {"-Wp,-MD,", DOES_OTHER_WORK, true},
    {"-Wp,-MMD,", DOES_OTHER_WORK, true},
    {"-Xlinker", DOES_OTHER_WORK, false},
    {"-Xassembler", DOES_OTHER_WORK, false},
    {"-Xclang", DOES_OTHER_WORK, false},
    {"-Xpreprocessor", DOES_OTHER_WORK, false},
    {"-B", DOES_OTHER_WORK, true},
    {"-dumpbase", DOES_OTHER_WORK, false},
    {"-dumpdir", DOES_OTHER_WORK, false},
    {"-e", DOES_OTHER_WORK, false},
    {"-mllvm", DOES_OTHER_WORK, false},
    {"--param", DOES_OTHER_WORK, false},
    {"-T", DOES_OTHER_WORK, true},
    {"-u", DOES_OTHER_WORK, false},
    {"-z", DOES_OTHER_WORK, false},
    {0},
};

static const char *const depfile_flags[] = {"-MF", "-Wp,-MD,", "-Wp,-MMD,", NULL};
static const char *const stage_flags[] = {"-c", "-S", "-E", "-M", "-MM", "-fsyntax-only", NULL};

/* The compiler will give its own warnings, and the reader must write no file. */
static const char *const unwanted_prefixes[] = {"-W", "-pedantic", "-M", "-g", "-save-temps", NULL};

typedef struct {
    Arena *arena;
    const char *folder;
    const char *language; /* of the last -x */
    CompileCommand command;
} CommandReader;

static void read_file_name(CommandReader *reader, int index) {
    const char *name = reader->command.words.items[index];
    bool by_extension = !strcmp(reader->language, "none");
    if (by_extension ? ends_with(name, ".c") : !strcmp(reader->language, "c"))
        PUSH(reader->arena, reader->command.sources, index);
    else
        PUSH(reader->arena, reader->command.other_files, name);
    if (!strcmp(path_name(name), "libordo.a")) reader->command.links_ordo = true;
}

static void read_plain_flag(CommandReader *reader, const char *flag) {
    CompileCommand *command = &reader->command;
    if (!strcmp(flag, "-M") || !strcmp(flag, "-MM")) command->lists_dependencies_only = true;
    if (starts_with(flag, "-g")) command->has_debug_information = true;
    bool wanted = !is_listed(flag, stage_flags);
    if (!wanted) command->links = false;
    for (const char *const *prefix = unwanted_prefixes; *prefix; prefix++)
        if (starts_with(flag, *prefix) && !starts_with(flag, "-Wp,")) wanted = false;
    if (wanted) PUSH(reader->arena, command->flags, flag);
}

/* A file to -include that is not in the folder is looked for as any header is. */
static const char *path_from_here(const CommandReader *reader, const char *flag, const char *path) {
    const char *joined = path_join(reader->arena, reader->folder, path);
    bool is_header = !strcmp(flag, "-include") || !strcmp(flag, "-imacros");
    return is_header && !is_regular_file(joined) ? path : joined;
}

static void read_valued_flag(CommandReader *reader, const ValuedFlag *flag, const char *value) {
    CompileCommand *command = &reader->command;
    if (!strcmp(flag->name, "-o")) command->output = value;
    if (!strcmp(flag->name, "-x")) reader->language = value;
    if (!strcmp(flag->name, "-l") && !strcmp(value, "ordo")) command->links_ordo = true;
    if (is_listed(flag->name, depfile_flags)) command->depfile = value;
    if (flag->use == DOES_OTHER_WORK) return;
    if (flag->use == READS_C_FROM_PATH) value = path_from_here(reader, flag->name, value);
    if (ends_with(flag->name, "="))
        value = arena_format(reader->arena, "%s%s", flag->name, value);
    else
        PUSH(reader->arena, command->flags, flag->name);
    PUSH(reader->arena, command->flags, value);
}

static const ValuedFlag *find_valued_flag(const char *word) {
    for (const ValuedFlag *flag = valued_flags; flag->name; flag++)
        if (flag->may_join ? starts_with(word, flag->name) : !strcmp(word, flag->name)) return flag;
    return NULL;
}

/* The value of the flag at *index, which moves to the word that holds it. */
static const char *take_value(Strings words, int *index, const char *name) {
    const char *joined = words.items[*index] + strlen(name);
    return *joined || *index + 1 == words.count ? joined : words.items[++*index];
}

CompileCommand read_compile_command(Arena *arena, Strings words, const char *folder) {
    CommandReader reader = {
        .arena = arena, .folder = folder, .language = "none", .command.links = true};
    words = reader.command.words = expand_responses(arena, words, folder);
    for (int i = 1; i < words.count; i++) {
        const ValuedFlag *flag = find_valued_flag(words.items[i]);
        if (flag)
            read_valued_flag(&reader, flag, take_value(words, &i, flag->name));
        else if (words.items[i][0] == '-')
            read_plain_flag(&reader, words.items[i]);
        else
            read_file_name(&reader, i);
    }
    return reader.command;
}

Strings reading_flags(Arena *arena, Strings words, const char *folder) {
    Strings command = {0};
    PUSH(arena, command, "cc");
    PUSH_ALL(arena, command, words);
    return read_compile_command(arena, command, folder).flags;
}

/* Removes the definitions of the macro that a -D or -U names. */
static void forget_macro(Strings *definitions, const char *value) {
    size_t length = strcspn(value, "(=");
    KEEP_IF(const char *, earlier, *definitions,
            strcspn(*earlier, "(=") != length || strncmp(*earlier, value, length) != 0);
}

Preprocessing preprocessing_of(Arena *arena, Strings flags) {
    Preprocessing found = {.forced_includes.arena = arena};
    for (int i = 0; i < flags.count; i++) {
        const ValuedFlag *flag = find_valued_flag(flags.items[i]);
        if (!flag) continue;
        const char *name = flag->name, *value = take_value(flags, &i, name);
        if (!strcmp(name, "-iquote")) PUSH(arena, found.quoted_only, value);
        /* Compilers ignore -I for the system's own folder. */
        if (!strcmp(name, "-I") && !is_same_file(value, "/usr/include"))
            PUSH(arena, found.folders, value);
        if (!strcmp(name, "-include"))
            text_format(&found.forced_includes, "#include \"%s\"\n", value);
        if (!strcmp(name, "-D") || !strcmp(name, "-U")) forget_macro(&found.definitions, value);
        if (!strcmp(name, "-D")) PUSH(arena, found.definitions, value);
    }
    return found;
}
