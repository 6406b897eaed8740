/* Runs libclang on a file, and turns what it finds wrong into diagnostics. */
#include "extract/clang/unit.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "support/file.h"
#include "support/utf8.h"

/* The tables of flags that matter. Keeping only those is safer than dropping the known bad ones:
 * libclang would write depfiles and load plug-ins if it were told to. */

/* These take a value, in the same word or the next. */
static const char *const with_value[] = {"-I",
                                         "-D",
                                         "-U",
                                         "-isystem",
                                         "-iquote",
                                         "-idirafter",
                                         "-include",
                                         "-imacros",
                                         "-isysroot",
                                         "-iprefix",
                                         "-iwithprefixbefore",
                                         "-iwithprefix",
                                         "--sysroot",
                                         "--target",
                                         "-target",
                                         "--gcc-toolchain",
                                         "--include-directory",
                                         "--include",
                                         "--define-macro",
                                         "--undefine-macro",
                                         NULL};

static const char *const doubtful_prefixes[] = {
    "-std=", "--std=", "-ansi", "-O", "-m", "-pthread", "-nostdinc", "-undef", "-trigraphs", NULL};

/* These follow -f or -fno-. */
static const char *const dialects[] = {"signed-char",
                                       "unsigned-char",
                                       "short-enums",
                                       "short-wchar",
                                       "ms-extensions",
                                       "blocks",
                                       "asm",
                                       "freestanding",
                                       "builtin",
                                       "gnu89-inline",
                                       "dollars-in-identifiers",
                                       "fast-math",
                                       "pic",
                                       "PIC",
                                       "pie",
                                       "PIE",
                                       NULL};

static bool has_prefix_among(const char *flag, const char *const *prefixes) {
    while (*prefixes && !starts_with(flag, *prefixes)) prefixes++;
    return *prefixes != NULL;
}

static bool is_dialect(const char *flag) {
    const char *prefix = starts_with(flag, "-fno-") ? "-fno-" : "-f";
    return starts_with(flag, prefix) && is_listed(flag + strlen(prefix), dialects);
}

/* `-Wp,-DA,-DB` and `-Xpreprocessor -DA` become the flags that they pass on. */
static Strings unwrap(Arena *arena, Strings flags) {
    Strings words = {0};
    for (int i = 0; i < flags.count; i++) {
        const char *flag = flags.items[i];
        if (starts_with(flag, "-Wp,")) {
            for (const char *comma = strchr(flag, ','); comma; comma = strchr(comma + 1, ','))
                PUSH(arena, words, arena_copy(arena, comma + 1, strcspn(comma + 1, ",")));
        } else if (strcmp(flag, "-Xpreprocessor") != 0) {
            PUSH(arena, words, flag);
        }
    }
    return words;
}

/* Older versions of clang know C23 only by its working name, and all know that. */
static const char *older_spelling(Arena *arena, const char *flag) {
    if (strcmp(flag, "-std=c23") != 0 && strcmp(flag, "-std=gnu23") != 0) return flag;
    return arena_format(arena, "%.*sx", (int)strlen(flag) - 1, flag);
}

/* The flags of a compile command that matter for reading C. All other words are left out: warnings,
 * code generation, outputs, plug-ins and link inputs. */
typedef struct {
    Strings certain;  /* every clang knows these: include paths, macros, the target */
    Strings doubtful; /* single words that change how C is read, but that clang may not know */
} SortedFlags;

static SortedFlags sort_flags(Arena *arena, Strings flags) {
    Strings words = unwrap(arena, flags);
    SortedFlags sorted = {0};
    for (int i = 0; i < words.count; i++) {
        const char *flag = words.items[i];
        if (is_listed(flag, with_value)) {
            PUSH(arena, sorted.certain, flag);
            i++;
            PUSH(arena, sorted.certain, i < words.count ? words.items[i] : "");
        } else if (has_prefix_among(flag, with_value)) {
            PUSH(arena, sorted.certain, flag);
        } else if (has_prefix_among(flag, doubtful_prefixes) || is_dialect(flag)) {
            PUSH(arena, sorted.doubtful, older_spelling(arena, flag));
        }
    }
    return sorted;
}

const char *unit_string(const Unit *unit, CXString string) {
    const char *text = clang_getCString(string);
    const char *copy = arena_string(unit->arena, text ? text : "");
    clang_disposeString(string);
    return copy;
}

