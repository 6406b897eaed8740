#define _XOPEN_SOURCE 700

#include "cli/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { SIGNAL_STATUS_BASE = 128, FOLDERS_OPEN_AT_ONCE = 4 };

static char **argument_vector(Arena *arena, Strings words) {
    char **vector = ARENA_ARRAY(arena, char *, words.count + 1);
    for (int i = 0; i < words.count; i++) vector[i] = arena_string(arena, words.items[i]);
    return vector;
}

static int cannot_run(Call *call, const char *program, int reason) {
    FILE_ERROR(call, program, "cannot run: %s", strerror(reason));
    return EXIT_BAD_INPUT;
}

int run_program(Call *call, Strings words) {
    flush_diagnostics(call);
    char **vector = argument_vector(call->arena, words);
    pid_t child;
    int reason = posix_spawnp(&child, vector[0], NULL, NULL, vector, environ);
    if (reason) return cannot_run(call, vector[0], reason);
    int status = wait_for_child(child);
    if (WIFEXITED(status)) return WEXITSTATUS(status);
    if (!was_interrupted() && WTERMSIG(status) != SIGPIPE)
        FILE_ERROR(call, path_name(vector[0]), "ended by a signal: %s",
                   strsignal(WTERMSIG(status)));
    return SIGNAL_STATUS_BASE + WTERMSIG(status);
}

int become_program(Call *call, Strings words) {
    flush_diagnostics(call);
    char **vector = argument_vector(call->arena, words);
    execvp(vector[0], vector);
    return cannot_run(call, vector[0], errno);
}

static char **environment_in_c_locale(Arena *arena) {
    Strings variables = {0};
    PUSH(arena, variables, "LC_ALL=C");
    for (char **variable = environ; *variable; variable++)
        if (!starts_with(*variable, "LC_ALL=")) PUSH(arena, variables, *variable);
    return argument_vector(arena, variables);
}

bool capture_program(Call *call, Strings words, const char *folder, Printed *printed) {
    Arena *arena = call->arena;
    const char *output = path_join(arena, folder, "output");
    const char *errors = path_join(arena, folder, "errors");
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int writing = O_WRONLY | O_CREAT | O_TRUNC;
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, output, writing, 0600);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, errors, writing, 0600);
    char **vector = argument_vector(arena, words);
    pid_t child;
    int reason =
        posix_spawnp(&child, vector[0], &streams, NULL, vector, environment_in_c_locale(arena));
    posix_spawn_file_actions_destroy(&streams);
    if (reason) cannot_run(call, vector[0], reason);
    Bytes first, second;
    if (reason || wait_for_child(child) || !read_file(arena, output, &first) ||
        !read_file(arena, errors, &second))
        return false;
    *printed = (Printed){first.data, second.data};
    return true;
}

const char *make_scratch_folder(Call *call) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent) parent = "/tmp";
    const char *pattern = path_absolute(call->arena, path_join(call->arena, parent, "ordo-XXXXXX"));
    hold_interrupts();
    const char *folder = mkdtemp(arena_string(call->arena, pattern));
    if (folder) return folder;
    FILE_ERROR(call, parent, "cannot make a temporary folder: %s", strerror(errno));
    release_interrupts();
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void remove_scratch_folder(const char *folder) {
    nftw(folder, remove_entry, FOLDERS_OPEN_AT_ONCE, FTW_DEPTH | FTW_PHYS);
    release_interrupts();
}
