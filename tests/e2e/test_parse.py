"""ordo parse: trees, traces, errors, and the way back to text."""

import json
import unittest

from grammars import AMBIGUOUS_SUM, SUM
from harness import ORDO, Case, needs, ordo, run, sample_source

HEAD = "#include <ordo/grammar.h>\nSYMBOL typedef ordo_unit S;\nSYMBOL typedef ordo_unit T;\nPARSER(p, S);\n"
STATEMENTS = HEAD + r'''
LAYOUT typedef ordo_unit Comment;
TOKEN("'[^']*'") typedef ordo_token Text;
SKIP(" +");
REDUCE S all(MANY(T, ts));
REDUCE T say(Text text, LIT(";"));
REDUCE T broken(RECOVER, LIT(";"));
REDUCE Comment comment(LIT("<"), LIT(">"));
'''
PREDICATES = HEAD + r'''
static size_t scan_code(const char *text, size_t length, bool at_end) { return ORDO_NO_MATCH; }
static bool is_type(ordo_token name) { return true; }
static bool binds(void) { return false; }
SCANNED(scan_code) typedef ordo_token Code;
WHEN(is_type) TOKEN("[a-z]") typedef ordo_token Type;
TOKEN("[a-z]") typedef ordo_token Name;
REDUCE S zero(LIT("0"));
REDUCE S other(LIT("!"), T t);
REDUCE T code(Code c);
REDUCE T type(Type t);
REDUCE T name(Name n);
DECIDE(binds) REDUCE T pair(T a, LIT("+"), T b) { return a; }
'''
BRACKETS = {"group", "parenthesized", "abstract_group"}


def without_brackets(text):
    """A JSON tree as the list of its nodes in preorder, without brackets and chain productions."""
    nodes, waiting = [], [json.loads(text)]
    while waiting:
        node = waiting.pop()
        children = node.get("children", [])
        if node.get("production") in BRACKETS:
            waiting.append(children[1])
        elif len(children) == 1 and "production" in children[0]:
            waiting.append(children[0])
        else:
            nodes.append((node.get("production") or node["token"], node.get("text"), len(children)))
            waiting += reversed(children)
    return nodes


