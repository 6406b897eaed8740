"""Streamed token text: a use after its life is reported, and ordo_token_keep makes it right."""

import platform
import re
import unittest

from harness import (BACKENDS, INSTRUMENTATION, ROOT, SANITIZE, SANITIZER_STATUS, STRICT, Case, build, needs, ordo,
                     run)

SOURCE = ROOT / "tests/runtime/dead_text.c"
GAP = " " * 500
# Each input, and what it prints if the text is live. The gaps make a small buffer slide.
MISTAKES = {
    "'part';": "part",
    "7;": "7",
    "*'boxed';": "boxed",
    "<a b>;": "b\na",
    f"<((a){GAP}){GAP}b{GAP}>;": "b\na",
    f"[a (b{GAP}) c];": "b",
    "{name};": "name",
    "#'2.5'": "2.5",
}
NOTED = "Q ?"
CORRECT = {"='length'": "6", "~;": "built", "{};": "none", f"<@ (b){GAP}>;": "b\nown", "[a @ c];": "own"}
# The fast path leaves the end of the text to the engine.
ENDS = ("", "='x'" * 40)


def output_of(cases):
    return "".join(f"{said}\n" for said in cases.values())


class TokenText(Case):
    def check_correct_programs(self, *program, kinds=("Memory", "Pulled", "Sliding", "Pushed", "Counted", "Fixed")):
        cases = {**MISTAKES, **CORRECT}
        for kind in kinds:
            self.assertEqual(run(*program, kind, *cases).stdout, output_of(cases))
        self.assertEqual(run(*program, "sliding", *CORRECT).stdout, output_of(CORRECT))

    def check_sanitized(self, program):
        self.assertEqual(run(program, "memory", *MISTAKES).stdout, output_of(MISTAKES))
        runs = [(kind, text + end) for text in [*MISTAKES, NOTED] for kind, end in zip(("sliding", "pushed"), ENDS)]
        for kind, text in [*runs, ("pulled", NOTED), ("counted", NOTED)]:
            with self.subTest(kind=kind, text=text):
                done = run(program, kind, text, status=SANITIZER_STATUS,
                           env={"ASAN_OPTIONS": f"symbolize=0:exitcode={SANITIZER_STATUS}"})
                self.assertIn("heap-use-after-free", done.stderr)
        self.assertNotIn("part", run(program, "pulled", "%'part'", status=None).stdout)

    def test_address_sanitizer(self):
        for backend in BACKENDS:
            program = build(SOURCE, self.folder, backend, SANITIZE)
            self.check_correct_programs(program)
            self.check_sanitized(program)

    @needs("clang")
    def test_standalone_with_the_sanitizer_of_clang(self):
        ordo("generate", SOURCE, "--standalone", "--backend=code", "-o", self.folder / "alone.c", "--", "-DBARE")
        self.command("clang", "-std=c99", *STRICT, *SANITIZE, "alone.c", "-o", "alone")
        self.check_sanitized(self.folder / "alone")

    @needs("valgrind")
    def test_valgrind(self):
        if INSTRUMENTATION or platform.machine() not in ("x86_64", "aarch64"):
            return self.check_correct_programs(build(SOURCE, self.folder))
        valgrind = ["valgrind", "--leak-check=full", f"--error-exitcode={SANITIZER_STATUS}"]
        for backend, kind in zip(BACKENDS, ("sliding", "pushed")):
            program = build(SOURCE, self.folder, backend, ["-O1"])
            self.check_correct_programs(*valgrind, program, kinds=[kind.title()])
            texts = [text for text in [*MISTAKES, NOTED] if text[0] != "#"]
            said = run(*valgrind, program, kind, *texts, status=SANITIZER_STATUS).stderr
            dead_bytes = sum(len(MISTAKES.get(text, "Q").split()[-1]) for text in texts)
            self.assertEqual(int(re.search(r"ERROR SUMMARY: (\d+)", said)[1]), dead_bytes, said)


if __name__ == "__main__":
    unittest.main()
