"""Ordo reads a grammar as the compiler will: under its flags, and with its macros, headers and target."""

import os
import shlex
import unittest

from grammars import goat_counter, word_counter
from harness import INSTRUMENTATION, Case, install, needs

CORTEX_M = ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb"]
GOATS = "defined GOATS"
HAS_GOATS = "__has_include(<goats.h>)"


class Reading(Case):
    def setUp(self):
        super().setUp()
        self.write("inc/goats.h", "#define GOATS\n")

    def assert_sees(self, condition, *options, heading="", **more):
        self.write("g.c", goat_counter(condition, heading))
        self.assertIn('goat(Count, "goat")', self.ordo("check", "g.c", "--dump=grammar", *options, **more).stdout)


class Flags(Reading):
    def assert_all_seen(self, compiler, cases):
        """The compiler itself confirms each case."""
        for flags, condition in cases.items():
            with self.subTest(flags):
                self.write("condition.c", f"#if !({condition})\n#error\n#endif\n")
                self.command(compiler, *shlex.split(flags), "-E", "condition.c")
                self.assert_sees(condition, "--", *shlex.split(flags))

    @needs("gcc")
    def test_gccs_spellings(self):
        self.assert_all_seen("gcc", {
            "--define-macro A --define-macro=B --def C -Xpreprocessor -D -Xpreprocessor D -Wp,-MD,g.d,-DE,-D,F":
                "A && B && C && D && E && F",
            "-DA -DB --undefine-macro A -Wp,-UB,-DC -UC": "!A && !B && C",
            "--imacros=inc/goats.h": GOATS,
            "--include inc/goats.h": GOATS,
            "-Wp,-include,inc/goats.h": GOATS,
            "--include-directory inc": HAS_GOATS,
            "--include-directory-after=inc": HAS_GOATS,
            "-iprefix i -iwithprefix nc": HAS_GOATS,
            "--include-prefix=i --include-with-prefix-before nc": HAS_GOATS,
            "-Iinc -I-": f'!{HAS_GOATS} && __has_include("goats.h")',
            "--std c99 --optimize=s --unsigned-char":
                "__STDC_VERSION__ == 199901 && __STRICT_ANSI__ && __OPTIMIZE_SIZE__ && __CHAR_UNSIGNED__",
            "-fopenmp -fsanitize=undefined,address -fstack-protector-all -ffinite-math-only":
                "_OPENMP && __SANITIZE_ADDRESS__ && __SSP_ALL__ && __FINITE_MATH_ONLY__",
            "-fopenmp -fno-openmp -pthread": "!defined _OPENMP && _REENTRANT",
        })

    @needs("clang")
    def test_clangs_spellings(self):
        self.assert_all_seen("clang", {
            "-Xclang -DA -Xclang -include -Xclang inc/goats.h -Xclang -target-feature -Xclang +none": f"A && {GOATS}",
            "-fsanitize=address -Xclang -fno-signed-char": "__has_feature(address_sanitizer) && __CHAR_UNSIGNED__",
        })

    def test_paths_below_the_sysroot(self):
        for flags in ["-I=/inc", "-isystem $SYSROOT/inc"]:
            self.assert_sees(HAS_GOATS, "--", "--sysroot", ".", *flags.split(), *self.system_folders())

    def system_folders(self):
        listed = self.command("cc", "-E", "-v", "-xc", "-", env={"LC_ALL": "C"}).stderr
        folders = listed.split("<...> search starts here:")[1].split("End of search")[0].split()
        return [f"-idirafter{folder}" for folder in folders]

    def test_reading_writes_no_file(self):
        flags = "-Wp,-MD,a.d --write-dependencies -MF b.d --save-temps --output c -fdump-tree-all -aux-info d"
        for options in [[], ["--compiler=cc"]]:
            self.assert_sees("1", *options, "--", *flags.split())
        self.assertEqual(sorted(os.listdir(self.folder)), ["g.c", "inc"])

    @needs("gcc")
    def test_gccs_precompiled_header_is_passed_over(self):
        self.command("gcc", "-xc-header", "inc/goats.h")
        self.assert_sees(GOATS, "--", "-include", "inc/goats.h")


@needs("gcc")
class HeadersOfGcc(Reading):
    USES = """#include <limits.h>
#include <omp.h>
#include <stdatomic.h>
static atomic_int counter;
int next(void) { return atomic_load(&counter) + omp_get_thread_num() + PATH_MAX; }"""

    def test_they_are_found_and_read(self):
        folder = self.command("gcc", "-print-file-name=include").stdout.strip()
        for options in [[], ["--compiler=gcc"], ["--", "-isystem", folder]]:
            self.assert_sees("1", *options, heading=self.USES)

    def test_an_error_of_the_users_is_still_reported(self):
        self.write("g.c", goat_counter("1", self.USES + "\nint wrong = absent;"))
        for options in [[], ["--compiler=gcc"]]:
            said = self.ordo("check", "g.c", *options, status=1).stderr
            self.assertRegex(said, r"g\.c:6:13: error: .*absent")
            self.assertNotIn("omp.h", said)


