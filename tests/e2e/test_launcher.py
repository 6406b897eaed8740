"""`ordo cc`: grammars are generated on the way to the compiler, and other commands are left alone."""

import os
import re
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor

from grammars import AMBIGUOUS_SUM, SUM, SUM_WITH_HEADER, SUM_WITH_MACRO, TIC_TAC_MAIN, sign_header, word_counter
from harness import INSTRUMENTATION, ORDO, PREFIX, STRICT, Case, needs, ordo


class Launcher(Case):
    def cc(self, *arguments, **options):
        return self.ordo("cc", "cc", *STRICT, *INSTRUMENTATION, *arguments, **options)

    def words_passed(self, *arguments):
        compiler = self.write("show", '#!/bin/sh\nprintf "%s\\n" "$@"\nexit 9\n')
        compiler.chmod(0o755)
        return self.ordo("cc", compiler, *arguments, status=9).stdout.splitlines()

    def test_other_commands_pass_straight_through(self):
        self.write("plain.c", '/* #include <ordo/grammar.h> */\n#include "plain.h"\nthis is not even C\n')
        self.write("plain.h", '#include "plain.h"\nconst char *text = "\\\n#include <ordo/grammar.h> REDUCE";\n')
        self.write("plain.o", "an object")
        self.write("loop", "@loop plain.c @loop")
        for call in ["-c plain.c -o plain.o", "plain.o absent.a -lm", "--help", "@absent @loop", "-xc -", "-o"]:
            self.assertEqual(self.words_passed(*call.split()), call.split())

    def test_a_generated_file_is_not_generated_again(self):
        self.write("sum.c", SUM)
        self.ordo("generate", "sum.c")
        self.assertEqual(self.words_passed("-c", "sum.parser.c"), ["-c", "sum.parser.c", f"-I{PREFIX}/include"])

    def test_one_step_for_several_files(self):
        self.write("a/words.c", word_counter("tic"))
        self.write("b/words.c", word_counter("tac"))
        self.write("main.c", TIC_TAC_MAIN)
        self.write("arguments", "a/words.c\n'b/words.c' -o \"tic tac\"")
        self.assertEqual(self.cc("main.c", "@arguments", env={"TMPDIR": str(self.folder / "a")}).stderr, "")
        self.assertEqual(self.command("./tic tac").stdout, "2 3\n")
        self.assertEqual(os.listdir(self.folder / "a"), ["words.c"])

    def test_a_grammar_is_found_in_headers_and_behind_macros(self):
        self.write("inc/all.h", SUM)
        self.write("empty.txt", "int unused;\n")
        self.write("named.c", "#include <ordo/grammar.h>\n#include HEADER\n")
        for call in ["-Iinc -include all.h -x c empty.txt", '-iquote inc -DHEADER="all.h" named.c']:
            self.cc(*call.split())
            self.assertEqual(self.command("./a.out", "1+2").stdout, "3\n")

    def test_errors_stop_the_build(self):
        self.write("sum.c", AMBIGUOUS_SUM)
        self.assertIn("ambiguous input", self.cc("-c", "sum.c", status=1).stderr)
        self.assertIn("cannot run", self.ordo("cc", "./absent", "--version", status=1).stderr)
        self.assertEqual(os.listdir(self.folder), ["sum.c"])

    def test_depfiles_name_the_grammar(self):
        self.write("sum.c", SUM_WITH_HEADER)
        self.write("sign.h", sign_header("+"))
        scratch = self.class_folder / "scratch files"
        scratch.mkdir()
        for flags, depfile in [("-MMD", "sum.d"), ("-MD -o b.o", "b.d"), ("-MD -MF c", "c"), ("-Wp,-MD,d", "d")]:
            self.cc("-c", "sum.c", *flags.split(), env={"TMPDIR": str(scratch)})
            rule = (self.folder / depfile).read_text().replace("\\\n", "")
            self.assertRegex(rule, r"(?s)^\w+\.o: +sum\.c .*sign\.h")
            self.assertNotIn("scratch", rule)
        self.assertRegex(self.cc("-MM", "sum.c").stdout, r"^sum\.o: sum\.c sign\.h")

    def test_two_builds_give_the_same_object(self):
        for command in ["cc -g", "gcc --debug -fsanitize=undefined", "clang -g -flto=thin -fsanitize=address"]:
            with self.subTest(command):
                self.require(command.split()[0])
                objects = set()
                for name in ("one", "two"):
                    folder = self.write(f"{name}/src/tic.c", word_counter("tic")).parents[1]
                    ordo("cc", *command.split(), f"-ffile-prefix-map={folder}=.", "-c", "src/tic.c",
                         cwd=folder, env={"TMPDIR": str(folder), "PWD": str(folder)})
                    objects.add((folder / "tic.o").read_bytes())
                    self.assertEqual(sorted(os.listdir(folder)), ["src", "tic.o"])
                self.assertEqual(len(objects), 1)

    def test_outputs_are_named_after_the_grammar(self):
        self.write("src/tic.c", word_counter("tic") + "const char *name = __FILE__;\n")
        self.assertRegex(self.cc("-E", "src/tic.c").stdout, r'name = "(\./)?src/tic.c"')
        self.cc("-c", "-g", "-gsplit-dwarf", "-save-temps", "src/tic.c")
        self.assertLessEqual({"tic.o", "tic.i", "tic.s", "tic.dwo"}, set(os.listdir(self.folder)))

    @needs("clang")
    def test_clangs_database_entry_names_the_grammar(self):
        self.write("tic.c", word_counter("tic"))
        self.ordo("cc", "clang", "-Werror", "-c", "tic.c", "-MJ", "entry")
        self.assertIn('"file": "tic.c"', (self.folder / "entry").read_text())

    def test_commands_for_one_grammar_take_turns(self):
        self.write("sum.c", SUM_WITH_MACRO)
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda sign: self.cc(f'-DSIGN="{sign}"', "sum.c", "-o", sign), "xyz"))
        for sign in "xyz":
            self.assertEqual(self.command(f"./{sign}", f"1 {sign} 2").stdout, "3\n")

    def test_a_users_file_in_the_substitutes_place_is_kept(self):
        self.write("tic.c", word_counter("tic"))
        own = self.write("tic.ordo-tic", "the user's")
        self.cc("-c", "tic.c")
        self.assertEqual(own.read_text(), "the user's")

    @needs("gcc", "gcov")
    def test_coverage_names_files_that_exist(self):
        self.write("tic.c", word_counter("tic"))
        (self.folder / "out").mkdir()
        self.ordo("cc", "gcc", "--coverage", "-c", "tic.c", "-o", "out/tic.o")
        said = self.command("gcov", "-n", "out/tic.o", env={"LC_ALL": "C"}).stdout
        named = [self.folder / name for name in re.findall("^File '(.*)'", said, re.MULTILINE)]
        self.assertIn(self.folder / "tic.c", named)
        self.assertEqual([path for path in named if not path.is_file()], [])

    def test_the_runtime_is_linked_however_its_caller_is_named(self):
        self.write("tic.c", word_counter("tic"))
        self.cc("-c", "tic.c", "-o", "tic.obj")
        (self.folder / "lib").mkdir()
        self.command("ar", "rcs", "lib/libtic.a", "tic.obj")
        self.command("ar", "rcsT", "lib/libthin.a", "tic.obj")
        self.write("list", "lib/libtic.a")
        for inputs in ["tic.obj", "-Llib -ltic", "-l tic -L lib", "-Llib -l:libtic.a", "lib/libthin.a", "-Wl,@list",
                       "-Wl,--whole-archive,lib/libtic.a", "-Xlinker --library=thin -Wl,-L,lib"]:
            self.assertEqual(self.words_passed(*inputs.split())[-1], "-lordo", inputs)
        for inputs in ["-Llib -lm", "-Llib -ltic -c", "-Llib -ltic -l:libordo.a"]:
            self.assertEqual(self.words_passed(*inputs.split()), inputs.split())
        # A cross build has a runtime of its own.
        shutil.copy(PREFIX / "lib/libordo.a", self.folder / "lib/libown.a")
        self.assertEqual(self.words_passed("-Llib", "-ltic", "-lown"), ["-Llib", "-ltic", "-lown"])
        (self.folder / "lib/libown.a").rename(self.folder / "lib/libordo.a")
        self.assertEqual(self.words_passed("-Llib", "-ltic"), ["-Llib", "-ltic", "-lordo"])

    def test_a_caller_in_cxx_gets_the_headers(self):
        self.write("caller.cpp", "#include <ordo/ordo.h>\n")
        self.assertEqual(self.words_passed("-c", "caller.cpp")[-1], f"-I{PREFIX}/include")

    @needs("make")
    def test_make_needs_no_rule(self):
        self.write("sum.c", SUM)
        self.write("Makefile", "sum: sum.o\n")
        self.command("make", f"CC='{ORDO}' cc cc {' '.join(INSTRUMENTATION)}")
        self.assertEqual(self.command("./sum", "1+2").stdout, "3\n")


if __name__ == "__main__":
    unittest.main()
