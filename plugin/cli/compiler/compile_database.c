/* Finds a file's entry in compile_commands.json. */
#include "cli/compiler/compiler.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/compiler/json.h"
#include "cli/system/system.h"
#include "support/c_lexer.h"
#include "support/utf8.h"

typedef struct {
    const char *directory, *file, *command;
    Strings arguments;
} DatabaseEntry;

typedef VECTOR(DatabaseEntry) DatabaseEntries;

/* How sure it is that an entry compiles the grammar. Each is surer than those before it. */
typedef enum {
    MATCH_NONE,
    MATCH_PARSER_NAME,     /* a STEM.parser.c, which may be that of a grammar in another folder */
    MATCH_PARSER_BESIDE,   /* one in the grammar's folder */
    MATCH_PARSER_INCLUDES, /* one that includes the grammar */
    MATCH_LINK,            /* the grammar under another name */
    MATCH_GRAMMAR
} EntryMatch;

static Strings read_strings(JsonReader *json) {
    Strings strings = {0};
    for (bool more = json_open(json, "[]"); more; more = json_next(json, "[]"))
        PUSH(json->arena, strings, json_string(json));
    return strings;
}

static void read_member(JsonReader *json, const char *key, DatabaseEntry *entry) {
    if (!strcmp(key, "directory"))
        entry->directory = json_string(json);
    else if (!strcmp(key, "file"))
        entry->file = json_string(json);
    else if (!strcmp(key, "command"))
        entry->command = json_string(json);
    else if (!strcmp(key, "arguments"))
        entry->arguments = read_strings(json);
    else
        json_skip_value(json);
}

static DatabaseEntry read_entry(JsonReader *json) {
    DatabaseEntry entry = {0};
    for (bool more = json_open(json, "{}"); more; more = json_next(json, "{}"))
        read_member(json, json_key(json), &entry);
    if (!entry.directory || !entry.file || !(entry.command || entry.arguments.count))
        json_fail(json, "\"directory\", \"file\", and \"arguments\" or \"command\" in this entry");
    return entry;
}

/* The file with that name which a generated file includes, or NULL. */
static const char *grammar_of(Arena *arena, const char *generated, const char *name) {
    const char *text = is_regular_file(generated) ? read_source(arena, generated) : NULL;
    Directives directives = find_directives(arena, text ? text : "");
    FOR_EACH(const Directive, directive, directives) {
        const char *path = find_header(arena, &(Preprocessing){0}, generated, directive);
        if (path && !strcmp(path_name(path), name)) return path;
    }
    return NULL;
}

static EntryMatch match_of(Arena *arena, const char *file, const char *source, const char *parser) {
    if (is_same_file(file, source))
        return is_same_name(arena, file, source) ? MATCH_GRAMMAR : MATCH_LINK;
    if (strcmp(path_name(file), parser) != 0) return MATCH_NONE;
    const char *included = grammar_of(arena, file, path_name(source));
    if (included) return is_same_file(included, source) ? MATCH_PARSER_INCLUDES : MATCH_NONE;
    const char *beside = path_join(arena, path_folder(arena, file), path_name(source));
    if (!is_regular_file(beside)) return MATCH_PARSER_NAME;
    return is_same_file(beside, source) ? MATCH_PARSER_BESIDE : MATCH_NONE;
}

/* The first of the surest entries; or all of them, if only their names match. */
static DatabaseEntries find_entries(JsonReader *json, const char *folder, const char *source,
                                    const char *parser) {
    Arena *arena = json->arena;
    DatabaseEntries found = {0};
    EntryMatch best = MATCH_PARSER_NAME;
    for (bool more = json_open(json, "[]"); more; more = json_next(json, "[]")) {
        DatabaseEntry entry = read_entry(json);
        if (json->expected) break;
        entry.directory = path_join(arena, folder, entry.directory);
        entry.file = path_join(arena, entry.directory, entry.file);
        EntryMatch match = match_of(arena, entry.file, source, parser);
        if (match < best || (match == best && match != MATCH_PARSER_NAME)) continue;
        if (match > best) found.count = 0;
        best = match;
        PUSH(arena, found, entry);
    }
    json_finish(json);
    return found;
}

static Strings flags_of(Call *call, const DatabaseEntry *entry) {
    Arena *arena = call->arena;
    Strings words = entry->arguments.count ? entry->arguments : split_words(arena, entry->command);
    note_words(call, words, entry->directory);
    return read_compile_command(arena, words, entry->directory).flags;
}

static bool read_database(Call *call, const char *path, Bytes contents, const char *source,
                          Strings *flags) {
    Arena *arena = call->arena;
    JsonReader json = json_reader(arena, contents);
    const char *parser = path_with_extension(arena, path_name(source), ".parser.c");
    DatabaseEntries entries = find_entries(&json, path_folder(arena, path), source, parser);
    if (json.expected)
        return report_error(call->diagnostics, location_at(path, json.begin, json.at),
                            "expected %s", json.expected);
    if (!entries.count) return FILE_ERROR(call, path, "no entry compiles %s or %s", source, parser);
    const DatabaseEntry *first = &entries.items[0];
    *flags = flags_of(call, first);
    FOR_EACH(const DatabaseEntry, other, entries)
        if (strcmp(other->file, first->file) != 0 &&
            strcmp(join_strings(arena, flags_of(call, other), "\n"),
                   join_strings(arena, *flags, "\n")) != 0)
            return FILE_ERROR(call, path,
                              "either %s or %s may be the parser of %s, and their flags differ; "
                              "build them first, or give the flags after `--`",
                              first->file, other->file, source);
    return true;
}

/* Without the space around them, and without the empty ones. */
static Strings lines_of(Arena *arena, const char *text) {
    Strings lines = {0};
    while (*text) {
        while (is_c_space(*text)) text++;
        size_t length = strcspn(text, "\r\n"), kept = length;
        while (kept && is_c_space(text[kept - 1])) kept--;
        if (kept) PUSH(arena, lines, arena_copy(arena, text, kept));
        text += length;
    }
    return lines;
}

static const char *database_path(Arena *arena, const char *build) {
    struct stat status;
    if (!stat(build, &status) && !S_ISDIR(status.st_mode)) return build;
    const char *commands = path_join(arena, build, "compile_commands.json");
    const char *flags = path_join(arena, build, "compile_flags.txt");
    return !is_regular_file(commands) && is_regular_file(flags) ? flags : commands;
}

bool find_recorded_flags(Call *call, const char *build, const char *source, Strings *flags) {
    Arena *arena = call->arena;
    const char *path = database_path(arena, build);
    Bytes contents;
    if (!load_input(call, path, &contents)) return false;
    contents = without_byte_order_mark(contents);
    if (!ends_with(path, ".txt")) return read_database(call, path, contents, source, flags);
    if (has_utf16_mark(contents))
        return FILE_ERROR(call, path, "the file is UTF-16; save it as UTF-8");
    Strings lines = lines_of(arena, contents.data);
    note_words(call, lines, path_folder(arena, path));
    *flags = reading_flags(arena, lines, path_folder(arena, path));
    return true;
}
