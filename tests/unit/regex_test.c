/* The pattern syntax: what each construct matches, what is refused, and the limits. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <utf8proc.h>

#include "lexing.h"
#include "regex/regex.h"

static Arena arena;
static Unicode unicode = {.arena = &arena};
static RegexError error;

static const Dfa *compiled(const char *pattern, bool bytes) {
    Budget budget = {.left = LEXER_WORK};
    return compile_regex(&arena, bytes_of(pattern), (RegexSettings){bytes, &unicode, &budget},
                         &error);
}

/* The texts are separated by semicolons. */
static void check_texts(const char *pattern, const Dfa *dfa, const char *texts, bool wanted) {
    for (size_t length; *texts; texts += length + (texts[length] == ';')) {
        length = strcspn(texts, ";");
        if (dfa_accepts(dfa, (Bytes){texts, length}) != wanted)
            fail_msg("%s %s \"%.*s\"", pattern, wanted ? "refuses" : "accepts", (int)length, texts);
    }
}

static void check(const char *pattern, bool bytes, const char *accepted, const char *refused) {
    const Dfa *dfa = compiled(pattern, bytes);
    if (!dfa) fail_msg("%s: %s", pattern, error.message);
    check_texts(pattern, dfa, accepted, true);
    check_texts(pattern, dfa, refused, false);
}

static void check_refused(const char *pattern, bool bytes, const char *words) {
    if (compiled(pattern, bytes)) fail_msg("%.80s is accepted", pattern);
    if (!strstr(error.message, words)) fail_msg("%.80s: %s", pattern, error.message);
}

static void constructs_match_their_texts(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"ab|c", "ab;c", "a;ac;abc"},
        {"a(b|)c", "abc;ac", "a;abbc"},
        {"ab*", "a;ab;abbb", "abab"},
        {"(?:ab)+", "ab;abab", "a;abb"},
        {"ab?", "a;ab", "abb"},
        {"a{3}", "aaa", "aa;aaaa"},
        {"a{2,}", "aa;aaaaa", "a"},
        {"a{2,3}", "aa;aaa", "a;aaaa"},
        {"ba{0}", "b", "ba"},
        {"b(a*)*", "b;baa", "a"},
        {"a]}-", "a]}-", "a"},
        {".", "a;\r;é;€;😀", "\n;ab;\xC3;\x80;\xC0\x80;\xED\xA0\x80;\xF4\x90\x80\x80"},
        {"[^a]", "b;\n;😀", "a;\xFF"},
        {"[a-cx]", "a;b;c;x", "d;-"},
        {"[]a]", "];a", "["},
        {"[^]a]", "b", "];a"},
        {"[-a][a-]", "--;aa", "bb"},
        {"[+--]", "+;,;-", "."},
        {"[$^.*[]", "$;^;.;*;[", "a"},
        {"[[:]", "[;:", "a"},
        {"[\\]\\\\\\-]", "];\\;-", "a"},
        {"[α-ω]+", "αβω", "Α;a"},
        {"é+", "éé", "é\xA9"},
        {"[[:alpha:][:digit:]_]", "a;Z;5;_", "é;-"},
        {"[[:^xdigit:]]", "g;é", "f;A;0"},
        {"[[:punct:]]", "!;/;:;@;[;`;{;~", "a;0; "},
        {"[[:cntrl:]][[:blank:]]", "\x01\t;\x7F ", "  ;\n\n"},
        {"\\d\\s\\w", "1 _;0\va", "a a;1 é;٣ a"},
        {"\\D\\S\\W", "aé-", "1a-;a -;aa_"},
        {"[^\\s\\d]", "a", " ;1"},
        {"\\n\\t\\r\\f\\v", "\n\t\r\f\v", "ntrfv"},
        {"\\x41\\xe9", "Aé", "A\xE9"},
        {"\\u{1F600}\\u{a}", "😀\n", "a"},
        {"\\.\\*\\/\\\"\\ \\^\\$", ".*/\" ^$", "a"},
        {"\\p{Lu}\\p{Ll}", "Éé;Ab", "ab;AB"},
        {"\\p{N}\\p{Letter}", "½中;1a", "a1"},
        {"\\P{L}", "1;€", "a;中"},
        {"[^\\P{Nd}5]", "4;٣", "5;a"},
        {"\\p{XID_Start}\\p{XID_Continue}*", "naïve_1;变量;℘;a·b;aำ", "_a;1a;·;ำ;ͺ;a-;゛;ⸯ"},
        {"(?i)select", "SELECT;Select", "selec"},
        {"(?i)[a-c]é", "Bé;aÉ", "dé"},
        {"(?i)[^a]", "b", "a;A"},
        {"(?i)σ", "σ;ς;Σ", "s"},
        {"(?i)\\u{390}\\u{1FE3}\\u{FB05}", "\u1FD3\u03B0\uFB06", "\u03B9\u03B0\uFB06"},
        {"\\p{XID_Continue}", "\u200C;\u200D;\u30FB;\uFF65", "\u200B;\u200E;\uFF64"},
        {"\\p{XID_Start}", "\u30FC;\uFF66", "\u200C;\u200D;\u30FB;\uFF65"},
        {"(?i)i", "i;I", "İ;ı"},
        {"(?i)k", "K;\xE2\x84\xAA", "c"},
        {"(?i)\\w", "k;K", "\xE2\x84\xAA"},
        {"(?i)[\\W]", "-;\xE2\x84\xAA", "k;K"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check(cases[i][0], false, cases[i][1], cases[i][2]);
    assert_true(dfa_accepts(compiled("\\x00.", false), (Bytes){"\0\0", 2}));
}

