"""The fast paths of both back ends, with and without SSE2, against the engine alone."""

import re
import unittest
from pathlib import Path
from random import Random

from harness import Case, compile_program, ordo, run

HERE = Path(__file__).resolve().parent / "backends"
WAYS_OF_READING = 3  # see trace.h

NAMES = ["a", "x1", "le", "lets", "yield", "_", "fifteen_letter", "fifteen_letterss", "café", "名前",
         "a_keyword_too_long_to_pac", "a_keyword_too_long_to_pack_", "n" * 40, "A", "AB", "ABC"]
ATOMS = [*NAMES, "0", "42", "1.5", "1234567890123456789012.5e-10", '""', '"plain text of more than a vector"',
         r'"a\"\u00e9\\"', '"é€😀x"']
LAYOUT = [" "] * 8 + ["", "", "\n", "\r\n\t", " " * 35, "// remark\n", "/* * **/"]
RULES = {
    "Statement": ["Expr ;", "let Name : Expr ;", "let Name : Expr fifteen_letters ;", "Marks { Statement Statement }",
                  "{ }", "a_keyword_too_long_to_pack Name , Name ;", 'yield "x" ;', "Expr <= Expr ;"],
    "Marks": ["", "@", "@@@!", "@" * 70],
    "Expr": ["Atom"] * 6 + ["( Expr )", "[ ]", "[ Expr , Expr , Expr ]", "- Expr", "Expr / Atom", "Expr - Expr",
                            "Expr .. Expr"],
}
FEATURES = {
    "SPANS": {"Statement": ["where Marks Expr ;", "where fifteen_letters Expr ;"]},
    "PLACES": {"Statement": ["check Marks Expr ;"]},
    "QUESTIONS": {"Statement": ["type 1", "type 2 ?", "type 3 $ab ;"]},
    "STRINGS": {"Expr": ["f()", "`a{ Expr }b`", "``", "#note# Atom"]},
}
DAMAGE = [b"", b"try ", b")", b"}", b";", b"<=", b'"', b"\xff", b"\xe2\x82", b"\0", b"/*", b"1.", b"1e", b" let "]


def program_text(random, rules):
    def derive(symbol, depth):
        if symbol not in rules:
            return symbol + (" " if symbol[-1].isalnum() else "") + random.choice(LAYOUT)
        choices = rules[symbol] if depth < 4 or symbol in ("Name", "Atom") else rules[symbol][:1]
        return "".join(derive(part, depth + 1) for part in re.findall(r'"[^ ].*"|[^ ]+', random.choice(choices)))

    return "".join(derive("Statement", 0) for _ in range(random.randint(1, 5))).encode()


def damaged(random, text):
    at = random.randrange(len(text))
    return (text[:at] + random.choice(DAMAGE) + text[at + random.choice([0, 0, 1, 3, len(text)]):]) or b" "


def long_lexemes():
    """Each loop of the lexer ends at every distance from the end of the text, and from the limit before that."""
    runs = [('"', "x", '"'), ('"', "\\u00e9é€x", '"'), ("", "1", ".5e-10"), ("", "n", ""), ("", " ", "1"),
            ("", " \n", "1"), ("/*", "* ", "*/1")]
    texts = [f"a;{begin}{middle * (140 // len(middle))}{end}-{'b-' * 40}c;".encode() for begin, middle, end in runs]
    return [text[:length] for text in texts for length in range(120, len(text) + 1)]


