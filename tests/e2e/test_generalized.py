"""Generalized parsers: the engine's trials, their own, and the samples overloading, offside and ask."""

import unittest

from harness import ROOT, Case, build, run, sample

PROGRAMS = ROOT / "tests/runtime"


class Trials(Case):
    """The grammar of tests/runtime, with readings that must leave no trace."""

    @classmethod
    def trials(cls, backend, *macros):
        folder = cls.class_folder / macros[-1]
        folder.mkdir()
        return build(PROGRAMS / "trials.c", folder, backend, ["-pthread", *(f"-D{macro}" for macro in macros)])

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.programs = [cls.trials("code", "FLAT", "UNSTEERED", "GENERALIZED"),
                        cls.trials("tables", "UNSTEERED", "GENERALIZED", "FILTERED")]

    def count(self, trial):
        return min(int(run(program, trial).stdout.split()[0]) for program in self.programs)

    def test_actions_see_what_they_would_in_a_deterministic_parser(self):
        twins = [self.trials("tables", "UNSTEERED", "FLAT"), self.trials("tables", "UNSTEERED")]
        for pair in zip(twins, self.programs):
            self.assertEqual(len({run(program, "valid").stdout.split()[0] for program in pair}), 1)

    def test_every_cut(self):
        self.assertGreater(self.count("cuts"), 1000)

    def test_limits_do_not_depend_on_the_cut(self):
        self.assertGreater(self.count("limits"), 50)

    def test_every_call_jumps(self):
        kinds = {kind for program in self.programs for kind in run(program, "jumps").stdout.split()}
        self.assertLessEqual({"action", "WHEN", "SCANNED", "ON_DROP", "on_error", "EXCLUDE", "COMPARE"}, kinds)

    def test_every_allocation_fails(self):
        self.assertGreater(self.count("allocations"), 300)

    def test_every_read_fails(self):
        self.assertGreater(self.count("reads"), 500)

    def test_mutants(self):
        self.assertEqual(self.count("mutants"), 750)

    def test_ambiguity_limits_and_streaming(self):
        self.assertEqual(run(build(PROGRAMS / "generalized.c", self.folder, "tables")).stdout, "done\n")


class Samples(Case):
    def test_deterministic_parsers_link_none_of_it(self):
        generalized, deterministic = (run("nm", sample(name)).stdout for name in ("ask", "calc"))
        for part in ("ordo_answer_choice", "glr", "forest", "graph"):
            self.assertIn(part, generalized)
            self.assertNotIn(part, deterministic)

    def test_overloading(self):
        text = "nat n = 7; real x = 7; print n / 2; print x / 2; print n / 2 + 0.5; print x / 2 / n + 3 / 2;"
        self.assertEqual(run(sample("overloading"), text).stdout.split(), ["3", "3.5", "3.5", "1.5"])
        self.assertEqual(run(sample("overloading"), stdin="real n = 1; print n/2; nat n = 1; print n/2;").stdout,
                         "0.5\n0\n")
        self.assertIn("1:11: error: q is not declared", run(sample("overloading"), "print 1 + q;", status=1).stderr)

    def test_offside(self):
        first = "x + y where x = z\n"
        for rest, postfix in ((" " * 16 + "where z = 1", "x y + z 1 where:z where:x"),
                              (" " * 15 + "where z = 1", "x y + z where:x 1 where:z"),
                              (" " * 16 + "where z = 1\nwhere y = 2", "x y + z 1 where:z where:x 2 where:y")):
            self.assertEqual(run(sample("offside"), stdin=first + rest).stdout.strip(), postfix)
        said = run(sample("offside"), stdin=f" {first}where z = 1", status=1).stderr
        self.assertIn("1:2: error: no reading is left: is_offside excludes where", said)

    def test_ask(self):
        question = "From column 1 on, which do you mean?\n  1: 8 - [4 / 2]\n  2: [8 - 4] / 2\n"
        self.assertEqual(run(sample("ask"), "8 - 4 / 2", stdin="1\n").stdout, question + "6\n")
        self.assertEqual(run(sample("ask"), "8 - 4 / 2", stdin="what?\n2\n").stdout, question + "2\n")
        self.assertEqual(run(sample("ask"), "8 - (4 / 2)").stdout, "6\n")
        self.assertIn("1:1: error: ambiguous: ", run(sample("ask"), "8 - 4 / 2", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
