/* Which of libclang's errors count. It does not know all that gcc takes, and Ordo needs only the
 * declarations, which survive an error elsewhere. The compiler will report any real one. */
#include "extract/clang/unit.h"

#include <string.h>
#include <unistd.h>

#include "support/file.h"

static bool lies_beside(Arena *arena, const char *path, const char *name) {
    int folder_length = (int)(path_name(path) - path);
    return access(arena_format(arena, "%.*s%s", folder_length, path, name), F_OK) == 0;
}

/* Every gcc comes with these two headers, and no clang or C library has both. */
static bool is_in_header_of_gcc(const Unit *unit, CXDiagnostic diagnostic) {
    CXFile file;
    clang_getFileLocation(clang_getDiagnosticLocation(diagnostic), &file, NULL, NULL, NULL);
    const char *path = file ? unit_string(unit, clang_getFileName(file)) : NULL;
    return path && lies_beside(unit->arena, path, "stdfix.h") &&
           lies_beside(unit->arena, path, "varargs.h");
}

/* gcc's own headers, and the macros in them, are written for gcc's built-in functions. */
static bool comes_from_gcc(const Unit *unit, CXDiagnostic diagnostic) {
    bool found = is_in_header_of_gcc(unit, diagnostic);
    CXDiagnosticSet notes = clang_getChildDiagnostics(diagnostic);
    for (unsigned i = 0; !found && i < clang_getNumDiagnosticsInSet(notes); i++) {
        CXDiagnostic note = clang_getDiagnosticInSet(notes, i);
        found = strstr(unit_string(unit, clang_getDiagnosticSpelling(note)), "expanded from") &&
                is_in_header_of_gcc(unit, note);
        clang_disposeDiagnostic(note);
    }
    return found;
}

const char *warning_flag(const Unit *unit, CXDiagnostic diagnostic) {
    const char *flag = unit_string(unit, clang_getDiagnosticOption(diagnostic, NULL));
    return starts_with(flag, "-W") ? flag : NULL;
}

bool is_counted_error(const Unit *unit, CXDiagnostic diagnostic) {
    enum CXDiagnosticSeverity severity = clang_getDiagnosticSeverity(diagnostic);
    if (severity != CXDiagnostic_Error) return severity == CXDiagnostic_Fatal;
    return !unit->is_accepted && !warning_flag(unit, diagnostic) &&
           !comes_from_gcc(unit, diagnostic);
}
