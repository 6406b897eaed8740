/* Runs libclang on a file, and turns what it finds wrong into diagnostics. */
#include "extract/clang/unit.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "support/file.h"
#include "support/utf8.h"

enum { MOST_ERRORS = 20 };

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

/* libclang applies `#line` to the call of a macro. An argument is as many lines on as it really is.
 */
Location unit_location(Unit *unit, CXSourceLocation location) {
    CXFile file;
    CXString presumed_name;
    unsigned line, column, call_line, presumed_line;
    clang_getFileLocation(location, &file, &line, &column, NULL);
    if (!file) return (Location){.file = unit->path};
    Location real = {.file = file_name(unit, file), .line = (int)line, .column = (int)column};

    clang_getExpansionLocation(location, NULL, &call_line, NULL, NULL);
    clang_getPresumedLocation(location, &presumed_name, &presumed_line, NULL);
    const char *name = clang_getCString(presumed_name);
    Location named = {real.file, (int)(presumed_line + line - call_line), real.column, real.file,
                      real.line};
    if (strcmp(name, real.file) != 0)
        named.file = interned_string(&unit->line_names, intern_string(&unit->line_names, name));
    clang_disposeString(presumed_name);
    if (named.line < 0) named.line = INT_MAX;
    return named.file == real.file && named.line == real.line ? real : named;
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

/* The text is not handed over as an unsaved file, because libclang leaks those when it gives up. */
CXTranslationUnit unit_parse(const Unit *unit, const char *path, Strings flags) {
    return clang_parseTranslationUnit(unit->index, path, flags.items, flags.count, NULL, 0,
                                      CXTranslationUnit_None);
}

static int count_diagnostics(const Unit *unit, bool (*counts)(const Unit *, CXDiagnostic)) {
    int count = 0;
    for (unsigned i = 0; i < clang_getNumDiagnostics(unit->translation); i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(unit->translation, i);
        count += counts(unit, diagnostic);
        clang_disposeDiagnostic(diagnostic);
    }
    return count;
}

static bool is_error(const Unit *unit, CXDiagnostic diagnostic) {
    (void)unit;
    return clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error;
}

static bool is_fatal(const Unit *unit, CXDiagnostic diagnostic) {
    (void)unit;
    return clang_getDiagnosticSeverity(diagnostic) == CXDiagnostic_Fatal;
}

/* `#pragma clang diagnostic fatal` makes libclang skip all later headers. */
static bool is_fatal_warning(const Unit *unit, CXDiagnostic diagnostic) {
    return is_fatal(unit, diagnostic) && warning_flag(unit, diagnostic);
}

static void parse_again(Unit *unit) {
    clang_disposeTranslationUnit(unit->translation);
    unit->translation = unit_parse(unit, unit->operand, unit->flags);
}

/* A missing header, which is a fatal error, may be one that comes with gcc. That folder is not
 * searched at first, since some of libclang's headers would give way to it. */
static void parse_main_file(Unit *unit) {
    unit->translation = unit_parse(unit, unit->operand, unit->flags);
    if (unit->translation && count_diagnostics(unit, is_fatal_warning)) {
        PUSH(unit->arena, unit->flags, "-w");
        parse_again(unit);
    }
    if (unit->translation && count_diagnostics(unit, is_fatal) &&
        add_headers_of_gcc(unit->arena, &unit->flags))
        parse_again(unit);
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
    const char *flag = warning_flag(unit, diagnostic);
    if (is_counted_error(unit, diagnostic)) {
        report_error(unit->diagnostics, unit_location(unit, location), "%s", message);
        report_notes(unit, diagnostic);
    } else if (flag && !strcmp(flag, "-Wignored-attributes") && is_at_mark(unit, location)) {
        report_error(unit->diagnostics, unit_location(unit, location),
                     "this annotation would be lost: %s",
                     strstr(message, "precede definition")
                         ? "it comes after the definition; move it there"
                         : "put it before a typedef, or between `struct` and its tag");
    }
}

bool unit_open(Unit *unit, Arena *arena, const char *path, Strings flags, const Judge *judge,
               Diagnostics *diagnostics) {
    *unit = (Unit){.arena = arena,
                   .diagnostics = diagnostics,
                   .path = path,
                   .files = {.arena = arena},
                   .line_names = {.arena = arena}};
    intern_string(&unit->files, path);
    int errors = diagnostics->error_count;
    if (!check_main_file(unit)) return false;
    unit->operand = *path == '-' ? arena_format(arena, "./%s", path) : path;
    unit->index = clang_createIndex(0, 0);
    unit->flags = flags_for_libclang(unit, flags);
    parse_main_file(unit);
    if (!unit->translation)
        return report_error(diagnostics, (Location){.file = path},
                            "libclang could not read the file with these flags");
    if (judge && count_diagnostics(unit, is_counted_error)) {
        if (!judge->accepts(judge->compiler, path)) return false;
        unit->is_accepted = true;
    }
    unsigned count = clang_getNumDiagnostics(unit->translation);
    for (unsigned i = 0; i < count; i++) {
        if (diagnostics->error_count - errors == MOST_ERRORS)
            return report_error(diagnostics, (Location){.file = path}, "too many errors to go on");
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
    int errors = count_diagnostics(unit, is_error);
    return !clang_reparseTranslationUnit(unit->translation, 1, &file, CXReparse_None) &&
           count_diagnostics(unit, is_error) == errors;
}

void unit_close(Unit *unit) {
    if (unit->translation) clang_disposeTranslationUnit(unit->translation);
    if (unit->index) clang_disposeIndex(unit->index);
}
