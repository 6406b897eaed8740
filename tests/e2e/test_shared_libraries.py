"""Parsers in shared libraries: the runtime is exported or hidden as the library's own code is."""

import unittest

from grammars import word_counter
from harness import INSTRUMENTATION, PREFIX, Case

# Prints "2 3 2": one parse of each kind of input, and the column of an error.
CALLER = r'''#include <ordo/ordo.h>
typedef int Count;
ORDO_PARSER(tic, Count);
ORDO_PARSER(tac, Count);
int main(void) {
    Count tics = 0, tacs = 0;
    ordo_session *session;
    ordo_error error;
    tic_parse(ordo_push(&session), &tics, NULL);
    ordo_feed(session, "tic t", 5);
    ordo_feed(session, "ic", 2);
    ordo_finish(session);
    tac_parse(ordo_file(stdin), &tacs, NULL);
    tac_parse(ordo_string(" tic"), &(Count){0}, &error);
    printf("%d %d %d\n", tics, tacs, (int)error.column);
    return 0;
}
'''


class SharedLibraries(Case):
    def cc(self, *arguments):
        self.ordo("cc", "cc", *INSTRUMENTATION, *arguments)

    def library(self, name, *flags):
        """Builds libNAME.so in two steps, and gives the names that it exports."""
        self.write(f"{name}.c", word_counter(name).replace("PARSER", '__attribute__((visibility("default"))) PARSER'))
        self.cc("-fPIC", *flags, "-c", f"{name}.c")
        self.cc("-shared", f"{name}.o", "-o", f"lib{name}.so")
        return self.command("nm", "-D", "--defined-only", "-j", f"lib{name}.so").stdout.split()

    def test_two_with_hidden_runtimes_serve_one_program(self):
        for name in ("tic", "tac"):
            exported = self.library(name, "-fvisibility=hidden")
            self.assertIn(f"{name}_parse", exported)
            self.assertEqual([symbol for symbol in exported if symbol.startswith("ordo_")], [])
        self.write("main.c", CALLER)
        self.cc("main.c", "-L.", "-ltic", "-ltac", "-Wl,-rpath,$ORIGIN")
        self.assertEqual(self.command("./a.out", stdin="tac tac tac").stdout, "2 3 2\n")

    def test_with_default_visibility_a_caller_needs_no_runtime(self):
        self.library("tic")
        self.write("main.c", '#include <ordo/ordo.h>\nORDO_PARSER(tic, int);\n'
                   'int main(void) { int n = 0; tic_parse(ordo_string("tic tic"), &n, NULL); return n; }\n')
        self.command("cc", *INSTRUMENTATION, f"-I{PREFIX}/include", "main.c", "-L.", "-ltic", "-Wl,-rpath,$ORIGIN")
        self.command("./a.out", status=2)


if __name__ == "__main__":
    unittest.main()
