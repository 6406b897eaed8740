/* The notes on patterns and layout: what gets one, what does not, and that each way out is silent
 * and means what the note says. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "notation.h"
#include "passes/passes.h"
#include "regex/misreadings.h"
#include "regex/regex.h"

static Arena arena;
static Unicode unicode = {.arena = &arena};

static const Dfa *compiled(const char *pattern, bool bytes) {
    Budget budget = {.left = LEXER_WORK};
    RegexError error;
    const Dfa *dfa =
        compile_regex(&arena, bytes_of(pattern), (RegexSettings){bytes, &unicode, &budget}, &error);
    if (!dfa) fail_msg("%s: %s", pattern, error.message);
    return dfa;
}

static const char *note_on(const char *pattern, bool bytes) {
    const char *message = find_other_dialect(&arena, bytes_of(pattern), bytes).message;
    return message || !bytes ? message : find_split_character(&arena, bytes_of(pattern)).message;
}

static const Dfa *silent(const char *pattern, bool bytes) {
    if (note_on(pattern, bytes)) fail_msg("%s: %s", pattern, note_on(pattern, bytes));
    return compiled(pattern, bytes);
}

static bool includes(const Dfa *whole, const Dfa *part) {
    Budget budget = {.left = LEXER_WORK};
    return !find_example(&arena, (Dfas){&part, 1, 1}, (Dfas){&whole, 1, 1}, &budget).data;
}

typedef struct {
    const char *pattern, *words; /* of its note */
    const char *kept;            /* the same texts, spelled as the note says */
    const char *changed;         /* the other meaning, or NULL if no pattern has it */
    const char *text;            /* which just one of those two matches */
} Misread;

static void check_misread(Misread case_, bool bytes) {
    const char *note = note_on(case_.pattern, bytes);
    if (!note || !strstr(note, case_.words))
        fail_msg("%s: %s", case_.pattern, note ? note : "silent");
    const Dfa *given = compiled(case_.pattern, bytes), *kept = silent(case_.kept, bytes);
    if (!includes(given, kept) || !includes(kept, given))
        fail_msg("%s is not %s", case_.kept, case_.pattern);
    if (!case_.changed) return;
    Bytes text = bytes_of(case_.text);
    if (dfa_accepts(silent(case_.changed, bytes), text) == dfa_accepts(given, text))
        fail_msg("%s and %s agree on %s", case_.pattern, case_.changed, case_.text);
}