/* Adds the file to the unit's. Each name has one copy, so Locations can be compared as bytes. */
static const char *file_name(Unit *unit, CXFile file) {
    CXString string = clang_getFileName(file);
    const char *name = clang_getCString(string);
    int number = name ? intern_string(&unit->files, name) : 0;
    clang_disposeString(string);
    return interned_string(&unit->files, number);
}

Location unit_location(Unit *unit, CXSourceLocation location) {
    CXFile file;
    unsigned line, column;
    clang_getFileLocation(location, &file, &line, &column, NULL);
    if (!file) return (Location){.file = unit->path};
    return (Location){file_name(unit, file), (int)line, (int)column};
}

static void add_source(CXFile file, CXSourceLocation *stack, unsigned depth, CXClientData unit) {
    (void)stack;
    if (depth) file_name(unit, file);
}

Strings unit_sources(Unit *unit) {
    clang_getInclusions(unit->translation, add_source, unit);
    Strings sources = {0};
    FOR_EACH(const InternedKey, name, unit->files.keys) PUSH(unit->arena, sources, name->data);
    return sources;
}

static bool is_users_source(const Unit *unit, const char *path) {
    CXFile file = clang_getFile(unit->translation, path);
    if (ends_with(path, "ordo/annotations.h")) return false;
    return !clang_Location_isInSystemHeader(clang_getLocationForOffset(unit->translation, file, 0));
}

Strings unit_users_sources(Unit *unit) {
    Strings sources = unit_sources(unit);
    KEEP_IF(const char *, path, sources, *path == sources.items[0] || is_users_source(unit, *path));
    return sources;
}

/* A C file begins with a byte order mark or an ASCII character, so two bytes tell. */
static bool is_utf16(Bytes text) {
    return has_utf16_mark(text) || (text.length >= 2 && (!text.data[0] || !text.data[1]));
}

/* libclang gives no reason when it cannot open the main file. */
static bool check_main_file(const Unit *unit) {
    Bytes text;
    Location at = {.file = unit->path};
    if (!read_file(unit->arena, unit->path, &text))
        return report_error(unit->diagnostics, at, "cannot read the file: %s", strerror(errno));
    if (is_utf16(text))
        return report_error(
            unit->diagnostics, at,
            "the file is UTF-16 or UTF-32, which C compilers do not read; save it as UTF-8");
    return true;
}

/* NULL if libclang gave up. Errors in the C are among the result's diagnostics. The text is not
 * handed over as an unsaved file, because libclang leaks those when it gives up. */
static CXTranslationUnit parse(const Unit *unit, const char *path, Strings flags) {
    return clang_parseTranslationUnit(unit->index, path, flags.items, flags.count, NULL, 0,
                                      CXTranslationUnit_None);
}

/* Parses an empty file. An error that has no place is about a flag. Others come from a file that
 * -include names. */
static bool accepts_flags(const Unit *unit, Strings flags) {
    CXTranslationUnit translation = parse(unit, "/dev/null", flags);
    if (!translation) return false;
    bool accepted = true;
    unsigned count = clang_getNumDiagnostics(translation);
    for (unsigned i = 0; i < count; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(translation, i);
        if (clang_equalLocations(clang_getDiagnosticLocation(diagnostic), clang_getNullLocation()))
            accepted &= clang_getDiagnosticSeverity(diagnostic) < CXDiagnostic_Error;
        clang_disposeDiagnostic(diagnostic);
    }
    clang_disposeTranslationUnit(translation);
    return accepted;
}

/* Adds the doubtful flags that this libclang takes: all at once if it can, else one by one. */
static void add_known(const Unit *unit, Strings *flags, Strings doubtful) {
    int certain = flags->count;
    PUSH_ALL(unit->arena, *flags, doubtful);
    if (!doubtful.count || accepts_flags(unit, *flags)) return;
    flags->count = certain;
    for (int i = 0; i < doubtful.count; i++) {
        PUSH(unit->arena, *flags, doubtful.items[i]);
        if (!accepts_flags(unit, *flags)) flags->count--;
    }
}

/* Warnings are the business of the user's compiler, even those that newer clangs make errors. Only
 * the one about a dropped attribute is wanted. */
