"""SELF and OUTER give the right instance to actions, ON_ENTER and DECIDE functions, also after recovery.

Seeded random grammars run against tests/runtime/instances.h. ORDO_TEST_GRAMMARS asks for more of them.
"""

import os
import unittest
from random import Random

from harness import ROOT, Case, compile_program, run

SYMBOLS = "ABCD"
LETTERS = "abcd"
RECOVER = "!"


def random_rules(random):
    """Pairs of a symbol and a right side. Some share a beginning, so that the parser has to wait."""
    rules = []
    for symbol in SYMBOLS:
        rules.append((symbol, random.choice(LETTERS) + random.choice(["", *LETTERS])))
        for _ in range(random.randint(0, 2)):
            right = random.choice(rules)[1][:random.randint(0, 2)]
            right += "".join(random.choices(SYMBOLS * 2 + LETTERS * 2 + RECOVER * 2, k=random.randint(0, 2)))
            rules.append((symbol, right))
    return list(dict.fromkeys(rules))


def reachable(rules, barrier=None):
    found = [SYMBOLS[0]]
    for symbol in found:
        if symbol != barrier:
            found += sorted({part for left, right in rules if left == symbol for part in right
                             if part in SYMBOLS and part not in found})
    return found


def instance_parameters(random, rules, attributes, symbol, has_self):
    """The parameters, and the `Seen` that they make."""
    outers = [outer for outer in attributes
              if (outer == symbol or symbol not in reachable(rules, outer))
              and random.random() < (0.15 if outer == symbol else 0.6)]
    numbers = ", ".join(f"number_of(outer_{outer})" if outer in outers else "UNASKED" for outer in SYMBOLS)
    return ([f"SELF({symbol}) self"] * has_self + [f"OUTER({outer}) outer_{outer}" for outer in outers],
            f"{{{'number_of(self)' if has_self else 'UNASKED'}, {{{numbers}}}}}")


def c_source(random, rules):
    attributes = random.sample(SYMBOLS, random.randint(1, 3))
    lines = ['#include "instances.h"', f"SYMBOL typedef Value {', '.join(SYMBOLS)};", "PARSER(it, A);"]
    for symbol in attributes:
        parameters, seen = instance_parameters(random, rules, attributes, symbol, False)
        lines.append(f"ON_ENTER {symbol} enter_{symbol}({', '.join(parameters) or 'void'}) "
                     f"{{ return enter((Seen){seen}); }}")
    for number, (symbol, right) in enumerate(rules):
        parameters, seen = instance_parameters(random, rules, attributes, symbol, symbol in attributes)
        if RECOVER not in right and random.random() < 0.7:
            lines.append(f"static bool decide_{number}({', '.join(parameters) or 'void'}) "
                         f"{{ return decide((Seen){seen}); }}\nDECIDE(decide_{number})")
        parameters += [f"{part} x{i}" if part in SYMBOLS else "RECOVER" if part == RECOVER else f'LIT("{part}")'
                       for i, part in enumerate(right)]
        children = ", ".join(f"x{i}.node" if part in SYMBOLS else "NULL" for i, part in enumerate(right))
        lines.append(f"REDUCE {symbol} rule_{number}({', '.join(parameters) or 'void'}) "
                     f"{{ return reduce((Node){{{SYMBOLS.index(symbol)}, {seen}, {{{children or 'NULL'}}}}}); }}")
    return "\n".join([*lines, "int main(void) { return check_lines(it_parse); }", ""])


def random_text(random, rules, symbol, depth):
    if symbol == RECOVER:
        return random_text(random, rules, random.choice(SYMBOLS), 1)[random.randint(0, 1):random.randint(0, 3)] + "?"
    if symbol not in SYMBOLS:
        return symbol
    rights = [right for left, right in rules if left == symbol]
    right = random.choice(rights) if depth > 0 else rights[0]
    return "".join(random_text(random, rules, part, depth - 1) for part in right)


class Instances(Case):
    def checks_instances(self, seed):
        """Whether the seed's grammar has a parser, and its inputs came to an OUTER."""
        random = Random(seed)
        rules = random_rules(random)
        if len(reachable(rules)) < 3:
            return False
        source = c_source(random, rules)
        self.write("g.c", source)
        include = f"-I{ROOT}/tests/runtime"
        if self.ordo("generate", "g.c", "-o", "parser.c", "--", include, status=None).returncode == 1:
            return False
        program = compile_program(self.folder / "parser", include, self.folder / "parser.c")
        texts = [random_text(random, rules, "A", random.randint(1, 5))[:200] for _ in range(300)]
        done = run(program, stdin="".join(text + "\n" for text in texts), status=None)
        self.assertEqual(done.returncode, 0, f"seed {seed}: {done.stdout}{done.stderr}\n{source}")
        return int(done.stdout) > 0

    def test_random_grammars(self):
        wanted = int(os.environ.get("ORDO_TEST_GRAMMARS", 6))
        count = 0
        for seed in range(60 * wanted):
            count += self.checks_instances(seed)
            if count == wanted:
                break
        self.assertEqual(count, wanted)


if __name__ == "__main__":
    unittest.main()
