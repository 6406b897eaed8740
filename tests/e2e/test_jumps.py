"""The user's functions leave by longjmp or an exception. test_runtime.py does so with every feature."""

import unittest

from harness import BACKENDS, INSTRUMENTATION, PREFIX, ROOT, SANITIZE, STRICT, Case, build, compile_program, needs, run

SOURCE = ROOT / "tests/runtime/jumps.c"


class Jumps(Case):
    def check(self, program):
        self.assertGreater(int(run(program).stdout), 2000)

    def test_longjmp(self):
        for backend in BACKENDS:
            self.check(build(SOURCE, self.folder, backend, ["-O1", *SANITIZE]))

    def test_longjmp_with_instances(self):
        self.check(build(SOURCE, self.folder, flags=["-DNESTED", *SANITIZE]))

    @needs("c++")
    def test_exception(self):
        self.ordo("generate", SOURCE, "-o", "parser.c", "--", "-DTHROWS")
        self.command("cc", *STRICT, *INSTRUMENTATION, *SANITIZE, "-fexceptions", "-DTHROWS", f"-I{PREFIX}/include",
                     "-c", "parser.c")
        self.check(compile_program(self.folder / "throws", *SANITIZE, SOURCE.with_name("throws.cpp"),
                                   self.folder / "parser.o", cc="c++"))


if __name__ == "__main__":
    unittest.main()
