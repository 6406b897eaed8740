#include "cli/compiler/compiler.h"

#include <string.h>

#include "cli/system/system.h"

static bool names_header(const Directive *directive) {
    return is_directive(directive, "include") &&
           (directive->operand[0] == '"' || directive->operand[0] == '<');
}

bool is_computed_include(const Directive *directive) {
    return is_directive(directive, "include") && !names_header(directive);
}

bool includes_ordo(const Directive *directive) {
    return names_header(directive) && starts_with(directive->operand + 1, "ordo/");
}

const char *find_in_folders(Arena *arena, Strings folders, const char *name) {
    FOR_EACH(const char *, folder, folders) {
        const char *path = path_join(arena, *folder, name);
        if (is_regular_file(path)) return path;
    }
    return NULL;
}

const char *find_header(Arena *arena, const Preprocessing *search, const char *includer,
                        const Directive *directive) {
    if (!names_header(directive)) return NULL;
    const char *name = arena_copy(arena, directive->operand + 1, strlen(directive->operand) - 2);
    const char *found = NULL;
    if (directive->operand[0] == '"') {
        found = path_join(arena, path_folder(arena, includer), name);
        if (!is_regular_file(found)) found = find_in_folders(arena, search->quoted_only, name);
    }
    return found ? found : find_in_folders(arena, search->folders, name);
}
