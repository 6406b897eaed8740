/* Judges from a file's text whether it has to do with Ordo, in far less time than libclang loads. A
 * grammar needs one of Ordo's headers and the word REDUCE, in whatever file or macro. */
#include "cli/launcher/launcher.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/system/system.h"
#include "support/intern.h"

typedef struct {
    Arena *arena;
    Preprocessing flags;
    Interner seen; /* by device and inode */
    Strings files;
    bool includes_ordo, says_reduce, has_computed_include;
} Survey;

static void add_file(Survey *survey, const char *path) {
    struct stat status;
    if (!path || stat(path, &status) || !S_ISREG(status.st_mode)) return;
    uint64_t identity[] = {(uint64_t)status.st_dev, (uint64_t)status.st_ino};
    if (intern_new(&survey->seen, identity, sizeof identity))
        PUSH(survey->arena, survey->files, path);
}

static void survey_text(Survey *survey, const char *path, const char *text) {
    survey->says_reduce |= strstr(text, "REDUCE") != NULL;
    Directives directives = find_directives(survey->arena, text);
    FOR_EACH(const Directive, directive, directives) {
        survey->has_computed_include |= is_computed_include(directive);
        if (includes_ordo(directive))
            survey->includes_ordo = true;
        else
            add_file(survey, find_header(survey->arena, &survey->flags, path, directive));
    }
}

OrdoUse survey_source(Arena *arena, const char *path, Strings flags) {
    Survey survey = {.arena = arena, .flags = preprocessing_of(arena, flags), .seen.arena = arena};
    Strings listed = folders_in_variable(arena, "CPATH");
    PUSH_ALL(arena, survey.flags.folders, listed);
    add_file(&survey, path);
    survey_text(&survey, "-include", text_string(&survey.flags.forced_includes));
    for (int i = 0; i < survey.files.count; i++) {
        const char *text = read_source(arena, survey.files.items[i]);
        if (text && starts_with(text, GENERATED_HEADING)) return USE_RUNTIME;
        if (text) survey_text(&survey, survey.files.items[i], text);
    }
    /* A header that a macro names may hold either sign. */
    if (survey.includes_ordo + survey.says_reduce + survey.has_computed_include >= 2)
        return USE_MAYBE_GRAMMAR;
    return survey.includes_ordo ? USE_RUNTIME : USE_NONE;
}
