"""The install and its packages, used away from the checkout."""

import re
import shlex
import unittest

from grammars import SUM
from harness import INSTRUMENTATION, PREFIX, ROOT, STRICT, Case, install, needs, run, subcommands
from pages import blocks_of


class Install(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = install(cls.class_folder / "an install")

    def test_no_text_names_the_place_of_the_build(self):
        texts = [path for pattern in ("*.cmake", "*.pc", "*.1") for path in self.prefix.rglob(pattern)]
        self.assertGreater(len(texts), 4)
        for path in texts:
            self.assertNotRegex(path.read_text(), f"{re.escape(str(ROOT))}/|an install/first", path)

    @needs("pkg-config")
    def test_pkg_config(self):
        self.write("sum.c", SUM)
        self.command(self.prefix / "bin/ordo", "generate", "sum.c")
        flags = run("pkg-config", "--cflags", "--libs", "ordo", env={"PKG_CONFIG_PATH": f"{self.prefix}/lib/pkgconfig"})
        self.command("cc", *STRICT, *INSTRUMENTATION, "sum.parser.c", *shlex.split(flags.stdout))
        self.assertEqual(self.command("./a.out", "1+2").stdout, "3\n")

    @needs("man")
    def test_the_manual_page_has_every_command(self):
        page = run("man", "--warnings", "-l", self.prefix / "share/man/man1/ordo.1", env={"MANWIDTH": "200"})
        self.assertEqual(page.stderr, "")
        for term in [*(f"ordo {command} " for command in subcommands()), "--depfile FILE", "unused-symbol",
                     "pattern-dialect"]:
            self.assertIn(term, page.stdout)

    def completions(self, *words):
        script = '''source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                    _ordo "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'''
        completion = self.prefix / "share/bash-completion/completions/ordo"
        return run("bash", "-c", script, completion, self.prefix / "bin/ordo", *words).stdout.split()

    def test_completion(self):
        self.assertEqual(self.completions(""), [*subcommands(), "--help", "--version"])
        self.assertEqual(self.completions("generate", "--st"), ["--standalone"])
        self.assertEqual(self.completions("generate", "--backend", "=", "t"), ["tables"])
        stages = self.completions("check", "--dump", "=", "")
        self.assertIn(f"{', '.join(stages[:-1])} or {stages[-1]}\n", self.ordo("check", "--help").stdout)
        self.assertEqual(self.completions("check", "-Wno-unu"), ["-Wno-unused-symbol"])
        self.assertEqual(self.completions("check", "-Wno-sw"), ["-Wno-swallowed-terminal"])
        self.assertEqual(self.completions("check", "a"), [])


@unittest.skipUnless((PREFIX / "CPackConfig.cmake").exists(), "packages are made from a build tree")
class Packages(Case):
    def pack(self, generator, pattern):
        self.command("cpack", "--config", PREFIX / "CPackConfig.cmake", "-G", generator, "-B", self.folder)
        (package,) = self.folder.glob(pattern)
        return package

    def run_the_readmes_example(self, prefix):
        self.write("calc.c", next(block for block in blocks_of(ROOT / "README.md") if block.language == "c").text)
        self.assertEqual(self.command(prefix / "bin/ordo", "run", "calc.c", "1 + 2 ^ 3").stdout, "9\n")

    @needs("dpkg-deb", "dpkg-shlibdeps", "file")
    def test_deb(self):
        package = self.pack("DEB", "*.deb")
        self.assertRegex(run("dpkg-deb", "--field", package, "Depends").stdout, r"libclang1.*libutf8proc")
        self.command("dpkg-deb", "--extract", package, "root")
        self.run_the_readmes_example(self.folder / "root/usr")

    def test_tarball(self):
        package = self.pack("TGZ", "*.tar.gz")
        self.command("tar", "xf", package)
        self.run_the_readmes_example(self.folder / package.name.removesuffix(".tar.gz"))


if __name__ == "__main__":
    unittest.main()
