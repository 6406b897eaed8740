/* Finds out whether a link needs the runtime. Its inputs are searched for the bytes of a name,
 * which serves every format of object, those of link-time optimisation too. A false find costs
 * nothing, since the linker takes from an archive only what is called. */
#define _GNU_SOURCE

#include "cli/launcher/launcher.h"

#include <ar.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/system/system.h"

typedef struct {
    Arena *arena;
    Strings folders, libraries;  /* of -L and -l */
    bool has_runtime_in_folders; /* those of -L, as when it was built for another platform */
    bool calls_runtime, names_runtime, has_hidden_parser;
    /* What a library of -l calls, and whether one has its own copy of the runtime, as in a cross
     * build. */
    bool library_calls_runtime, library_has_runtime;
} LinkInputs;

static const char thin_magic[] = "!<thin>\n";

static bool holds(Bytes bytes, const char *text) {
    return memmem(bytes.data, bytes.length, text, strlen(text)) != NULL;
}

/* The contents of the archive's member at *offset, which moves to the next member. They are empty
 * unless the member has that name. */
static Bytes take_member(Bytes archive, size_t *offset, const char *name) {
    struct ar_hdr header;
    if (*offset + sizeof header > archive.length) return bytes_of("");
    memcpy(&header, archive.data + *offset, sizeof header);
    header.ar_fmag[0] = '\0';
    size_t begin = *offset + sizeof header, size = strtoul(header.ar_size, NULL, 10);
    if (!starts_with(header.ar_name, name) || size > archive.length - begin) return bytes_of("");
    *offset = begin + size + size % 2;
    return (Bytes){archive.data + begin, size};
}

static bool search_file(LinkInputs *inputs, const char *path, int depth);

/* A thin archive has only the names of its members, as lines that end with a slash. */
static bool search_members(LinkInputs *inputs, const char *archive, Bytes names, int depth) {
    Arena *arena = inputs->arena;
    bool calls = false;
    const char *name = arena_copy(arena, names.data, names.length);
    for (const char *end; (end = strstr(name, "/\n")); name = end + 2) {
        const char *member = arena_copy(arena, name, (size_t)(end - name));
        calls |= search_file(inputs, path_join(arena, path_folder(arena, archive), member), depth);
    }
    return calls;
}

static bool search_bytes(LinkInputs *inputs, const char *path, Bytes bytes, int depth) {
    bool is_thin = bytes_have_at(bytes, 0, thin_magic);
    if (is_thin || bytes_have_at(bytes, 0, ARMAG)) {
        size_t offset = SARMAG;
        Bytes defined = take_member(bytes, &offset, "/ ");
        inputs->library_has_runtime |= holds(defined, "ordo_run_tables");
        if (is_thin)
            return !depth && search_members(inputs, path, take_member(bytes, &offset, "//"), 1);
    }
    bool calls = holds(bytes, "ordo_");
    inputs->has_hidden_parser |= calls && holds(bytes, HIDDEN_PARSER_SYMBOL);
    return calls;
}

/* Whether the file names one of the runtime's functions. */
static bool search_file(LinkInputs *inputs, const char *path, int depth) {
    int descriptor = is_regular_file(path) ? open(path, O_RDONLY) : -1;
    if (descriptor < 0) return false;
    size_t size = (size_t)lseek(descriptor, 0, SEEK_END);
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    close(descriptor);
    if (bytes == MAP_FAILED) return false;
    bool calls = search_bytes(inputs, path, (Bytes){bytes, size}, depth);
    munmap(bytes, size);
    return calls;
}

/* `name` is what follows -l. Both kinds of library are searched, since flags choose between them.
 */
static void search_library(LinkInputs *inputs, const char *name) {
    Arena *arena = inputs->arena;
    inputs->names_runtime |= !strcmp(name, "ordo") || !strcmp(name, ":libordo.a");
    Strings files = {0};
    PUSH(arena, files, *name == ':' ? name + 1 : arena_format(arena, "lib%s.a", name));
    if (*name != ':') PUSH_FORMAT(arena, files, "lib%s.so", name);
    FOR_EACH(const char *, file, files) {
        FOR_EACH(const char *, folder, inputs->folders) {
            const char *path = path_join(arena, *folder, *file);
            inputs->library_calls_runtime |= search_file(inputs, path, 0);
            if (is_regular_file(path)) break;
        }
    }
}

/* The value, if the word at *index is that option of the linker's. *index moves to its word. */
static const char *value_of(Strings words, int *index, const char *letter, const char *name) {
    const char *word = words.items[*index];
    bool stands_alone = !strcmp(word, letter) || !strcmp(word, name);
    if (stands_alone) return *index + 1 < words.count ? words.items[++*index] : NULL;
    if (starts_with(word, name) && word[strlen(name)] == '=') return word + strlen(name) + 1;
    return starts_with(word, letter) ? word + strlen(letter) : NULL;
}

static void read_linker_word(LinkInputs *inputs, Strings words, int *index) {
    const char *word = words.items[*index], *value;
    if ((value = value_of(words, index, "-L", "--library-path"))) {
        PUSH(inputs->arena, inputs->folders, value);
    } else if ((value = value_of(words, index, "-l", "--library"))) {
        PUSH(inputs->arena, inputs->libraries, value);
    } else if (!strcmp(path_name(word), "libordo.a")) {
        inputs->names_runtime = true;
    } else if (*word != '-' && search_file(inputs, word, 0)) {
        bool is_object = ends_with(word, ".o") || ends_with(word, ".a");
        *(is_object ? &inputs->calls_runtime : &inputs->library_calls_runtime) = true;
    }
}

static LinkInputs search_inputs(Arena *arena, const CompileCommand *command) {
    LinkInputs inputs = {.arena = arena};
    Strings words = expand_responses(arena, command->linker_words, ".");
    for (int i = 0; i < words.count; i++) read_linker_word(&inputs, words, &i);
    FOR_EACH(const char *, folder, inputs.folders)
        inputs.has_runtime_in_folders |= is_regular_file(path_join(arena, *folder, "libordo.a"));
    Strings listed = folders_in_variable(arena, "LIBRARY_PATH");
    PUSH_ALL(arena, inputs.folders, listed);
    PUSH(arena, inputs.folders, "/usr/local/lib");
    PUSH(arena, inputs.folders, "/usr/lib");
    FOR_EACH(const char *, name, inputs.libraries) search_library(&inputs, *name);
    return inputs;
}

void add_runtime_if_needed(Call *call, const CompileCommand *command, bool uses_ordo,
                           Strings *added) {
    LinkInputs inputs = search_inputs(call->arena, command);
    bool is_needed = uses_ordo || inputs.calls_runtime ||
                     (inputs.library_calls_runtime && !inputs.library_has_runtime);
    if (!is_needed || inputs.names_runtime) return;
    /* Ordo's own folder may also hold this machine's C library. */
    if (inputs.has_runtime_in_folders)
        PUSH(call->arena, *added, "-lordo");
    else
        add_link_flags(call, added);
    /* tcc has neither hidden visibility nor this option. */
    bool hides = command->hides_symbols && !ends_with(LAST(command->compiler), "tcc");
    if (command->makes_shared_library && (hides || inputs.has_hidden_parser))
        PUSH(call->arena, *added, "-Wl,--exclude-libs,libordo.a");
}
