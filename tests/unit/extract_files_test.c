/* Sources as people save them, and flags as build systems give them. */
#include "extract/clang/unit.h"
#include "extract_fixture.h"

#define UNIT "SYMBOL typedef ordo_unit E;\n"

static void assert_said(const char *part) {
    const char *said = messages_of(&diagnostics);
    if (!strstr(said, part)) fail_msg("wanted \"%s\" in \"%s\"", part, said);
}

static void literals_keep_every_byte(void **state) {
    (void)state;
    Grammar *grammar =
        extract(HEADER UNIT "#define SPLICED \"x\\\ny\"\n"
                            "REDUCE E f(LIT(\"a\\0b\"), LIT(\"a\"), LIT(\"\\x41\" "
                            "\"1\\101\\\"\\\\\\t\"), LIT(u8\"\\u00e9\\U0001F642\"),\n"
                            "           LIT(\"caf\xe9\"), LIT(\"caf\xc3\xa9\"), LIT(SPLICED /* no "
                            "*/ \"/* yes */\"), LIT(\"\t \\?\"));\n");
    static const Bytes wanted[] = {{"a\0b", 3},    {"a", 1},    {"A1A\"\\\t", 6},    {"é🙂", 6},
                                   {"caf\xe9", 4}, {"café", 5}, {"xy/* yes */", 11}, {"\t ?", 3}};
    assert_int_equal(grammar->terminals.count, 2 + 8);
    for (int i = 0; i < 8; i++)
        assert_true(bytes_equal(grammar->terminals.items[2 + i].text, wanted[i]));
}

static void marks_and_line_ends_change_nothing(void **state) {
    (void)state;
    Grammar *grammar = extract("\xef\xbb\xbf#include <ordo/grammar.h>\r\n"
                               "/** Caf\xe9.\r\n * Two. */\r\n"
                               "SYMBOL typedef ordo_unit E;\r\n"
                               "  REDUCE E naïve(LIT(\"a\")); FORBID(naïve);");
    Location at = grammar->productions.items[0].action.at;
    assert_string_equal(grammar->symbols.items[0].doc, "Café.\nTwo.");
    assert_true(at.line == 5 && at.column == 12);
}

static void unreadable_files_say_why(void **state) {
    (void)state;
    static const Bytes wide[] = {
        {"\xff\xfe#\0", 4}, {"\xfe\xff\0#", 4}, {"#\0i\0", 4}, {"\0#\0i", 4}};
    for (int i = 0; i < 4; i++) {
        assert_null(try_file(write_source("wide.h", wide[i]), NULL));
        assert_said("UTF-16");
    }
    write_source("wide.h", wide[0]);
    assert_null(try_file(write_source("test.c", bytes_of("\n#include \"wide.h\"\n")), NULL));
    assert_said("UTF-16");
    assert_null(try_file("no such file.c", NULL));
    assert_said("cannot read the file");
    assert_null(try_file(write_source("test.c", bytes_of("")),
                         (const char *[]){"-target", "none-such", NULL}));
    assert_int_equal(diagnostics.error_count, 1);
    assert_int_equal(extract("")->starts.count, 0);
}

static void macros_and_includes_are_seen_through(void **state) {
    (void)state;
    const char *forced = write_source("forced.h", bytes_of(HEADER UNIT));
    const char *rules = write_source(
        "rules.h", bytes_of("#pragma GCC system_header\n"
                            "#define LIST(name, S) REDUCE S name##_more(S, LIT(#name));\n"
                            "#define RULE(name, part) REDUCE E name(part);\n"
                            "static bool guard(ordo_token t) { return true; }\n"
                            "WHEN(guard) TOKEN(\"a\") typedef ordo_token A;\n"
                            "REDUCE E included(A);\n"));
    Grammar *grammar =
        extract_with("#include \"rules.h\"\n  LIST(item, E)\nRULE( one, LIT(\"1\"))\n",
                     (const char *[]){"-include", forced, NULL});
    assert_string_equal(productions_of(grammar),
                        "E included(A) -> -1\nE item_more(E \"item\") -> -1\nE one(\"1\") -> -1\n");
    assert_string_equal(production(grammar, "included")->action.at.file, rules);
    Location pasted = production(grammar, "item_more")->action.at,
             named = production(grammar, "one")->action.at;
    assert_string_equal(pasted.file, grammar->path);
    assert_true(pasted.line == 2 && pasted.column == 3);
    assert_true(named.line == 3 && named.column == 7);
    assert_int_equal(LAST(grammar->terminals).at.column, 12);
    assert_string_equal(grammar->sources.items[0], grammar->path);
    int found = 0;
    FOR_EACH(const char *, source, grammar->sources) {
        found += strcmp(*source, forced) == 0 || strcmp(*source, rules) == 0 ||
                 strcmp(*source, grammar->path) == 0;
        assert_int_equal(access(*source, R_OK), 0);
    }
    assert_int_equal(found, 3);
}