static void bytes_are_not_characters(void **state) {
    (void)state;
    check(".", true, "\xFF;\x80", "é;\n");
    check("\\xe9[\\x80-\\xff]", true, "\xE9\xFF", "é\xFF");
    check("é", true, "é", "\xE9");
    check("\xFF[^a]", true, "\xFF\xFE",
          "\xFF"
          "a");
    check("(?i)a\\xe9", true, "A\xE9", "a\xC9");
    check_refused("\\p{L}", true, "PARSING(bytes)");
    check_refused("\\u{E9}", true, "PARSING(bytes)");
}

static void mistakes_are_named(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "empty"},
        {"a*", "empty"},
        {"a|", "empty"},
        {"(a?){2}", "empty"},
        {"(?i)", "empty"},
        {"[a-z", "no closing"},
        {"[]", "comes first"},
        {"[a-", "no closing"},
        {"(a", "no closing"},
        {"a)", "closes no group"},
        {"*a", "nothing to repeat"},
        {"a|+", "nothing to repeat"},
        {"{", "nothing to repeat"},
        {"a*?", "lazy"},
        {"a++", "follows a quantifier"},
        {"a{2}{3}", "follows a quantifier"},
        {"a{", "{m,n}"},
        {"a{,2}", "{m,n}"},
        {"a{1,x}", "{m,n}"},
        {"a{3,2}", "less than"},
        {"^a", "anchors"},
        {"a$", "anchors"},
        {"\\bif", "WORD"},
        {"\\q", "unknown escape \\q"},
        {"[\\e]", "unknown escape"},
        {"(a)\\1", "back-references"},
        {"\\0", "\\x00"},
        {"a\\", "backslash"},
        {"\\x4", "two hexadecimal"},
        {"\\u00e9", "braces"},
        {"\\u{}", "braces"},
        {"\\u{110000}", "not a Unicode"},
        {"\\u{D800}", "not a Unicode"},
        {"\\pL", "braces"},
        {"\\p{Greek}", "unknown property"},
        {"\\p{}", "unknown property"},
        {"\\p{LuLl}", "unknown property"},
        {"[z-a]", "backwards"},
        {"[\\d-z]", "\\-"},
        {"[a-\\d]", "\\-"},
        {"[[:letter:]]", "unknown class"},
        {"[[:alpha]]", ":]"},
        {"[:alpha:]", "[[:alpha:]]"},
        {"a(?i)b", "only at the start"},
        {"a(?=b)", "look ahead"},
        {"(?<n>a)", "kind of group"},
        {"[^\\s\\S]", "no character"},
        {"\\p{Cs}", "no character"},
        {"a\xE9", "not UTF-8"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_refused(cases[i][0], false, cases[i][1]);
}

static void a_long_pattern_is_shown_around_its_fault(void **state) {
    (void)state;
    const char *notation = arena_format(&arena, "S = /%070dé\\q%070d/", 0, 0);
    assert_string_equal(
        messages_of(&lexing_for(&arena, notation)->diagnostics),
        arena_format(&arena,
                     "bad pattern: unknown escape \\q\npattern: ...%058dé\\q%058d...\n%71s^^\n", 0,
                     0, ""));
}

