/* Asks a compiler for its toolchain, by having it preprocess an empty file with `-dM -v`. That
 * prints its macros, its target and its search list. libclang then gets these in place of its own,
 * so that both take the same side of every #if, in the user's files and in the system's. */
#include "cli/compiler/compiler.h"

#include <stdlib.h>
#include <string.h>

#include "cli/compiler/spellings.h"
#include "cli/system/system.h"

/* libclang defines these even with -undef, and -dM does not list all of them. For each that the
 * compiler lacks, the probe defines a macro with the prefix. */
static const char *const built_in_macros[] = {"__has_attribute",
                                              "__has_builtin",
                                              "__has_c_attribute",
                                              "__has_declspec_attribute",
                                              "__has_embed",
                                              "__has_extension",
                                              "__has_feature",
                                              "__has_include",
                                              "__has_include_next",
                                              "__has_warning",
                                              "__is_identifier",
                                              "__FILE_NAME__",
                                              "__STDC_UTF_16__",
                                              "__STDC_UTF_32__",
                                              "__GCC_HAVE_DWARF2_CFI_ASM",
                                              NULL};
static const char lacking_prefix[] = "ORDO_LACKS_";

typedef struct {
    const char *sign, *flag;
} Consequence;

/* A flag that libclang needs if the compiler defines a macro so. The first ones make types alike.
 * The rest stand in for what only gcc has and glibc's headers use. */
static const Consequence macro_consequences[] = {
    {"__CHAR_UNSIGNED__ ", "-funsigned-char"},
    {"__SIZEOF_WCHAR_T__ 2", "-fshort-wchar"},
    {"__ARM_SIZEOF_MINIMAL_ENUM 1", "-fshort-enums"},
    {"__GNUC__ ", "-D__malloc__(...)=__malloc__"},
    {"__FLT32_MANT_DIG__ ", "-D_Float32=float"},
    {"__FLT64_MANT_DIG__ ", "-D_Float64=double"},
    {"__FLT128_MANT_DIG__ ", "-D_Float128=long double"},
    {"__FLT32X_MANT_DIG__ ", "-D_Float32x=double"},
    {"__FLT64X_MANT_DIG__ ", "-D_Float64x=long double"},
    {0},
};

/* What gcc defines for a flag, and libclang does not. These serve when no compiler is asked. */
static const Consequence flag_consequences[] = {
    {"-fopenmp", "-D_OPENMP=201511"},
    {"-fopenmp", "-D_REENTRANT"},
    {"-fno-openmp", "-U_OPENMP"},
    {"-fopenacc", "-D_OPENACC=201711"},
    {"-fno-openacc", "-U_OPENACC"},
    {"-fsanitize=address", "-D__SANITIZE_ADDRESS__"},
    {"-fno-sanitize=address", "-U__SANITIZE_ADDRESS__"},
    {"-fno-sanitize=all", "-U__SANITIZE_ADDRESS__"},
    {"-fsanitize=thread", "-D__SANITIZE_THREAD__"},
    {"-fno-sanitize=thread", "-U__SANITIZE_THREAD__"},
    {"-fno-sanitize=all", "-U__SANITIZE_THREAD__"},
    {"-posix", "-D_POSIX_SOURCE"},
    {0},
};

/* gcc reads `--NAME` as `-fNAME`. A list stands for each member: `-fsanitize=leak,address` says
 * `-fsanitize=address`. */
static bool flag_says(Arena *arena, const char *flag, const char *sign) {
    if (starts_with(flag, "--")) flag = arena_format(arena, "-f%s", flag + 2);
    size_t head = strcspn(sign, "=") + 1;
    if (strncmp(flag, sign, head) != 0) return false;
    return !sign[head - 1] || strstr(arena_format(arena, ",%s,", flag + head),
                                     arena_format(arena, ",%s,", sign + head));
}

/* Such flags mean that the headers of this machine are not wanted. */
static bool leaves_host(const char *flag) {
    return !strcmp(flag, "-target") || starts_with(flag, "--sysroot") ||
           !strcmp(flag, "-isysroot") || starts_with(flag, "-nostd");
}

