/* Writes rules for GNU Make. Ninja reads the same text, but knows fewer escapes, so a
 * character is escaped only where Make needs it. A name that Ninja still misreads is a missing file
 * to it, so it builds too often and never too seldom. */
#include "cli/compiler/compiler.h"

#include <glob.h>
#include <string.h>

#include "cli/system/system.h"
#include "support/intern.h"

/* Each of `special` gets a backslash, and the backslashes before it are doubled. */
static const char *escape(Arena *arena, const char *path, const char *special) {
    Text word = {.arena = arena};
    for (const char *at = path; *at; at++) {
        if (strchr(special, *at)) {
            for (const char *back = at; back > path && back[-1] == '\\'; back--)
                text_add_char(&word, '\\');
            text_add_char(&word, '\\');
        }
        text_add_char(&word, *at);
    }
    return text_string(&word);
}

static const char *with_dollars_doubled(Arena *arena, const char *word) {
    Text text = {.arena = arena};
    for (; *word; word++) text_format(&text, "%c%s", *word, *word == '$' ? "$" : "");
    return text_string(&text);
}

const char *depfile_word(Arena *arena, const char *path) {
    return with_dollars_doubled(arena, escape(arena, path, " \t#"));
}

/* Whether Make would take the name for a wildcard that stands for other files: a[1].h for a1.h. */
static bool matches_others(const char *path) {
    glob_t found;
    if (!strpbrk(path, "*?[") || glob(path, GLOB_NOSORT, NULL, &found)) return false;
    bool others = found.gl_pathc > 1 || strcmp(found.gl_pathv[0], path) != 0;
    globfree(&found);
    return others;
}

/* The escapes are added in the opposite order to that in which Make removes them. It looks for a
 * semicolon twice. */
static const char *rule_word(Arena *arena, const char *path, bool is_target) {
    if (matches_others(path)) path = escape(arena, path, "*?[");
    if (!is_target) path = escape(arena, path, "|");
    path = escape(arena, escape(arena, path, ":;"), ";");
    return depfile_word(arena, path);
}

static void add_target(Text *text, const char *path) {
    /* `&:` would begin a group of targets. */
    text_format(text, "%s%s:", rule_word(text->arena, path, true), ends_with(path, "&") ? " " : "");
}

/* Make has no way to write `=` or a tab in a target, and Ninja would stop at its way to write `|`.
 * With a `%` it is a pattern, which matches the name itself, and counts only with a recipe. */
static void add_empty_rule(Text *text, const char *path) {
    if (strpbrk(path, "=\t|")) return;
    add_target(text, path);
    text_add(text, strchr(path, '%') ? "\n\t\n" : "\n");
}

static void check_name(Call *call, const char *path) {
    if (strpbrk(path, "\r\n") || ends_with(path, "\\"))
        FILE_ERROR(call, path,
                   "a depfile cannot hold a name with a line break, or a backslash at its end");
}

/* Each once. The first has no `=` if that can be, or Make would take the rule for an assignment. */
static Strings prerequisites(Call *call, const char *main_source) {
    Interner seen = {.arena = call->arena};
    Strings sources = {0};
    for (int i = -1; i < call->inputs.count; i++) {
        const char *path = i < 0 ? main_source : call->inputs.items[i];
        if (is_stream(call->arena, path) || !intern_new(&seen, path, strlen(path))) continue;
        PUSH(call->arena, sources, path);
        if (strchr(sources.items[0], '=') && !strchr(path, '=')) {
            LAST(sources) = sources.items[0];
            sources.items[0] = path;
        }
    }
    return sources;
}

Bytes depfile_text(Call *call, const char *target, const char *main_source, bool is_for_cmake) {
    Arena *arena = call->arena;
    Strings sources = prerequisites(call, main_source);
    Text text = {.arena = arena};
    check_name(call, target);
    if (is_for_cmake)
        text_format(&text, "%s:", depfile_word(arena, target));
    else
        add_target(&text, target);
    FOR_EACH(const char *, source, sources) {
        check_name(call, *source);
        text_format(&text, " \\\n  %s",
                    is_for_cmake ? depfile_word(arena, *source) : rule_word(arena, *source, false));
    }
    text_add_char(&text, '\n');
    FOR_EACH(const char *, source, sources) {
        if (!strcmp(*source, main_source)) continue;
        if (is_for_cmake) /* 3.21 needs the space */
            text_format(&text, "%s: \n", depfile_word(arena, *source));
        else
            add_empty_rule(&text, *source);
    }
    return text_bytes(&text);
}
