/* What holds the compiler to Ordo's view of the grammar: see grammar/view.h. */
#include <string.h>

#include "emit/sections.h"
#include "support/escape.h"
#include "support/intern.h"

/* Each mark on a line is compared with every text of its kind there. A line that has more, as from
 * a macro that lists keywords, would take time in their square, and is checked by numbers alone. */
enum { TEXTS_ON_A_LINE = 32 };

typedef struct {
    Arena *arena;
    Interner names, pairs; /* a pair is a name with one of its tests */
    VECTOR(Strings) tests;
} MarkEntries;

static void add_test(MarkEntries *entries, const SeenMark *mark, const char *infix, int key) {
    Arena *arena = entries->arena;
    const char *name = arena_format(arena, "ordo_%s_%s%d", mark->kind, infix, key);
    const char *test =
        !mark->arguments || !*mark->arguments
            ? "1"
            : arena_format(arena, "ORDO_IS_(text, %s)", c_string(arena, bytes_of(mark->arguments)));
    int entry = intern_string(&entries->names, name);
    if (entry == entries->tests.count) PUSH(arena, entries->tests, (Strings){0});
    const char *pair = arena_format(arena, "%s %s", name, test);
    if (intern_new(&entries->pairs, pair, strlen(pair)))
        PUSH(arena, entries->tests.items[entry], test);
}

/* A text that is not to be compared must not reach the compiler at all. */
static const char *any_of(Arena *arena, Strings tests) {
    FOR_EACH(const char *, test, tests)
        if (!strcmp(*test, "1")) return *test;
    return join_strings(arena, tests, " || ");
}

/* Puts the verdict on the stack that many times: see ORDO_MET_ in ordo/internal/view.h. */
static void emit_verdict(Text *out, const char *verdict, int times) {
    enum { MOST = 256, STEP = 4 };
    text_format(out, "#undef ORDO_MET_\n#define ORDO_MET_ %s\n", verdict);
    for (int size = MOST; size; size /= STEP)
        for (; times >= size; times -= size) text_format(out, "ORDO_PUSH_%d_\n", size);
}

void emit_seen_marks(Text *out, const View *view) {
    Arena *arena = out->arena;
    MarkEntries entries = {.arena = arena, .names.arena = arena, .pairs.arena = arena};
    FOR_EACH(const SeenMark, mark, view->marks) {
        add_test(&entries, mark, "", mark->number);
        add_test(&entries, mark, "on_line_", mark->first_line);
        add_test(&entries, mark, "on_line_", mark->last_line);
    }
    text_add(out, "\n/* The annotations that Ordo read. The compiler must see the same. */\n"
                  "#include <ordo/internal/view.h>\n"
                  "ORDO_ALLOW_UNUSED_MACROS_\n");
    for (int i = 0; i < entries.tests.count; i++)
        if (entries.tests.items[i].count <= TEXTS_ON_A_LINE)
            text_format(out, "#define %s(text) ORDO_READ_(%s)\n",
                        interned_string(&entries.names, i), any_of(arena, entries.tests.items[i]));
    emit_verdict(out, "1 /* too many */", 1);
    emit_verdict(out, "0", 1 + view->inner_count + view->copy_count);
    emit_verdict(out, "ORDO_TOO_FEW_", view->marks.count - 1);
    text_add(out, "ORDO_END_ALLOWING_\n");
}

/* A tool that follows only directives, as for a distributed build, has popped nothing. So too few
 * must be an error of C. Compilers that cannot pop are left with __COUNTER__. */
void emit_view_checks(Text *out, const View *view) {
    if (view->conditionals) text_add(out, view->conditionals);
    text_format(
        out,
        "#if !defined(__GNUC__) && !defined(__clang__)\n"
        "#if __COUNTER__ %s %d\n"
        "#error \"The compiler sees other annotations than Ordo did: " VIEW_ADVICE "\"\n"
        "#endif\n"
        "#elif ORDO_MET_ > 0\n"
        "#error \"The compiler sees more annotations than Ordo did: " VIEW_ADVICE "\"\n"
        "#else\n"
        "typedef char ordo_read_annotations_that_the_compiler_does_not_see[ORDO_MET_ ? -1 : 1];\n"
        "#endif\n",
        view->shares_counter ? "<" : "!=", view->marks.count + view->inner_count);
}
