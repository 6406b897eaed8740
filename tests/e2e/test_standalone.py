"""`--standalone`: the generated file needs nothing but a C compiler."""

import re
import shutil
import unittest

from grammars import SUM, SUM_WITH_HEADER, TIC_TAC_MAIN, word_counter
from harness import BACKENDS, PREFIX, ROOT, STRICT, Case, compile_program, files_in, needs, run


class Standalone(Case):
    def generate(self, source, *flags, status=0):
        return self.ordo("generate", "--standalone", f"src/{source}", "-o", source, "--", *flags, status=status)

    def output_alone(self, *words, argument=""):
        shutil.rmtree(self.folder / "src")
        self.command("cc", "-std=c99", *STRICT, *words)
        return self.command("./a.out", argument).stdout

    def test_headers_and_macros_are_copied_in(self):
        self.write("src/sum.c", b"\xef\xbb\xbf#define _POSIX_C_SOURCE 200809L\n" + SUM_WITH_HEADER.encode() + b"""
#if 0
#include "absent.h"
#include <guarded.h>
#endif
  /* a comment */ # include /* another */ <guarded.h> /* and one
  that goes on */
#include "../src/inc/guarded.h"
#include "sign.h"
enum {
#define ITEM first
#include "item.h"
#undef ITEM
#define ITEM second
#include "item.h"
};
int uses_all(void) { return fileno(stdin) + guarded + once + forced + first + second; }
#define length size
#define text (
""")
        self.write("src/sign.h", '#pragma once\r\n#include "sign.h"\r\nenum { once };\r\n#define SIGN QUOTE(x)')
        self.write("src/item.h", "ITEM, // and no line break")
        self.write("src/inc/guarded.h", "#ifndef G\n#define G\n#include <guarded.h>\nenum { guarded };\n#endif\n")
        self.write("src/forced.h", "enum { forced };\n")
        self.generate("sum.c", "-Isrc/inc", "-DQUOTE=0", "-UQUOTE", "-DQUOTE(a)=#a", "-include", "src/forced.h")
        self.assertNotIn(str(self.folder), (self.folder / "sum.c").read_text())
        self.assertEqual(self.output_alone("sum.c", argument="1 x 2"), "3\n")

    def test_several_link_into_one_program(self):
        self.write("main.c", TIC_TAC_MAIN)
        for name in ("tic", "tac"):
            self.write(f"src/{name}.c", word_counter(name))
            self.generate(f"{name}.c")
        self.assertEqual(self.output_alone(f"-I{PREFIX}/include", "main.c", "tic.c", "tac.c"), "2 3\n")
        self.command("cc", "-DORDO_NO_RUNTIME", *STRICT, "-c", "tic.c")
        self.assertRegex(self.command("nm", "--undefined-only", "tic.o").stdout, r"\bordo_")

    @needs("gcc", "clang", "tcc", "x86_64-w64-mingw32-gcc")
    def test_no_compiler_warns(self):
        generalized = SUM + "PARSING(generalized);\n"
        for grammar, backend in [(SUM, "tables"), (SUM, "code"), (generalized, "auto")]:
            self.write("sum.c", grammar)
            self.ordo("generate", "--standalone", "--backend", backend, "sum.c")
            self.command("x86_64-w64-mingw32-gcc", "-std=c99", *STRICT, "-fsyntax-only", "sum.parser.c")
            for compiler in ("gcc", "clang", "tcc"):
                with self.subTest(compiler, backend=backend):
                    self.command(compiler, "-std=c99", *STRICT, "sum.parser.c")
                    self.assertEqual(self.command("./a.out", "1+2").stdout, "3\n")

    def test_no_name_of_the_runtime_clashes_with_one_of_a_parser(self):
        generalized = self.write("words.c", SUM + """PARSING(generalized);
WORD("[a-z]+") typedef ordo_token Name;
REDUCE Sum length(LIT("length"), Name name) { return (Sum)name.length; }
""")
        for grammar in [generalized, *files_in(ROOT / "tests/e2e/frozen", "*.c", at_least=3)]:
            for backend in BACKENDS:
                with self.subTest(grammar.name, backend=backend):
                    self.ordo("generate", "--standalone", "--backend", backend, grammar, "-o", "out.c")
                    self.command("cc", "-std=c99", *STRICT, "-fsyntax-only", "out.c")

    def test_what_cannot_be_copied_is_an_error(self):
        self.write("src/named.c", SUM + "#define HEADER <stdio.h>\n#include HEADER\n")
        self.assertIn("named.c:22:1: error: --standalone", self.generate("named.c", status=1).stderr)
        self.write("src/twice.c", SUM + '#include "twice.h"\n')
        self.write("src/twice.h", '#if __INCLUDE_LEVEL__ < 2\n#include "twice.h"\n#endif\n')
        self.assertIn("includes itself", self.generate("twice.c", status=1).stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["src"])