static void other_dialects_get_a_note(void **state) {
    (void)state;
    static const Misread cases[] = {
        {"[\\p{L}&&\\p{Lu}]", "intersection", "[\\p{L}&\\p{Lu}]", "[^\\P{L}\\P{Lu}]", "a"},
        {"[a-z&&[^aeiou]]", "intersection", "[a-z&\\[^aeiou]\\]", "[b-df-hj-np-tv-z]", "b"},
        {"[a-z||\\d]", "union", "[a-z|\\d]", "[a-z\\d]", "|"},
        {"[a-c~~b-d]", "symmetric", "[a-c~b-d]", "[ad]", "b"},
        {"[0-9--4]", "difference", "[0-9\\--4]", "[0-35-9]", "4"},
        {"[!--a]", "difference", "[!-\\-a]", "[^\\W\\d]", "_"},
        {"[[a-z][0-9]]", "do not nest", "[\\[a-z][0-9]\\]", "[a-z0-9]", "a"},
        {"[a-z-[aeiou]]+", "do not nest", "[a-z\\-\\[aeiou]\\]+", "[b-d]+", "b"},
        {"\\[[a[bc]]\\]", "do not nest", "\\[[a\\[bc]\\]\\]", "\\[[abc]\\]", "[a]"},
        {"[[=a=]]", "[=a=]", "[\\[=a]\\]", "[aàá]", "à"},
        {"[[.-.]a]", "do not nest", "[\\[.]a\\]", "[-a]", "-"},
        {"[[:<:]]a", "[:<:]", "[\\[:<]\\]a", "a", "a"},
        {"<[^]*>[a]", "does not close", "<[^\\]*>\\[a]", "<(.|\\n)*>[a]", "<>a"},
        {"'[^'\\]|\\\\[n]", "does not close", "'[^'\\]|\\\\\\[n]", "'[^'\\\\]|\\\\[n]", "\\n"},
        {"[^:alpha:]", "named class", "[^:alpha]", "[^[:alpha:]_]", "b"},
        {"[:^digit:]", "named class", "[:^digit]", "[[:^digit:]]", "a"},
        {"\\<if", "start of a word", "<if", "if", "if"},
        {"[a-z]+\\>", "end of a word", "[a-z]+>", "[a-z]+", "a"},
        {"\\`a\\'", "ends of the text", "`a'", "a", "a"},
        {"a\\{2,3\\}", "not a count", "a[{]2,3\\}", "a{2,3}", "aa"},
        {"yes\\|no", "not a choice", "yes[|]no", "yes|no", "no"},
        {"\"/*\"", "as in flex", "[\"]/*[\"]", "/\\*", "/*"},
        {"\"if\"|\"else\"", "as in flex", "[\"]if[\"]|[\"]else[\"]", "if|else", "if"},
        {"\\d+\".\"\\d+", "as in flex", "\\d+[\"].[\"]\\d+", "\\d+\\.\\d+", "1.2"},
        {"#[^\\v]*", "vertical tab", "#[^\\x0B]*", "#[^\\n\\r]*", "#\n"},
        {"\\xEF\\xBB\\xBF", "U+FEFF", "\\u{EF}\\xBB\\xBF", "\\u{FEFF}", "\xEF\xBB\xBF"},
        {"[a\\x80-\\xff]", "U+00FF", "[a\\x80-\\u{FF}]", "a|[^\\x00-\\x7F]", "€"},
        {"[\\x80-\\xBF]", "U+00BF", "[\\x80-\\u{BF}]", NULL, NULL},
        {"\bif\b", "backspace", "\\x08if\\x08", "if", "if"},
        {"(['`])a\1", "back-reference", "(['`])a\\x01", NULL, NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) check_misread(cases[i], false);
}

static void split_characters_get_a_note(void **state) {
    (void)state;
    static const Misread cases[] = {
        {"[aé]", "takes each byte of é", "[a\\xC3\\xA9]", "([a-z]|é)", "é"},
        {"[^é]", "refuses each byte of é", "[^\\xC3\\xA9]", "[^\\xC3]|\\xC3[^\\xA9]", "è"},
        {"[à-ÿ]", "each byte of à", "[\\xC3\\xA0-\\xC3\\xBF]", "\\xC3[\\xA0-\\xBF]", "é"},
        {"é+", "last byte of é", "\\xC3\\xA9+", "(é)+", "éé"},
        {"1\\€?", "last byte of €", "1\\xE2\\x82\\xAC?", "1(€)?", "1"},
        {"😀{2}", "last byte of 😀", "\\xF0\\x9F\\x98\\x80{2}", "(😀){2}", "😀😀"},
        {"(?i)café", "(?i)", "(?i)caf\\xC3\\xA9", "(?i)caf(é|É)", "CAFÉ"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) check_misread(cases[i], true);
}

/* They are separated by spaces. */
static void check_silent(const char *patterns, bool bytes) {
    for (size_t length; *patterns; patterns += length + (patterns[length] == ' ')) {
        length = strcspn(patterns, " ");
        silent(arena_copy(&arena, patterns, length), bytes);
    }
}

static void ordinary_patterns_get_none(void **state) {
    (void)state;
    check_silent(
        "&&|\\|\\||--|~~ [-+*/%^<>=!&|~@$?:]+ [&\\&] [+--] [--/] [a-z-] [:;:] [[:alpha:]:] "
        "[[] [][] [^][]+ [^]]+ [](){}[<>] [^[\\]]+ [\\][(] \\[[^[\\]]*] \\[[^[a]*] [[][a-z]*] "
        "\\[[a-z]+] ]]> \\<= -\\> \\<\\< \\'[^\\']*\\' \\`a\\` \\{2\\} a\\{b\\} \\(\\||\\|\\)",
        false);
    check_silent(
        "\"[^\"]*\" \"[a-z]*\" \".*\" \".\" \"\\w+\" \"(a|b)\" \"a*\" \"\"\".*\"\"\" [^\"]|\"\" "
        "L\"|u\" \"?[a-z]+\"? '\"' \"([^\"\\\\]|\\\\.)*\" \"\"\"(\"?\"?[^\"])*\"\"\"",
        false);
    check_silent(
        "[\\t\\v\\f] \\xE9 \\xE9\\xE8 [\\xC0-\\xFF] [\\x80-\\x9F] [\\x00-\\x1F] [\b] \b a\1 "
        "(a)\x1F\1\b é+ [aé] (?i)é",
        false);
    check_silent(
        "é café|thé (é)+ (?i)中a . [^a]+ [\\x80-\\xff]+ \\xC3\\xA9+ [\xC2-\xDF][\x80-\xBF] "
        "\xFF+ \x8B\b \b\1",
        true);
}

/* What is said of a list of words and that terminal, with that layout. */
static const char *notes_on(const char *layout, const char *terminal) {
    Diagnostics diagnostics = {.arena = &arena};
    const char *notation =
        arena_format(&arena, "S = /[a-z]+/\nS = S , /[a-z]+/\nS = S %s\n%s", terminal, layout);
    if (!run_passes(&arena, grammar_from(&arena, notation), &diagnostics).parser)
        fail_msg("%s\n%s", notation, messages_of(&diagnostics));
    return messages_of(&diagnostics);
}

static void swallowed_terminals_get_a_note(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"%skip \\s+", "/\\n/", "all of \" \\n\" is"},
        {"%skip \\s+", "/[;\\n]/", "all of \" \\n\" is"},
        {"%skip \\s+", "/\\r?\\n\\s*/", "all of \" \\n\" is"},
        {"%skip \\s+", "/\\s*\\n/", "all of \"\\n \" is"},
        {"%skip \\n+", "/\\n/", "all of \"\\n\\n\" is"},
        {"%skip [\\x20\\t]*\\n", "/\\n/", "all of \" \\n\" is"},
        {"%skip \\x20+", "/\\x20{4}/", "all of \"     \" is"},
        {"%skip \\x20+", "adjacent:/\\x20/", "all of \"  \" is"},
        {"%skip \\x20+", "/\\x20-\\x20/", "the \"  \" of \"  - \" is"},
        {"%skip [\\x20\\r]+", "/\\r\\n/", "the \" \\r\" of \" \\r\\n\" is"},
        {"%skip [\\s;]+", ";", "all of \" ;\" is"},
        {"%skip #.*\\n", "/\\n/", "all of \"#a\\n\" is"},
        {"%skip #.*\\n?", "/\\r?\\n/", "all of \"#a\\n\" is"},
        {"%skip #.*", "/\\r\\n/", "the \"#a\\r\" of \"#a\\r\\n\" is"},
        {"%skip \\{[^}]*\\}\\s*", "/\\n/", "all of \"{a}\\n\" is"},
        {"%skip #.*", "#if", "all of \"#ifa\" is"},
        {"%skip #.*", "/#[0-9a-f]+/", "all of \"#ag\" is"},
        {"%skip --.*", "/--|\\+\\+/", "all of \"--a\" is"},
        {"%skip \\{[^}]*\\}", "'{", "all of \"{}\" is"},
        {"%skip (\\s|//.*)+", "/\\/\\/\\/.*/", "all of \" ///\" is"},
        {"%layout L\nL = /\\s+/", "/\\n/", "all of \" \\n\" is"},
        {"%layout L\nL = # opt:/.+/ /\\n\\n?/", "/\\n/", "all of \"#a\\n\" is"},
        {"%layout L\nL = /\\x20/ many:/\\s/", "/\\n/", "all of \" \\n\" is"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *said = notes_on(cases[i][0], cases[i][1]);
        if (!strstr(said, "swallows") || !strstr(said, cases[i][2]))
            fail_msg("%s beside %s:\n%s", cases[i][0], cases[i][1], said);
    }
}

static void ordinary_layout_gets_none(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"%skip \\s", "/\\n/"},
        {"%skip \\s", "/\\r\\n/"},
        {"%skip [\\x20\\t\\r]+|#.*", "/\\r?\\n/"},
        {"%skip #.*\nS = S /\\n/", "/\\r\\n/"},
        {"%skip #[^\\r\\n]*", "/\\r\\n/"},
        {"%skip #.*|\\n", "/\\n/"},
        {"%skip \\s+", "/\\s*\\n\\s*/"},
        {"%skip \\s+", "/\\s*;/"},
        {"%skip (\\x20|\\\\\\n)+", "/\\n/"},
        {"%skip \\n[\\x20\\t]+", "/\\n/"},
        {"%skip /\\*([^*]|\\*+[^*/])*\\*+/", "/\\n|[*/]/"},
        {"%skip #(\\\\\\r?\\n|.)*", "/\\n/"},
        {"%skip \\s*//.*", "/\\//"},
        {"%skip --.*", "-"},
        {"%skip --.*", "/[-+*]+/"},
        {"%skip //.*", "/\\/\\/\\/.*/"},
        {"%skip #([^!].*)?", "#!"},
        {"%skip \\s+|#.*", "/'[^']*'/"},
        {"%skip \\s+|#.*", "= /[^,\\n]+/"},
        {"%skip \\s+", "\" adjacent:/\\n/ adjacent:\""},
        {"%layout L\nL = # opt:/.+/", "#if"},
        {"%layout L\nL = # opt:/.+/", "/\\n/"},
        {"%layout L\nL = \\ /\\n\\n?/", "/\\n/"},
        {"%layout L\nL = (* many:B *)\nB = /[^*]/\nB = (* many:B *)", "/[(\\n]/"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *said = notes_on(cases[i][0], cases[i][1]);
        if (*said) fail_msg("%s beside %s:\n%s", cases[i][0], cases[i][1], said);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_dialects_get_a_note),
        cmocka_unit_test(split_characters_get_a_note),
        cmocka_unit_test(ordinary_patterns_get_none),
        cmocka_unit_test(swallowed_terminals_get_a_note),
        cmocka_unit_test(ordinary_layout_gets_none),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
