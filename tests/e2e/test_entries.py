"""The entries of the stack and the elements of lists: values of any size and alignment, and nothing unwritten."""

import unittest

from harness import BACKENDS, INSTRUMENTATION, ROOT, SANITIZE, Case, needs, run

PROGRAMS = ROOT / "tests/runtime"
EVERYWHERE = "a#<a><>[a,a|aa][|]'xxxaa/!{m}aa."
# Each input, its status, and the values that its two parses make without instances.
INPUTS = (("", 0, 2), (EVERYWHERE * 30, 0, 1022), ("'x" * 40 + "a" * 300, 1, 600), ("[a,[a|a" + "?;" * 3, 1, 12),
          ("a<[a,a>;|]>!{m?;", 2, 16))


class Entries(Case):
    def check_values(self, item, backend, *flags):
        flags = [f"-DITEM={item}", "-Wno-pedantic", *SANITIZE, *flags]
        program = self.build(PROGRAMS / "sizes.c", backend=backend, flags=flags)
        lines = run(program, *(text for text, _, _ in INPUTS)).stdout.splitlines()
        self.assertEqual(len(lines), len(INPUTS))
        for line, (text, status, made) in zip(lines, INPUTS):
            instances = 2 * text.count("{") if "-DINHERITED" in flags else 0
            self.assertEqual(line, f"{status} {made + instances}", text)

    def test_values_of_any_size_and_alignment(self):
        types = self.write("types.h", "typedef struct {} Nothing;\ntypedef struct { _Alignas(256) char byte; } Wide;\n")
        for item in ("Nothing", "Wide"):
            for backend, *flags in (["code"], ["tables", "-DINHERITED"]):
                with self.subTest(item, backend=backend):
                    self.check_values(item, backend, "-include", str(types), *flags)

    @needs("valgrind")
    def test_offsets_that_are_not_kept_are_not_read(self):
        valgrind = [] if INSTRUMENTATION else ["valgrind", "-q", "--error-exitcode=99"]
        text = "n + -n + [n n <> -n] + " * 20 + "[n - ? ;] + - ?? ; + " * 5 + "n+" * 20 + "n"
        for backend in BACKENDS:
            program = self.build(PROGRAMS / "literals.c", backend=backend)
            self.assertEqual(run(*valgrind, program, text).stdout, "2 591\n" * 2)


if __name__ == "__main__":
    unittest.main()
