"""A quick run of the mixed random family, in which each feature and each property has work to do."""

import sys
import unittest

from harness import PREFIX, ROOT, lack_of, run


class Mixed(unittest.TestCase):
    def test_the_first_seeds_pass(self):
        if not (PREFIX / "tests/mixed/mixed_workbench").exists():
            self.skipTest(f"{PREFIX} is no build tree with the target mixed_workbench")
        lack = lack_of(["valgrind"])
        options = ["--seeds", 16, "--jobs", 1, "--thorough", 0 if lack else 16]
        print(run(sys.executable, "-B", ROOT / "tests/mixed/check", PREFIX, *options).stdout)
        if lack:
            self.skipTest(lack)


if __name__ == "__main__":
    unittest.main()
