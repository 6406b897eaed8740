/* A compiler puts its source's name into the object, so a substitute's name has no random part. For
 * `src/sum.c` with PARSER(calc, …) it is `sum.ordo-calc`, in the current folder. With the same stem
 * the compiler names its outputs as it would the grammar's, and from that folder the grammar is
 * included by the path that the command gave. Commands that want the same name take turns.
 *
 * Coverage data refers to the substitute, which then stays beside the object. Where no such file
 * can be made, or the compiler may not know -x, the substitute goes to a scratch folder. */
#include "cli/launcher/launcher.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/system/system.h"
#include "support/escape.h"

static const char hidden_parser_text[] =
    "#if defined(__ELF__) && defined(__GNUC__)\n"
    "extern const char " HIDDEN_PARSER_SYMBOL " __attribute__((__weak__));\n"
    "const char " HIDDEN_PARSER_SYMBOL " = 0;\n"
    "#endif\n";

/* Whether the open file is empty, or a substitute that was left. */
static bool may_replace(int file, const struct stat *status) {
    char beginning[sizeof GENERATED_HEADING] = "";
    return S_ISREG(status->st_mode) && status->st_uid == geteuid() && status->st_nlink == 1 &&
           pread(file, beginning, sizeof beginning - 1, 0) >= 0 &&
           (!status->st_size || !strcmp(beginning, GENERATED_HEADING));
}

/* Waits until no other command has the file, and gives its descriptor, or -1. */
static int open_locked(const char *path) {
    for (;;) {
        int file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
        if (file < 0) return -1;
        struct stat status;
        bool is_locked = !flock(file, LOCK_EX) && !fstat(file, &status);
        if (is_locked && may_replace(file, &status)) return file;
        close(file);
        /* The command that was waited for has removed it. */
        if (!is_locked || status.st_nlink) return -1;
    }
}

static const char *source_path(const Substitute *substitute) {
    return substitute->parser->grammar->path;
}

static const char *substitute_name(Arena *arena, const Substitute *substitute, const char *ending) {
    const char *parser = substitute->parser->grammar->starts.items[0].name;
    const char *name = path_with_extension(arena, path_name(source_path(substitute)),
                                           arena_format(arena, ".ordo-%s%s", parser, ending));
    return is_one_of(*name, "-@") ? arena_format(arena, "./%s", name) : name;
}

typedef struct {
    Call *call;
    const CompileCommand *command;
    Backend backend;
    bool knows_language_flag; /* the compiler does, if it answered as gcc does */
    Strings paths;            /* of those that are written */
} Writer;

/* Leaves the path NULL if the file cannot be made there. */
static void write_in(Writer *writer, Substitute *substitute, const char *folder) {
    Arena *arena = writer->call->arena;
    const char *ending = writer->command->records_coverage ? "-covered" : "";
    const char *path = path_join(arena, folder, substitute_name(arena, substitute, ending));
    FOR_EACH(const char *, taken, writer->paths)
        if (is_same_file(*taken, path)) return;
    const char *include = source_path(substitute);
    if (strcmp(folder, ".") != 0) include = path_absolute(arena, include);
    Bytes text = parser_text(writer->call, substitute->parser, writer->backend, include);
    if (!text.data || (substitute->lock = open_locked(path)) < 0) return;
    if (writer->command->hides_symbols)
        text = bytes_join(arena, text, bytes_of(hidden_parser_text));
    if (ftruncate(substitute->lock, 0) ||
        write(substitute->lock, text.data, text.length) != (ssize_t)text.length) {
        unlink(path);
        close(substitute->lock);
        return;
    }
    substitute->path = path;
    PUSH(arena, writer->paths, path);
}

static bool write_substitute(Writer *writer, Substitute *substitute) {
    Call *call = writer->call;
    const char *output = writer->command->output;
    const char *beside_output =
        output && !starts_with(output, "/dev/") ? path_folder(call->arena, output) : ".";
    const char *folders[] = {writer->command->records_coverage ? beside_output : ".",
                             beside_output};
    for (int i = 0; i < 2 && writer->knows_language_flag; i++) {
        write_in(writer, substitute, folders[i]);
        if (substitute->path || call->diagnostics->error_count) return substitute->path != NULL;
    }
    substitute->scratch = make_scratch_folder(call);
    if (substitute->scratch)
        substitute->path =
            write_scratch_parser(call, substitute->parser, writer->backend, substitute->scratch);
    return substitute->path != NULL;
}

