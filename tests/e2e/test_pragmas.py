"""A pragma that makes warnings errors is for the user's compiler, and changes nothing that Ordo reads."""

import unittest

from grammars import SUM
from harness import Case

UNUSED = "".join(f"static int unused_{number}(int a, int b) {{ int c; return a; }}\n" for number in range(25))


class Pragmas(Case):
    def test_warnings_stay_the_business_of_the_compiler(self):
        self.write("later.h", 'REDUCE Sum zero(LIT("zero")) { return 0; }\n')
        for pragma in ['GCC diagnostic error "-Wall"', 'clang diagnostic error "-Weverything"',
                       'clang diagnostic warning "-Weverything"', 'clang diagnostic fatal "-Wunused-variable"']:
            with self.subTest(pragma):
                self.write("sum.c", f'#pragma {pragma}\n{UNUSED}{SUM}#include "later.h"\n')
                self.assertEqual(self.ordo("parse", "sum.c", stdin="zero").stderr, "")

    def test_an_annotation_that_would_be_lost_is_still_an_error(self):
        self.write("sum.c", f'#pragma GCC diagnostic error "-Wattributes"\n{SUM}SYMBOL struct lost {{ int a; }};\n')
        self.assertIn("would be lost", self.ordo("check", "sum.c", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
