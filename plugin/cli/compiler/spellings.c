#include "cli/compiler/spellings.h"

#include <string.h>

typedef struct {
    const char *name;
    ValueKind kind;
    bool may_join; /* its value may be in the same word */
} ValuedFlag;

/* The first that fits counts, so a name stands before those that begin it. */
static const ValuedFlag valued_flags[] = {
    {"-D", VALUE_TEXT, true},
    {"-U", VALUE_TEXT, true},
    {"-A", VALUE_TEXT, true},
    {"-target", VALUE_TEXT, false},
    {"-arch", VALUE_TEXT, false},
    {"-imultiarch", VALUE_TEXT, true},
    {"-imultilib", VALUE_TEXT, true},
    {"-iwithprefixbefore", VALUE_TEXT, true},
    {"-iwithprefix", VALUE_TEXT, true},
    {"-iwithsysroot", VALUE_TEXT, true},
    {"-Xclang", VALUE_TEXT, false},
    {"-I", VALUE_PATH, true},
    {"-F", VALUE_PATH, true},
    {"-B", VALUE_PATH, true},
    {"-iquote", VALUE_PATH, true},
    {"-isystem-after", VALUE_PATH, true},
    {"-isystem", VALUE_PATH, true},
    {"-idirafter", VALUE_PATH, true},
    {"-iframework", VALUE_PATH, true},
    {"-iprefix", VALUE_PATH, true},
    {"-isysroot", VALUE_PATH, true},
    {"-ivfsoverlay", VALUE_PATH, true},
    {"-resource-dir", VALUE_PATH, false},
    {"--sysroot=", VALUE_PATH, true},
    {"--gcc-toolchain=", VALUE_PATH, true},
    {"--gcc-install-dir=", VALUE_PATH, true},
    {"-include-pch", VALUE_UNREAD, false},
    {"-include", VALUE_SEARCHED, true},
    {"-imacros", VALUE_SEARCHED, true},
    {"-specs=", VALUE_SEARCHED, true},
    {"--config", VALUE_SEARCHED, false},
    {"-o", VALUE_UNREAD, true},
    {"-x", VALUE_UNREAD, true},
    {"-l", VALUE_UNREAD, true},
    {"-L", VALUE_UNREAD, true},
    {"-MF", VALUE_UNREAD, true},
    {"-MT", VALUE_UNREAD, true},
    {"-MQ", VALUE_UNREAD, true},
    {"-MJ", VALUE_UNREAD, true},
    {"-Wl,", VALUE_UNREAD, true},
    {"-Wp,", VALUE_UNREAD, true},
    {"-Xlinker", VALUE_UNREAD, false},
    {"-Xassembler", VALUE_UNREAD, false},
    {"-Xanalyzer", VALUE_UNREAD, false},
    {"-Xpreprocessor", VALUE_UNREAD, false},
    {"-aux-info", VALUE_UNREAD, false},
    {"-dumpbase", VALUE_UNREAD, false},
    {"-dumpbase-ext", VALUE_UNREAD, false},
    {"-dumpdir", VALUE_UNREAD, false},
    {"-e", VALUE_UNREAD, false},
    {"-mllvm", VALUE_UNREAD, false},
    {"--param", VALUE_UNREAD, false},
    {"-serialize-diagnostics", VALUE_UNREAD, false},
    {"-T", VALUE_UNREAD, true},
    {"-u", VALUE_UNREAD, false},
    {"-wrapper", VALUE_UNREAD, false},
    {"-z", VALUE_UNREAD, false},
    {0},
};

typedef struct {
    const char *name, *usual;
    bool takes_value; /* after `=` or in the next word. Otherwise, only after `=`. */
} Alias;

static const Alias aliases[] = {
    {"--ansi", "-ansi", false},
    {"--assemble", "-S", false},
    {"--assert", "-A", true},
    {"--comments", "-C", false},
    {"--comments-in-macros", "-CC", false},
    {"--compile", "-c", false},
    {"--config", "--config", true},
    {"--coverage", "-coverage", false},
    {"--debug", "-g", false},
    {"--define-macro", "-D", true},
    {"--dependencies", "-M", false},
    {"--dump", "-d", true},
    {"--dumpbase", "-dumpbase", true},
    {"--dumpbase-ext", "-dumpbase-ext", true},
    {"--dumpdir", "-dumpdir", true},
    {"--entry", "-e", true},
    {"--for-assembler", "-Xassembler", true},
    {"--for-linker", "-Xlinker", true},
    {"--force-link", "-u", true},
    {"--imacros", "-imacros", true},
    {"--include", "-include", true},
    {"--include-barrier", "-I-", false},
    {"--include-directory", "-I", true},
    {"--include-directory-after", "-idirafter", true},
    {"--include-prefix", "-iprefix", true},
    {"--include-with-prefix", "-iwithprefix", true},
    {"--include-with-prefix-after", "-iwithprefix", true},
    {"--include-with-prefix-before", "-iwithprefixbefore", true},
    {"--language", "-x", true},
    {"--library-directory", "-L", true},
    {"--machine", "-m", true},
    {"--no-line-commands", "-P", false},
    {"--no-standard-includes", "-nostdinc", false},
    {"--optimize", "-O", false},
    {"--output", "-o", true},
    {"--prefix", "-B", true},
    {"--preprocess", "-E", false},
    {"--save-temps", "-save-temps", false},
    {"--serialize-diagnostics", "-serialize-diagnostics", true},
    {"--shared", "-shared", false},
    {"--specs", "-specs=", true},
    {"--std", "-std=", true},
    {"--sysroot", "--sysroot=", true},
    {"--target", "-target", true},
    {"--trace-includes", "-H", false},
    {"--trigraphs", "-trigraphs", false},
    {"--undefine-macro", "-U", true},
    {"--user-dependencies", "-MM", false},
    {"--verbose", "-v", false},
    {"--write-dependencies", "-MD", false},
    {"--write-user-dependencies", "-MMD", false},
    {"-gcc-toolchain", "--gcc-toolchain=", true},
    {"-pthreads", "-pthread", false},
    {"-resource-dir", "-resource-dir", true},
    {"-specs", "-specs=", true},
    {"-Xclang", "-Xclang", true},
    {0},
};

