"""`-p`: a grammar is read with the flags that its build recorded."""

import json
import unittest

from grammars import SUM_WITH_HEADER
from harness import Case

GRAMMAR = SUM_WITH_HEADER.replace("SKIP", "// SKIP")  # the sign has blanks around it
HEADERS = "é 😀"


class CompileDatabase(Case):
    def setUp(self):
        super().setUp()
        self.write("src/sum.c", GRAMMAR)
        self.write(f"build/{HEADERS}/sign.h", '#define SIGN PLUS\n_Static_assert(sizeof PLUS == 4, "");\n')
        self.arguments = ["gcc", f"-I{HEADERS}", "-D", 'PLUS=" + "', "-Wall", "-Werror", "-fno-tree-pre", "-MD",
                          "-MF", "sum.d", "-o", "sum.o", "-c", "../src/sum.c"]

    def check(self, database, *arguments, status=0):
        self.write("build/compile_commands.json", database if isinstance(database, bytes) else json.dumps(database))
        return self.ordo("check", "src/sum.c", "-p", "build", *arguments, status=status).stderr

    def entry(self, file="../src/sum.c", **members):
        return {"directory": str(self.folder / "build"), "file": file, **members}

    def test_arguments(self):
        other = self.entry("other.c", command="cc -c other.c", extra={"a": [1, None, "]"]}, output="other.o")
        self.assertEqual(self.check([other, self.entry(arguments=self.arguments)]), "")

    def test_a_command_is_split_as_by_a_shell(self):
        for flags in [f'''-I"{HEADERS}" -DPLUS="\\" + \\""''', f"""'-I{HEADERS}' -DPLUS=\\"\\ +\\ \\\""""]:
            self.assertEqual(self.check([self.entry(command=f"cc {flags} -c ../src/sum.c")]), "")

    def test_the_entry_of_the_generated_file_serves_too(self):
        self.assertEqual(self.check([self.entry("x.ordo/sum.parser.c", arguments=self.arguments)]), "")

    def test_the_command_line_overrides_the_database(self):
        self.assertIn("PLUS", self.check([self.entry(arguments=self.arguments)], "-UPLUS", status=1))

    def test_a_byte_order_mark_and_crlf(self):
        text = json.dumps([self.entry(arguments=self.arguments)], indent=1, ensure_ascii=False)
        self.assertEqual(self.check(text.replace("\n", "\r\n").encode("utf-8-sig")), "")
        self.assertIn("UTF-16", self.check(text.encode("utf-16"), status=1))

    def test_a_file_of_flags(self):
        self.write("build/compile_flags.txt", f'-I \r\n {HEADERS}\t\n\n-DPLUS=" + "')
        self.assertEqual(self.ordo("check", "src/sum.c", "-p", "build").stderr, "")

    def test_a_command_may_have_an_apostrophe_or_go_on_in_the_next_line(self):
        command = f"""cc \\\n -\\\nI"{HEADERS}" -DPLUS="\\" + \\\n\\"" -Io'brien -c ../src/sum.c -DLAST"""
        self.write("src/sum.c", GRAMMAR + "#ifndef LAST\n#error\n#endif\n")
        self.assertEqual(self.check([self.entry(command=command)]), "")

    def test_a_response_file_is_split_as_by_gcc(self):
        self.write("build/outer", b"\xef\xbb\xbf@inner\r\n")
        self.write("build/inner", f"""'-\\I{HEADERS}' "-DPLUS=\\" \\+ \\"" @outer""")
        self.assertEqual(self.check([self.entry(command="cc @outer -c ../src/sum.c")]), "")

    def test_the_launcher_passes_on_more_than_a_command_line_holds(self):
        self.write("words", f"""'-Ibuild/{HEADERS}' '-DPLUS=" + "' -Wl,{"-O1," * 40000}-O1 -c src/sum.c""")
        self.ordo("cc", "cc", "@words")
        self.assertIn("T sum_parse", self.command("nm", "sum.o").stdout)

    def test_fragments_end_in_a_comma(self):
        self.assertEqual(self.check(f"[\n{json.dumps(self.entry(arguments=self.arguments))},\n]".encode()), "")

    def test_every_escape_is_read(self):
        (self.folder / "build" / HEADERS).rename(self.folder / "build/caf\udce9")
        others = [self.entry(name, command="cc") for name in ("../src/sum.c\0", "\ud800", "\ud800é", "\udfff")]
        self.assertEqual(self.check([*others, self.entry(arguments=[*self.arguments, "-Icaf\udce9"])]), "")

    def test_a_forced_header_is_not_looked_for_here(self):
        self.write("config.h", "#error\n")
        self.write("stdio.h", "#error\n")
        self.write("build/made/config.h", "")
        for flag in "-include", "-imacros":
            words = [*self.arguments, flag, "config.h"]
            self.assertEqual(self.check([self.entry(arguments=[*words, "-isystem", "made"])]), "")
            self.assertIn("not found", self.check([self.entry(arguments=words)], status=1))
        self.assertEqual(self.check([self.entry(arguments=[*self.arguments, "-include", "stdio.h"])]), "")

    def test_the_entry_of_another_grammar_of_that_name_is_not_taken(self):
        def parser(folder, *arguments):
            return self.entry(f"{folder}/sum.parser.c", arguments=[*self.arguments, *arguments])

        self.write("other/sum.c", "")
        self.assertEqual(self.check([parser("../other", "-UPLUS"), parser("x", "-UPLUS"), parser("../src")]), "")
        self.assertIn("no entry", self.check([parser("../other")], status=1))
        self.assertEqual(self.check([parser("x"), parser("y")]), "")
        entries = [parser("x", "-UPLUS"), parser("y")]
        self.assertIn("their flags differ", self.check(entries, status=1))
        self.write("build/y/sum.parser.c", '#include "../../src/sum.c"\n')
        self.assertEqual(self.check(entries), "")
        self.write("build/x/sum.parser.c", '#include "../../other/sum.c"\n')
        self.assertIn("no entry", self.check(entries[:1], status=1))

    def test_the_entry_of_a_link_comes_second(self):
        (self.folder / "link.c").symlink_to("src/sum.c")
        self.assertEqual(self.check([self.entry("../link.c", command="cc"), self.entry(arguments=self.arguments)]), "")

    def test_faults_are_placed(self):
        self.assertIn("No such file", self.ordo("check", "src/sum.c", "-p", "build", status=1).stderr)
        for text, message in {
            b"[]": ": error: no entry compiles src/sum.c",
            b"": ":1:1: error: expected '['",
            b"[]x": ":1:3: error: expected the end of the file",
            b'[\n{"file": "a.c"}]': ':2:16: error: expected "directory"',
            b'[{"file": "a.c': ":1:15: error: expected the end of the string",
            b'[{"file": "\\q"}]': ":1:12: error: expected the escape",
            b'[{"file": "\\ud80"}]': ":1:12: error: expected the escape",
            b"[,]": ":1:2: error: expected '{'",
            b'[{"a": ' + b"[" * 100000: ":1:100008: error: expected a value",
        }.items():
            self.assertIn(f"compile_commands.json{message}", self.check(text, status=1))


if __name__ == "__main__":
    unittest.main()
