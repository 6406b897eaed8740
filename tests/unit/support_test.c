/* Containers, escaping, and how diagnostics look. */
#include <stdlib.h>

#include "support/worklist.h"

#include "stages_fixture.h"
#include "support/budget.h"
#include "support/escape.h"
#include "support/file.h"
#include "support/intern.h"

static void sets_end_where_they_should(void **state) {
    (void)state;
    for (int size = 0; size <= 130; size++) {
        Bitset set = bitset_full(&arena, size);
        assert_int_equal(bitset_count(set), size);
        assert_int_equal(bitset_next(set, size), NONE);
        if (size) assert_int_equal(bitset_next(set, size - 1), size - 1);
    }
    Bitset one = bitset_new(&arena, 70);
    assert_true(bitset_add(one, 69));
    assert_false(bitset_add(one, 69));
    Ints ints = {(int[]){3, 1, 3, 2, 1}, 5, 5};
    ints_make_set(&ints);
    assert_int_equal(ints.count, 3);
    assert_int_equal(ints_search(ints, 3), 2);
    assert_int_equal(ints_search(ints, 4), NONE);
}

static int random_below(uint64_t *seed, int limit) {
    *seed = *seed * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (int)(*seed >> 33) % limit;
}

/* Random operations on three large sets, and the same on arrays of bool. */
static void check_paged_sets(uint64_t seed, int size) {
    Bitset *sets = bitset_array(&arena, 3, size);
    bool *plain[3];
    for (int i = 0; i < 3; i++) plain[i] = ARENA_ARRAY(&arena, bool, size);
    Interner keys = {.arena = &arena};
    for (int step = 0; step < 60; step++) {
        int a = random_below(&seed, 3), b = random_below(&seed, 3), c = random_below(&seed, 3);
        int operation = random_below(&seed, 8), from = random_below(&seed, size);
        int end = from + (step % 2 ? 1 : random_below(&seed, size - from));
        bool grew = false, said = false, meets = false, is_subset = true, agree = true;
        switch (operation) {
        case 0:
        case 1:
            for (int bit = from; bit < end; bit++) bitset_add(sets[a], bit);
            break;
        case 2:
            for (int bit = from; bit < end; bit++) bitset_remove(sets[a], bit);
            break;
        case 3: said = bitset_unite_masked(sets[a], sets[b], sets[c]); break;
        case 4: bitset_intersect(sets[a], sets[b]); break;
        case 5: bitset_subtract(sets[a], sets[b]); break;
        case 6: bitset_assign(sets[a], sets[b]); break;
        default: bitset_fill(sets[a], from);
        }
        Bitset rebuilt = bitset_new(&arena, size);
        int count = 0, next = NONE;
        for (int bit = size - 1; bit >= 0; bit--) {
            bool x = plain[a][bit], y = plain[b][bit], inside = bit >= from && bit < end;
            bool results[] = {
                x || inside, x || inside, x && !inside,   x || (y && plain[c][bit]), x && y,
                x && !y,     y,           x || bit < from};
            grew |= operation == 3 && results[operation] && !x;
            x = plain[a][bit] = results[operation];
            y = plain[b][bit];
            if (bitset_has(sets[a], bit) != x) fail_msg("bit %d at step %d", bit, step);
            if (x) bitset_add(rebuilt, bit);
            if (x && bit >= from) next = bit;
            count += x;
            meets |= x && y;
            is_subset &= !x || y;
            agree &= x == y || !plain[c][bit];
        }
        assert_int_equal(said, grew);
        assert_int_equal(bitset_count(sets[a]), count);
        assert_int_equal(bitset_next(sets[a], from), next);
        assert_int_equal(bitset_meets(sets[a], sets[b]), meets);
        assert_int_equal(bitset_is_subset(sets[a], sets[b]), is_subset);
        assert_int_equal(bitset_agree(sets[a], sets[b], sets[c], sets[c]), agree);
        int number = intern_bitset(&keys, sets[a]);
        assert_int_equal(intern_bitset(&keys, rebuilt), number);
        assert_true(bitset_equal(interned_bitset(&keys, number), sets[a]));
    }
}

static void large_sets_behave_like_small_ones(void **state) {
    (void)state;
    check_paged_sets(1, 4097);
    check_paged_sets(2, 65536);
    check_paged_sets(3, 66000);
    assert_in_range(bitset_bytes(bitset_full(&arena, 65000)), 0, 500);
}

static void a_copy_is_filtered_apart_from_its_vector(void **state) {
    (void)state;
    Ints ints = {0};
    int next = 1;
    /* NOLINTNEXTLINE(bugprone-macro-repeated-side-effects): the test is that it is not repeated. */
    PUSH_INTS(&arena, ints, next++, 2, 3, 4, 5);
    assert_int_equal(next, 2);
    Ints odd = ints;
    OWN_ITEMS(&arena, odd);
    KEEP_IF(int, number, odd, *number % 2);
    assert_true(ints_equal(odd, (Ints){(int[]){1, 3, 5}, 3, 3}));
    assert_true(ints_equal(ints, (Ints){(int[]){1, 2, 3, 4, 5}, 5, 5}));
}

static void keys_keep_their_numbers(void **state) {
    (void)state;
    Interner interner = {.arena = &arena};
    assert_int_equal(intern_find(&interner, "", 0), NONE);
    for (int round = 0; round < 2; round++)
        for (int i = 0; i < 1000; i++) assert_int_equal(intern(&interner, &i, sizeof i), i);
    assert_int_equal(intern(&interner, "\0\0\0", 3), 1000);
    assert_int_equal(interned_ints(&interner, 7).items[0], 7);
}