static Strings full_flags(const Unit *unit, SortedFlags given) {
    static const char *const fixed[] = {"-xc", "-DORDO_READING_", "-Wno-everything",
                                        "-Wignored-attributes", "-fno-spell-checking"};
    Strings flags = {0};
    for (size_t i = 0; i < sizeof fixed / sizeof *fixed; i++) PUSH(unit->arena, flags, fixed[i]);
    if (access(LIBCLANG_RESOURCE_DIR "/include/stddef.h", R_OK) == 0)
        PUSH(unit->arena, flags, "-resource-dir=" LIBCLANG_RESOURCE_DIR);
    PUSH_ALL(unit->arena, flags, given.certain);
    add_known(unit, &flags, given.doubtful);
    return flags;
}

/* Whether the token there is the name of the attribute that a mark is. */
static bool is_at_mark(const Unit *unit, CXSourceLocation location) {
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(unit->translation, clang_getRange(location, location), &tokens, &count);
    bool found =
        count && strcmp(unit_string(unit, clang_getTokenSpelling(unit->translation, tokens[0])),
                        "__annotate__") == 0;
    clang_disposeTokens(unit->translation, tokens, count);
    return found;
}

static void report_notes(Unit *unit, CXDiagnostic diagnostic) {
    CXDiagnosticSet notes = clang_getChildDiagnostics(diagnostic);
    for (unsigned i = 0; i < clang_getNumDiagnosticsInSet(notes); i++) {
        CXDiagnostic note = clang_getDiagnosticInSet(notes, i);
        const char *message = unit_string(unit, clang_getDiagnosticSpelling(note));
        Location at = unit_location(unit, clang_getDiagnosticLocation(note));
        if (at.line && !strstr(message, "expanded from") &&
            !strstr(message, "in file included from"))
            report_note(unit->diagnostics, at, "%s", message);
        clang_disposeDiagnostic(note);
    }
}

static void report_diagnostic(Unit *unit, CXDiagnostic diagnostic) {
    CXSourceLocation location = clang_getDiagnosticLocation(diagnostic);
    const char *message = unit_string(unit, clang_getDiagnosticSpelling(diagnostic));
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) {
        report_error(unit->diagnostics, unit_location(unit, location), "%s", message);
        report_notes(unit, diagnostic);
    } else if (is_at_mark(unit, location)) {
        report_error(unit->diagnostics, unit_location(unit, location),
                     "this annotation would be lost: %s",
                     strstr(message, "precede definition")
                         ? "it comes after the definition; move it there"
                         : "put it before a typedef, or between `struct` and its tag");
    }
}

bool unit_open(Unit *unit, Arena *arena, const char *path, Strings flags,
               Diagnostics *diagnostics) {
    *unit =
        (Unit){.arena = arena, .diagnostics = diagnostics, .path = path, .files = {.arena = arena}};
    intern_string(&unit->files, path);
    int errors = diagnostics->error_count;
    if (!check_main_file(unit)) return false;
    unit->operand = *path == '-' ? arena_format(arena, "./%s", path) : path;
    unit->index = clang_createIndex(0, 0);
    unit->flags = full_flags(unit, sort_flags(arena, flags));
    unit->translation = parse(unit, unit->operand, unit->flags);
    if (!unit->translation)
        return report_error(diagnostics, (Location){.file = path},
                            "libclang could not read the file with these flags");
    unsigned count = clang_getNumDiagnostics(unit->translation);
    for (unsigned i = 0; i < count; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(unit->translation, i);
        report_diagnostic(unit, diagnostic);
        clang_disposeDiagnostic(diagnostic);
    }
    return diagnostics->error_count == errors;
}

bool unit_extend(Unit *unit, const char *more) {
    Bytes text;
    if (!read_file(unit->arena, unit->path, &text)) return false;
    /* The first line end may be spliced away. */
    text = bytes_join(unit->arena, text, bytes_of(arena_format(unit->arena, "\n\n%s", more)));
    struct CXUnsavedFile file = {unit->operand, text.data, text.length};
    if (clang_reparseTranslationUnit(unit->translation, 1, &file, CXReparse_None)) return false;
    bool has_errors = false;
    for (unsigned i = 0; i < clang_getNumDiagnostics(unit->translation); i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(unit->translation, i);
        has_errors |= clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error;
        clang_disposeDiagnostic(diagnostic);
    }
    return !has_errors;
}

void unit_close(Unit *unit) {
    if (unit->translation) clang_disposeTranslationUnit(unit->translation);
    if (unit->index) clang_disposeIndex(unit->index);
}
