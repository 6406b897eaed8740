"""With N0 empty and each Ni two of the one before, the one tree of N34 has 2^35 nodes and no text.

Every command that meets it must end, in little memory.
"""

from harness import Case

DEPTH = 34
SYMBOLS = ", ".join(f"N{i}" for i in range(DEPTH + 1))
DOUBLING = "\n".join([
    "#include <ordo/grammar.h>", f"SYMBOL typedef ordo_unit E, {SYMBOLS};", "PARSER(p, E);", "REDUCE N0 n0(void);",
    *(f"REDUCE N{i} n{i}(N{i - 1} a, N{i - 1} b);" for i in range(1, DEPTH + 1)), "",
])
HUGE = f'REDUCE E huge(LIT("x"), N{DEPTH} n);\n'


class HugeTrees(Case):
    def grammar(self, productions):
        return self.write("g.c", DOUBLING + productions).name

    def page(self, productions):
        self.ordo("report", self.grammar(productions), status=1)
        return (self.folder / "g.html").read_text(encoding="utf-8")

    def test_the_report_abridges_it(self):
        page = self.page(HUGE + 'REDUCE E add(E a, LIT("+"), E b);\n')
        self.assertIn("ambiguous input: x + x + x", page)
        self.assertEqual(page.count(f"n{DEPTH} ...<"), 6)
        self.assertIn("these cures lose no input of up to", page)

    def test_the_report_leaves_out_a_diagram_of_very_many_tokens(self):
        self.write("g.c", DOUBLING.replace("n0(void)", 'n0(LIT("x"))') + "REDUCE E a(N10 n);\nREDUCE E b(N10 n);\n")
        self.ordo("report", "g.c", status=1)
        self.assertEqual((self.folder / "g.html").read_text(encoding="utf-8").count("so it is not drawn"), 2)

    def test_sample_passes_over_it(self):
        grammar = self.grammar(HUGE + 'REDUCE E y(LIT("y"), LIT("y"));\nREDUCE E group(LIT("("), E e, LIT(")"));\n')
        lines = self.ordo("sample", grammar, "--count", 5).stdout.split()
        self.assertEqual([line.strip("()") for line in lines], ["yy"] * 5)
        self.assertIn("no sample uses `huge`", self.ordo("sample", grammar, "--cover").stderr)

    def test_sample_says_so_if_there_is_no_other(self):
        self.assertIn("at most 200000 nodes", self.ordo("sample", self.grammar(HUGE), status=1).stderr)

    def test_parse_stops_at_a_limit(self):
        said = self.ordo("parse", self.grammar(HUGE), stdin="x", status=1).stderr
        self.assertIn("error: the tree passes the workbench's limit of 1000064 nodes without text", said)

    def test_a_smaller_one_is_parsed(self):
        tree = self.ordo("parse", self.grammar('REDUCE E large(LIT("x"), N10 n);\n'), stdin="x").stdout
        self.assertEqual(tree.split().count("n0"), 1024)