class Compilers(Reading):
    def assert_built(self, condition, *command, heading=""):
        self.write("g.c", goat_counter(condition, heading))
        self.assertEqual(self.ordo("cc", *command, *INSTRUMENTATION, "g.c", "-o", "g").stderr, "")
        self.command("./g")

    @needs("gcc")
    def test_gccs_macros(self):
        self.assert_built("__GNUC__ >= 8 && !defined __clang__ && __OPTIMIZE__ && _OPENMP && _FORTIFY_SOURCE == 2",
                          "env", "gcc", "-O1", "-fopenmp", "-Wp,-D_FORTIFY_SOURCE=2", "-D_GNU_SOURCE",
                          heading="#include <stdlib.h>\n#include <string.h>\n#include <tgmath.h>")

    @needs("gcc")
    def test_c_that_only_gcc_takes(self):
        self.assert_sees("!defined __clang__", "--compiler=gcc", heading="""#include <stdlib.h>
__attribute__((malloc(free))) void *make(void);
int outer(int a) { int inner(void) { return a; } return inner(); }""")

    @needs("clang")
    def test_clangs_macros(self):
        version = self.command("clang", "-dumpversion").stdout.split(".")[0]
        self.assert_sees(f"__clang_major__ == {version} && __has_feature(address_sanitizer)",
                         "--compiler", "clang -fsanitize=address", env={"TMPDIR": "absent"})

    @needs("tcc")
    def test_tccs_macros(self):
        self.write("g.c", goat_counter("__TINYC__ && !defined __GNUC__"))
        self.ordo("cc", "tcc", "-c", "g.c")
        self.assertIn(b"ordo_reduce_goat", (self.folder / "g.o").read_bytes())

    def test_a_predicate_may_come_from_a_system_header(self):
        self.write("inc/names.h", "#include <ordo/ordo.h>\nbool is_known(ordo_token name);\n")
        self.write("g.c", "#include <names.h>\n" + word_counter("sheep") + """
WHEN(is_known) TOKEN("[A-Z]+") typedef ordo_token Name;
REDUCE Count named(Count count, Name name) { return count + (int)name.length; }""")
        self.ordo("check", "g.c", "--compiler", "cc -isystem inc")

    def test_run_reads_with_the_flags_of_cc(self):
        self.write("g.c", goat_counter(f"__OPTIMIZE__ && {GOATS}"))
        self.ordo("run", "-O1", "g.c", env={"CC": shlex.join(["cc", "-include", "inc/goats.h", *INSTRUMENTATION])})

    def test_a_flag_that_the_compiler_refuses_spoils_no_other(self):
        self.assert_sees(f"__OPTIMIZE__ && {HAS_GOATS}", "--compiler=cc", "--", "-fno-such-flag", "-O1", "-Iinc")

    def test_a_compiler_that_does_not_answer_leaves_libclangs_macros(self):
        self.assert_sees("defined __clang__", "--compiler=true")
        self.assertIn("absent: error: cannot run", self.ordo("check", "g.c", "--compiler=./absent", status=1).stderr)


@needs("arm-none-eabi-gcc")
class Cross(Reading):
    def test_types_and_headers_are_the_targets(self):
        self.write("g.c", goat_counter("__ARM_ARCH == 7 && !__has_include(<sys/epoll.h>)", """#include <newlib.h>
#include <stdint.h>
uint32_t ticks(void);
unsigned long ticks(void) { return 0; }
enum colour { RED };
_Static_assert(sizeof(enum colour) == 1 && sizeof(void *) == 4, "");"""))
        self.ordo("cc", *CORTEX_M, "-c", "g.c")
        self.assertIn(b"ordo_reduce_goat", (self.folder / "g.o").read_bytes())

    def test_the_hosts_headers_beside_ordos_are_not_read(self):
        prefix = install(self.folder / "usr")
        for header in ("stdio.h", "host.h"):
            (prefix / "include" / header).write_text("#error this is the host's\n")
        self.write("g.c", goat_counter("!__has_include(<host.h>)"))
        self.command(prefix / "bin/ordo", "cc", *CORTEX_M, "-c", "g.c")
        self.assertIn(b"ordo_reduce_goat", (self.folder / "g.o").read_bytes())
        self.write("target/stdio.h", "typedef struct file FILE;\n")
        self.command(prefix / "bin/ordo", "check", "g.c", "--", "--target=arm-none-eabi", "-isystem", "target")
        self.assertIn("the host's", self.command(prefix / "bin/ordo", "check", "g.c", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
