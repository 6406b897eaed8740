"""Ten times the input, the errors or the depth costs at most twelve times the steps.

A step is a basic block of the runtime or the generated parser, or a byte that the C library works on
for them. The grammar is tests/growth/features.c. A new feature adds its productions there, a row to
RUNS for each thing that it lets an input repeat, and a row to NESTS if it can deepen the stack.

Each row is measured alone, and each run inside each nest. A setting is a build and a way to give the
input. The settings take turns, unless ORDO_GROWTH_ALL is set.
"""

import os
import unittest
from typing import NamedTuple

from harness import PREFIX, ROOT, Case, files_in, needs, ordo, run

GROWTH = ROOT / "tests/growth"
SMALL, FACTOR, MOST_GROWTH = 200, 10, 12
OK, SYNTAX_ERROR, RECOVERED = (0,), (1,), (2,)
WAYS = ("memory", "pulled", "pushed", "fixed")

# The grammar's macros, and the back end. The last of each kind has no fast path.
DETERMINISTIC = (("", "code"), ("", "tables"), ("INHERITED", "tables"))
GENERALIZED = (("GENERALIZED", "code"), ("GENERALIZED", "tables"), ("GENERALIZED FILTERED INHERITED", "tables"))
ALL = DETERMINISTIC + GENERALIZED
# Strides through the settings. The first meets every build and every way, and the second one setting.
ALONE, PAIRED = len(WAYS) - 1, len(ALL) * len(WAYS)


class Nest(NamedTuple):
    """`opener` and `closer` are repeated around an operand. `first` and `last` come once; a %d is the count."""

    opener: str
    closer: str = ""
    first: str = ""
    last: str = ""
    builds: tuple = ALL


class Run(NamedTuple):
    """An operand, in which `unit` is repeated. `before` may have the count for a %d."""

    before: str
    unit: str
    after: str = ""
    builds: tuple = ALL
    statuses: tuple = OK
    is_error: bool = False  # each unit is reported


def recovered(before, unit, after="", is_error=False):
    return Run(before, unit, after, DETERMINISTIC, RECOVERED, is_error)


NESTS = {
    "brackets": Nest("(", ")"),
    "prefix operators": Nest("-"),
    "right operators": Nest("a^", first="(", last=")"),  # only in brackets can a `$$` win wrongly
    "live tokens": Nest("a:"),
    "empty productions": Nest("~"),
    "right-recursive list": Nest("a;"),
    "lists": Nest("[a,", "]"),
    "adjacent": Nest("'a{", "}'"),
    "instances": Nest("{", "}+"),
    "decide": Nest("a&", builds=DETERMINISTIC),
    "empty tokens": Nest("", first="%%%d", builds=DETERMINISTIC),
    "open choices": Nest("\\a ", "\\>", builds=GENERALIZED),
}

RUNS = {
    # The length of the input.
    "tokens": Run("a", ".b"),
    "lines": Run("a", ".é\r\n"),
    "list": Run("[a", ",a", "]"),
    "list of tokens": Run("a|", "(b) ", "|"),
    "adjacent": Run("a", "()"),
    "soft keywords and guards": Run("a", " as T"),
    "scanned tokens": Run("a", "#1:x"),
    "rivals": Run("a", "$$"),
    "reopened instances": Run("{a}", "+"),
    "short choices": Run("a", "`b>", builds=GENERALIZED),
    "choices that end an operand": Run("a", "*1", builds=GENERALIZED),
    "long choice": Run("a`", "b ", ">", builds=GENERALIZED),
    "filtered trees": Run("a", "=b", builds=GENERALIZED),
    # That of a token, and of what is read in vain.
    "long word": Run("a", "é"),
    "long guarded word": Run("a as T", "x"),
    "long scanned token": Run("a#%d:", "x"),
    "long adjacent token": Run("'", "x\n", "'"),
    "long token in a choice": Run("a`", "b", ">", builds=GENERALIZED),
    "unclosed comments": Run("a", "/* "),
    "unfinished numbers": Run("a", "1"),
    # That of layout.
    "blanks": Run("a", " "),
    "long comment": Run("a/*", "x", "*/"),
    "comments": Run("a", "//\n"),
    "layout symbols": Run("a", "<!x!>"),
    "long layout symbol": Run("a<!", "x<!!>", "!>"),
    "nested layout symbols": Run("a", "<!", statuses=SYNTAX_ERROR),
    "blanks before an operand": Run("", "    ", "a"),
    "layout symbols before an operand": Run("", "<!x!>", "a"),
    "comments in a choice": Run("a`b", "//\n", ">", builds=GENERALIZED),
    "layout symbols in a choice": Run("a`b", "<!x!>", ">", builds=GENERALIZED),
    # Errors.
    "one error": Run("a", ".b", ".?", statuses=SYNTAX_ERROR),
    "one error in a choice": Run("a`", "b ", "?", GENERALIZED, SYNTAX_ERROR),
    "errors on a line": recovered("a", "?!", is_error=True),
    "errors on their own lines": recovered("a", "?!\n", is_error=True),
    "errors that drop text": recovered("a", "|b (?!", is_error=True),
    "errors at words": recovered("a", " b!", is_error=True),
    "errors in a long token": recovered("a", "23", is_error=True),
    "errors of association": recovered("a", "<0==0==!", is_error=True),
    "errors of encoding": recovered("a", "\udcff!", is_error=True),
    "errors before a bad byte": recovered("a", "/* ?!", "\udcff!", is_error=True),
    "errors in statements": Run("", "?;a;a;", "a", DETERMINISTIC, SYNTAX_ERROR + RECOVERED),
    "errors in layout": recovered("a<!", "x?!!", "!>", is_error=True),
    "skipped characters": recovered("try", "?"),
    "skipped tokens": recovered("try", "== "),
    "skipped layout": recovered("try?", "<!x!> ", "?"),
    "long skipped token": recovered("a?", "b", "!"),
    "long search for RECOVER": Run("", "odd ", "=?", DETERMINISTIC, SYNTAX_ERROR + RECOVERED),
}


