/* Where each mark may stand, and with which others. */
#include "extract/read/marks.h"

#include <limits.h>
#include <string.h>

#include "support/c_lexer.h"

typedef struct {
    unsigned places;
    unsigned needs;     /* the role that another mark must play, unless this is on a parameter */
    const char *advice; /* ends "NAME must stand" */
} Placement;

static const Placement on_type = {PLACE_TYPEDEF | PLACE_TAG, 0,
                                  "before a typedef or after `struct`, at file scope"};
static const Placement on_typedef = {PLACE_TYPEDEF, 0, "before a typedef at file scope"};
static const Placement on_terminal = {PLACE_TYPEDEF, ROLE_TERMINAL,
                                      "before a TOKEN, WORD or SCANNED"};
static const Placement on_any_terminal = {PLACE_TYPEDEF | PLACE_PARAMETER, ROLE_TERMINAL,
                                          "before a terminal"};
static const Placement on_function = {PLACE_FUNCTION, 0, "before a function at file scope"};
static const Placement on_production = {PLACE_FUNCTION, ROLE_PRODUCTION,
                                        "before a REDUCE function"};
static const Placement on_parameter = {PLACE_PARAMETER, 0, "among a function's parameters"};
static const Placement alone = {PLACE_VARIABLE, 0, "on its own at file scope"};
static const Placement as_prototype = {PLACE_FUNCTION, 0, "on its own at file scope"};

#define MARK_ROW(name, placement, roles, excludes) {#name, &placement, roles, excludes},
static const struct {
    const char *name;
    const Placement *placement;
    unsigned roles, excludes;
} table[MARK_COUNT] = {MARKS(MARK_ROW)};

/* Decimal digits and a colon. */
static bool take_field(const char **text, int *value) {
    *value = c_take_digits(text, 10, INT_MAX);
    return *(*text)++ == ':';
}

bool parse_mark(const char *text, Location at, Mark *mark) {
    if (!starts_with(text, "ordo_")) return false;
    const char *name = text + strlen("ordo_");
    for (int kind = 0; kind < MARK_COUNT; kind++) {
        size_t length = strlen(table[kind].name);
        if (!starts_with(name, table[kind].name) || name[length] != ':') continue;
        *mark = (Mark){.kind = (MarkKind)kind, .arguments = name + length + 1, .at = at};
        return take_field(&mark->arguments, &mark->number) &&
               take_field(&mark->arguments, &mark->line);
    }
    return false;
}

const char *mark_name(MarkKind kind) { return table[kind].name; }

const Mark *find_mark(Marks marks, MarkKind kind) {
    FOR_EACH(const Mark, mark, marks)
        if (mark->kind == kind) return mark;
    return NULL;
}

const Mark *find_role(Marks marks, unsigned roles) {
    FOR_EACH(const Mark, mark, marks)
        if (table[mark->kind].roles & roles) return mark;
    return NULL;
}

static bool is_misplaced(const Mark *mark, Marks marks, Place place) {
    const Placement *placement = table[mark->kind].placement;
    if (!(placement->places & place)) return true;
    return placement->needs && place != PLACE_PARAMETER && !find_role(marks, placement->needs);
}

/* Only NOT_BEFORE may be repeated: its lists add up. */
static bool clash(MarkKind a, MarkKind b) {
    if (a == b) return a != MARK_NOT_BEFORE;
    return (table[a].roles | table[a].excludes) & table[b].roles ||
           table[b].excludes & table[a].roles;
}

static void report_clash(const Mark *mark, const Mark *earlier, Diagnostics *diagnostics) {
    const char *name = mark_name(mark->kind);
    if (mark->kind != earlier->kind)
        report_error(diagnostics, mark->at, "%s cannot go with %s", name, mark_name(earlier->kind));
    else if (strcmp(mark->arguments, earlier->arguments) == 0)
        report_error(diagnostics, mark->at, "%s is repeated", name);
    else
        report_error(diagnostics, mark->at, "%s(%s) differs from %s(%s)", name, mark->arguments,
                     name, earlier->arguments);
    if (mark->at.line != earlier->at.line || mark->at.file != earlier->at.file)
        report_note(diagnostics, earlier->at, "the other is here");
}

void check_marks(Marks marks, Place place, Diagnostics *diagnostics) {
    FOR_EACH(const Mark, mark, marks) {
        if (is_misplaced(mark, marks, place)) {
            report_error(diagnostics, mark->at, "%s must stand %s", mark_name(mark->kind),
                         table[mark->kind].placement->advice);
            return;
        }
        for (const Mark *earlier = marks.items; earlier < mark; earlier++) {
            if (!clash(mark->kind, earlier->kind)) continue;
            report_clash(mark, earlier, diagnostics);
            return;
        }
    }
}
