"""`--depfile`: Make and Ninja read it, whatever characters a path has."""

import os
import string
import unittest

from grammars import SUM
from harness import Case, install, needs

# No #include can name a double quote.
NAMES = [*(f"a{mark}b{mark}.h" for mark in string.punctuation + " é" if mark not in '/"'),
         *(f"a\\{mark}b.h" for mark in " #:;|"), "a[1].h", "a&", "include"]
FOR_NINJA = [name for name in NAMES if not set(name) & set("&'*;<>?^`|\\")]
OLD = (1e9, 1e9)


class Depfile(Case):
    def generate(self, names, source="sum.c"):
        self.write(source, "".join(f'#include "{name}"\n' for name in names) + SUM)
        for name in names:
            self.write(name, "")
        self.ordo("generate", source, "-o", "out.c", "--depfile=out.d")

    def make_all_old(self):
        for path in self.folder.iterdir():
            os.utime(path, OLD)
        os.utime(self.folder / "out.c")

    def touch(self, name):
        time = (self.folder / "out.c").stat().st_mtime + 1
        os.utime(self.folder / name, (time, time))

    def make_builds(self):
        return bool(self.command("make", "-s").stdout)

    @needs("make")
    def test_make_sees_each_change_and_deletion(self):
        self.generate([*NAMES, "a\tb.h"], source="x=1.c")
        self.write("Makefile", "out.c:\n\t@echo again\n-include out.d\n")
        self.make_all_old()
        self.assertFalse(self.make_builds())
        for name in [*NAMES, "a\tb.h", "x=1.c"]:
            with self.subTest(name):
                self.touch(name)
                self.assertTrue(self.make_builds())
                if not set(name) & set("=\t|"):
                    (self.folder / name).unlink()
                    self.assertTrue(self.make_builds())
                os.utime(self.write(name, ""), OLD)

    @needs("make")
    def test_a_name_is_no_wildcard(self):
        self.write("a1.h", "")
        self.generate(["a[1].h"])
        self.write("Makefile", "out.c:\n\t@echo again\n-include out.d\n")
        self.make_all_old()
        self.touch("a1.h")
        self.assertFalse(self.make_builds())
        self.touch("a[1].h")
        self.assertTrue(self.make_builds())

    @needs("ninja")
    def test_ninja_sees_each_change(self):
        def builds():
            return "no work" not in self.command("ninja", "-n").stdout

        self.write("build.ninja", "rule r\n  command = touch $out\n  depfile = out.d\nbuild out.c: r\n")
        self.generate(NAMES)
        self.command("ninja")
        self.generate(FOR_NINJA)
        self.make_all_old()
        self.command("ninja")
        self.assertFalse(builds())
        for name in FOR_NINJA:
            self.touch(name)
            self.assertTrue(builds(), name)
            os.utime(self.folder / name, OLD)

    @needs("cmake", "ninja")
    def test_cmake_gets_a_colon_as_it_is(self):
        self.generate(["12:30/a b.h"])
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(p C)\nfind_package(Ordo REQUIRED)\n"
                   "add_library(sum STATIC)\nordo_add_parser(sum sum.c)\n")
        self.command("cmake", "-Bbuild", "-GNinja", f"-DCMAKE_PREFIX_PATH={install(self.class_folder)}")
        self.command("ninja", "-Cbuild")
        self.assertIn("no work", self.command("ninja", "-Cbuild").stdout)

    def test_what_no_rule_can_hold_is_refused(self):
        self.write("sum.c", SUM)
        for output in "a\nb.c", "a\\":
            self.assertIn("a depfile cannot hold", self.ordo("generate", "sum.c", "-o", output, "--depfile=out.d",
                                                             status=1).stderr)
        self.assertEqual(os.listdir(self.folder), ["sum.c"])

    def test_files_of_flags_are_inputs(self):
        self.write("sum.c", SUM)
        files = {"outer": "@inner", "inner": "-DA", "build/compile_flags.txt": "@more", "build/more": "-DB",
                 "own": "-DC"}
        for name, text in files.items():
            self.write(name, text)
        flags = ["-p", "build", "--compiler=cc @own", "--", "@outer"]
        self.ordo("generate", "sum.c", "--depfile=out.d", *flags)
        rules = (self.folder / "out.d").read_text()
        self.assertTrue(rules.startswith("sum.parser.c: \\\n  sum.c \\\n"))
        for name in files:
            self.assertIn(f"\n{name}:\n", rules)
            self.assertIn("refusing", self.ordo("generate", "sum.c", "-o", name, *flags, status=1).stderr)


if __name__ == "__main__":
    unittest.main()