def text_of(nest, repeated, count, way):
    def counted(text):
        return text % count if "%d" in text else text

    operand = counted(repeated.before) + repeated.unit * count + repeated.after
    text = counted(nest.first) + nest.opener * count + operand + nest.closer * count + nest.last + ";"
    # The way with the fixed allocator also converts UTF-16.
    return text.encode("utf-16", "surrogatepass") if way == "fixed" else text.encode(errors="surrogateescape")


@needs("cc")
class Growth(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        folder = cls.class_folder
        include = f"-I{PREFIX}/include"
        blocks = ["-fsanitize-coverage=trace-pc", include]
        counted = [*blocks, "-include", GROWTH / "steps.h"]
        sources = files_in(PREFIX / "share/ordo/runtime", "*.c")
        [allocator] = [source for source in sources if source.name == "fixed.c"]
        run("cc", "-c", "-O1", *counted, *(source for source in sources if source != allocator), cwd=folder)
        run("cc", "-c", "-O1", *blocks, allocator, cwd=folder)  # see realloc in steps.h
        run("cc", "-c", "-O2", include, GROWTH / "main.c", cwd=folder)
        objects = files_in(folder, "*.o")
        cls.programs = {}
        for number, (macros, backend) in enumerate(ALL):
            flags = [f"-D{macro}" for macro in macros.split()]
            program = cls.programs[macros, backend] = folder / f"features-{number}"
            ordo("generate", GROWTH / "features.c", "-o", f"{program}.c", f"--backend={backend}", "--", *flags)
            run("cc", *counted, *flags, f"{program}.c", *objects, "-o", program)

    def steps(self, build, way, nest, repeated, count):
        said = run(self.programs[build], way, stdin=text_of(nest, repeated, count, way)).stdout
        status, errors, steps = map(int, said.split())
        self.assertIn(status, repeated.statuses)
        self.assertGreaterEqual(errors, count if repeated.is_error else 0)
        self.assertGreater(steps, count)
        return steps

    def check(self, name, nest, repeated, turn, stride):
        """Of the settings, takes one in every `stride`, beginning with the one whose turn it is."""
        settings = [(build, way) for build in repeated.builds if build in nest.builds for way in WAYS]
        if settings and not os.environ.get("ORDO_GROWTH_ALL"):
            settings = settings[turn % min(stride, len(settings))::stride]
        for build, way in settings:
            with self.subTest(name, build=build, way=way):
                small, large = (self.steps(build, way, nest, repeated, count) for count in (SMALL, FACTOR * SMALL))
                self.assertLessEqual(large / small, MOST_GROWTH)

    def test_nests(self):
        for row, (name, nest) in enumerate(NESTS.items()):
            self.check(name, nest, Run("a", ""), row, ALONE)

    def test_runs(self):
        for row, (name, repeated) in enumerate(RUNS.items()):
            self.check(name, Nest(""), repeated, row, ALONE)

    def test_runs_in_nests(self):
        for row, (outer, nest) in enumerate(NESTS.items()):
            for column, (name, repeated) in enumerate(RUNS.items()):
                self.check(f"{name} in {outer}", nest, repeated, row + column, PAIRED)


if __name__ == "__main__":
    unittest.main()
