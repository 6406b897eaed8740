#define _GNU_SOURCE

#include "cli/system/system.h"

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIGNAL_STATUS_BASE = 128, FOLDERS_OPEN_AT_ONCE = 4, STREAM_COUNT = 3 };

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

/* The child's three streams are these files. True if it succeeds. */
static bool run_with_streams(Call *call, Strings words, FILE *const files[STREAM_COUNT]) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < STREAM_COUNT; i++)
        posix_spawn_file_actions_adddup2(&actions, fileno(files[i]), i);
    char **vector = argument_vector(call->arena, words);
    pid_t child;
    hold_interrupts();
    int reason = posix_spawnp(&child, vector[0], &actions, NULL, vector,
                              environment_in_c_locale(call->arena));
    bool succeeded = !reason && !wait_for_child(child);
    release_interrupts();
    posix_spawn_file_actions_destroy(&actions);
    if (reason) cannot_run(call, vector[0], reason);
    return succeeded;
}

static const char *contents_of(Arena *arena, FILE *file) {
    Bytes contents;
    return !fseek(file, 0, SEEK_SET) && read_stream(arena, file, &contents) ? contents.data : "";
}

bool capture_program(Call *call, Strings words, const char *input, Printed *printed) {
    FILE *files[STREAM_COUNT];
    int count = 0;
    while (count < STREAM_COUNT && (files[count] = fdopen(memfd_create("ordo", 0), "r+"))) count++;
    bool succeeded = count == STREAM_COUNT && fputs(input, files[STDIN_FILENO]) >= 0 &&
                     !fseek(files[STDIN_FILENO], 0, SEEK_SET) &&
                     run_with_streams(call, words, files);
    if (succeeded)
        *printed = (Printed){contents_of(call->arena, files[STDOUT_FILENO]),
                             contents_of(call->arena, files[STDERR_FILENO])};
    while (count) fclose(files[--count]);
    return succeeded;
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
