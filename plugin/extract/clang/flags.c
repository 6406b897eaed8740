/* Picks the flags that matter for reading C. Keeping only those is safer than dropping the known
 * bad ones: libclang would write depfiles and load plug-ins if it were told to. */
#include "extract/clang/unit.h"

#include <string.h>
#include <unistd.h>

/* These take a value, in the same word or the next. */
static const char *const with_value[] = {"-I",
                                         "-D",
                                         "-U",
                                         "-F",
                                         "-isystem",
                                         "-isystem-after",
                                         "-iquote",
                                         "-idirafter",
                                         "-iframework",
                                         "-imacros",
                                         "-isysroot",
                                         "-iprefix",
                                         "-iwithprefixbefore",
                                         "-iwithprefix",
                                         "-iwithsysroot",
                                         "-ivfsoverlay",
                                         "--sysroot",
                                         "-target",
                                         "--gcc-toolchain",
                                         "--gcc-install-dir",
                                         NULL};

static const char *const doubtful_prefixes[] = {
    "-std=",        "-ansi",         "-O",     "-m",         "-pthread",  "-nostdinc",
    "-nostdlibinc", "-nobuiltininc", "-undef", "-trigraphs", "--target=", NULL};

/* These follow -f or -fno-. One that ends in `=` takes any value. */
static const char *const dialects[] = {"asm",
                                       "asynchronous-unwind-tables",
                                       "blocks",
                                       "builtin",
                                       "cf-protection",
                                       "cf-protection=",
                                       "declspec",
                                       "digraphs",
                                       "dollars-in-identifiers",
                                       "double-square-bracket-attributes",
                                       "enable-matrix",
                                       "exceptions",
                                       "fast-math",
                                       "file-prefix-map=",
                                       "finite-math-only",
                                       "fixed-point",
                                       "freestanding",
                                       "gnu-keywords",
                                       "gnu89-inline",
                                       "gnuc-version=",
                                       "hosted",
                                       "inline",
                                       "macro-prefix-map=",
                                       "math-errno",
                                       "ms-compatibility",
                                       "ms-extensions",
                                       "pack-struct",
                                       "pack-struct=",
                                       "pic",
                                       "PIC",
                                       "pie",
                                       "PIE",
                                       "sanitize=",
                                       "short-enums",
                                       "short-wchar",
                                       "signed-char",
                                       "stack-protector",
                                       "stack-protector-all",
                                       "stack-protector-strong",
                                       "trigraphs",
                                       "unsigned-char",
                                       NULL};

static bool has_prefix_among(const char *flag, const char *const *prefixes) {
    while (*prefixes && !starts_with(flag, *prefixes)) prefixes++;
    return *prefixes != NULL;
}

static bool is_dialect(Arena *arena, const char *flag) {
    const char *prefix = starts_with(flag, "-fno-") ? "-fno-" : "-f";
    if (!starts_with(flag, prefix)) return false;
    const char *name = flag + strlen(prefix);
    size_t length = strcspn(name, "=");
    return is_listed(arena_copy(arena, name, length + (name[length] == '=')), dialects);
}

/* gcc reads `--NAME` as `-fNAME`. Older versions of clang know C23 only by its working name, and
 * all know that. */
static const char *spelling_for_clang(Arena *arena, const char *flag) {
    if (!strcmp(flag, "-std=c23") || !strcmp(flag, "-std=iso9899:2024")) return "-std=c2x";
    if (!strcmp(flag, "-std=gnu23")) return "-std=gnu2x";
    const char *dialect = starts_with(flag, "--") ? arena_format(arena, "-f%s", flag + 2) : flag;
    return is_dialect(arena, dialect) ? dialect : flag;
}

typedef struct {
    Strings certain;  /* every clang knows these: include paths, macros, the user's target */
    Strings doubtful; /* single words that change how C is read, but that clang may not know */
} SortedFlags;

/* Clang's command would take a precompiled header that lies beside the file, though it be gcc's.
 * Its front end reads the file itself. */
