/* Output goes to a draft beside each file, which is then renamed. If a later rename fails, the
 * earlier ones are taken back. A descriptor, a pipe or a device is written in place. */
#include "cli/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *target; /* the file behind any links; NULL if it is written in place */
    int descriptor;     /* through which it is written in place, or NONE */
    const char *draft;  /* NULL unless it exists */
    const char *backup; /* a second name of the old file; NULL unless it exists */
} Replacement;

bool load_input(Call *call, const char *path, Bytes *contents) {
    bool standard = is_standard_stream(path);
    PUSH(call->arena, call->inputs, standard ? "/dev/stdin" : path);
    if (standard ? read_stream(call->arena, stdin, contents)
                 : read_file(call->arena, path, contents))
        return true;
    return FILE_ERROR(call, standard ? "<stdin>" : path, "cannot read: %s", strerror(errno));
}

static const char *shown_name(const char *path) {
    return is_standard_stream(path) || !strcmp(path, "/dev/stdout") ? "<stdout>" : path;
}

static bool cannot_write(Call *call, const char *path) {
    return FILE_ERROR(call, shown_name(path), "cannot write: %s", strerror(errno));
}

/* Finds what it can of the reasons to fail, as a pipe cannot give back what it was sent. */
static bool choose_target(Arena *arena, const char *path, Replacement *file) {
    const char *end = is_standard_stream(path) ? "/dev/stdout" : path_behind_links(arena, path);
    if (!end) return false;
    file->descriptor = named_descriptor(arena, end);
    if (file->descriptor != NONE) return fcntl(file->descriptor, F_GETFD) >= 0;
    struct stat status;
    if (!stat(path, &status) && !S_ISREG(status.st_mode)) {
        errno = EISDIR;
        return !S_ISDIR(status.st_mode);
    }
    file->target = end;
    return !access(path_folder(arena, end), W_OK);
}

/* Whether the output would change or replace the regular file at `path`. */
static bool reaches(const Replacement *file, const char *path) {
    if (file->target) return is_same_file(file->target, path);
    struct stat open, named;
    return file->descriptor != NONE && !fstat(file->descriptor, &open) && S_ISREG(open.st_mode) &&
           !stat(path, &named) && open.st_dev == named.st_dev && open.st_ino == named.st_ino;
}

static bool collide(Arena *arena, const Replacement *a, const Replacement *b) {
    if (a->target && b->target) return is_same_name(arena, a->target, b->target);
    return (a->target && reaches(b, a->target)) || (b->target && reaches(a, b->target));
}

static bool choose_targets(Call *call, const Output *outputs, Replacement *files, int count) {
    for (int i = 0; i < count; i++) {
        const char *path = outputs[i].path;
        if (!choose_target(call->arena, path, &files[i])) return cannot_write(call, path);
        FOR_EACH(const char *, input, call->inputs)
            if (reaches(&files[i], *input))
                return FILE_ERROR(call, shown_name(path), "refusing to overwrite the input file %s",
                                  *input);
        for (int j = 0; j < i; j++)
            if (collide(call->arena, &files[i], &files[j]))
                return FILE_ERROR(call, shown_name(path), "two outputs name this file");
    }
    return true;
}

static bool write_and_close(FILE *file, Bytes contents) {
    if (!file) return false;
    bool written = !contents.length || fwrite(contents.data, contents.length, 1, file) == 1;
    int reason = errno;
    if (fclose(file)) return false;
    errno = reason;
    return written;
}

/* Some file systems have no modes, and only some users may give a file away. Neither is a reason to
 * fail. */
static void take_over_rights(int descriptor, const char *target) {
    struct stat old;
    if (stat(target, &old)) {
        mode_t mask = umask(0);
        umask(mask);
        old.st_mode = 0666 & ~mask;
    } else if (fchown(descriptor, old.st_uid, old.st_gid)) {
        int refused = fchown(descriptor, (uid_t)-1, old.st_gid);
        (void)refused;
    }
    (void)fchmod(descriptor, old.st_mode & 0777);
}

static bool write_draft(Arena *arena, Replacement *file, Bytes contents) {
    char *name = arena_format(arena, "%s/.ordo-XXXXXX", path_folder(arena, file->target));
    int descriptor = mkstemp(name);
    if (descriptor < 0) return false;
    file->draft = name;
    take_over_rights(descriptor, file->target);
    return write_and_close(fdopen(descriptor, "wb"), contents);
}

static bool write_in_place(Call *call, Output output, int descriptor) {
    fflush(stdout);
    FILE *file = descriptor == NONE ? fopen(output.path, "wb") : fdopen(dup(descriptor), "wb");
    return write_and_close(file, output.contents) || cannot_write(call, output.path);
}

/* Where there are no hard links, the old file is moved aside. */
static bool back_up(Arena *arena, Replacement *file) {
    const char *name = arena_format(arena, "%s~", file->draft);
    if (link(file->target, name) && rename(file->target, name)) return errno == ENOENT;
    file->backup = name;
    return true;
}

static void take_back(const Replacement *file) {
    if (file->backup)
        rename(file->backup, file->target);
    else if (file->target && !file->draft)
        unlink(file->target);
}

static bool replace_files(Call *call, const Output *outputs, Replacement *files, int count) {
    for (int i = 0; i < count; i++)
        if (files[i].target && !write_draft(call->arena, &files[i], outputs[i].contents))
            return cannot_write(call, outputs[i].path);
    if (was_interrupted()) return false;
    for (int i = 0; i < count; i++) {
        Replacement *file = &files[i];
        if (!file->target) continue;
        if ((i + 1 < count && !back_up(call->arena, file)) || rename(file->draft, file->target)) {
            cannot_write(call, outputs[i].path);
            for (; i >= 0; i--) take_back(&files[i]);
            return false;
        }
        file->draft = NULL;
    }
    return true;
}

bool write_outputs(Call *call, const Output *outputs, int count) {
    Replacement *files = ARENA_ARRAY(call->arena, Replacement, count);
    if (!choose_targets(call, outputs, files, count)) return false;
    /* A pipe may block for ever, so these come before interrupts are held. */
    for (int i = 0; i < count; i++)
        if (!files[i].target && !write_in_place(call, outputs[i], files[i].descriptor))
            return false;
    hold_interrupts();
    bool replaced = replace_files(call, outputs, files, count);
    for (int i = 0; i < count; i++) {
        if (files[i].draft) unlink(files[i].draft);
        if (files[i].backup) unlink(files[i].backup);
    }
    release_interrupts();
    return replaced;
}

bool write_output(Call *call, const char *path, Bytes contents) {
    return write_outputs(call, &(Output){path, contents}, 1);
}
