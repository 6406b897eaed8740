/* What C compilers read and write: command lines, compilation databases, depfiles, directives. */
#ifndef CLI_COMPILER_COMPILER_H
#define CLI_COMPILER_COMPILER_H

#include "cli/call/call.h"
#include "support/directives.h"

typedef struct {
    int word;             /* the index of the file's name */
    const char *language; /* of the -x before it, or "none" */
} Input;

/* What a command line in the style of cc asks for. */
typedef struct {
    Strings words;         /* all of them, with each @FILE replaced by its contents */
    Strings compiler;      /* the first word, or several as in `ccache gcc` */
    VECTOR(Input) sources; /* the C files */
    Strings other_files;   /* objects, archives, other languages */
    int last_file;         /* the index of the last word that names a file of either kind */
    /* Those that may change how C is read, with paths from `folder`. Each has its usual spelling,
     * with its value in the next word: `-D`, `A`. */
    Strings flags;
    Strings linker_words;       /* the other files, -l, -L, and what -Wl passes on */
    const char *output;         /* -o, or NULL */
    const char *depfile;        /* -MF and its kin, or NULL */
    const char *database_entry; /* -MJ, or NULL */
    bool links, makes_shared_library, lists_dependencies_only;
    bool has_debug_information, records_coverage, hides_symbols;
} CompileCommand;

/* The first word is the compiler, which runs in `folder`. */
CompileCommand read_compile_command(Arena *arena, Strings words, const char *folder);

/* The `flags` of a command that has these words after its compiler. */
Strings reading_flags(Arena *arena, Strings words, const char *folder);

/* What flags tell the preprocessor. */
typedef struct {
    Strings quoted_only, folders; /* where the user's headers are: -iquote, and -I */
    Strings definitions;          /* the value of each -D that no later -D or -U overrides */
    Text forced_includes; /* each -include as a line of C, in a file of the current folder */
    Text forced_macros;   /* each -imacros likewise */
} Preprocessing;

Preprocessing preprocessing_of(Arena *arena, Strings flags);

/* Splits as a POSIX shell does, with quotes and backslashes but without expansions. NULL is empty.
 */
Strings split_words(Arena *arena, const char *line);

/* Replaces each @FILE, which is a path from `folder`, by the words in it. */
Strings expand_responses(Arena *arena, Strings words, const char *folder);
/* The text of a response file with the words from `first` on. */
Bytes response_text(Arena *arena, Strings words, int first);
/* Tells the call what its flags will not: the response files, which are inputs, and the language.
 */
void note_words(Call *call, Strings words, const char *folder);

/* cplusplus.c: notes for a grammar that is C++. */

bool has_cplusplus_ending(const char *path);
/* By the compiler's name, -x or -std. */
bool asks_for_cplusplus(Strings words);
/* For a file that could not be read as C. */
void explain_if_cplusplus(Call *call, const char *path);
/* For a file that is given to a compiler of C++. */
void note_grammar_in_cplusplus(Call *call, const char *path);

/* A *toolchain* is what a compiler brings to every file: its target, the folders that it searches
 * for headers, and the macros that it defines. */

typedef struct {
    Call *call;
    Strings command; /* the compiler, and the flags that it takes. Empty if it did not answer. */
    Strings flags;   /* all that libclang needs to read C with it */
} Toolchain;

/* Asks the compiler, under these flags. If it has no words, or does not answer as gcc, clang and
 * tcc do, the toolchain is libclang's own. A compiler that cannot be started is an error. */
Toolchain find_toolchain(Call *call, Strings compiler, Strings flags);

/* Has the compiler check the file. If it refuses, it has printed why, and an error is reported. */
bool compiler_accepts(const Toolchain *toolchain, const char *path);

/* Clang's compilation databases: compile_commands.json, and compile_flags.txt with a flag on each
 * line. */

/* The flags with which `source` is compiled, or else its STEM.parser.c. `build` is the database or
 * its folder. False after an error. */
bool find_recorded_flags(Call *call, const char *build, const char *source, Strings *flags);

/* Dependency files, as Make, Ninja and CMake read them. */

/* The path as gcc writes it in a rule. */
const char *depfile_word(Arena *arena, const char *path);

/* A rule with the call's inputs. All but the main one also get an empty rule, so that Make goes on
 * when one is deleted. Errors are reported. CMake knows only the escapes of depfile_word. */
Bytes depfile_text(Call *call, const char *target, const char *main_source, bool is_for_cmake);

/* includes.c: what #include lines name. */

/* #include MACRO */
bool is_computed_include(const Directive *directive);
/* #include <ordo/…> */
bool includes_ordo(const Directive *directive);

/* The first file of that name, or NULL. */
const char *find_in_folders(Arena *arena, Strings folders, const char *name);
/* The file that the directive includes, or NULL if it includes none of the user's. */
const char *find_header(Arena *arena, const Preprocessing *search, const char *includer,
                        const Directive *directive);

#endif
