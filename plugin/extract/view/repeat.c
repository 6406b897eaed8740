/* Writes the conditionals out again: first for Ordo to decide, then for the compiler. */
#include "extract/view/conditionals.h"
#include "support/escape.h"

enum { PRODUCTIONS_NAMED = 3 }; /* in a message */

static const char *probe_name(Arena *arena, const Conditional *conditional, int branch) {
    return arena_format(arena, "ordo_took_%d", conditional->first_number + branch);
}

static void add_probes(Text *out, Conditionals conditionals) {
    FOR_EACH(const Conditional, conditional, conditionals) {
        if (conditional->preamble) text_format(out, "%s\n", conditional->preamble);
        for (int i = 0; i < conditional->branches.count; i++) {
            const ConditionalBranch *branch = &conditional->branches.items[i];
            text_format(out, "%s\ntypedef char %s;\n", branch->directive,
                        probe_name(out->arena, conditional, i));
            add_probes(out, branch->inner);
        }
        text_add(out, "#endif\n");
    }
}

const char *branch_probes(Arena *arena, Conditionals conditionals) {
    Text out = {.arena = arena};
    text_add(&out, "#include <ordo/internal/view.h>\n");
    add_probes(&out, conditionals);
    return text_string(&out);
}

static void add_error(Text *out, const Conditional *conditional, const ConditionalBranch *taken,
                      const ConditionalBranch *other) {
    Strings names = {0};
    PUSH_ALL(out->arena, names, other->productions);
    if (!names.count) PUSH_ALL(out->arena, names, taken->productions);
    if (names.count > PRODUCTIONS_NAMED) {
        names.items[PRODUCTIONS_NAMED] = "...";
        names.count = PRODUCTIONS_NAMED + 1;
    }
    const char *message = arena_format(
        out->arena, "The compiler and Ordo differ on %s, and so on %s: %s", conditional->subject,
        names.count ? join_strings(out->arena, names, ", ") : "the grammar", VIEW_ADVICE);
    text_format(out, "#error %s\n", c_string(out->arena, bytes_of(message)));
}

static bool has_own_words(const ConditionalBranch *branch) {
    return branch->words.length > branch->conditional_length;
}

/* Where Ordo did not come, it took nothing. */
static const ConditionalBranch *taken_branch(Arena *arena, const Conditional *conditional,
                                             const Declarations *probed) {
    static const ConditionalBranch nothing = {0};
    for (int i = 0; i < conditional->branches.count; i++)
        if (intern_find_string(&probed->names, probe_name(arena, conditional, i)) != NONE)
            return &conditional->branches.items[i];
    return &nothing;
}

static bool took_words(Arena *arena, const ConditionalBranch *taken, const Declarations *probed) {
    FOR_EACH(const Conditional, inner, taken->inner)
        if (took_words(arena, taken_branch(arena, inner, probed), probed)) return true;
    return has_own_words(taken);
}

/* If Ordo came to no words, the compiler may take any way that has none. */
static void add_checks(Text *out, Conditionals conditionals, const Declarations *probed) {
    FOR_EACH(const Conditional, conditional, conditionals) {
        const ConditionalBranch *taken = taken_branch(out->arena, conditional, probed);
        bool found_words = took_words(out->arena, taken, probed);
        if (conditional->preamble) text_format(out, "%s\n", conditional->preamble);
        FOR_EACH(const ConditionalBranch, branch, conditional->branches) {
            text_format(out, "%s\n", branch->directive);
            if (branch == taken || (!found_words && !has_own_words(branch)))
                add_checks(out, branch->inner, probed);
            else if (!bytes_equal(text_bytes(&branch->words), text_bytes(&taken->words)))
                add_error(out, conditional, taken, branch);
        }
        text_add(out, "#endif\n");
    }
}

const char *branch_checks(Arena *arena, Conditionals conditionals, const Declarations *probed) {
    Text out = {.arena = arena};
    add_checks(&out, conditionals, probed);
    return text_string(&out);
}
