"""The engine, through the programs in tests/runtime."""

import os
import subprocess
import unittest

from harness import BACKENDS, ROOT, Case, build, ordo, run

PROGRAMS = ROOT / "tests/runtime"
MEMORY, FILE, PUSHED = "kind=0", "kind=1", "kind=2"


class Trials(Case):
    """Each trial aborts if two ways to parse disagree or something leaks, and counts its attempts."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.programs = [build(PROGRAMS / "trials.c", cls.class_folder, backend, ["-pthread", "-DFLAT"])
                        for backend in BACKENDS]
        cls.with_instances = build(PROGRAMS / "trials.c", cls.class_folder, flags=["-pthread"])

    def count(self, trial):
        [said] = {run(program, trial).stdout for program in self.programs}
        return min(int(words.split()[0]) for words in (said, run(self.with_instances, trial).stdout))

    def test_every_cut(self):
        self.assertGreater(self.count("cuts"), 1000)

    def test_every_split(self):
        self.assertGreater(self.count("splits"), 3000)

    def test_limits_do_not_depend_on_the_cut(self):
        self.assertGreater(self.count("limits"), 50)

    def test_every_call_jumps(self):
        for program in [*self.programs, self.with_instances]:
            count, _, *kinds = run(program, "jumps").stdout.split()
            self.assertGreater(int(count), 300)
            self.assertEqual(set(kinds) - {"ON_ENTER"}, {"action", "WHEN", "DECIDE", "SCANNED", "ON_DROP", "on_error"})
        self.assertIn("ON_ENTER", kinds)

    def test_every_allocation_fails(self):
        self.assertGreater(self.count("allocations"), 100)

    def test_every_read_fails(self):
        self.assertGreater(self.count("reads"), 1000)

    def test_fixed_buffers(self):
        self.assertGreater(self.count("fixed"), 20)

    def test_mutants(self):
        self.assertEqual(self.count("mutants"), 750)

    def test_utf16(self):
        self.assertGreater(self.count("utf16"), 1000)

    def test_a_stream_holds_little(self):
        self.assertIn(self.count("memory"), range(1024, 8000))


class Interface(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.program = build(PROGRAMS / "interface.c", cls.class_folder)

    def said(self, text, *options):
        return run(self.program, *options, stdin=text).stdout.splitlines()

    def check(self, text, lines, *options):
        for kind in (MEMORY, FILE):
            self.assertEqual(self.said(text, kind, *options), lines)

    def messages(self, text):
        return [line for line in self.said(text) if " error: " in line]

    def test_positions_of_a_production(self):
        self.check("\r\n é =\r\r\n\tb;\n", ["pair 3..13 2:2-4:4", "ok"])

    def test_error_with_its_line(self):
        self.check("a = b;\n\t日本 = \x1b[0m ;\r\nc = d;", [
            "pair 0..6 1:1-1:7",
            'input:2:7: error: unexpected "\\x1B", expected Name',
            "     日本 = \\x1B[0m ;",
            "            ^",
            "broken 8..23 2:2-2:13",
            "pair 25..31 3:1-3:7",
            "recovered"])

    def test_long_line_is_cut_between_characters(self):
        head, line, caret, _ = self.said("é" * 500 + " ? " + "é" * 500, FILE)
        self.assertEqual(head, 'input:1:502: error: unexpected "?", expected "="')
        self.assertRegex(line, r"^    \.\.\.é{39,40} \? é{38,40}\.\.\.$")
        self.assertEqual(len(caret) - 1, line.index("?"))

    def test_long_word_is_cut(self):
        self.assertEqual(self.messages("a " + "é" * 99),
                         [f'input:1:3: error: unexpected "{"é" * 24}...", expected "="'])

    def test_name_and_failure_are_escaped(self):
        self.assertEqual(self.said("\n !\a\u202e\n;", "named=1")[::3],
                         ["a\\x1Bb:2:2: error: \\x07\\u{202E}\\n", "failed"])

    def test_long_failure_is_cut(self):
        [message] = self.messages("!" + "é" * 999 + ";")
        self.assertEqual(message, "input:1:1: error: " + "é" * 254 + "...")

    def test_failure_whose_line_has_gone(self):
        self.assertEqual(self.said("\n  !x" + "y" * 99 + ";", FILE)[1][:8], "      !x")
        self.assertEqual(self.said("\n  !" + "y" * 99999 + ";", FILE)[0][:20], "input:2:3: error: yy")

    def test_one_message_for_each_mistake(self):
        self.assertEqual([m[:10] for m in self.messages("a = = = b;?;?;")], ["input:1:5:", "input:1:11", "input:1:13"])
        self.assertEqual(len(self.messages("[ ? a a a = b;")), 1)

    def test_span_of_recovery_holds_the_skipped_text(self):
        self.assertEqual(self.said("[ ? 1 a = b;", "silent=1"),
                         ["section 0..5 1:1-1:6", "pair 6..12 1:7-1:13", "recovered"])

    def test_bad_encodings(self):
        self.assertEqual(self.messages(b"!ab\n\xe9;"), ["input:2:1: error: invalid UTF-8 at 2:1: byte \\xE9"])
        self.assertIn("invalid UTF-16 at 1:3", self.said(b"\xff\xfea\0 \0\x00\xd8a\0", FILE)[0])
        self.assertIn("invalid UTF-16 at 1:2", self.said(b"\xfe\xff\0a\0", FILE)[0])

    def test_depth_limit(self):
        self.assertEqual(self.said("(((.)))", "max_depth=6"), ["ok"])
        said = self.said("(((.)))", "max_depth=5")
        self.assertEqual((said[0], said[-1]),
                         ("input:1:5: error: nested too deeply: more than 5 entries (max_depth)", "limit"))

    def test_default_depth_limit(self):
        for depth, status in ((999_997, "ok"), (999_998, "limit")):
            self.assertEqual(self.said("(" * depth + "." + ")" * depth)[-1], status)

    def test_token_limit(self):
        for kind in (FILE, PUSHED):
            self.assertEqual(self.said("a =" + " " * 99 + "abcde;", kind, "max_token=5")[-1], "ok")
            said = self.said("a = abcdef;", kind, "max_token=5")
            self.assertEqual((said[0], said[-1]),
                             ("input:1:5: error: a token is longer than 5 bytes (max_token)", "limit"))
        self.assertEqual(self.said("a = abcdef;", MEMORY, "max_token=5")[-1], "ok")

    def test_pushed_action_runs_at_its_last_byte(self):
        self.assertEqual(self.said("a=b; c=d;  ", PUSHED),
                         ["pair 0..4 1:1-1:5 after 4", "pair 5..9 1:6-1:10 after 9", "ok"])

    def test_action_runs_while_the_pipe_is_open(self):
        with subprocess.Popen([self.program, FILE], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as child:
            for line in (b"pair 0..4 1:1-1:5\n", b"pair 4..8 1:5-1:9\n"):
                child.stdin.write(b"a=b;")
                self.assertEqual(child.stdout.readline(), line)
            child.stdin.close()
            self.assertEqual(child.stdout.read(), b"ok\n")

    def test_unreadable_file(self):
        folder = os.open(self.folder, os.O_RDONLY)
        self.addCleanup(os.close, folder)
        said = subprocess.run([self.program, FILE], stdin=folder, capture_output=True, check=True).stdout
        self.assertEqual(said, b"input:1:1: error: the input could not be read\nread error\n")


class GeneratedFile(Case):
    def test_refuses_another_runtime(self):
        ordo("generate", PROGRAMS / "huge.c", "-o", self.folder / "out.c")
        tables = (ROOT / "include/ordo/internal/tables.h").read_text()
        self.write("other/ordo/internal/tables.h", tables.replace("#define ORDO_ABI ", "#define ORDO_ABI 1 + "))
        done = self.command("cc", "-fsyntax-only", "-Iother", f"-I{ROOT}/include", "out.c", status=1)
        self.assertIn("another version of Ordo's runtime", done.stderr)

    def test_is_always_the_same(self):
        texts = set()
        for _ in range(2):
            self.ordo("generate", PROGRAMS / "trials.c", "-o", "out.c")
            texts.add((self.folder / "out.c").read_text())
        self.assertEqual(len(texts), 1)


if __name__ == "__main__":
    unittest.main()