static Toolchain libclangs_toolchain(Call *call, Strings flags) {
    Arena *arena = call->arena;
    Toolchain toolchain = {.call = call};
    bool is_for_host = true;
    FOR_EACH(const char *, flag, flags) {
        is_for_host &= !leaves_host(*flag);
        for (const Consequence *row = flag_consequences; row->sign; row++)
            if (flag_says(arena, *flag, row->sign)) PUSH(arena, toolchain.flags, row->flag);
    }
    PUSH_ALL(arena, toolchain.flags, flags);
    if (is_for_host)
        add_host_include_flags(call, &toolchain.flags);
    else
        add_include_flags(call, &toolchain.flags);
    return toolchain;
}

typedef struct {
    Call *call;
    Strings compiler;
    Strings flags;  /* those that the compiler was last seen to take */
    Printed answer; /* to them */
} Probe;

static const char *probe_text(Arena *arena) {
    Text text = {.arena = arena};
    for (const char *const *name = built_in_macros; *name; name++)
        text_format(&text, "#ifndef %s\n#define %s%s\n#endif\n", *name, lacking_prefix, *name);
    text_format(&text, "#define %s\n", lacking_prefix);
    return text_string(&text);
}

static Strings words_with(const Probe *probe, const char *first_flags) {
    Arena *arena = probe->call->arena;
    Strings words = {0}, flags = split_words(arena, first_flags);
    PUSH_ALL(arena, words, probe->compiler);
    PUSH_ALL(arena, words, flags);
    return words;
}

static bool includes_a_file(const char *flag) {
    return !strcmp(flag, "-include") || !strcmp(flag, "-imacros");
}

/* False if the compiler refuses the flags. Files to include are left out, since libclang must read
 * them itself, and their guards would keep it from that. */
static bool ask(Probe *probe, Strings flags) {
    Arena *arena = probe->call->arena;
    Strings words = words_with(probe, "-E -dM -v -w -xc -");
    for (int i = 0; i < flags.count; i++) {
        if (includes_a_file(flags.items[i]))
            i++;
        else
            PUSH(arena, words, flags.items[i]);
    }
    Printed answer;
    if (!capture_program(probe->call, words, probe_text(arena), &answer) ||
        !strstr(answer.output, arena_format(arena, "#define %s", lacking_prefix)))
        return false;
    probe->flags = flags;
    probe->answer = answer;
    return true;
}

/* If the compiler does not take all the flags, they are added one by one. False if it does not
 * answer even without flags. */
static bool ask_with_known(Probe *probe, Strings flags) {
    const Diagnostics *diagnostics = probe->call->diagnostics;
    int errors = diagnostics->error_count;
    if (ask(probe, flags)) return true;
    if (diagnostics->error_count > errors || !ask(probe, (Strings){0})) return false;
    Arena *arena = probe->call->arena;
    Arguments arguments = arguments_of(arena, flags, 0);
    FOR_EACH(const Argument, argument, arguments) {
        Strings more = {0};
        PUSH_ALL(arena, more, probe->flags);
        add_argument(arena, &more, argument);
        ask(probe, more);
    }
    return true;
}

static Strings lines_after(Arena *arena, const char *text, const char *heading) {
    Strings lines = {0};
    const char *found = strstr(text, heading);
    for (const char *at = found ? found + strlen(heading) : ""; *at; at += *at == '\n') {
        size_t length = strcspn(at, "\n");
        PUSH(arena, lines, arena_copy(arena, at, length));
        at += length;
    }
    return lines;
}

/* The folders of #include <…>, in order. tcc lists them only when asked for nothing else. */
static Strings search_list(Probe *probe) {
    Arena *arena = probe->call->arena;
    Strings lines =
        lines_after(arena, probe->answer.errors, "#include <...> search starts here:\n");
    Printed asked;
    if (!lines.count &&
        capture_program(probe->call, words_with(probe, "-print-search-dirs"), "", &asked))
        lines = lines_after(arena, asked.output, "\ninclude:\n");
    Strings folders = {0};
    for (int i = 0; i < lines.count && lines.items[i][0] == ' '; i++)
        PUSH(arena, folders, lines.items[i] + strspn(lines.items[i], " "));
    return folders;
}

static bool has_folder(Strings folders, const char *folder) {
    FOR_EACH(const char *, known, folders)
        if (is_same_file(*known, folder)) return true;
    return false;
}