static int compare_names(const void *a, const void *b) {
    const Grammar *first = ((const Substitute *)a)->parser->grammar;
    const Grammar *second = ((const Substitute *)b)->parser->grammar;
    int order = strcmp(first->starts.items[0].name, second->starts.items[0].name);
    return order ? order : strcmp(path_name(first->path), path_name(second->path));
}

bool write_substitutes(const Toolchain *toolchain, const CompileCommand *command, Backend backend,
                       Substitutes substitutes) {
    Writer writer = {toolchain->call, command, backend,
                     .knows_language_flag = toolchain->command.count > 0};
    /* All commands lock in one order, so no two wait for each other. */
    qsort(substitutes.items, (size_t)substitutes.count, sizeof *substitutes.items, compare_names);
    FOR_EACH(Substitute, substitute, substitutes)
        if (!write_substitute(&writer, substitute)) return false;
    return true;
}

void remove_substitutes(const CompileCommand *command, Substitutes substitutes) {
    FOR_EACH(const Substitute, substitute, substitutes) {
        if (substitute->scratch) {
            remove_scratch_folder(substitute->scratch);
        } else if (substitute->path) {
            if (!command->records_coverage) unlink(substitute->path);
            close(substitute->lock);
        }
    }
}

static void add_language(Arena *arena, Strings *words, const char *language) {
    PUSH(arena, *words, "-x");
    PUSH(arena, *words, language);
}

static void add_substitute(Arena *arena, Strings *words, const CompileCommand *command,
                           const Substitute *substitute) {
    if (substitute->scratch && command->has_debug_information)
        PUSH_FORMAT(arena, *words, "-fdebug-prefix-map=%s=ordo-generated", substitute->scratch);
    if (!substitute->scratch) add_language(arena, words, "c");
    PUSH(arena, *words, substitute->path);
    /* Compilers warn of an -x after the last file. */
    if (!substitute->scratch && substitute->source.word < command->last_file)
        add_language(arena, words, substitute->source.language);
}

Strings words_with_substitutes(Arena *arena, const CompileCommand *command,
                               Substitutes substitutes) {
    Strings words = {0};
    for (int i = 0; i < command->words.count; i++) {
        int count = words.count;
        FOR_EACH(const Substitute, substitute, substitutes)
            if (substitute->source.word == i) add_substitute(arena, &words, command, substitute);
        if (words.count == count) PUSH(arena, words, command->words.items[i]);
    }
    return words;
}

static void replace_in_file(Call *call, const char *path, const char *old, const char *new) {
    Bytes contents;
    if (!is_regular_file(path) || !read_file(call->arena, path, &contents)) return;
    Text text = {.arena = call->arena};
    const char *rest = contents.data;
    for (const char *found; (found = strstr(rest, old)); rest = found + strlen(old))
        text_format(&text, "%.*s%s", (int)(found - rest), rest, new);
    text_add(&text, rest);
    if (rest != contents.data) write_output(call, path, text_bytes(&text));
}

/* Without -MF, compilers name the depfile after the output, the source or both. */
static Strings possible_depfiles(Arena *arena, const CompileCommand *command, const char *source) {
    Strings paths = {0};
    PUSH(arena, paths, command->depfile);
    if (command->depfile) return paths;
    const char *output = command->output ? command->output : "a";
    const char *own = path_with_extension(arena, path_name(source), ".d");
    paths.items[0] = own;
    PUSH(arena, paths, path_with_extension(arena, output, ".d"));
    PUSH_FORMAT(arena, paths, "%s-%s", output, own);
    Strings named = split_words(arena, getenv("DEPENDENCIES_OUTPUT"));
    if (named.count) PUSH(arena, paths, named.items[0]);
    return paths;
}

static const char *json_text(Arena *arena, const char *string) {
    Text text = {.arena = arena};
    text_add_json(&text, bytes_of(string), false);
    return text_string(&text);
}

void name_source_in_outputs(Call *call, const CompileCommand *command,
                            const Substitute *substitute) {
    Arena *arena = call->arena;
    const char *source = source_path(substitute), *path = substitute->path;
    if (command->database_entry)
        replace_in_file(call, command->database_entry, json_text(arena, path),
                        json_text(arena, source));
    /* A depfile has no path that begins so. */
    while (starts_with(path, "./")) path += 2;
    Strings depfiles = possible_depfiles(arena, command, source);
    FOR_EACH(const char *, depfile, depfiles)
        replace_in_file(call, *depfile, depfile_word(arena, path), depfile_word(arena, source));
}
