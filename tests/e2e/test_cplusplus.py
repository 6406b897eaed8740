"""A grammar is C. One in C++ is told so, and one in C may have any name."""

import json
import unittest

from grammars import SUM, TIC_TAC_MAIN
from harness import Case, needs

WITH_REFERENCE = SUM + "int first(int &number) { return number; }\n"


class Cplusplus(Case):
    def is_explained(self, name, text, *words):
        self.write(name, text)
        return "[-Wcplusplus]" in self.ordo("check", name, *words, status=1).stderr

    def test_the_name_the_flags_or_a_header_tell(self):
        for ending in "cpp", "cc", "cxx", "C", "c++", "hpp":
            self.assertTrue(self.is_explained(f"sum.{ending}", WITH_REFERENCE), ending)
        for flags in "-x c++", "-xc++", "-std=c++17":
            self.assertTrue(self.is_explained("sum.c", WITH_REFERENCE, "--", *flags.split()), flags)
        self.write("compile_commands.json", json.dumps([{"directory": ".", "file": "sum.c", "command": "c++ sum.c"}]))
        self.assertTrue(self.is_explained("sum.c", WITH_REFERENCE, "-p", "."))
        self.assertTrue(self.is_explained("sum.c", "#include <string>\n" + SUM))
        self.assertFalse(self.is_explained("sum.c", WITH_REFERENCE))

    def test_a_grammar_in_c_may_have_any_name(self):
        for name in "sum.cpp", "sum.grammar":
            self.write(name, SUM)
            done = self.ordo("run", name, "1+2")
            self.assertEqual((done.stdout, done.stderr), ("3\n", ""))
            self.assertEqual(self.ordo("check", name, "--", "-x", "c++").stderr, "")

    @needs("g++")
    def test_the_launcher_says_why_there_is_no_parser(self):
        for name, flags in ("sum.cpp", []), ("sum.c", ["-x", "c++"]), ("sum.c", []):
            self.write(name, WITH_REFERENCE)
            self.assertIn("[-Wcplusplus]", self.ordo("cc", "g++", *flags, name, status=1).stderr)
        self.write("caller.cpp", "// No REDUCE is here.\n" + TIC_TAC_MAIN)
        self.assertEqual(self.ordo("cc", "g++", "-c", "caller.cpp").stderr, "")


if __name__ == "__main__":
    unittest.main()
