"""Generated code is for people: it has the grammar's names, whatever those are, and each state's items.

After a change to the form, see that the new one reads well, and pin it: in tests/e2e/generated, run
`ordo generate sum.c --backend=KIND -o - >sum.KIND.txt` for each back end.
"""

import re
import unittest

from harness import BACKENDS, ROOT, STRICT, Case, files_in, ordo, run

HERE = ROOT / "tests/e2e/generated"
# What comes before the grammar's names. Labels, and the names of tails and filters, have a number first.
PREFIXES = ["ORDO_TOKEN_", "ORDO_GOTO_", "ORDO_REDUCTION_", "ORDO_TYPE_", "ORDO_ATTRIBUTE_", "ORDO_NONTERMINAL_",
            "ORDO_RULE_", "ordo_as_", "ordo_reduce_", "ordo_decide_", "ordo_on_drop_", "ordo_on_enter_",
            r"ordo_(state|group|tail|filter)_\d"]
FROM_THE_GRAMMAR = re.compile("|".join(PREFIXES))
SIGNIFICANT_IN_C99 = 63

LONG = "a_name_that_goes_on_" * 5
# Each literal as C spells it, with its token's name.
LITERALS = {"+": "PLUS_2", "PLUS": "PLUS_3", "<=": "LT_EQ", "LT_EQ": "LT_EQ_2", "if": "if", "*/": "STAR_SLASH",
            "/*": "SLASH_STAR", "?\\?/": "QMARK_QMARK_SLASH", "\\\\": "BACKSLASH", '\\"': "DQUOTE", "\\n": "NEWLINE",
            "é1": "U00E9_1", "%s": "PERCENT_s", "\\001": "U0001", "END_OF_INPUT": "END_OF_INPUT_2",
            LONG + "x": LONG[:40], LONG + "y": LONG[:38] + "_2"}
# Each production, with its reducer's name. The last few are names of the runtime's after other prefixes.
PRODUCTIONS = {"a$b": "a_DOLLAR_b_2", "a_DOLLAR_b": "a_DOLLAR_b", "名前": "U540D_U524D", "café": "caf_U00E9",
               LONG + "x": LONG[:40], LONG + "y": LONG[:38] + "_2", "option_2": "option_2",
               "IN_list_first": "IN_list_first", "entry": "entry", "back": "back", "count": "count"}
HOSTILE = """#include <ordo/grammar.h>
%(features)s
SYMBOL typedef int IN;
SYMBOL typedef int token;
TOKEN("[0-9]") typedef ordo_token PLUS;
PARSER(all, All$);
SKIP(" +");
ON_DROP void drop(token value) { (void)value; }
REDUCE All$ whole(SOME(IN, items)) {
    for (size_t i = 0; i < items_count; i++) printf("%%d ", items[i]);
    return 0;
}
REDUCE token digit(PLUS text) { return *text.text - '0'; }
REDUCE IN option(LIT("("), OPT(token) a, ADJACENT LIT(")")) { return a ? *a : -1; }
%(productions)s
int main(void) { return all_parse(ordo_string(%(text)s " (7) ()"), NULL, NULL) != ORDO_OK; }
"""
PLAIN = "SYMBOL typedef int All$;"
INHERITED = PLAIN + "ON_ENTER All$ enter(void) { return 0; }"
GENERALIZED = PLAIN + """
PARSING(generalized);
SYMBOL typedef int Ü1;
SYMBOL typedef int Ü2;
REDUCE Ü1 one(LIT("#")) { return 1; }
REDUCE Ü2 two(LIT("#")) { return 2; }
REDUCE All$ after_one(Ü1 a, LIT("!"), LIT("!")) { return a; }
REDUCE All$ after_two(Ü2 a, LIT("!"), LIT("#")) { return a; }
EXCLUDE bool nö$(const ordo_tree *tree) { return !tree; }
"""


def hostile_grammar(features):
    names = [*PRODUCTIONS, *(f"other{i}" for i in range(len(LITERALS) - len(PRODUCTIONS)))]
    productions = (f'REDUCE IN {name}(LIT("{literal}")) {{ return {i}; }}'
                   for i, (name, literal) in enumerate(zip(names, LITERALS)))
    return HOSTILE % {"features": features, "productions": "\n".join(productions),
                      "text": " ".join(f'"{literal}" " "' for literal in LITERALS)}


