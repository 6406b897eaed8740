"""A generated file does not compile where the compiler sees another grammar than Ordo did, and does
where it sees the same one.

Each grammar has two views: with and without -DX. Ordo reads one, and the compiler the other.
"""

import os
import unittest

from harness import PREFIX, STRICT, Case

COMPILERS = os.environ.get("ORDO_TEST_COMPILERS", "gcc clang tcc").split()
NOT_TCC = [compiler for compiler in COMPILERS if compiler != "tcc"]
HEAD = """#include <ordo/grammar.h>
SYMBOL typedef int Count;
SYMBOL typedef int Herd;
PARSER(count, Count);
REDUCE Count none(void) { return 0; }
REDUCE Herd herd(LIT("herd")) { return 9; }
"""
TAIL = """
REDUCE Count more(Count n, LIT("sheep"), Herd h) { return n + h; }
"""
GOAT = 'REDUCE Count add_goat(Count n, LIT("goat")) { return n + 1; }'
WORD = 'REDUCE Count word(Count n, Name w) { return n + (int)w.length; }'
# What a library does for an assertion.
COUNTED = "#define PASTE(a, b) a##b\n#define NAME(n) PASTE(unique_, n)\n#define UNIQUE extern char NAME(__COUNTER__);\n"


def either(with_x, without=""):
    return f"#ifdef X\n{with_x}\n#else\n{without}\n#endif\n"


def macro(with_x, without=""):
    """M, which is gone by the end of the file, as X is: only its marks are left to tell by."""
    return lambda use: either(f"#define M {with_x}", f"#define M {without}") + f"{use}\n#undef M\n#undef X\n"


def goat_of(parameters):
    return f'REDUCE Count add_goat(Count n, LIT("goat"), {parameters}) {{ return n; }}'


ADD = 'REDUCE Count add(Count a, LIT("+"), LIT("("), Count b, LIT(")")) { return a + b; }'
NOT_SEEN, MORE, FEWER = "Ordo did not see this", "sees more annotations", "that_the_compiler_does_not_see"

