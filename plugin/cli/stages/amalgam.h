/* An *amalgam* is several C files as one: each header of the user's or of Ordo's stands in place of
 * its #include. No conditional is decided, so it serves every platform that its parts do. A guarded
 * header is left out only where an earlier copy is sure to have been read.
 *
 * `#line` gives the user's lines the numbers and the file names that they had, for `__LINE__`. */
#ifndef CLI_STAGES_AMALGAM_H
#define CLI_STAGES_AMALGAM_H

#include "cli/compiler/compiler.h"

typedef struct {
    const char *path;
    const char *guard; /* the macro, or NULL */
    bool is_open;
    int branch; /* for a file that counts only once: where it was last put. Otherwise NONE. */
} AmalgamFile;

typedef struct {
    Call *call;       /* takes the errors, and the files read as its inputs */
    const char *name; /* of the file that it will be */
    Text text;
    Preprocessing user_flags, ordo_flags;
    Strings user_macros;                /* the names that files outside Ordo define */
    bool takes_only_directives;         /* as for -imacros */
    const char *const *omitted_headers; /* set for the runtime, which goes without these */

    VECTOR(AmalgamFile) files;
    Ints branches; /* the conditional branches that are open, numbered as they come */
    int branch_count, ordo_depth;
    size_t counted; /* the text before this has `line_count` line ends */
    int line_count;
} Amalgam;

Amalgam new_amalgam(Call *call, const char *name);

/* Adds text that Ordo wrote, as if it were the file at `path`. */
void amalgam_add_text(Amalgam *amalgam, const char *path, const char *text);
void amalgam_add_ordos_file(Amalgam *amalgam, const char *path);

#endif
