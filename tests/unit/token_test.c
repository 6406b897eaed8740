/* The token helpers, against the C library where it has the same function. */
#include <fenv.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <ordo/ordo.h>

static ordo_token token(const char *text) { return (ordo_token){text, strlen(text)}; }

/* Bit for bit, with each sign and in each rounding mode. The token ends where its memory does. */
static void assert_as_strtod(const char *unsigned_text) {
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (int i = 0; i < 8; i++) {
        char text[3000];
        size_t length =
            (size_t)snprintf(text, sizeof text, "%s%s", i % 2 ? "-" : "", unsigned_text);
        char *exact = memcpy(malloc(length + !length), text, length);
        fesetround(modes[i / 2]);
        union {
            double value;
            uint64_t bits;
        } got = {ordo_token_double((ordo_token){exact, length})}, wanted = {strtod(text, NULL)};
        fesetround(FE_TONEAREST);
        free(exact);
        if (got.bits != wanted.bits)
            fail_msg("%s gave %a, not %a, in mode %d", text, got.value, wanted.value, i / 2);
    }
}

static void doubles_at_the_edges(void **state) {
    (void)state;
    static const char *const texts[] = {"",
                                        "-",
                                        ".",
                                        "x",
                                        "0",
                                        "1.",
                                        ".5",
                                        " +1.5e+3x",
                                        "1e",
                                        "1e+",
                                        "1.2.3",
                                        "007",
                                        "0.000",
                                        "1e22",
                                        "1e23",
                                        "9007199254740993",
                                        "9007199254740992.5",
                                        "18446744073709551615",
                                        "9999999999999999999",
                                        "1.7976931348623157e308",
                                        "1.7976931348623159e308",
                                        "4.9e-324",
                                        "2.4703282292062327e-324",
                                        "2.2250738585072011e-308",
                                        "1e99999999999999999999999",
                                        "1e-99999999999999999999999",
                                        "0e999999",
                                        "0x",
                                        "0xg",
                                        "0x1.8p1",
                                        "0X.Ap-2",
                                        "0x1fffffffffffff8",
                                        "0x1p-1075",
                                        "inf",
                                        "in",
                                        "nan",
                                        "NAN(123)",
                                        "nan(0x7_)",
                                        "nan(12",
                                        "nan(1 2)",
                                        "nan()",
                                        "0x.p1",
                                        "0.1",
                                        "1e400",
                                        "1e-400",
                                        "-Infinity"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) assert_as_strtod(texts[i]);
    assert_true(isnan(ordo_token_double(token("NaN"))));
    assert_true(signbit(ordo_token_double(token("-0.0"))));
    assert_true(ordo_token_double((ordo_token){"12345", 2}) == 12);
    assert_true(ordo_token_double((ordo_token){NULL, 0}) == 0);
}

static void a_far_digit_breaks_a_tie(void **state) {
    (void)state;
    char text[3000];
    snprintf(text, sizeof text, "9007199254740993.%02000d", 1);
    assert_true(ordo_token_double(token(text)) == 9007199254740994.0);
    snprintf(text, sizeof text, "9007199254740993%02000de-2000", 0);
    assert_true(ordo_token_double(token(text)) == 9007199254740992.0);
    snprintf(text, sizeof text, "0.%02000de2000", 5);
    assert_true(ordo_token_double(token(text)) == 5);
}

static void random_doubles(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 40000; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        char text[64];
        unsigned long long digits = seed >> i % 23;
        if (i % 5 == 0)
            digits = ((seed >> 11 | 1ULL << 53 | 1) & ((1ULL << 54) - 1)) * 125; /* ties */
        snprintf(text, sizeof text, "%llue%d", digits, i % 5 == 0 ? -3 : i % 53 - 30);
        assert_as_strtod(text);
    }
}

/* Pieces of every form in any order, so most texts are numbers only in part. */
static void random_texts(void **state) {
    (void)state;
    static const char *const pieces[] = {
        "0",        "1",      "5",   "9",    "17", "000000", "4503599627370497",
        "99999999", ".",      ".",   "e",    "E-", "e+30",   "e-31",
        "e308",     "e-324",  "0x",  "0X",   "f",  "p",      "P-",
        "p1023",    "p-1074", "+",   "-",    " ",  "\v",     ",",
        "inf",      "INITY",  "nan", "nan(", ")",  "_",      "\xB2"};
    uint64_t seed = 3;
    for (int i = 0; i < 60000; i++) {
        char text[200] = "";
        size_t length = i % 4 ? 0 : (size_t)sprintf(text, "0x");
        for (int j = 0; j <= i % 7; j++) {
            seed = seed * 6364136223846793005U + 1442695040888963407U;
            length += (size_t)sprintf(text + length, "%s",
                                      pieces[(seed >> 33) % (sizeof pieces / sizeof *pieces)]);
        }
        assert_as_strtod(text);
    }
}