static void a_worklist_visits_each_number_once(void **state) {
    (void)state;
    Worklist list = worklist_new(&arena, 7);
    assert_int_equal(worklist_find(&list, 0), NONE);
    worklist_add(&list, 1);
    FOR_EACH(const int, number, list.reached) worklist_add(&list, *number * 2 % 7);
    assert_true(ints_equal(list.reached, (Ints){(int[]){1, 2, 4}, 3, 3}));
    assert_int_equal(worklist_add(&list, 4), 2);
    assert_int_equal(worklist_find(&list, 0), NONE);
    list.reached.count = 0;
    assert_int_equal(worklist_add(&list, 4), 0);
    assert_int_equal(worklist_find(&list, 1), NONE);
}

static const char *shown(void (*add)(Text *, Bytes), const char *data, size_t length) {
    Text text = {.arena = &arena};
    add(&text, (Bytes){data, length});
    return text_string(&text);
}

#define SHOWS(add, literal, expected)                                                              \
    assert_string_equal(shown(add, literal, sizeof(literal) - 1), expected)

static void text_stays_text(void **state) {
    (void)state;
    Bytes joined = bytes_join(&arena, (Bytes){"a\0", 2}, bytes_of("\""));
    assert_string_equal(printable_text(&arena, joined), "a\\x00\"");
    assert_string_equal(quoted_text(&arena, joined), "\"a\\x00\\\"\"");
    SHOWS(text_add_printable, "\033[0m\0\n\xff \xc3\xa9", "\\x1b[0m\\x00\\n\\xff \xc3\xa9");
    SHOWS(text_add_printable, "\xc2\x9b\xe2\x80\x8b", "\\u{9b}\\u{200b}");
    SHOWS(text_add_quoted, "\"\\\t\r", "\"\\\"\\\\\\t\\r\"");
    SHOWS(text_add_c_string, "*/*?\?/\0001\"\n", "\"*\\057\\052?\\077/\\0001\\\"\\n\"");
}

static void the_last_line_is_measured(void **state) {
    (void)state;
    Text text = {.arena = &arena};
    assert_int_equal(last_line_length(&text), 0);
    text_add(&text, "one");
    assert_int_equal(last_line_length(&text), 3);
    text_add(&text, "\nthree");
    assert_int_equal(last_line_length(&text), 5);
}

static void warnings_are_switched_by_name(void **state) {
    (void)state;
    Diagnostics diagnostics = {.arena = &arena};
    assert_false(diagnostics_configure(&diagnostics, "no-such-thing"));
    assert_true(diagnostics_configure(&diagnostics, "no-unproven"));
    assert_true(diagnostics_configure(&diagnostics, "redundant"));
    assert_true(diagnostics_configure(&diagnostics, "error"));
    report_warning(&diagnostics, WARNING_REDUNDANT, (Location){0}, "on");
    report_warning(&diagnostics, WARNING_UNPROVEN, (Location){0}, "off");
    report_detail(&diagnostics, "its detail");
    report_note(&diagnostics, (Location){0}, "its note");
    assert_string_equal(messages_of(&diagnostics), "on\n");
    assert_int_equal(diagnostics.error_count, 1);
}

/* What follows the heading of an error at that place in such a file. */
static const char *excerpt(const char *source, int line, int column) {
    const char *path = arena_format(&arena, "%s/support_test.txt",
                                    getenv("ORDO_PREFIX") ? getenv("ORDO_PREFIX") : ".");
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs(source, file);
    fclose(file);
    Diagnostics diagnostics = {.arena = &arena};
    report_error(&diagnostics, (Location){.file = path, .line = line, .column = column}, "wrong");
    FILE *stream = tmpfile();
    diagnostics_print(&diagnostics, stream, false);
    rewind(stream);
    Bytes printed;
    assert_true(read_stream(&arena, stream, &printed));
    fclose(stream);
    remove(path);
    return strchr(printed.data, '\n') + 1;
}

static void the_caret_stands_under_its_character(void **state) {
    (void)state;
    assert_string_equal(excerpt("a\r\n\t\xc3\xa9\xe4\xb8\xad x\r\n", 2, 8),
                        "    2 |         \xc3\xa9\xe4\xb8\xad x\n      |             ^\n");
    assert_string_equal(excerpt("\xef\xbb\xbfxy", 1, 5), "    1 | xy\n      |  ^\n");
    assert_string_equal(excerpt("one line", 5, 1), "");
    assert_in_range(strlen(excerpt(repeated("long ", 1000), 1, 2000)), 300, 400);
}

static void a_share_or_a_grant_is_charged_to_the_whole(void **state) {
    (void)state;
    Budget whole = {.left = 10};
    Budget share = budget_share(&whole, 4), grant = budget_grant(&whole, 25);
    spend(&share, 4);
    assert_true(is_spent(&share) && !is_spent(&whole));
    assert_int_equal(budget_share(&whole, 25).left, 6);
    spend(&grant, 20);
    assert_true(is_spent(&whole) && !is_spent(&grant));
    assert_true(afford(&grant, 4));
    assert_false(afford(&grant, 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_share_or_a_grant_is_charged_to_the_whole),
        TEST(sets_end_where_they_should),
        TEST(large_sets_behave_like_small_ones),
        TEST(a_copy_is_filtered_apart_from_its_vector),
        TEST(keys_keep_their_numbers),
        TEST(a_worklist_visits_each_number_once),
        TEST(text_stays_text),
        TEST(the_last_line_is_measured),
        TEST(warnings_are_switched_by_name),
        TEST(the_caret_stands_under_its_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
