"""What is public stays: its names are pinned, and the programs in frozen/ keep working.

Add to public_names.list and to frozen/ when the interface grows. Never take from them.
"""

import re
import unittest

from harness import BACKENDS, INSTRUMENTATION, PREFIX, ROOT, STRICT, Case, build, compile_program, files_in, needs, run

FROZEN = ROOT / "tests/e2e/frozen"


def macros_after(*headers):
    text = "".join(f"#include <{header}>\n" for header in headers)
    defined = run("cc", f"-I{PREFIX}/include", "-std=c99", "-E", "-dM", "-", stdin=text).stdout
    return set(re.findall(r"#define (\w+)", defined))


def public_names():
    """The macros and the prefixed names of the public headers, but for private fields and helpers."""
    names = macros_after("ordo/grammar.h") - macros_after("stdbool.h", "stddef.h", "stdio.h")
    code = run("cc", f"-I{PREFIX}/include", "-E", "-P", "-", stdin="#include <ordo/ordo.h>").stdout
    code = re.sub(r"_abi_\d+", "", code)
    names |= set(re.findall(r"\b(?:ordo|ORDO)_\w+", re.sub(r"struct \{[^{}]*\} ordo_\w+;(?=[^{}]*\})", "", code)))
    return {name for name in names if not name.endswith(("_", "_H"))} - {"ordo_nothing"}


class Names(Case):
    def test_the_public_names_are_those_pinned(self):
        self.assertEqual(public_names(), set((FROZEN / "public_names.list").read_text().split()))

    def test_the_prefixed_header_defines_no_other_macro(self):
        names = macros_after("ordo/ordo.h") - macros_after("stdbool.h", "stddef.h", "stdio.h")
        self.assertEqual({name for name in names if not name.startswith(("ORDO_", "ordo_"))}, set())

    def test_the_library_exports_no_other_symbol(self):
        symbols = run("nm", "--defined-only", "--extern-only", PREFIX / "lib/libordo.a").stdout
        names = re.findall(r"^\w+ \w (?!__)(\S+)", symbols, re.MULTILINE)
        self.assertIn("ordo_string", names)
        self.assertEqual([name for name in names if not name.startswith("ordo_")], [])

    def test_the_public_headers(self):
        self.assertEqual(sorted(path.name for path in (PREFIX / "include/ordo").glob("*.h")),
                         ["annotations.h", "grammar.h", "ordo.h"])


class FrozenPrograms(Case):
    def test_programs_print_what_they_did(self):
        for wanted in files_in(FROZEN, "*.txt", at_least=3):
            for backend in BACKENDS:
                with self.subTest(wanted.stem, backend=backend):
                    program = build(wanted.with_suffix(".c"), self.folder, backend)
                    self.assertEqual(run(program).stdout, wanted.read_text())

    @needs("c++")
    def test_a_caller_in_cpp(self):
        self.ordo("generate", FROZEN / "prefixed.c", "-o", "parser.c")
        self.command("cc", *STRICT, *INSTRUMENTATION, f"-I{PREFIX}/include", "-c", "parser.c")
        program = compile_program(self.folder / "caller", FROZEN / "caller.cpp", self.folder / "parser.o", cc="c++")
        lines = run(program, stdin=b"(\xff) - (\xff,\xff) * (\xff,\xff) - (\xff)").stdout.splitlines()
        self.assertEqual(lines[:2], ["-4 1 -2", 'input:1:3: error: unexpected end of input, expected "2"'])


if __name__ == "__main__":
    unittest.main()