# The text, and what the errors must say if only the compiler has X, and if only Ordo has it
# (None if that grammar has conflicts).
DIFFERENT = {
    "a production": (either(GOAT), "add_goat", "add_goat"),
    "a production over several lines": (either(GOAT.replace(" ", "\n")), "add_goat", "add_goat"),
    "a production without a body": (either('REDUCE Count add_goat(Count n, LIT("goat"));'), "add_goat", "add_goat"),
    "a production of a header": (either('#include "goat.h"'), "goat.h:1", FEWER),
    "a production from a macro": (macro(GOAT)("M"), "add_goat", FEWER),
    "one that has the marks of the next": (macro(TAIL.strip().replace("more", "add_goat"))("M"), MORE, None),
    "one beside the marks of a line": (macro("REDUCE Count add_goat(Count n, Herd h) { return h; }")(f"{ADD} M"),
                                       MORE, FEWER),
    "in a nested conditional": (f"#if 1\n#if 0\n#elif defined X\n{GOAT}\n#endif\n#endif", "add_goat", "add_goat"),
    "in one that Ordo did not come to": (either(f"#ifndef OFF\n{GOAT}\n#endif"), "add_goat", "add_goat"),
    "beside other uses of __COUNTER__": (COUNTED + "UNIQUE UNIQUE UNIQUE\n" + either('SKIP(" ");'), "g.c:11", "g.c:11"),
    "from a macro, beside other uses of __COUNTER__": (COUNTED + "UNIQUE UNIQUE\n" + macro('SKIP(" ");')("M"),
                                                       "ordo_SKIP_is_not", FEWER),
    "a SKIP": (either('SKIP(" ");'), "#ifdef X", "#ifdef X"),
    "a SKIP from a macro": (macro('SKIP(" ");')("M"), "ordo_SKIP_is_not", FEWER),
    "a mode": (macro("PARSING(bytes);")("M"), "ordo_PARSING_is_not", FEWER),
    "a flag": (macro("LOOSE", "TIGHT")("M " + GOAT), NOT_SEEN, NOT_SEEN),
    "an ADJACENT": (macro("ADJACENT")(goat_of('M LIT("!")')), NOT_SEEN, FEWER),
    "a kind of list": (macro("MANY", "SOME")(goat_of('M(Herd, all), LIT(";")')),
                       "ordo_MANY_is_not", "ordo_SOME_is_not"),
    "an operand's symbol": (goat_of("\n" + either("Herd h", "Count h") + ', LIT(";")'), "#ifdef X", "#ifdef X"),
    "a result's symbol": (either(GOAT, GOAT.replace("REDUCE Count", "REDUCE Herd").replace("Count n", "Herd n")),
                          "add_goat", "add_goat"),
    "another name for a symbol": (either("typedef Herd Part;", "typedef Count Part;") + goat_of('Part p, LIT(";")'),
                                  "#ifdef X", "#ifdef X"),
    "a macro for a symbol": (either("#define PART Herd", "#define PART Count") + goat_of('PART p, LIT(";")'),
                             "whether PART is", "whether PART is"),
}
# tcc cannot compare texts.
OTHER_TEXT = {
    "LIT": macro('"a"', '"b"')(goat_of("LIT(M)")),
    "SOFT": macro('"a\\0a"', '"a\\0b"')(goat_of("SOFT(M)")),
    "MATCH": macro('"x" "+"', '"x" "?y"')(goat_of("MATCH(M) m")),
    "OPT_LIT": macro('"a"', '"b"')(goat_of("OPT_LIT(M) m")),
    "SOME_SEP": macro('","', '";"')(goat_of('SOME_SEP(MATCH("x"), all, M)')),
    "TOKEN": macro('"x+"', '"y+"')(f"TOKEN(M) typedef ordo_token Name;\n{WORD}"),
    "SKIP": macro('" "', '"\\t"')("SKIP(M);"),
    "ASSOC": macro("left", "right")(f"ASSOC(M) {ADD}"),
    "PREC": macro("left", "right")(f"PREC(M) {ADD} END_PREC"),
    "NOT_BEFORE": macro('"sheep"', '"goat"')(f"NOT_BEFORE(M) {GOAT}"),
    "FORBID": macro("add(_, more)", "add(more, _)")(f"{ADD}\nFORBID(M);"),
}
SAME = {
    "an action": "REDUCE Count act(Count n, LIT(\"a\")) {\n" + either("Herd h = 1; n += h;") + "return n; }",
    "a production in each branch": either(GOAT, "\n" + GOAT.replace("+ 1", "+ 2")),
    "a symbol's C type": either("SYMBOL typedef long N;", "SYMBOL typedef int N;")
    + 'REDUCE N n(LIT("n")) { return 1; }\nREDUCE Count use(Count c, N v) { return c + (int)v; }',
    "other code on symbols": either("typedef Count Spare;\nint show(Herd h);\nint show(Herd h) { return h; }"),
    "a conditional around one that is off": either(f"#ifdef OFF\n{GOAT}\n#endif"),
    "another file's parser": either("PARSER(other, char);"),
    "uses of __COUNTER__": COUNTED + either("UNIQUE UNIQUE UNIQUE", "UNIQUE") + GOAT.replace(" ", "\n")
    + '\n#define RULE(name, text) REDUCE Count name(Count n, LIT(text));\nRULE(\nspread,\n"spread"\n)\n',
    "a macro that is gone at the end": f"#define WANTED\n#ifdef WANTED\n{GOAT}\n#endif\n#undef WANTED",
    "a condition that is an error at the end": f"#define F(x) x\n#if F(1)\n{GOAT}\n#endif\n#undef F",
    "a header that is found from the grammar":
    f'#ifndef __TINYC__\n#if !__has_include("goat.h")\nSKIP(" ");\n#endif\n#endif\n{GOAT}',
    "an argument that is used twice": "#define TWICE(head) head; head\n"
    + 'TWICE(REDUCE Count add_goat(Count n, LIT("goat"))) { return n; }',
    "marks in a mark": 'NOT_BEFORE(MATCH("x+"), RECOVER) ' + GOAT
    + '\nREDUCE Count xs(Count n, MATCH("x+") x, RECOVER, LIT(";")) { return n + (int)x.length; }',
    "pieces of text": '#define NONE\n#define TEXT(a, b) a NONE "-"b\n' + goat_of('LIT(TEXT( "\\u0041" , u8"é" ))'),
    "a text in Latin-1": "PARSING(bytes);\n" + goat_of('LIT("\udce9")'),
    "a long text": goat_of('LIT("' + "a" * 4100 + '")'),
    "many texts on a line": "".join(f'REDUCE Count k{i}(Count n, LIT("k{i};")); ' for i in range(40)),
    "thousands of marks": "".join(f'REDUCE Count k{i}(Count n, LIT("k{i};")' + ', LIT("a")' * 9 + ");\n"
                                  for i in range(900)),
    "#line": '#line 500 "elsewhere.y"\n' + COUNTED + either("UNIQUE") + GOAT,
}


