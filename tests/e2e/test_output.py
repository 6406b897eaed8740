"""What `ordo generate` writes: whole or not at all, never over an input, and always the same."""

import os
import resource
import signal
import subprocess
import unittest

from grammars import AMBIGUOUS_SUM, SUM, SUM_WITH_HEADER, sign_header
from harness import ORDO, SECONDS, Case, compile_program, ordo

# Interrupts the process when it has made its temporary file and is about to fill it.
INTERRUPTER = '''#include <signal.h>
#include <sys/stat.h>
int fchmod(int descriptor, mode_t mode) { (void)descriptor, (void)mode; return raise(SIGTERM); }
'''
FAILING_RENAME = '''#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
int rename(const char *from, const char *to) {
    return strstr(to, "busy") ? errno = EBUSY, -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}
#ifdef NO_LINKS
int link(const char *from, const char *to) { return errno = EPERM, -1; }
#endif
'''


class Output(Case):
    def setUp(self):
        super().setUp()
        self.write("sum.c", SUM)
        self.old = self.write("old.c", "old")

    def assert_untouched(self, *others):
        self.assertEqual(self.old.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), sorted(["old.c", "sum.c", *others]))

    def preloading(self, source, *flags):
        library = self.class_folder / "preloaded.so"
        self.command("cc", "-shared", "-fPIC", *flags, "-xc", "-", "-o", library, stdin=source)
        return {"LD_PRELOAD": str(library), "ASAN_OPTIONS": "verify_asan_link_order=0"}

    def test_the_default_output_stands_beside_the_grammar(self):
        self.write("a folder/é.c", SUM)
        self.assertEqual(self.ordo("generate", "a folder/é.c").stderr, "")
        (self.folder / "a folder").rename(self.folder / "moved")
        program = compile_program(self.folder / "sum", self.folder / "moved/é.parser.c")
        self.assertEqual(self.command(program, "1 + 2").stdout, "3\n")

    def test_an_output_behind_a_link_still_finds_the_grammar(self):
        (self.folder / "deep/down").mkdir(parents=True)
        (self.folder / "out").symlink_to("deep/down")
        self.ordo("generate", "sum.c", "-o", "out/sum.c")
        program = compile_program(self.folder / "sum", self.folder / "out/sum.c")
        self.assertEqual(self.command(program, "1 + 2").stdout, "3\n")

    def test_the_same_input_gives_the_same_bytes(self):
        copy = self.write("elsewhere/sum.c", SUM)
        ordo("generate", copy)
        self.assertEqual(self.ordo("generate", "sum.c", "-o", "-").stdout, copy.with_suffix(".parser.c").read_text())

    def test_a_refused_grammar_writes_nothing(self):
        self.write("sum.c", AMBIGUOUS_SUM)
        self.ordo("generate", "sum.c", "-o", "old.c", "--depfile", "old.d", status=1)
        self.assert_untouched()

    def test_no_input_is_overwritten(self):
        grammar, header = self.write("sum.c", SUM_WITH_HEADER), self.write("sign.h", sign_header("+"))
        (self.folder / "link.c").symlink_to("sum.c")
        for options in ["-o ./sum.c", "-o link.c", "-o sign.h", "-o old.c --depfile sum.c"]:
            done = self.ordo("generate", "sum.c", *options.split(), status=1)
            self.assertIn("refusing to overwrite the input", done.stderr)
        self.assertEqual((grammar.read_text(), header.read_text()), (SUM_WITH_HEADER, sign_header("+")))
        self.assert_untouched("sign.h", "link.c")

    def test_one_failing_output_stops_the_other(self):
        for depfile, message in [("absent/old.d", "No such file"), ("./old.c", "two outputs"), (".", "directory")]:
            self.assertIn(message, self.ordo("generate", "sum.c", "-oold.c", "--depfile", depfile, status=1).stderr)
        self.assert_untouched()

    def test_a_full_disk_leaves_the_old_file(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        # Line counters must not be cut short by the limit, so they go elsewhere.
        done = self.ordo("generate", "sum.c", "-o", "old.c", status=1, preexec_fn=limit_files,
                         env={"GCOV_PREFIX": str(self.class_folder)})
        self.assertIn("old.c: error: cannot write: File too large", done.stderr)
        self.assert_untouched()

    def test_a_full_standard_output_is_an_error(self):
        for arguments in [["--help"], ["generate", "sum.c", "-o", "-"]]:
            with open("/dev/full", "w") as full:
                done = subprocess.run([ORDO, *arguments], cwd=self.folder, stdout=full, stderr=subprocess.PIPE,
                                      timeout=SECONDS)
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"No space left", done.stderr)

    def test_an_interrupt_leaves_the_old_file(self):
        self.ordo("generate", "sum.c", "-o", "old.c", status=-signal.SIGTERM, env=self.preloading(INTERRUPTER))
        self.assert_untouched()

    def test_links_and_modes_are_kept(self):
        self.old.chmod(0o640)
        (self.folder / "link.c").symlink_to("old.c")
        self.ordo("generate", "sum.c", "-o", "link.c", "--depfile", "new.d", umask=0o022)
        self.assertIn("Generated by Ordo", self.old.read_text())
        self.assertEqual([(self.folder / name).stat().st_mode & 0o777 for name in ("old.c", "new.d")], [0o640, 0o644])

    def test_a_name_that_cannot_be_included_is_refused(self):
        for name in ['say "hi".c', "what??!.c"]:
            self.write(name, SUM)
            self.assertIn("#include cannot name", self.ordo("generate", name, status=1).stderr)

    def test_a_chain_of_links_to_a_free_name_is_kept(self):
        (self.folder / "made").mkdir()
        (self.folder / "link.c").symlink_to("made/next.c")
        (self.folder / "made/next.c").symlink_to("real.c")
        self.ordo("generate", "sum.c", "-o", "link.c")
        self.assertIn("Generated by Ordo", (self.folder / "made/real.c").read_text())
        self.assertTrue((self.folder / "link.c").is_symlink() and (self.folder / "made/next.c").is_symlink())
        done = self.ordo("generate", "sum.c", "-olink.c", "--depfile=made/real.c", status=1)
        self.assertIn("two outputs", done.stderr)

    def test_a_name_that_no_file_can_have_stops_all_output(self):
        (self.folder / "loop").symlink_to("loop")
        for depfile, message in [("loop", "symbolic links"), ("d" * 300, "too long"), ("sum.c/", "Not a directory"),
                                 ("absent/", "No such file"), ("/dev/fd/99", "Bad file")]:
            for output in "old.c", "/dev/stdout":
                done = self.ordo("generate", "sum.c", "-o", output, "--depfile", depfile, status=1)
                self.assertEqual((message in done.stderr, done.stdout), (True, ""), done.stderr)
        self.assertTrue((self.folder / "loop").is_symlink())
        self.assert_untouched("loop")

    def test_the_longest_name(self):
        name = "n" * (os.pathconf(self.folder, "PC_NAME_MAX") - 2)
        for _ in range(2):
            self.ordo("generate", "sum.c", "-o", f"{name}.c", "--depfile", f"{name}.d")
        self.assert_untouched(f"{name}.c", f"{name}.d")

    def test_a_failed_rename_takes_back_the_earlier_one(self):
        os.utime(self.old, (1, 1))
        for flags in [], ["-DNO_LINKS"]:
            for output in "old.c", "new.c":
                done = self.ordo("generate", "sum.c", "-o", output, "--depfile", "busy.d", status=1,
                                 env=self.preloading(FAILING_RENAME, *flags))
                self.assertIn("busy.d: error: cannot write", done.stderr)
                self.assert_untouched()
                self.assertEqual(self.old.stat().st_mtime, 1)

    def test_a_pipe_gets_the_text_that_standard_output_would(self):
        (self.folder / "pipes").mkdir()
        os.mkfifo(self.folder / "pipes/out")
        with subprocess.Popen(["cat", "pipes/out"], cwd=self.folder, stdout=subprocess.PIPE, text=True) as reader:
            self.addCleanup(reader.kill)
            self.ordo("generate", "sum.c", "-o", "pipes/out")
            self.assertEqual(reader.stdout.read(), self.ordo("generate", "sum.c", "-o", "-").stdout)

    def test_a_descriptor_is_written_where_it_stands(self):
        (self.folder / "link.c").symlink_to("/dev/stdout")
        text = self.ordo("generate", "sum.c", "-o", "-").stdout
        for output in "/dev/stdout >>", "link.c >>", "/dev/stderr 2>>", "/dev/fd/3 3>>":
            self.old.write_text("old")
            self.command("sh", "-c", f'"$0" generate sum.c -o {output} old.c', ORDO)
            self.assertEqual(self.old.read_text(), "old" + text)
        for words, message in ("-o - >> sum.c", "refusing"), ("-o old.c --depfile - >> old.c", "two outputs"):
            self.assertIn(message, self.command("sh", "-c", f'"$0" generate sum.c {words}', ORDO, status=1).stderr)
        self.assertEqual((self.folder / "sum.c").read_text(), SUM)

    def test_a_grammar_on_a_descriptor_is_included_by_its_name(self):
        done = self.command("sh", "-c", '"$0" generate /dev/stdin -o - < sum.c', ORDO)
        self.assertIn('#include "sum.c"', done.stdout)

    def test_an_error_in_a_pipe_does_not_wait_for_it_again(self):
        os.mkfifo(self.folder / "pipe")
        with subprocess.Popen(["sh", "-c", "echo '[}' > pipe"], cwd=self.folder) as writer:
            self.addCleanup(writer.kill)
            self.assertIn("pipe:1:2: error", self.ordo("check", "sum.c", "-p", "pipe", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