def inputs_for(features, count):
    random = Random(len(features))
    rules = {**RULES, "Name": NAMES[:-3], "Atom": ATOMS}
    for feature in features:
        rules.update({symbol: rules[symbol] + more for symbol, more in FEATURES[feature].items()})
    whole = [program_text(random, rules) for _ in range(count)]
    hurt = [damaged(random, text) for text in whole * 2]
    return whole + hurt + [b"try " + text for text in hurt[:count // 2]] + long_lexemes()


# Counts the bytes that the fast path passes, and writes the sum to standard error.
METER = """
static size_t passed;
static void metered(ordo_machine *m) {
    const char *from = m->ordo_next;
    ordo_fast_path(m);
    passed += m->ordo_next > from ? (size_t)(m->ordo_next - from) : 0;
}
__attribute__((destructor)) static void tell(void) { fprintf(stderr, "%zu", passed); }
"""
PHRASE_PROGRAM = """#include "trace.h"
%s
PARSER_WITH(phrase, Phrase, Trace);
static ordo_status parse(Trace *trace, ordo_input input, uint64_t *result, ordo_error *error) {
    return phrase_parse(trace, input, result, error);
}
"""


class Backends(Case):
    def program(self, source, backend, flags, fast_path="metered"):
        generated = self.generated = self.folder / "parser.c"
        ordo("generate", source, "-o", generated, f"--backend={backend}", "--", f"-I{HERE}", *flags)
        text, count = re.subn(r"= ordo_fast_path,", f"= {fast_path},", generated.read_text())
        self.assertEqual(count, 1)
        declaration = "static void ordo_fast_path(ordo_machine *ordo_m);"
        generated.write_text(text.replace(declaration, declaration + METER))
        return compile_program(self.folder / "parser", f"-I{HERE}", "-Wno-unused-function", *flags, generated)

    def compare(self, source, flags, inputs, variants):
        """Gives the statuses that came, for the caller to see that the inputs were of use."""
        stream = b"".join(b"%d:%s" % (len(text), text) for text in inputs)
        expected = run(self.program(source, "tables", flags, fast_path="NULL"), stdin=stream).stdout.split("\n")[:-1]
        self.assertEqual(len(expected), WAYS_OF_READING * len(inputs))
        self.assertEqual(expected[0::WAYS_OF_READING], expected[1::WAYS_OF_READING])
        for backend, *more in variants:
            done = run(self.program(source, backend, [*flags, *more]), stdin=stream)
            for number, (line, wanted) in enumerate(zip(done.stdout.split("\n"), expected)):
                self.assertEqual(line, wanted, f"{backend} {more}: {inputs[number // WAYS_OF_READING]}")
            self.assertGreater(int(done.stderr), len(stream) / 2, "the fast path did too little")
        return {int(line.split()[0]) for line in expected}

    def compare_language(self, features, *variants):
        flags = [f"-D{feature}" for feature in features]
        return self.compare(HERE / "language.c", flags, inputs_for(features, 300), variants)

    def compare_phrases(self, lines, texts, *variants):
        source = self.write("phrase.c", PHRASE_PROGRAM % "\n".join(lines))
        random, whole = Random(2), [text.encode() for text in texts]
        inputs = whole + [damaged(random, text) for text in whole]
        self.assertEqual(self.compare(source, [], inputs, variants), {0, 1, 5})

    def test_without_features(self):
        statuses = self.compare_language([], ["tables"], ["code", "-O1"], ["code", "-DORDO_PORTABLE"])
        self.assertEqual(statuses, {0, 1, 2, 5})
        self.assertIn("#define ORDO_REDUCER ORDO_INLINE", self.generated.read_text())

    def test_with_spans_and_layout(self):
        self.assertEqual(self.compare_language(["SPANS", "STRINGS"], ["tables"], ["code"]), {0, 1, 2, 5})

    def test_with_every_feature(self):
        self.assertEqual(self.compare_language(list(FEATURES), ["tables"], ["code"]), {0, 1, 2, 3, 5})
        self.assertIn("#define ORDO_REDUCER ORDO_APART", self.generated.read_text())

    def test_many_operators(self):
        """The states before and after their operands share code, and a table reads the short tokens."""
        signs = ["||", "&&", "|", "&", "==", "!=", "<", "<=", "<<", "<<=", "+", "-", "*", "/", "."]
        lines = ["SYMBOL typedef uint64_t Phrase;", 'SKIP(" +|//.*\\n");',
                 'REDUCE Phrase number(CONTEXT(Trace) t, MATCH("\\\\.?[0-9]+") a) { return note_text(t, a); }',
                 'REDUCE Phrase group(LIT("("), Phrase a, LIT(")"));', "PREC(increasing)",
                 *(f'ASSOC({"left" if i % 5 else "none"}) REDUCE Phrase sign{i}(CONTEXT(Trace) t, Phrase a, '
                   f'LIT("{sign}"), Phrase b) {{ return note(t, a * {i + 2} + b); }}' for i, sign in enumerate(signs)),
                 "END_PREC"]
        random = Random(1)

        def phrase(depth):
            if depth == 0:
                return random.choice(["1", "23", " .4", " 5 // remark\n"])
            return random.choice(["{}", "{}", "({})"]).format(
                phrase(depth - 1) + random.choice(signs) + phrase(random.randrange(depth)))

        self.compare_phrases(lines, [phrase(random.randrange(7)) for _ in range(300)], ["tables"], ["code"])
        for mark in ("states share */", "ordo_read_short_token(", "#define ORDO_REDUCER ORDO_INLINE"):
            self.assertIn(mark, self.generated.read_text())

    def test_states_in_several_functions(self):
        """Each word has a follower of its own, so that no two states can share their code."""
        words = [f"w{i}" for i in range(30)]
        lines = ["SYMBOL typedef uint64_t Phrase;", 'WORD("\\\\w+") typedef ordo_token Name;', 'SKIP(" +");',
                 "REDUCE Phrase name(CONTEXT(Trace) t, Name a) { return note_text(t, a); }",
                 'REDUCE Phrase call(CONTEXT(Trace) t, Name a, LIT("!")) { return note_text(t, a) + 1; }',
                 *(f'REDUCE Phrase {word}(CONTEXT(Trace) t, LIT("{word}"), Phrase a, LIT(".")) '
                   f"{{ return note(t, a + {i}); }}" for i, word in enumerate(words)),
                 *(f'REDUCE Phrase twice_{word}(LIT("{word}"), LIT("{word}_"), Phrase a);' for word in words)]
        random = Random(1)
        self.compare_phrases(lines, [" ".join(random.choices(words, k=depth)) + " name" + " ." * depth
                                     for depth in random.choices(range(1, 20), k=200)], ["code"])
        self.assertIn("ordo_states_1(", self.generated.read_text())


class Notes(Case):
    def generate(self, lines, *options):
        """Gives what is said, and the generated text."""
        self.write("g.c", "\n".join(["#include <ordo/grammar.h>", "SYMBOL typedef int S;", "PARSER(it, S);", *lines]))
        done = self.ordo("generate", "g.c", "-o", "-", "-Werror", *options)
        return done.stderr, done.stdout

    def test_code_says_when_it_gives_tables(self):
        def rows(count):
            tail = ', LIT(".")' * 100
            return [f'REDUCE S row{i}(LIT("{i}:"){tail}) {{ return 0; }}' for i in range(count)]

        said, text = self.generate(rows(35), "--backend=code")  # 203 branches in each row
        self.assertEqual(said, "")
        self.assertIn("ordo_states_0(", text)
        said, text = self.generate(rows(36), "--backend=code")
        self.assertRegex(said, r"^g.c: note: --backend=code gives tables .* 7,200 branches \[-Wbackend\]")
        for options in (["--backend=tables"], [], ["--backend=code", "-Wno-backend"]):
            self.assertEqual(self.generate(rows(36), *options), ("", text))

    def test_a_parser_without_a_fast_path_says_so_on_request(self):
        lines = ['REDUCE S one(SELF(S) self, LIT("1")) { return *self; }']
        self.assertEqual(self.generate(lines, "--backend=code")[0], "")
        self.assertIn("note: `S` has instances", self.generate(lines, "--backend=code", "-Wengine-only")[0])


if __name__ == "__main__":
    unittest.main()
