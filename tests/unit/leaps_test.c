/* Leaps (runtime/glr/leap.c) change no tree and no error, on random grammars. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "generalized_subjects.h"

/* Which two readings an ambiguity is shown by may differ, as nodes are made in another order. */
static const char *outcome_of(Subject *subject, const char *text, bool leaps_early) {
    subject->forest.ordo_leaps_early = leaps_early;
    const char *got = parse_subject(subject, text);
    if (strcmp(got, "ambiguous") != 0) return got;
    return arena_copy(subject->arena, subject->last_error, strcspn(subject->last_error, " "));
}

/* Two stretches of the text are repeated, so that one can nest and the other descend. */
static const char *pumped(Arena *arena, const char *text, int first, int second) {
    const char *one = text + first, *two = text + second;
    return arena_format(arena, "%.*s%.1s%.1s%.*s%.2s%.2s%s", first, text, one, one, second - first,
                        one, two, two, two);
}

static bool is_the_same_with_leaps(Subject *subject, Sentence read, References trees) {
    (void)trees;
    int length = (int)strlen(read.text);
    for (int second = 1; second < 5 && second + 2 <= length; second++) {
        const char *text = pumped(subject->arena, read.text, second / 3, second);
        const char *wanted = outcome_of(subject, text, false);
        const char *got = outcome_of(subject, text, true);
        if (strcmp(got, wanted) != 0)
            fail_msg("%s\n\"%s\" gave %s, not %s", subject->notation, text, got, wanted);
    }
    return length > 2;
}

static void leaps_change_nothing(void **state) {
    (void)state;
    hold_property(is_the_same_with_leaps, 4, 500);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(leaps_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