static void add_forced_include(Arena *arena, Strings *flags, const char *path) {
    const char *const words[] = {"-Xclang", "-include", "-Xclang", path};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) PUSH(arena, *flags, words[i]);
}

static SortedFlags sort_flags(Arena *arena, Strings words) {
    SortedFlags sorted = {0};
    for (int i = 0; i < words.count; i++) {
        const char *flag = spelling_for_clang(arena, words.items[i]);
        const char *next = i + 1 < words.count ? words.items[i + 1] : "";
        if (!strcmp(flag, "-include")) {
            add_forced_include(arena, &sorted.certain, next);
            i++;
        } else if (is_listed(flag, with_value)) {
            PUSH(arena, sorted.certain, flag);
            PUSH(arena, sorted.certain, next);
            i++;
        } else if (has_prefix_among(flag, with_value) && !starts_with(flag, "-target")) {
            PUSH(arena, sorted.certain, flag);
        } else if (has_prefix_among(flag, doubtful_prefixes) || is_dialect(arena, flag)) {
            PUSH(arena, sorted.doubtful, flag);
        }
    }
    return sorted;
}

/* Parses an empty file. An error that has no place is about a flag. Others come from a file that
 * -include names. */
static bool accepts_flags(const Unit *unit, Strings flags) {
    CXTranslationUnit translation = unit_parse(unit, "/dev/null", flags);
    if (!translation) return false;
    bool accepted = true;
    unsigned count = clang_getNumDiagnostics(translation);
    for (unsigned i = 0; i < count; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(translation, i);
        if (clang_equalLocations(clang_getDiagnosticLocation(diagnostic), clang_getNullLocation()))
            accepted &= clang_getDiagnosticSeverity(diagnostic) < CXDiagnostic_Error;
        clang_disposeDiagnostic(diagnostic);
    }
    clang_disposeTranslationUnit(translation);
    return accepted;
}

/* Adds the doubtful flags that this libclang takes: all at once if it can, else one by one. */
static void add_known(const Unit *unit, Strings *flags, Strings doubtful) {
    int certain = flags->count;
    PUSH_ALL(unit->arena, *flags, doubtful);
    if (!doubtful.count || accepts_flags(unit, *flags)) return;
    flags->count = certain;
    for (int i = 0; i < doubtful.count; i++) {
        PUSH(unit->arena, *flags, doubtful.items[i]);
        if (!accepts_flags(unit, *flags)) flags->count--;
    }
}

/* Warnings are the business of the user's compiler, even those that newer clangs make errors. Only
 * the one about a dropped attribute is wanted. Errors have no limit, since gcc's own headers may
 * give thousands that do not count. */
Strings flags_for_libclang(const Unit *unit, Strings given) {
    static const char *const fixed[] = {"-xc",
                                        "-DORDO_READING_",
                                        "-Wno-everything",
                                        "-Wignored-attributes",
                                        "-fno-spell-checking",
                                        "-ferror-limit=0"};
    Strings flags = {0};
    for (size_t i = 0; i < sizeof fixed / sizeof *fixed; i++) PUSH(unit->arena, flags, fixed[i]);
    if (access(LIBCLANG_RESOURCE_DIR "/include/stddef.h", R_OK) == 0)
        PUSH(unit->arena, flags, "-resource-dir=" LIBCLANG_RESOURCE_DIR);
    SortedFlags sorted = sort_flags(unit->arena, given);
    PUSH_ALL(unit->arena, flags, sorted.certain);
    add_known(unit, &flags, sorted.doubtful);
    return flags;
}

bool add_headers_of_gcc(Arena *arena, Strings *flags) {
    static const char *const elsewhere[] = {"-target",   "--target",  "--sysroot",
                                            "-isysroot", "-nostdinc", NULL};
    FOR_EACH(const char *, flag, *flags)
        if (has_prefix_among(*flag, elsewhere)) return false;
    if (access(GCC_INCLUDE_DIR "/stddef.h", R_OK)) return false;
    PUSH(arena, *flags, "-idirafter" GCC_INCLUDE_DIR);
    return true;
}
