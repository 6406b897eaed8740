"""Places are named as `#line` says, and the text that is shown is that of the real file."""

import re
import unittest

from grammars import AMBIGUOUS_SUM, SUM, SUM_WITH_UNUSED_SYMBOL
from harness import Case


def shown(said):
    """The place and the source line of each diagnostic."""
    return re.findall(r"^(\S*:\d+:\d+): \w+: .*\n *\d+ \| (.*)$", said, re.MULTILINE)


class LineDirectives(Case):
    def said(self, text, *words, status=1):
        self.write("sum.c", text)
        return self.ordo(*(words or ["check"]), "sum.c", status=status).stderr

    def test_each_kind_of_diagnostic_is_moved(self):
        self.write("other.y", "not this line\n" * 200)
        misplaced = SUM + 'REDUCE Sum pair(LIT("("),\n    MANY(\n        ADJACENT ADJACENT Sum, all)) { return 0; }\n'
        for grammar, status in [(AMBIGUOUS_SUM, 1), (SUM_WITH_UNUSED_SYMBOL, 0), (SUM + "int a; char a;\n", 1),
                                (misplaced, 1)]:
            plain = self.said(grammar, status=status)
            self.assertTrue(shown(plain), plain)
            for directive, name in [('#line 101 "other.y"', "other.y"), ('# 101 "absent.y"', "absent.y"),
                                    ("#line 101", "sum.c")]:
                with self.subTest(directive, said=plain):
                    wanted = re.sub(r"sum\.c:(\d+)", lambda found: f"{name}:{int(found[1]) + 100}", plain)
                    wanted = re.sub(r"^ *(\d+) \|", lambda found: f"{int(found[1]) + 100:5} |", wanted, flags=re.M)
                    self.assertEqual(self.said(f"{directive}\n{grammar}", status=status), wanted)

    def test_a_header_and_what_follows_it_keep_their_own_places(self):
        self.write("part.h", '#line 2147483647 "far.y"\nint a = b;\n')
        said = self.said('#line 7 "near.y"\n#include "part.h"\nint c = d;\n' + SUM)
        self.assertEqual(shown(said), [("far.y:2147483647:9", "int a = b;"), ("near.y:8:9", "int c = d;")])

    def test_standalone_names_the_place_alike(self):
        said = self.said('#define H <stdio.h>\n#line 7 "a\\\\b.y"\n\n#include H\n' + SUM, "generate", "--standalone")
        self.assertEqual(shown(said), [("a\\b.y:8:1", "#include H")])

    def test_the_report_has_the_named_place_and_the_real_comment(self):
        self.said('#line 101 "<b>.y"\n' + SUM.replace("SYMBOL", "/* Of numbers. */ \nSYMBOL"), "report", status=0)
        page = (self.folder / "sum.html").read_text()
        self.assertIn("&lt;b&gt;.y:105", page)
        self.assertIn("Of numbers.", page)

    def test_the_workbench_names_the_place(self):
        guard = 'static bool yes(ordo_token t) { return t.length; }\nWHEN(yes) TOKEN("x") typedef ordo_token X;\n'
        self.write("sum.c", f'{SUM}#line 50 "other.y"\n{guard}REDUCE Sum x(X t) {{ return (Sum)t.length; }}\n')
        self.assertIn("other.y:50:13: warning", self.ordo("parse", "sum.c", stdin="x", status=1).stderr)

    def test_a_yacc_file_may_have_them_too(self):
        self.write("s.y", '%token A\n#line 40 "s.m4"\n%%\ns: A Absent ;\n')
        said = self.ordo("import", "s.y", "-o", "s.c", status=1).stderr
        self.assertEqual(shown(said), [("s.m4:41:6", "s: A Absent ;")])

    def test_the_output_and_the_depfile_name_the_real_file(self):
        self.said('#line 1 "absent.y"\n' + SUM, "generate", "--depfile=sum.d", status=0)
        self.assertNotIn("absent.y", (self.folder / "sum.d").read_text())
        self.assertIn('#include "sum.c"', (self.folder / "sum.parser.c").read_text())


if __name__ == "__main__":
    unittest.main()
