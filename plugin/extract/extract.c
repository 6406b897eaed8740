/* The steps from a path to a Grammar. */
#include "extract/extract.h"

#include <string.h>

#include "extract/clang/unit.h"
#include "extract/view/conditionals.h"
#include "support/directives.h"

static SourceTexts read_users_sources(Unit *unit) {
    SourceTexts sources = {0};
    Strings paths = unit_users_sources(unit);
    FOR_EACH(const char *, path, paths) {
        const char *text = read_source(unit->arena, *path);
        if (text) PUSH(unit->arena, sources, (SourceText){*path, text});
    }
    return sources;
}

static bool shares_counter(const View *view, SourceTexts sources) {
    FOR_EACH(const SeenMark, mark, view->marks)
        if (mark->number >= view->marks.count + view->inner_count) return true;
    FOR_EACH(const SourceText, source, sources)
        if (strstr(source->text, "__COUNTER__")) return true;
    return false;
}

/* A condition may be an error at the file's end, if it calls a macro that is gone. The compiler is
 * then given no conditionals, and checks only the marks. */
static View view_of(Unit *unit, const Declarations *declarations) {
    Arena *arena = unit->arena;
    View view = declarations->view;
    SourceTexts sources = read_users_sources(unit);
    view.shares_counter = shares_counter(&view, sources);
    Conditionals conditionals = find_conditionals(arena, declarations, sources, unit->flags);
    if (conditionals.count && unit_extend(unit, branch_probes(arena, conditionals))) {
        Declarations probed = collect_declarations(unit);
        view.conditionals = branch_checks(arena, conditionals, &probed);
    }
    return view;
}

Grammar *extract_grammar(Arena *arena, const char *path, Strings flags, const Judge *judge,
                         Diagnostics *diagnostics) {
    int errors = diagnostics->error_count;
    Grammar *grammar = grammar_new(arena, path);
    Unit unit;
    if (unit_open(&unit, arena, path, flags, judge, diagnostics)) {
        Declarations declarations = collect_declarations(&unit);
        grammar->sources = unit_sources(&unit);
        grammar->private_names = unit_private_names(&unit);
        if (diagnostics->error_count == errors)
            read_grammar(arena, &declarations, grammar, diagnostics);
        if (diagnostics->error_count == errors) grammar->view = view_of(&unit, &declarations);
    }
    unit_close(&unit);
    return diagnostics->error_count == errors ? grammar : NULL;
}