/* The list begins with the folders of -I, which libclang gets as such. */
static void add_system_folders(Arena *arena, Strings *flags, Strings listed, Strings users) {
    int first = 0;
    while (first < listed.count && has_folder(users, listed.items[first])) first++;
    for (int i = first; i < listed.count; i++) {
        PUSH(arena, *flags, "-isystem");
        PUSH(arena, *flags, listed.items[i]);
    }
}

/* Compilers differ in the standard that they take by default. */
static const char *standard_flag(Arena *arena, const char *macros) {
    Strings version = lines_after(arena, macros, "#define __STDC_VERSION__ ");
    long year = version.count ? strtol(version.items[0], NULL, 10) / 100 : 0;
    const char *name = year > 2017 ? "2x" : year > 2011 ? "17" : year > 1999 ? "11" : "99";
    return arena_format(arena, "-std=%s%s", strstr(macros, "#define __STRICT_ANSI__") ? "c" : "gnu",
                        year < 1999 ? "89" : name);
}

/* `definition` is what follows `#define `. */
static void add_macro(Arena *arena, Strings *flags, const char *definition) {
    int head = (int)strcspn(definition, " ");
    const char *name = arena_copy(arena, definition, (size_t)head);
    if (starts_with(name, lacking_prefix)) {
        name += strlen(lacking_prefix);
        if (*name) PUSH_FORMAT(arena, *flags, "-U%s", name);
    } else if (!starts_with(name, "__has_include") && strcmp(name, "__BASE_FILE__") != 0) {
        PUSH_FORMAT(arena, *flags, "-D%s=%s", name, definition + head + (definition[head] == ' '));
    }
    for (const Consequence *row = macro_consequences; row->sign; row++)
        if (starts_with(definition, row->sign)) PUSH(arena, *flags, row->flag);
}

/* The given flags stay, since they also set the sizes of types, and the files to include. */
static Strings toolchain_flags(Probe *probe, Strings given, Strings listed) {
    Arena *arena = probe->call->arena;
    Strings flags = {0}, target = lines_after(arena, probe->answer.errors, "\nTarget: ");
    if (target.count) PUSH_FORMAT(arena, flags, "--target=%s", target.items[0]);
    PUSH(arena, flags, standard_flag(arena, probe->answer.output));
    PUSH(arena, flags, "-nostdinc");
    PUSH(arena, flags, "-undef");
    add_system_folders(arena, &flags, listed, preprocessing_of(arena, given).folders);
    PUSH_ALL(arena, flags, given);
    Strings lines = lines_after(arena, probe->answer.output, "");
    FOR_EACH(const char *, line, lines)
        if (starts_with(*line, "#define ")) add_macro(arena, &flags, *line + strlen("#define "));
    return flags;
}

Toolchain find_toolchain(Call *call, Strings compiler, Strings flags) {
    Probe probe = {.call = call, .compiler = compiler};
    Strings given = {0}, listed = {0};
    PUSH_ALL(call->arena, given, flags);
    add_include_flags(call, &given);
    if (compiler.count && ask_with_known(&probe, given)) listed = search_list(&probe);
    if (!listed.count) return libclangs_toolchain(call, flags);
    Toolchain toolchain = {call, .flags = toolchain_flags(&probe, given, listed)};
    PUSH_ALL(call->arena, toolchain.command, compiler);
    PUSH_ALL(call->arena, toolchain.command, probe.flags);
    return toolchain;
}

/* tcc ignores -fsyntax-only, so there is a place for an object. */
bool compiler_accepts(const Toolchain *toolchain, const char *path) {
    Call *call = toolchain->call;
    Arena *arena = call->arena;
    const char *folder = make_scratch_folder(call);
    if (!folder) return false;
    Strings words = {0}, check = split_words(arena, "-fsyntax-only -w -c -o");
    PUSH_ALL(arena, words, toolchain->command);
    PUSH_ALL(arena, words, check);
    PUSH(arena, words, path_join(arena, folder, "unused.o"));
    PUSH(arena, words, "-xc");
    PUSH_FORMAT(arena, words, "%s%s", *path == '-' ? "./" : "", path);
    progress_end();
    int status = run_program(call, words);
    remove_scratch_folder(folder);
    return !status || FILE_ERROR(call, path, "the compiler does not accept the file");
}
