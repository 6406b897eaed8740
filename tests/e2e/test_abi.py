"""Standalone files of several releases in one program. See runtime/abi.h.

abi/words.first.txt is the parser that 1.0.0 generates for abi/words.c. Its runtime comes from git.
"""

import re
import shutil
import unittest

from harness import INSTRUMENTATION, PREFIX, ROOT, STRICT, Case, files_in, ordo, run

FILES = ROOT / "tests/e2e/abi"
LIBRARY = PREFIX / "lib/libordo.a"
FIRST_RELEASE = "0c892a5"
ABI = int(re.search(r"#define ORDO_ABI_ (\d+)", (ROOT / "include/ordo/internal/abi.h").read_text())[1])
SERVED = "".join(f"{kind}: {result}\n" for result in (3, "from 5 to 8") for kind in ("string", "file", "push"))
# The functions that keep their plain names, by the type whose layout they know.
PLAIN = {
    "ordo_input": {"ordo_string", "ordo_bytes"},
    "ordo_error": {"ordo_error_print"},
    "ordo_token": {f"ordo_token_{name}" for name in ("double", "integer", "unsigned", "copy", "equals")},
    "ordo_position": {"ordo_position_in"},
    "ordo_allocator": {"ordo_fixed_allocator"},
}


def replaced(text, old, new):
    assert old in text, old
    return text.replace(old, new)


def plain_exports():
    symbols = run("nm", "--defined-only", "--extern-only", LIBRARY).stdout
    return {name for name in re.findall(r"^\w+ \w (ordo_\w+)$", symbols, re.MULTILINE)
            if not name.endswith(f"_abi_{ABI}")}


class Names(Case):
    def test_each_export_has_the_number(self):
        self.assertEqual(plain_exports() - set().union(*PLAIN.values()), set(),
                         "add these to include/ordo/internal/link_names.h, or to abi.h if they are public")

    def test_a_public_function_is_on_the_list_for_other_compilers(self):
        labelled = re.findall(r"ORDO_LINK_NAME_\((\w+)\)", (ROOT / "include/ordo/ordo.h").read_text())
        listed = re.findall(r"#define (ordo_\w+)", (ROOT / "include/ordo/internal/abi.h").read_text())
        self.assertIn("ordo_feed", labelled)
        self.assertEqual(set(labelled), set(listed))


class Mixtures(Case):
    @classmethod
    def compile(cls, source, name, *flags):
        run("cc", "-std=c99", *STRICT, *flags, "-c", source, "-o", f"{name}.o", cwd=cls.class_folder)
        return cls.class_folder / f"{name}.o"

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        for name, options in ("alone", ["--standalone"]), ("linked", []):
            source = cls.class_folder / f"{name}.c"
            ordo("generate", FILES / "words.c", "--backend=tables", *options, "-o", source)
            setattr(cls, name, cls.compile(source, name, f"-I{PREFIX}/include", "-Dwords_parse=own"))

    def said(self, include, parsers, *objects):
        self.command("cc", *STRICT, *INSTRUMENTATION, f"-I{include}", f"-DPARSERS={parsers}", FILES / "caller.c",
                     *objects)
        return self.command("./a.out").stdout

    def first_release(self):
        """Its headers, and an object as its standalone file gives."""
        self.require("git", "tar")
        archive = self.folder / "first.tar"
        if run("git", "-C", ROOT, "archive", "-o", archive, FIRST_RELEASE, "include", "runtime",
               status=None).returncode:
            self.skipTest("the history of the repository, with release 1.0.0, is not here")
        self.command("tar", "xf", archive)
        parts = [FILES / "words.first.txt", *files_in(self.folder / "runtime", "*.c")]
        source = self.write("first.c", "".join(f'#include "{part}"\n' for part in parts))
        return self.folder / "include", self.compile(source, "first", f"-I{self.folder}/include",
                                                     "-DORDO_API=__attribute((weak))", "-Dwords_parse=other")

    def test_with_the_first_release(self):
        include, first = self.first_release()
        for objects in ([first, self.alone], [self.alone, first], [first, self.linked, LIBRARY],
                        [self.linked, "-Wl,--whole-archive", LIBRARY, "-Wl,--no-whole-archive", first]):
            with self.subTest(objects):
                self.assertEqual(self.said(PREFIX / "include", "other,own", *objects), 2 * SERVED)
                self.assertEqual(self.said(include, "other", *objects), SERVED)
        self.assertEqual(self.said(PREFIX / "include", "other", first, LIBRARY), SERVED)

        with self.subTest("a caller of 1.0.0 can give a later parser all but pushed input"):
            self.write("hooks.c", "#define main unused\n#define PARSERS own\n"
                       f'#include "{FILES}/caller.c"\n')
            hooks = self.compile(self.folder / "hooks.c", "hooks", f"-I{PREFIX}/include")
            renamed = ["-Dsee_action=unused_action", "-Dsee_tree=unused_tree"]
            self.assertEqual(self.said(include, "own", *renamed, hooks, first, self.alone),
                             re.sub("push: .*", "push: the input comes from another release of Ordo", SERVED))

        with self.subTest("a function with a plain name reaches only types that are as they were"):
            for name, functions in PLAIN.items():
                source = f'#include <ordo/ordo.h>\nint main(void) {{ return printf("%d", (int)sizeof({name})) < 0; }}'
                sizes = set()
                for folder in include, PREFIX / "include":
                    self.command("cc", f"-I{folder}", self.write("size.c", source))
                    sizes.add(self.command("./a.out").stdout)
                if len(sizes) > 1:
                    self.assertEqual(functions & plain_exports(), set(), "add these to include/ordo/internal/abi.h")

    def test_with_a_later_release(self):
        """It is made by the steps of docs/architecture.md, and has a new option and another session."""
        def as_later(text):
            names = "".join(f"\n#define {name} ORDO_LINKED_({name}_abi_)" for name in PLAIN["ordo_input"])
            text = text.replace(f"#define ORDO_ABI_ {ABI}", f"#define ORDO_ABI_ {ABI + 1}{names}")
            return text.replace("} ordo_input;", "size_t added[4];\n} ordo_input;")

        include = shutil.copytree(PREFIX / "include", self.folder / "include")
        for header in files_in(include, "**/*.h"):
            header.write_text(as_later(header.read_text()))
        text = replaced(as_later((self.class_folder / "alone.c").read_text()), f"ABI != {ABI}", f"ABI != {ABI + 1}")
        text = replaced(text, "ordo_stamp ordo_owner;", "ordo_stamp ordo_owner; char ordo_added[64];")
        text = replaced(text, "if (!input->name)", "if (input->added[0] | input->added[3]) __builtin_trap();\n"
                        "if (!input->name)")
        later = self.compile(self.write("later.c", text), "later", "-Dwords_parse=other")
        for headers in include, PREFIX / "include":
            for objects in [later, self.alone], [self.alone, later]:
                with self.subTest(headers, objects=objects):
                    self.assertEqual(self.said(headers, "other,own", *objects), 2 * SERVED)


if __name__ == "__main__":
    unittest.main()
