/* What the command asks of the operating system. */
#ifndef CLI_SYSTEM_SYSTEM_H
#define CLI_SYSTEM_SYSTEM_H

#include <sys/types.h>

#include "cli/call/call.h"
#include "support/file.h"

/* paths.c: names of files. */

/* NULL and "-" name standard input or output. */
bool is_standard_stream(const char *path);

/* What comes before the last slash: "." if there is none. */
const char *path_folder(Arena *arena, const char *path);
/* An absolute `path` is given back as it is. */
const char *path_join(Arena *arena, const char *folder, const char *path);
/* Replaces the extension, or adds one. `extension` has its dot. */
const char *path_with_extension(Arena *arena, const char *path, const char *extension);

/* Absolute and without links. NULL, with the reason in errno, if there is no such file. */
const char *path_resolve(Arena *arena, const char *path);
/* Resolves the folder only: a compiler looks for a linked file's headers beside the link. */
const char *path_absolute(Arena *arena, const char *path);
/* How to reach `path` from `folder`: relatively, unless they share only the root. */
const char *path_from(Arena *arena, const char *folder, const char *path);

/* Those of an environment variable such as PATH, where an empty one is the current folder. */
Strings folders_in_variable(Arena *arena, const char *name);

bool is_regular_file(const char *path);
bool is_same_file(const char *a, const char *b);

/* The files that come with the command. They are found from its own place, so an install
 * can be moved, and a build tree serves as one. */

/* `relative` is a path from the install's top, such as "include". */
const char *installed_path(const Call *call, const char *relative);

/* The compiler flag that finds <ordo/ordo.h> and no other header. An install under /usr shares its
 * include folder with this machine's C library, which a cross compiler must not see. */
void add_include_flags(const Call *call, Strings *words);
/* The flag for that whole folder, as pkg-config gives it. */
void add_host_include_flags(const Call *call, Strings *words);
/* The flags that link the runtime. */
void add_link_flags(const Call *call, Strings *words);

/* links.c: what a name leads to. */

/* Whether they are one entry of one folder, which need not exist. */
bool is_same_name(Arena *arena, const char *a, const char *b);
/* 3 for /dev/fd/3. NONE unless the path names one of this process's descriptors. */
int named_descriptor(Arena *arena, const char *path);
/* Where a chain of links ends: at a file, at a name that is still free, or at a descriptor. NULL,
 * with the reason in errno, if no file can have that name. */
const char *path_behind_links(Arena *arena, const char *path);
/* Whether it names a descriptor, a pipe, a device or the like, and so no file that lasts. */
bool is_stream(Arena *arena, const char *path);

/* files.c: what a subcommand reads and writes. Output is written whole or not at all, and never
 * over an input. */

/* Reads a file, or standard input if `path` is NULL or "-". False after an error. */
bool load_input(Call *call, const char *path, Bytes *contents);

/* Replaces the file, or writes to standard output if `path` is NULL or "-". False after an error,
 * which leaves an old file as it was. So does an interrupt. */
bool write_output(Call *call, const char *path, Bytes contents);

typedef struct {
    const char *path;
    Bytes contents;
} Output;

/* The same for several files, of which all are replaced or none. */
bool write_outputs(Call *call, const Output *outputs, int count);

/* interrupts.c: signals that would end the process while it has temporary files. */

/* Makes a write past `ulimit -f` fail as on a full disk. */
void survive_file_size_limit(void);

/* Between these two, an interrupt is only noted. The second then ends the process by it. They nest.
 */
void hold_interrupts(void);
void release_interrupts(void);
bool was_interrupted(void);

/* Waits for the child, to which held interrupts are passed on, and gives its wait status. An
 * interrupt that the child survives is forgotten. */
int wait_for_child(pid_t child);

/* terminal.c: diagnostics on standard error, and on a terminal, progress. */

/* Prints the diagnostics so far, for a subcommand whose own output should follow them. */
void flush_diagnostics(Call *call);

/* From a second after the first call until progress_end, a terminal shows `ordo: ACTIVITY FILE` and
 * the seconds that have passed. Nothing may be printed meanwhile. */
void progress_show(const char *activity, const char *file);
void progress_end(void);

/* process.c: running other programs, and the temporary files that they are given. */

/* Runs the first word, found on the PATH, and gives its exit status as a shell would. Diagnostics
 * so far are printed first. A program that cannot be started is an error. */
int run_program(Call *call, Strings words);

/* The same, but the program takes this process's place. Returns only after an error. */
int become_program(Call *call, Strings words);

typedef struct {
    const char *output, *errors;
} Printed;

/* Runs a program in the C locale with this input, and keeps what it prints. False unless it
 * succeeds. A program that cannot be started is an error. */
bool capture_program(Call *call, Strings words, const char *input, Printed *printed);

/* Makes an empty folder, and holds interrupts until it is removed. NULL after an error. */
const char *make_scratch_folder(Call *call);
void remove_scratch_folder(const char *folder);

#endif