class Views(Case):
    def generate(self, text, *flags):
        self.write("g.c", (HEAD + text + TAIL).encode(errors="surrogateescape"))
        self.write("goat.h", GOAT + "\n")
        self.write("out/kept", "")
        self.ordo("generate", "g.c", "-o", "out/p.c", "--backend=tables", *flags)

    def compiled(self, compiler, *flags, **options):
        self.require(compiler)
        only_check = ["-c", "-o", "p.o"] if compiler == "tcc" else ["-fsyntax-only"]
        return self.command(compiler, f"-I{PREFIX}/include", *only_check, *flags, "out/p.c", **options)

    def refused(self, words, *flags, compilers=COMPILERS):
        for compiler in compilers:
            with self.subTest(compiler):
                errors = self.compiled(compiler, "-w", *flags, status=1).stderr
                # tcc stops at the first error, which may be that of a mark.
                also = "|ordo_did_not_see_this|sees other annotations" if compiler == "tcc" else ""
                self.assertRegex(errors, words + also)

    def accepted(self, *flags):
        for compiler in COMPILERS:
            with self.subTest(compiler):
                self.compiled(compiler, *STRICT, "-Wno-unused-parameter", *flags)

    def test_other_declarations_are_named(self):
        for name, (text, if_compiler_has_x, if_ordo_has_x) in DIFFERENT.items():
            with self.subTest(name):
                self.generate(text)
                self.accepted()
                self.refused(if_compiler_has_x, "-DX")
                if if_ordo_has_x:
                    self.generate(text, "-DX")
                    self.refused(if_ordo_has_x, compilers=NOT_TCC if COUNTED in text else COMPILERS)

    def test_other_texts_are_named(self):
        for kind, text in OTHER_TEXT.items():
            with self.subTest(kind):
                self.generate(text)
                self.accepted()
                self.refused(f"ordo_{kind}_is_not_what_ordo_read", "-DX", compilers=NOT_TCC)

    def test_the_same_grammar_compiles(self):
        for name, text in SAME.items():
            with self.subTest(name):
                self.generate(text)
                self.accepted("-DX")
                if "#ifdef X" in text:
                    self.generate(text, "-DX")
                    self.accepted()

    def test_a_symbol_from_the_command_line(self):
        self.generate(goat_of('PART p, LIT(";")'), "-DPART=Herd")
        self.accepted("-DPART=Herd")
        self.refused("whether PART is Herd", "-DPART=Count")

    def test_a_conditional_with_digraphs_and_splices(self):
        self.generate(goat_of('\n%:if\\\ndef /* a\n*/ X\nHerd h\n%: else\nCount h\n%:endif\n, LIT(";")'))
        self.compiled(NOT_TCC[0])  # tcc has no digraphs
        self.refused("#ifdef X", "-DX", compilers=NOT_TCC)

    def test_a_guarded_header_that_comes_before_the_generated_file(self):
        self.write("first.h", "#ifndef FIRST_H\n#define FIRST_H\n" + HEAD + either(GOAT) + "#endif\n")
        self.write("g.c", TAIL)
        self.write("out/kept", "")
        self.ordo("generate", "g.c", "-o", "out/p.c", "--", "-include", "first.h")
        self.accepted("-include", "first.h")
        self.refused("add_goat", "-include", "first.h", "-DX")

    def test_an_edit_needs_a_new_parser_if_it_changes_the_grammar(self):
        self.generate(GOAT)
        self.write("g.c", "/* moved\n */\n" + HEAD + GOAT.replace("{", "{\n\n").replace("+ 1", "+ 2") + TAIL)
        self.accepted()
        self.write("g.c", HEAD + GOAT + TAIL + GOAT.replace("goat", "kid"))
        self.refused("add_kid")
        self.write("g.c", HEAD + GOAT.replace('"goat"', '"boat"') + TAIL)
        self.refused("ordo_LIT_is_not", compilers=NOT_TCC)

    def test_a_standalone_file(self):
        self.generate(COUNTED + "#ifdef Y\nUNIQUE\n#endif\n" + either(GOAT), "--standalone")
        self.accepted()
        self.accepted("-DY")
        self.refused("add_goat", "-DX")


if __name__ == "__main__":
    unittest.main()
