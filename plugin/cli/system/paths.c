#include "cli/system/system.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_standard_stream(const char *path) { return !path || !strcmp(path, "-"); }

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) return ".";
    return slash == path ? "/" : arena_copy(arena, path, (size_t)(slash - path));
}

const char *path_join(Arena *arena, const char *folder, const char *path) {
    if (path[0] == '/' || !strcmp(folder, ".")) return path;
    return arena_format(arena, "%s%s%s", folder, ends_with(folder, "/") ? "" : "/", path);
}

const char *path_with_extension(Arena *arena, const char *path, const char *extension) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    size_t length = dot && dot != name ? (size_t)(dot - path) : strlen(path);
    return arena_format(arena, "%.*s%s", (int)length, path, extension);
}

const char *path_resolve(Arena *arena, const char *path) {
    char *resolved = realpath(path, NULL);
    if (!resolved) return NULL;
    const char *copy = arena_string(arena, resolved);
    free(resolved);
    return copy;
}

const char *path_absolute(Arena *arena, const char *path) {
    const char *folder = path_resolve(arena, path_folder(arena, path));
    return folder ? path_join(arena, folder, path_name(path)) : path;
}

const char *path_from(Arena *arena, const char *folder, const char *path) {
    const char *to = path_absolute(arena, path), *from = path_resolve(arena, folder);
    if (!from) return to;
    from = path_join(arena, from, "");
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/') shared = i + 1;
    if (shared <= 1 && from[1]) return to;
    Text way = {.arena = arena};
    for (const char *at = from + shared; *at; at++)
        if (*at == '/') text_add(&way, "../");
    text_add(&way, to + shared);
    return text_string(&way);
}

bool is_regular_file(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISREG(status.st_mode);
}

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

Strings folders_in_variable(Arena *arena, const char *name) {
    Strings folders = {0};
    const char *list = getenv(name);
    for (const char *at = list && *list ? list : NULL; at;) {
        size_t length = strcspn(at, ":");
        PUSH(arena, folders, length ? arena_copy(arena, at, length) : ".");
        at = at[length] ? at + length + 1 : NULL;
    }
    return folders;
}

/* As a shell finds it, for systems without /proc. */
static const char *search_for_program(Arena *arena, const char *name) {
    Strings folders = strchr(name, '/') ? (Strings){0} : folders_in_variable(arena, "PATH");
    FOR_EACH(const char *, folder, folders) {
        const char *path = path_join(arena, *folder, name);
        if (is_regular_file(path) && !access(path, X_OK)) return path;
    }
    return name;
}

const char *installed_path(const Call *call, const char *relative) {
    Arena *arena = call->arena;
    const char *program = path_resolve(arena, "/proc/self/exe");
    if (!program) program = path_resolve(arena, search_for_program(arena, call->program));
    if (!program) return relative;
    return path_join(arena, path_folder(arena, path_folder(arena, program)), relative);
}

static bool holds_only_ordo(const char *folder) {
    DIR *entries = opendir(folder);
    if (!entries) return true;
    const struct dirent *entry = readdir(entries);
    while (entry && (entry->d_name[0] == '.' || !strcmp(entry->d_name, "ordo")))
        entry = readdir(entries);
    bool has_other = entry != NULL;
    closedir(entries);
    return !has_other;
}

void add_include_flags(const Call *call, Strings *words) {
    const char *folder = installed_path(call, "include");
    if (!holds_only_ordo(folder)) folder = installed_path(call, "share/ordo/include");
    PUSH_FORMAT(call->arena, *words, "-I%s", folder);
}

void add_host_include_flags(const Call *call, Strings *words) {
    PUSH_FORMAT(call->arena, *words, "-I%s", installed_path(call, "include"));
}

void add_link_flags(const Call *call, Strings *words) {
    PUSH_FORMAT(call->arena, *words, "-L%s", installed_path(call, "lib"));
    PUSH(call->arena, *words, "-lordo");
}
