/* What a name leads to: through symbolic links, to a file, a free name or a descriptor. */
#include "cli/system/system.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "support/c_lexer.h"

bool is_same_name(Arena *arena, const char *a, const char *b) {
    return !strcmp(path_name(a), path_name(b)) &&
           is_same_file(path_folder(arena, a), path_folder(arena, b));
}

int named_descriptor(Arena *arena, const char *path) {
    if (!strcmp(path, "/dev/stdout")) return STDOUT_FILENO;
    const char *name = path_name(path), *end = name, *folder = path_folder(arena, path);
    int number = c_take_digits(&end, 10, INT_MAX);
    if (end == name || *end) return NONE;
    return is_same_file(folder, "/dev/fd") || is_same_file(folder, "/proc/self/fd") ? number : NONE;
}

const char *path_behind_links(Arena *arena, const char *path) {
    enum { MOST_LINKS = 40 }; /* as in Linux */
    for (int links = 0; links <= MOST_LINKS; links++) {
        if (named_descriptor(arena, path) != NONE) return path;
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target);
        if (length < 0) return errno == EINVAL || errno == ENOENT ? path : NULL;
        path =
            path_join(arena, path_folder(arena, path), arena_copy(arena, target, (size_t)length));
    }
    errno = ELOOP;
    return NULL;
}

bool is_stream(Arena *arena, const char *path) {
    if (is_standard_stream(path)) return true;
    const char *end = path_behind_links(arena, path);
    if (end && named_descriptor(arena, end) != NONE) return true;
    return !access(path, F_OK) && !is_regular_file(path);
}