/* gcc also takes the beginning of a long name, if that begins no other. */
static const Alias *find_alias(const char *word) {
    size_t length = strcspn(word, "=");
    const Alias *begun = NULL;
    int count = 0;
    for (const Alias *alias = aliases; alias->name; alias++) {
        if (strncmp(alias->name, word, length) != 0) continue;
        if (!alias->name[length]) return alias;
        begun = alias;
        count++;
    }
    return count == 1 && starts_with(word, "--") ? begun : NULL;
}

static const ValuedFlag *find_valued_flag(const char *word) {
    for (const ValuedFlag *flag = valued_flags; flag->name; flag++)
        if (flag->may_join ? starts_with(word, flag->name) : !strcmp(word, flag->name)) return flag;
    return NULL;
}

static const char *next_word(Strings words, int *index) {
    return *index + 1 < words.count ? words.items[++*index] : "";
}

static Argument read_alias(Arena *arena, const Alias *alias, Strings words, int *index) {
    const char *equals = strchr(words.items[*index], '=');
    const char *value = equals ? equals + 1 : alias->takes_value ? next_word(words, index) : "";
    const ValuedFlag *flag = find_valued_flag(alias->usual);
    if (flag && alias->takes_value) return (Argument){flag->name, value, flag->kind, NONE};
    if (flag) return (Argument){flag->name, alias->usual + strlen(flag->name), flag->kind, NONE};
    return (Argument){.name = arena_format(arena, "%s%s", alias->usual, value)};
}

/* The argument at *index, which moves to its last word. */
static Argument read_argument(Arena *arena, Strings words, int *index) {
    const char *word = words.items[*index];
    if (word[0] != '-') return (Argument){NULL, word, VALUE_UNREAD, *index};
    const Alias *alias = find_alias(word);
    if (alias) return read_alias(arena, alias, words, index);
    if (starts_with(word, "--machine-"))
        return (Argument){.name = arena_format(arena, "-m%s", word + strlen("--machine-"))};
    const ValuedFlag *flag = find_valued_flag(word);
    if (!flag) return (Argument){.name = word};
    const char *joined = word + strlen(flag->name);
    return (Argument){flag->name, *joined ? joined : next_word(words, index), flag->kind, NONE};
}

static Strings split_at_commas(Arena *arena, const char *list) {
    Strings pieces = {0};
    while (*list) {
        size_t length = strcspn(list, ",");
        PUSH(arena, pieces, arena_copy(arena, list, length));
        list += length + (list[length] == ',');
    }
    return pieces;
}

static void add_preprocessors(Arena *arena, Arguments *arguments, Strings words) {
    for (int i = 0; i < words.count; i++) {
        /* To the preprocessor itself, these take the file's name. */
        if (!strcmp(words.items[i], "-MD") || !strcmp(words.items[i], "-MMD"))
            words.items[i] = "-MF";
        Argument argument = read_argument(arena, words, &i);
        if (argument.name) PUSH(arena, *arguments, argument);
    }
}

/* Clang's front end has flags that its command does not take, so those stay behind -Xclang. */
static void add_front_ends(Arena *arena, Arguments *arguments, Strings words) {
    for (int i = 0; i < words.count; i++) {
        Argument argument = {"-Xclang", words.items[i], VALUE_TEXT, NONE};
        if (starts_with(words.items[i], "-i") || starts_with(words.items[i], "-I") ||
            starts_with(words.items[i], "-D") || starts_with(words.items[i], "-U"))
            argument = read_argument(arena, words, &i);
        PUSH(arena, *arguments, argument);
    }
}

Arguments arguments_of(Arena *arena, Strings words, int first) {
    Arguments arguments = {0};
    Strings for_preprocessor = {0}, for_front_end = {0};
    for (int i = first; i < words.count; i++) {
        Argument argument = read_argument(arena, words, &i);
        const char *name = argument.name ? argument.name : "";
        Strings pieces = ends_with(name, ",") && argument.value
                             ? split_at_commas(arena, argument.value)
                             : (Strings){0};
        if (!strcmp(name, "-Wp,"))
            PUSH_ALL(arena, for_preprocessor, pieces);
        else if (!strcmp(name, "-Xpreprocessor"))
            PUSH(arena, for_preprocessor, argument.value);
        else if (!strcmp(name, "-Xclang"))
            PUSH(arena, for_front_end, argument.value);
        else if (!strcmp(name, "-Wl,"))
            FOR_EACH(const char *, piece, pieces)
                PUSH(arena, arguments, (Argument){"-Xlinker", *piece, VALUE_UNREAD, NONE});
        else
            PUSH(arena, arguments, argument);
    }
    add_preprocessors(arena, &arguments, for_preprocessor);
    add_front_ends(arena, &arguments, for_front_end);
    return arguments;
}

void add_argument(Arena *arena, Strings *words, const Argument *flag) {
    if (flag->value && ends_with(flag->name, "=")) {
        PUSH_FORMAT(arena, *words, "%s%s", flag->name, flag->value);
        return;
    }
    PUSH(arena, *words, flag->name);
    if (flag->value) PUSH(arena, *words, flag->value);
}