/* The exact middle of two neighbours, over the whole range, and the numbers just beside it. */
static void random_ties(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int i = 0; i < 1500; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        double low = ldexp((double)(seed >> 11), (int)(seed % 2100) - 1130);
        long double middle = ((long double)low + nextafter(low, INFINITY)) / 2;
        char text[1000];
        snprintf(text, sizeof text, "%.*Le", i % 2 ? 800 : 15 + i % 7, middle);
        assert_as_strtod(text);
        strchr(text, 'e')[-1] = '1';
        assert_as_strtod(text);
    }
}

static long long integer(const char *text, int base) {
    long long value = 0;
    assert_true(ordo_token_integer(token(text), base, &value));
    return value;
}

static void integers(void **state) {
    (void)state;
    assert_true(integer("9223372036854775807", 10) == LLONG_MAX);
    assert_true(integer("-9223372036854775808", 10) == LLONG_MIN);
    assert_true(integer("-0x1F", 0) == -31 && integer("0x1f", 16) == 31 &&
                integer("+010", 0) == 10);
    assert_true(integer("0o17", 0) == 15 && integer("0b11", 0) == 3 && integer("0b1", 16) == 0xB1);
    assert_true(integer("zZ", 36) == 1295 && integer("-0", 10) == 0);

    static const char *const refused[] = {
        "9223372036854775808", "-9223372036854775809", "", "-", "1x", "0x", " 1", "0b2", "1.0"};
    long long value = 7;
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        assert_false(ordo_token_integer(token(refused[i]), 0, &value));
    assert_false(ordo_token_integer(token("0"), 1, &value) ||
                 ordo_token_integer(token("0"), 37, &value));
    assert_int_equal(value, 7);

    unsigned long long magnitude;
    assert_true(ordo_token_unsigned(token("18446744073709551615"), 10, &magnitude) &&
                magnitude == ULLONG_MAX);
    assert_false(ordo_token_unsigned(token("18446744073709551616"), 10, &magnitude));
    assert_false(ordo_token_unsigned(token("-1"), 10, &magnitude));
}

static void copies_and_comparisons(void **state) {
    (void)state;
    char *copy = ordo_token_copy((ordo_token){"abc", 2}),
         *empty = ordo_token_copy((ordo_token){NULL, 0});
    assert_string_equal(copy, "ab");
    assert_string_equal(empty, "");
    free(copy);
    free(empty);
    assert_true(ordo_token_equals((ordo_token){"abc", 2}, "ab") &&
                ordo_token_equals((ordo_token){NULL, 0}, ""));
    assert_false(ordo_token_equals((ordo_token){"abc", 2}, "abc") ||
                 ordo_token_equals((ordo_token){"a\0", 2}, "a"));
}

/* Against counting by the definition, on texts with long and short lines of every kind. */
static void positions(void **state) {
    (void)state;
    static const char *const pieces[] = {"\n", "\r\n", "\r ", "\xC3\xA9", "\xE6\x97\xA5"};
    char text[4000] = "\xEF\xBB\xBF";
    ordo_position expected = {1, 1};
    uint64_t seed = 2;
    for (size_t length = 3; length < sizeof text - 4;) {
        ordo_position got = ordo_position_in(text, length, length);
        assert_true(got.line == expected.line && got.column == expected.column);
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        size_t choice = (seed >> 33) % (length % 1000 < 500 ? 300 : 8);
        const char *piece = choice < 5 ? pieces[choice] : "a";
        length += (size_t)sprintf(text + length, "%s", piece);
        expected = choice < 3 ? (ordo_position){expected.line + 1, choice == 2 ? 2 : 1}
                              : (ordo_position){expected.line, expected.column + 1};
    }
    assert_int_equal(ordo_position_in("a\r\n", 3, 2).line, 1);
    assert_int_equal(ordo_position_in("a\rb", 3, 2).line, 2);
    assert_int_equal(ordo_position_in("ab", 2, 99).column, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(doubles_at_the_edges),
                                       cmocka_unit_test(a_far_digit_breaks_a_tie),
                                       cmocka_unit_test(random_doubles),
                                       cmocka_unit_test(random_texts),
                                       cmocka_unit_test(random_ties),
                                       cmocka_unit_test(integers),
                                       cmocka_unit_test(copies_and_comparisons),
                                       cmocka_unit_test(positions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