def identifiers(code):
    without_text = re.sub(r"""/\*.*?\*/|"(\\.|[^"\\])*"|'(\\.|[^'\\])'""", " ", code, flags=re.DOTALL)
    return set(re.findall(r"[\w$]+", without_text))


class Form(Case):
    def test_a_small_grammar_is_pinned(self):
        for backend in BACKENDS:
            with self.subTest(backend):
                text = ordo("generate", "sum.c", f"--backend={backend}", "-o", "-", cwd=HERE).stdout
                self.assertMultiLineEqual(text, (HERE / f"sum.{backend}.txt").read_text())

    def generate(self, lines, backend="tables"):
        self.write("g.c", "\n".join(["#include <ordo/grammar.h>", "SYMBOL typedef int A;", "PARSER(a, A);", *lines]))
        return self.ordo("generate", "g.c", f"--backend={backend}", "-o", "-").stdout

    def test_the_states_of_a_group_have_all_their_items(self):
        text = self.generate(['REDUCE A one(LIT("1")) { return 1; }', "PREC(left)",
                              *(f'REDUCE A op{i}(A a, LIT("o{i}"), A b) {{ return a + b; }}' for i in range(12)),
                              "END_PREC"], "code")
        code = text[text.index("static bool ordo_states_0"):]
        self.assertRegex(code, r"/\* Group \d+: the code that 13 states share \*/\n/\* State \d+\n")
        for i in range(12):
            self.assertIn(f' *   A: A "o{i}" . A', code)
            self.assertIn(f' *   A: A . "o{i}" A', code)

    def test_huge_kernels_are_cut_short(self):
        """The states that follow the optional parts have 33,792 items in all."""
        parts = ", ".join(f'OPT_LIT("{i:x}") o{i}, LIT(";")' for i in range(11))
        filler = ", ".join(['LIT("z")'] * 900)
        text = self.generate([f"REDUCE A many({parts}) {{ return 1; }}",
                              f"REDUCE A long_one({filler}) {{ return 2; }}"])
        shown = re.findall(r'^     \*   A: .*";"', text, re.MULTILINE)
        left_out = sum(map(int, re.findall(r"^     \*   and (\d+) more", text, re.MULTILINE)))
        self.assertEqual(len(shown) + left_out, 2048 * 33 // 2)
        self.assertLessEqual(len(shown), 25000)
        self.assertIn(' *   A: ... "z"', text)

    def test_options_do_not_swell_the_file(self):
        """A production with 12 options has 4,096 rules and as many states, each of which may take 100 bytes."""
        letters = "abcdefghijkl"
        options = ", ".join(f'OPT_LIT("{letter}") {letter}' for letter in letters)
        bits = " + ".join(f"{2 ** i} * {letter}" for i, letter in enumerate(letters))
        main = 'int main(void) { A a = 0; a_parse(ordo_string("<acl"), &a, NULL); printf("%d", a); }'
        ambiguous = 'PARSING(generalized); REDUCE A pair(LIT("("), A x, OPT(A) y) { return y ? *y : x; }'
        for feature in ("", "ON_ENTER A enter(void) { return 0; }", ambiguous):
            with self.subTest(feature):
                text = self.generate([feature, f'REDUCE A many(LIT("<"), {options}) {{ return {bits}; }}', main])
                self.assertLess(len(text), 4096 * 100)
                self.assertEqual(text.count("void ordo_reduce_many"), 1)
                self.assertEqual(run(self.build("g.c")).stdout, str(1 + 4 + 2048))

    def test_a_level_of_operators_has_one_list_of_them(self):
        text = self.generate(['REDUCE A one(LIT("1")) { return 1; }', "PREC(none)",
                              *(f'REDUCE A op{i}(A a, LIT("o{i};"), A b) {{ return a + b; }}' for i in range(50)),
                              "END_PREC"])
        self.assertLessEqual(text.count(r'"\"o7;\""'), 10)

    def test_libclang_does_not_drop_parameters_silently(self):
        self.write("g.c", "\n".join(["#include <ordo/grammar.h>", "SYMBOL typedef int A;", "PARSER(a, A);",
                                     f"REDUCE A all({', '.join(['A'] * 65540)});"]))
        self.assertRegex(self.ordo("check", "g.c", status=1).stderr, r"g\.c:4:\d+: error: .*(65535|too many)")

    def test_huge_tables_are_in_digits(self):
        """After each `p` comes its own `q` or any `k`, which makes 220 different rows of 221 moves."""
        lines = ["SYMBOL typedef int K;", 'SKIP(" +");']
        for i in range(220):
            lines += [f'REDUCE K k{i}(LIT("k{i}")) {{ return {i}; }}',
                      f'REDUCE A p{i}(LIT("p{i}"), K k) {{ return k; }}',
                      f'REDUCE A q{i}(LIT("p{i}"), LIT("q{i}")) {{ return -1; }}']
        main = 'int main(void) { A a = 0; a_parse(ordo_string("p219 k7"), &a, NULL); return a; }'
        self.assertNotIn("ORDO_CELL(", self.generate([*lines, main]))
        run(self.build("g.c", backend="tables"), status=7)


class Names(Case):
    def test_the_runtime_has_no_name_that_a_grammar_could_give(self):
        sources = files_in(ROOT / "runtime", "**/*.[ch]", 20) + files_in(ROOT / "include", "**/*.h", 8)
        names = set().union(*(identifiers(path.read_text()) for path in sources))
        self.assertIn("ordo_take_over", names)
        self.assertEqual(sorted(filter(FROM_THE_GRAMMAR.match, names)), [])

    def generate(self, features, *options):
        self.write("hostile.c", hostile_grammar(features))
        self.ordo("generate", "hostile.c", "-o", "parser.c", *options)
        return (self.folder / "parser.c").read_text()

    def test_what_hostile_names_become(self):
        text = self.generate(PLAIN)
        tokens = re.findall(r"^    ORDO_TOKEN_(\w+) = ", text, re.MULTILINE)
        self.assertEqual(tokens, ["END_OF_INPUT", "RECOVER", "PLUS", "LPAREN", "RPAREN", *LITERALS.values(),
                                  "ADJACENT_RPAREN"])
        calls = dict(re.findall(r"void ordo_reduce_(\w+)\(.*\n.*\n.* ordo_result = ([^(]+)\(", text))
        self.assertLessEqual({reducer: name for name, reducer in PRODUCTIONS.items()}.items(), calls.items())
        self.assertEqual((calls["option"], calls["option_3"]), ("option", "option"))

    def test_each_name_from_the_grammar_has_a_prefix_and_is_portable(self):
        for features in (PLAIN, INHERITED, GENERALIZED):
            for backend in BACKENDS:
                text = self.generate(features, f"--backend={backend}")
                own = {name for name in identifiers(text) if name.lower().startswith("ordo_")}
                marked = [name for name in own if re.search("DOLLAR|U00|PLUS|goes_on_a", name)]
                self.assertGreater(len(marked), 10)
                self.assertEqual([name for name in marked if not FROM_THE_GRAMMAR.match(name)], [])
                portable = re.compile(rf"[A-Za-z0-9_]{{1,{SIGNIFICANT_IN_C99}}}")
                self.assertEqual([name for name in own if not portable.fullmatch(name)], [])

    def test_hostile_names_parse_in_a_standalone_file(self):
        dollars = {"gcc": [*STRICT[:2], "-Werror"], "clang": [*STRICT, "-Wno-dollar-in-identifier-extension"],
                   "tcc": ["-Wall", "-Werror", "-fdollars-in-identifiers"]}
        wanted = [*map(str, range(len(LITERALS))), "7", "-1"]
        unfiltered = GENERALIZED[:GENERALIZED.index("EXCLUDE")]
        for features, backend in [(PLAIN, "code"), (unfiltered, "tables"), (INHERITED, "auto"), (GENERALIZED, "auto")]:
            self.generate(features, f"--backend={backend}", "--standalone")
            for compiler, flags in dollars.items():
                with self.subTest(features=features, backend=backend, compiler=compiler):
                    self.require(compiler)
                    self.command(compiler, "-std=c99", *flags, "parser.c", "-lm", "-o", "parser")
                    self.assertEqual(run(self.folder / "parser").stdout.split(), wanted)


if __name__ == "__main__":
    unittest.main()