static void every_character_has_its_one_encoding(void **state) {
    (void)state;
    const Dfa *letters = compiled("\\p{L}", false), *others = compiled("\\P{L}", false);
    for (int c = 0; c <= LAST_CHARACTER; c += c < 0x11000 || c > 0x10FF00 ? 1 : 37) {
        utf8proc_uint8_t bytes[4];
        Bytes text = {(const char *)bytes, (size_t)utf8proc_encode_char(c, bytes)};
        bool is_letter = utf8proc_category_string(c)[0] == 'L';
        assert_int_equal(dfa_accepts(letters, text), is_letter);
        assert_int_equal(dfa_accepts(others, text), !is_letter && utf8proc_codepoint_valid(c));
    }
}

static int size_of_property(const char *name) {
    CharSet set = {0};
    assert_true(add_property(&unicode, &arena, &set, bytes_of(name)));
    charset_tidy(&set);
    int size = 0;
    FOR_EACH(const CharRange, range, set) size += range->last - range->first + 1;
    return size;
}

/* Each version adds letters, so what is counted is how far the properties differ from their
 * categories. In the files of Unicode 15.0, XID_Start has 136,322 members and L and Nl 136,340.
 * XID_Continue has 139,463, to which 15.1 adds four, and its categories 139,467. */
static void identifiers_have_unicodes_exceptions(void **state) {
    (void)state;
    int letters = size_of_property("L") + size_of_property("Nl");
    int others = size_of_property("Mn") + size_of_property("Mc") + size_of_property("Nd") +
                 size_of_property("Pc");
    assert_int_equal(size_of_property("XID_Start") - letters, 136322 - 136340);
    assert_int_equal(size_of_property("XID_Continue") - letters - others, 139463 + 4 - 139467);
}

static void automata_are_minimal(void **state) {
    (void)state;
    assert_int_equal(compiled("(a|b)*abb", false)->states.count, 4);
    assert_int_equal(compiled("ab|cb", false)->states.count, 3);
    assert_int_equal(compiled("[\\u{E0}\\u{120}]", false)->states.count, 3);
    assert_int_equal(compiled("a+|aa*|(aa)+", false)->states.count, 2);
    assert_int_equal(compiled("(a|b)*a(a|b){7}", false)->states.count, 256);
    assert_int_equal(compiled("[\\s\\S]", false)->states.count, 9);
}

static const char *nested(int depth) {
    char *pattern = ARENA_ARRAY(&arena, char, 2 * depth + 2);
    memset(pattern, '(', (size_t)depth);
    pattern[depth] = 'a';
    memset(pattern + depth + 1, ')', (size_t)depth);
    return pattern;
}

static void limits_hold_on_both_sides(void **state) {
    (void)state;
    assert_non_null(compiled(nested(MAX_GROUP_DEPTH), false));
    check_refused(nested(MAX_GROUP_DEPTH + 1), false, "250 deep");
    check_refused(nested(30000), false, "250 deep");

    assert_int_equal(compiled("a{1,10000}", false)->states.count, 10001);
    check_refused("a{10001}", false, "limit of 10000");
    check_refused("a{1,99999999999999999999}", false, "limit of 10000");

    assert_non_null(compiled("a((){1000}){490}", false));
    check_refused("a((){1000}){510}", false, "size limit of 1000000");
    check_refused("((a{1000}){1000}){1000}", false, "size limit of 1000000");

    assert_int_equal(compiled("(a{9999}){10}a{9}", false)->states.count, MAX_LEXER_STATES);
    check_refused("(a{10000}){10}", false, "limit of 100000 lexer states");
    check_refused("(a|b)*a(a|b){40}", false, "limit of 100000 lexer states");
}

static void work_is_limited(void **state) {
    (void)state;
    Budget budget = {.left = LEXER_WORK};
    RegexSettings settings = {false, &unicode, &budget};
    Bytes pattern = bytes_of("(a?){300}b");
    assert_non_null(compile_regex(&arena, pattern, settings, &error));
    int64_t needed = LEXER_WORK - budget.left + 1; /* with none left, it counts as spent */
    budget.left = needed;
    assert_non_null(compile_regex(&arena, pattern, settings, &error));
    for (long given = needed - 1; given; given /= 8) {
        budget.left = given;
        assert_null(compile_regex(&arena, pattern, settings, &error));
        assert_non_null(strstr(error.message, "limit of 60000000 steps"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constructs_match_their_texts),
        cmocka_unit_test(bytes_are_not_characters),
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(a_long_pattern_is_shown_around_its_fault),
        cmocka_unit_test(every_character_has_its_one_encoding),
        cmocka_unit_test(identifiers_have_unicodes_exceptions),
        cmocka_unit_test(automata_are_minimal),
        cmocka_unit_test(limits_hold_on_both_sides),
        cmocka_unit_test(work_is_limited),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