static void only_flags_that_change_the_c_count(void **state) {
    (void)state;
    const char *depfile = arena_format(&arena, "%s/unwanted.d", folder);
    const char *const flags[] = {"-fconserve-stack",
                                 "-mno-such-machine",
                                 "-std=gnu23",
                                 "-std=c3000",
                                 "-Wlogical-op",
                                 "-Werror",
                                 "-w",
                                 "-pedantic-errors",
                                 "-MD",
                                 "-MF",
                                 depfile,
                                 "-fplugin=absent.so",
                                 "main.o",
                                 "-lm",
                                 "--param",
                                 "a=1",
                                 "-O2",
                                 "-funsigned-char",
                                 "-D",
                                 "ONE=1",
                                 "-DGONE",
                                 "-DTWO=2",
                                 "-UGONE",
                                 "-DTHREE=3",
                                 NULL};
    extract_with(HEADER "#include <stdarg.h>\n#include <limits.h>\n"
                        "#if ONE + TWO + THREE != 6 || defined GONE || !__OPTIMIZE__ || "
                        "CHAR_MIN\n#error macros\n#endif\n"
                        "#if __STDC_VERSION__ <= 201710\n#error standard\n#endif\n",
                 flags);
    assert_int_not_equal(access(depfile, F_OK), 0);
}

static void declarations_get_the_comment_above_them(void **state) {
    (void)state;
    Grammar *grammar = extract(HEADER "/// A symbol.\n" UNIT
                                      "// A token.\nTOKEN(\"[;{#]\") typedef ordo_token T;\n"
                                      "#define RULE(name) REDUCE E name(T);\n"
                                      "/* By macro. */\nRULE(a)\n"
                                      "/* Marked. */\nNOT_BEFORE(T)\nREDUCE E b(T);\n"
                                      "REDUCE E b(T t) { return (E){0}; }\n"
                                      "REDUCE E c(T); LOOSE REDUCE E d(T, E); REDUCE E e(T);\n"
                                      "/* Defined. */\nREDUCE E d(T t, E x) { return x; }\n");
    assert_string_equal(grammar->symbols.items[0].doc, "A symbol.");
    assert_string_equal(LAST(grammar->terminals).doc, "A token.");
    assert_string_equal(production(grammar, "a")->doc, "By macro.");
    assert_string_equal(production(grammar, "b")->doc, "Marked.");
    assert_null(production(grammar, "c")->doc);
    assert_string_equal(production(grammar, "d")->doc, "Defined.");
}

static void comments_lose_their_markers(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"/**\n * One\n *   two\n *\n * three\n **/\n  ", "One\n  two\n\nthree"},
        {"x; // not\n  //! a\r\n  /// b /* c */\r\n", "a\nb /* c */"},
        {"// far\n\n// near\n", "near"},
        {"\xef\xbb\xbf// first\n", "first"},
        {"\xef\xbb\xbf/* same line */ ", "same line"},
        {"/* far */\n\n", NULL},
        {"x; /* theirs */\n", NULL},
        {"/* one */ x; /* theirs */\n", NULL},
        {"/* one */\nx; /* theirs */\n", NULL},
        {"x; // theirs\n", NULL},
        {"/**/\n", NULL},
        {"a */\n", NULL},
        {"", NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *doc = comment_before(&arena, bytes_of(cases[i][0]), strlen(cases[i][0]));
        assert_string_equal(doc ? doc : "none", cases[i][1] ? cases[i][1] : "none");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(literals_keep_every_byte),
        cmocka_unit_test(marks_and_line_ends_change_nothing),
        cmocka_unit_test(unreadable_files_say_why),
        cmocka_unit_test(macros_and_includes_are_seen_through),
        cmocka_unit_test(only_flags_that_change_the_c_count),
        cmocka_unit_test(declarations_get_the_comment_above_them),
        cmocka_unit_test(comments_lose_their_markers),
    };
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