class Parse(Case):
    def parse(self, grammar, text, *options, **more):
        return self.ordo("parse", self.write("g.c", grammar).name, *options, stdin=text, **more)

    def test_the_tree_is_indented(self):
        self.write("in.txt", "1 + 2.5\n")
        wanted = 'add\n  number\n    "1"\n  "+"\n  number\n    "2.5"\n'
        self.assertEqual(self.parse(SUM, "", "in.txt").stdout, wanted)

    def test_json_has_names_texts_and_offsets(self):
        text = "'\"\\\x00\x1b</é\U0001f600'"
        say = [{"token": "Text", "text": text, "offset": 1}, {"token": '";"', "text": ";", "offset": 15}]
        inner = {"production": "say", "symbol": "T", "children": say}
        tree = json.loads(self.parse(STATEMENTS, f" {text};", "--json").stdout)
        self.assertEqual(tree, {"production": "all", "symbol": "S", "children": [inner]})

    def test_bytes_are_characters_in_json(self):
        grammar = HEAD + r'PARSING(bytes); REDUCE S any(MATCH("[\\x00-\\xff]+") t);'
        tree = json.loads(self.parse(grammar, b"\xff\xc3\xa9", "--json").stdout)
        self.assertEqual(tree["children"][0]["text"].encode("latin-1"), b"\xff\xc3\xa9")

    @needs("dot")
    def test_graphviz_shows_the_text_as_it_is(self):
        graph = self.parse(STATEMENTS, "'\"\\N&amp;'; '';", "--dot").stdout
        drawn = json.loads(run("dot", "-Tjson", stdin=graph).stdout)
        labels = [step["text"] for node in drawn["objects"] for step in node["_ldraw_"] if "text" in step]
        self.assertEqual(labels[:3], ["all", "say", r'''Text "'\"\\N&amp;'"'''])
        self.assertEqual(len(drawn["edges"]), 6)

    def test_a_recovered_input_has_its_errors_and_its_tree(self):
        done = self.parse(STATEMENTS, "'\x1b'; 'b' ?\x1b ;", status=1)
        self.assertEqual(
            done.stdout.split("\n"),
            ["all", "  say", r'''    Text "'\x1b'"''', '    ";"']
            + ["  broken", r'''    RECOVER "'b' ?\x1b"''', '    ";"', ""],
        )
        self.assertIn('<stdin>:1:10: error: unexpected "?", expected ";"', done.stderr)
        self.assertEqual(self.parse(STATEMENTS, "?;", "--unparse", status=1).stdout, "")

    def test_the_text_of_a_recovery_is_its_span(self):
        self.assertIn('RECOVER "?"\n', self.parse(STATEMENTS, "? <> ;", status=1).stdout)
        self.assertIn(r'RECOVER "?\t"', self.parse(STATEMENTS, "?\t;", status=1).stdout)

    def test_the_trace_has_layout_and_recovery(self):
        lines = self.parse(STATEMENTS, "'a'<>'b';", "--trace", status=1).stdout.splitlines()
        states, steps = zip(*(line.split(maxsplit=1) for line in lines))
        self.assertEqual(
            list(steps),
            ["shift Text \"'a'\"", "begin layout", 'shift "<"', 'shift ">"', 'reduce comment, Comment: "<" ">"']
            + ["end layout", "error at 1:6", "drop Text \"'a'\"", "shift RECOVER", 'shift ";"']
            + ['reduce broken, T: RECOVER ";"', "reduce SOME(T): T", "reduce all, S: SOME(T)", "accept"],
        )
        self.assertEqual({states[0], states[8]}, {"0"})
        self.assertEqual({states[1]}, {states[6], states[7]})

    def test_it_names_the_predicates_that_it_had_to_guess(self):
        self.assertEqual(self.parse(PREDICATES, "0", "-Werror").stderr, "")
        done = self.parse(PREDICATES, "!a+b+c")
        for name in ("scan_code", "is_type", "binds"):
            self.assertIn(f"warning: the grammar needs the C predicate `{name}`", done.stderr)
        self.assertTrue(done.stdout.startswith('other\n  "!"\n  pair\n    pair\n      name\n'))
        self.parse(PREDICATES, "!a", "-Werror", status=1)

    def test_a_generalized_grammar_follows_every_reading(self):
        grammar = AMBIGUOUS_SUM + "PARSING(generalized);"
        self.assertEqual(self.parse(grammar, "1+2", "--unparse").stdout, "1 + 2\n")
        self.assertIn("<stdin>:1:1: error: ambiguous", self.parse(grammar, "1+2+3", status=1).stderr)

    def test_an_ambiguity_stays_open_for_a_filter_as_in_a_compiled_parser(self):
        grammar = HEAD + """PARSING(generalized);
            REDUCE S nest(LIT("("), OPT(S) inner, LIT(")"));
            REDUCE S other(T t);
            REDUCE T twin(LIT("("), OPT(S) inner, LIT(")"));
            EXCLUDE bool never(const ordo_tree *tree) { return false; }"""
        self.assertIn("<stdin>:1:1: error: ambiguous", self.parse(grammar, "(())", status=1).stderr)

    def test_wrong_calls_and_wrong_files(self):
        self.parse(SUM, "1", "--json", "--minimal", status=2)
        self.assertIn("the grammar has sum", self.parse(SUM, "1", "--parser", "other", status=2).stderr)
        self.assertIn("absent: error: cannot read", self.parse(SUM, "", "absent", status=1).stderr)
        self.assertIn("ambiguous input", self.parse(AMBIGUOUS_SUM, "1", status=1).stderr)

    def test_depth_needs_no_c_stack_and_no_quadratic_output(self):
        depth, calc = 30000, sample_source("calc")
        text = "(" * depth + "1" + "+1)" * depth

        def parse(*options):
            line = ("ulimit -s 1024; exec \"$@\"", "sh", ORDO, "parse", calc, *options)
            return run("sh", "-c", *line, stdin=text).stdout

        self.assertEqual(parse("--minimal"), "1" + " + 1" * depth)
        self.assertEqual(parse("--json").count('"group"'), depth)
        lines = parse().splitlines()
        self.assertEqual(lines[60:62], [" " * 80 + "add", " " * 80 + "[41] group"])
        self.assertLess(max(map(len, lines)), 100)

    def test_minimal_text_has_the_same_tree_in_the_samples(self):
        brackets_go = ("calc", "bertha", "lua", "c11", "repl", "ask")
        for name in (*brackets_go, "json", "config", "offside", "overloading"):
            with self.subTest(name):
                source = sample_source(name)
                text = ordo("sample", source, "--size", 2500, "--seed", 1).stdout
                minimal = ordo("parse", source, "--unparse", "--minimal", stdin=text).stdout
                before, after = (ordo("parse", source, "--json", stdin=each).stdout for each in (text, minimal))
                self.assertGreater(len(without_brackets(before)), 500)
                self.assertEqual(without_brackets(after), without_brackets(before))
                self.assertEqual(minimal.count("(") < text.count("("), name in brackets_go)


if __name__ == "__main__":
    unittest.main()
