"""Notes: every command gives them, and the ways out that they name do what they say."""

import unittest

from harness import Case, needs

LINES = r'''#include <ordo/grammar.h>
SYMBOL typedef ordo_unit File, Line;
PARSER(it, File);
REDUCE File file(MANY(Line, lines));
REDUCE Line line(OPT_LIT("#if") condition, SOME(MATCH("[a-z]+"), words), LIT("\n"));
'''
MAIN = "int main(void) { return 0; }\n"
NOTE = "note: this SKIP swallows"


class Notes(Case):
    @needs("cc")
    def test_every_command_gives_a_note_and_none_fails(self):
        self.write("g.c", LINES + r'SKIP("\\s+");' + MAIN)
        for command, *rest in (["check", "g.c"], ["generate", "g.c"], ["parse", "g.c"], ["sample", "g.c"],
                               ["report", "g.c"], ["run", "g.c"], ["cc", "cc", "-c", "g.c"]):
            with self.subTest(command):
                self.assertEqual(self.ordo(command, "-Werror", *rest).stderr.count(NOTE), 1)
                self.assertNotIn("note", self.ordo(command, "-Wno-swallowed-terminal", *rest).stderr)

    def test_the_report_tells_notes_from_warnings(self):
        self.write("g.c", LINES + r'SKIP("\\s+");')
        page = self.ordo("report", "g.c", "-o", "-").stdout
        self.assertIn("It has notes", page)
        self.assertIn("<b>note</b> this SKIP swallows", page)

    def test_the_ways_out_of_a_swallowed_terminal(self):
        comment = 'LAYOUT typedef ordo_unit Comment; REDUCE Comment comment(LIT("#"), OPT(MATCH(".+")) text);'
        for noted, ways_out, text in [
            (r'SKIP("\\s+");', [r'SKIP("[ \\t\\r]+");', r'SKIP("\\s");'], "a \nb\n"),
            (r'SKIP(";.*\\n");', [r'SKIP(";[^\\r\\n]*");'], "a;remark\nb\n"),
            ('SKIP("#.*");', [comment], "a#remark\n#ifb\n"),
        ]:
            self.write("g.c", LINES + noted)
            done = self.ordo("parse", "g.c", stdin=text, status=None)
            self.assertIn(NOTE, done.stderr)
            self.assertLess(done.stdout.count(" line\n"), 2)
            for layout in ways_out:
                self.write("g.c", LINES + layout)
                done = self.ordo("parse", "g.c", stdin=text)
                self.assertEqual((done.stderr, done.stdout.count(" line\n")), ("", 2))

    def test_an_imported_grammar_gets_none(self):
        self.write("g.y", '%token A B C D\n%%\ns: A | B | C | D | "→" \'=\' \'!\' | "→=";')
        self.write("g.l", "\n".join(["%%", r'\"if\"x+ return A;', '"a|b"+ return B;', 'c+"{2}" return C;',
                                     r"[&&[a\]|~~] return D;", r"\v+ ;"]))
        self.ordo("import", "g.y", "--lexer", "g.l", "-o", "g.c")
        for text in ('"if"x', "a|ba|b", "\vc{2}", "[", "→="):
            self.assertEqual(self.ordo("parse", "g.c", stdin=text).stderr, "")


if __name__ == "__main__":
    unittest.main()