KEYWORDS = set("""asm auto break case char const continue default defined do double else enum extern float for goto if
    inline int long register restrict return short signed sizeof static struct switch typedef typeof union unsigned void
    volatile while main linux unix alloca""".split())
# The grammar's own names begin with a capital, or are in these.
SMALL = """#include <ordo/grammar.h>
SYMBOL typedef int Count;
PARSER(Count, Count);
PARSING(generalized);
REDUCE Count One(MATCH("[0-9]+") Digits) { return (int)ordo_token_double(Digits); }
int main(void) {
    Count Result;
    return Count_parse(ordo_string("0000000000000000000001"), &Result, NULL) != ORDO_OK || Result != 1;
}
"""


def names_in(text):
    return set(re.findall(r"\b(?!ordo_)[a-z]\w*", re.sub(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', "", text, flags=re.DOTALL)))


def names_after(*headers):
    text = "".join(f"#include <{header}>\n" for header in headers)
    return names_in(run("cc", f"-I{PREFIX}/include", "-E", "-P", "-dD", "-", stdin=text).stdout)


class AsInAnOrdinaryBuild(Case):
    """Each grammar builds and runs in the ordinary way, and so must standalone."""

    def check(self, source, *flags, compilers=("cc",), warnings=()):
        self.write("g.c", source)
        self.ordo("generate", "g.c", "--", *flags)
        self.command(compile_program(self.folder / "program", *flags, *warnings, self.folder / "g.parser.c"))
        self.ordo("generate", "--standalone", "g.c", "-o", "alone/all.c", "--", *flags)
        kept = [flag for flag in flags if str(flag).startswith(("-std", "-isystem"))]
        for compiler in compilers:
            self.require(compiler)
            self.command(compiler, *STRICT, *kept, *warnings, "alone/all.c")
            self.command("./a.out")

    def setUp(self):
        super().setUp()
        (self.folder / "alone").mkdir()

    def free_names(self):
        """Those in the runtime and in the headers that it includes, but for those that a grammar gets anyway."""
        runtime = "".join(path.read_text() for path in files_in(ROOT / "runtime", "**/*.[ch]", at_least=20))
        headers = set(re.findall(r"#include <(\w+\.h)>", runtime)) - {"stdarg.h"}
        names = names_in(runtime) | names_after(*headers)
        self.assertLessEqual({"div", "index", "free", "next"}, names)
        return {name for name in names - KEYWORDS if not name.startswith("va_")}, names_after("ordo/ordo.h", "stdint.h")

    def test_each_name_may_be_a_variable(self):
        names, taken = self.free_names()
        declarations = "".join(f"static volatile char {name} __attribute((used));\n" for name in sorted(names - taken))
        self.check(SMALL + declarations, "-fno-builtin", compilers=("gcc", "clang", "tcc"))

    def test_a_production_may_have_the_name_of_a_function_that_the_runtime_calls(self):
        self.check(SMALL.replace("One", "strtod") + "enum { free, strlen };\ntypedef int realloc;\n")

    def test_each_name_may_be_a_macro_of_a_header_that_is_not_copied(self):
        names, _ = self.free_names()
        names -= {"bool", "true", "false", "offsetof", "errno", "assert", "stdin", "stdout", "stderr"}
        names -= names_in(re.sub(r"#.*", "", self.generated_part()))
        self.write("library/macros.h", "".join(f"#undef {name}\n#define {name} )\n" for name in sorted(names)))
        self.check("#include <stdint.h>\n" + SMALL + "#include <macros.h>\n", f"-isystem{self.folder}/library",
                   compilers=("gcc", "clang", "tcc"))

    def generated_part(self):
        self.write("g.c", SMALL)
        internal = "".join(path.read_text() for path in files_in(ROOT / "include/ordo/internal", "*.h"))
        return self.ordo("generate", "g.c", "-o", "-").stdout + internal

    def test_macros_from_outside_reach_the_runtime_and_outlast_it(self):
        self.check(SMALL + "#ifndef SIZE_MAX\n#include <stdint.h>\n#endif\n#ifndef NULL\n#define NULL 0\n#endif\n")
        self.write("outer.c", """#define next(x) x
#define realloc refuse
#include "alone/all.c"
void *refuse(void *block, size_t size) { return (void)block, (void)size, next(NULL); }
""")
        self.command("cc", *STRICT, "outer.c")
        self.command("./a.out", status=1)

    def test_lines_and_files_keep_their_numbers_and_names(self):
        self.write("cr.h", "\r\r_Static_assert(__LINE__ == 3 && sizeof __FILE__ >= sizeof \"cr.h\", \"\");\r")
        self.write("empty.h", "")
        self.check("""#include "cr.h" /* two
lines */
_Static_assert(__LINE__ == 3, "");
#if 0
#include <ordo/grammar.h>
#elif 1
_Static_assert(__LINE__ == 7, "");
#else
#include "empty.h"
#endif
_Static_assert(__LINE__ == 11, "");
#line 100 "named.y"
#include "empty.h"
_Static_assert(__LINE__ == 101 && sizeof __FILE__ == sizeof "named.y", "");
#define JOIN(a, b) a##b
#define NAME(line) JOIN(One, line)
""" + SMALL.replace("One", "NAME(__LINE__)"), compilers=("gcc", "clang"))
        lines = (self.folder / "alone/all.c").read_text().split("\n")
        restored = [(number + 2, line) for number, line in enumerate(lines) if line.endswith(' "all.c"')]
        self.assertGreater(len(restored), 1)
        self.assertEqual([line for _, line in restored], [f'#line {number} "all.c"' for number, _ in restored])

    def test_every_way_to_write_a_directive(self):
        forms = ['%:include "{}"', '??=include "{}"', '#inc\\\nlude \\\r\n"\\\n{}"', '#??/\ninclude "{}"',
                 '\f#include "{}"', '/\\\n* \0 *\\\n/ #include "{}" // \\\n#error']
        for number, form in enumerate(forms):
            self.write(f"{number}.h", f"\ufeffenum {{ Header{number} }}; /* \0 */")
        self.write("spliced.h", "enum { Spliced }; // \\\n")
        text = "".join(form.format(f"{number}.h") + f"\nint Use{number} = Header{number};\n"
                       for number, form in enumerate(forms))
        self.check(text + '#include "spliced.h"\nint Use = Spliced;\n' + SMALL, "-std=c99", warnings=["-w"])

    def test_headers_that_ask_and_are_guarded_in_other_ways(self):
        self.write("cycle.h", '#if ! defined (CYCLE)\n#define CYCLE\n#include "cycle.h"\nenum { Cycle };\n#endif\n')
        self.write("again.h", "#ifndef AGAIN\n#define AGAIN\nenum { NAME };\n#endif\n")
        self.write("open.h", "#ifndef OPEN\n#define OPEN\n#endif\nenum { JOIN(NAME) };\n")
        self.write("once.h", '_Pragma("once")\n#pragma GCC system_header\nenum { Once };\n')
        self.write("a/stddef.h", "#pragma GCC system_header\n#include_next <stddef.h>\n")
        self.write("a/next.h", "#pragma GCC system_header\n#include_next <next.h>\n")
        self.write("b/next.h", "enum { Next };\n")
        self.write("macros.h", "#define FORCED 1\nno code of this counts\n")
        self.check("""#include "cycle.h"
#define JOIN_(a) a##Open
#define JOIN(a) JOIN_(a)
#define NAME First
#include "again.h"
#include "open.h"
#undef AGAIN
#undef NAME
#define NAME Second
#include "again.h"
#include "open.h"
#include "once.h"
#include "once.h"
#if __has_include ( <next.h> ) && !__has_include("absent.h") && __has_include("once.h")
#include <next.h>
#endif
int Use = Cycle + First + Second + FirstOpen + SecondOpen + Once + Next + FORCED;
""" + SMALL, f"-I{self.folder}/a", f"-I{self.folder}/b", "-imacros", self.folder / "macros.h")

    def test_what_a_header_leaves_unused_is_no_warning(self):
        self.write("spare.h", "static inline void Spare(void) {}\nstatic const int Constant = 1;\n#define weak )\n")
        self.check('#include "spare.h"\n' + SMALL, compilers=("gcc", "clang"))

    def test_pragmas_do_not_reach_the_runtime(self):
        warnings = "shadow conversion cast-qual switch-enum switch-default redundant-decls format-nonliteral"
        self.check(SMALL + "int length, count;\n#pragma GCC poison memcpy free\n#pragma pack(1)\n" +
                   "".join(f'#pragma GCC diagnostic error "-W{name}"\n' for name in warnings.split()) +
                   "#pragma GCC visibility push(hidden)\n", compilers=("gcc", "clang"), warnings=["-Wno-pragma-pack"])


if __name__ == "__main__":
    unittest.main()
