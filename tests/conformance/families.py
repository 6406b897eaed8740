"""Seeded random grammars, and the inputs to try on them."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from random import Random
from typing import Callable

from model import LAST, Automaton, Grammar, Production, Scope, Settlement

SHAPES = ["E.E"] * 5 + [".E", ".E", "E.", "E.E.E", "E.E.", ".E.E", "EE"]


def fill(shape: str, name: str, tokens: list[str]) -> Production:
    return Production(name, "E", tuple(tokens.pop() if s == "." else s for s in shape))


def atoms() -> list[Production]:
    return [Production("atom", "E", ("n",)), Production("group", "E", ("(", "E", ")"))]


def nest(rng: Random, members: list[Production]) -> Production | Scope:
    """A random tree of scopes over the productions."""
    if len(members) == 1:
        return members[0]
    kind = rng.choice(["decreasing"] * 4 + ["increasing"] * 3 + ["equal"] * 2 + ["incomparable"])
    if kind == "equal":
        return Scope(kind, members)
    cut = rng.randrange(1, len(members))
    return Scope(kind, [nest(rng, members[:cut]), nest(rng, members[cut:])])


def operator_table(rng: Random) -> Grammar:
    tokens = rng.sample("+-*/^!?:<>&|", 12)
    if rng.random() < 0.3:
        tokens = rng.choices(tokens[:4], k=12)
    table = [fill(rng.choice(SHAPES), f"op{i}", tokens) for i in range(rng.randint(2, 5))]
    for p in table:
        count = p.rhs.count("E")
        anything = "".join(rng.choices("01", k=count))
        usual = ["1" * (count - 1) + "0", "0" + "1" * (count - 1)] if count > 1 else [""]
        p.bits = rng.choice(usual * 4 + [anything])
        p.exempt = frozenset(i for i in range(1, len(p.rhs) - 1) if p.rhs[i] == "E" and rng.random() < 0.5)
    return Grammar([*atoms(), nest(rng, table)])


def random_rules(rng: Random) -> list[list[Production]]:
    symbols = "SABC"[: rng.randint(2, 4)]
    pool = "abc" * 2 + symbols + symbols[1:]
    rules = []
    for lhs in symbols:
        sides = {tuple(rng.choices(pool, k=rng.choice([0, 1, 1, 1, 2, 2, 3, 3]))) for _ in range(3)}
        rules.append([Production(f"{lhs.lower()}{i}", lhs, rhs) for i, rhs in enumerate(sorted(sides))])
    return rules


def sound(grammar: Grammar) -> bool:
    return not grammar.cyclic() and Automaton(grammar).all_useful()


def draw(make: Callable[[], Grammar], *kinds: str) -> Grammar:
    while not (sound(grammar := make()) and Automaton(grammar).kind() in kinds):
        pass
    return grammar


def operators(rng: Random) -> Grammar:
    return draw(lambda: operator_table(rng), "lalr" if rng.random() < 0.85 else "conflict")


def plain(rng: Random) -> Grammar:
    kind = "lalr" if rng.random() < 0.75 else "conflict"
    return draw(lambda: Grammar([p for rule in random_rules(rng) for p in rule]), kind)


def split(rng: Random) -> Grammar:
    """LR(1) but not LALR(1)."""

    def make() -> Grammar:
        tops = {(rng.choice("abc"), rng.choice("ABC"), rng.choice("abc")) for _ in range(6)}
        body = rng.choice([["d"], ["dd", "a"], ["d.", "b"], ["D"], ["dD"], ["DD"], ["d", "b.c"]])
        rules = [Production(f"s{i}", "S", rhs) for i, rhs in enumerate(sorted(tops))]
        for lhs, (i, rhs) in product("ABC", enumerate(body)):
            rules.append(Production(f"{lhs.lower()}{i}", lhs, tuple(rhs.replace(".", lhs))))
        if "D" in body[0]:
            rules += [Production("d0", "D", ("d",)), Production("d1", "D", ("e", "D"))]
        return Grammar(rules)

    return draw(make, "lr1")


def ordered(rng: Random) -> Grammar:
    """Conflicts that order may or may not settle."""

    def twins() -> Grammar:
        tops = sorted({(*rng.choice(["", "a", "b"]), rng.choice("AB"), *rng.choice(["", "a", "b"])) for _ in range(3)})
        rules = [[Production(f"s{i}", "S", rhs) for i, rhs in enumerate(tops)]]
        for lhs, pool in zip("ABCD", [["C", "D", "Cc"]] * 2 + [["c", "d", "cd"]] * 2):
            rules.append([Production(f"{lhs.lower()}{i}", lhs, tuple(r)) for i, r in enumerate(rng.sample(pool, 2))])
        return Grammar([nest(rng, rule) for rule in rules])

    if rng.random() < 0.5:
        return draw(twins, "conflict")
    return draw(lambda: Grammar([nest(rng, rule) for rule in random_rules(rng)]), "conflict")


def loose(rng: Random) -> Grammar:
    """A table that yacc could take: a total order, with every prefix and postfix operator LOOSE."""
    tokens, levels = rng.sample("+-*/^!?:<>&|", 12), []
    for i in range(rng.randint(3, 6)):
        shape, bits = rng.choice(["E.E", "E.E", ".E", "E."]), rng.choice(["10", "10", "01"])
        level = [fill(shape, f"op{i}{j}", tokens) for j in range(rng.randint(1, 2))]
        for p in level:
            p.bits, p.loose = (bits, False) if shape == "E.E" else ("", True)
        levels.append(Scope("equal", level))
    return Grammar([*atoms(), Scope("decreasing", levels)])


def random_pattern(rng: Random, grammar: Grammar, tops: list[Production]) -> tuple:
    def pattern(depth: int, symbol: str = "") -> tuple:
        p = rng.choice(grammar.rules[symbol] if symbol else tops)
        if symbol and rng.random() < 0.35:
            return ("_",)
        if symbol and rng.random() < 0.3:
            return (rng.choice(["leftmost", "rightmost"]), (p.name,))
        return (p.name, *(pattern(depth - 1, s) for s in p.rhs if s in grammar.rules and depth))

    return pattern(rng.randint(1, 2))


def patterns(rng: Random) -> Grammar:
    """An unambiguous table with FORBID and NOT_BEFORE on top."""
    base = draw(lambda: operator_table(rng), "lalr")
    if rng.random() < 0.4:
        rng.choice(base.productions[2:]).not_before = rng.choice(base.terminals)
    return Grammar(base.members, [random_pattern(rng, base, base.productions[1:]) for _ in range(rng.randint(1, 2))])


def generalized(rng: Random) -> Grammar:
    def rules() -> Grammar:
        return Grammar([p for rule in random_rules(rng) for p in rule])

    grammar = draw(rng.choice([rules, rules, lambda: operator_table(rng)]), "conflict")
    return Grammar(grammar.members, generalized=True)


def declared(rng: Random, most: int) -> Grammar:
    """Rules or a table, with up to `most` further declarations of any kind. It may have conflicts."""

    def rules() -> Grammar:
        return Grammar([m for rule in random_rules(rng) for m in ([nest(rng, rule)] if rng.random() < 0.3 else rule)])

    base = draw(rng.choice([rules, lambda: operator_table(rng)]), "conflict", *["lalr"] * (most > 2))
    for _ in range(rng.randint(0, most)):
        p, q = rng.sample(base.productions, 2)
        kind = rng.choice(["forbid", "twice", "not before", "not before", "priority", "loose"])
        if kind in ("forbid", "twice"):
            base.forbidden += [random_pattern(rng, base, base.productions[1:])] * (2 if kind == "twice" else 1)
        elif kind == "not before":
            p.not_before = "".join(sorted({*p.not_before, rng.choice([*base.terminals, LAST])}))
        elif kind == "loose":
            for r in base.productions:
                r.loose = r.prefix or r.postfix
        elif (q, p) not in base.higher | base.equal:
            base = replace(base, priorities=[*base.priorities, (p.name, q.name)])
    return replace(base, second_start=rng.choice(["", "", *list(base.rules)[1:]]))


def settled(rng: Random) -> Grammar:
    """Conflicts, some of which a SETTLE decides. There is no other declaration."""

    def table() -> Grammar:
        return Grammar([Production(p.name, p.lhs, p.rhs) for p in operator_table(rng).productions])

    base = draw(rng.choice([table, lambda: Grammar([p for rule in random_rules(rng) for p in rule])]), "conflict")
    automaton = Automaton(base)
    contests = sorted({(p.name, token) for state, moves in automaton.goto.items() for p, dot, token in state
                       if dot == len(p.rhs) and token in moves and token in base.terminals})
    chosen = rng.sample(contests, min(len(contests), rng.randint(1, 4)))
    choices = ["shift", "shift", "reduce", "reduce", "neither"]
    return replace(base, settlements=[Settlement(name, rng.choice(choices), token) for name, token in chosen])


FAMILIES = {f.__name__: f for f in (operators, plain, split, ordered, loose, patterns, generalized)}


def inputs(grammar: Grammar, rng: Random) -> list[str]:
    """All very short texts, random sentences that ignore the filters, and near misses."""

    def derive(symbol: str, room: int, depth: int) -> str:
        if symbol not in grammar.rules:
            return symbol
        rule = grammar.rules[symbol]
        fitting = [p for p in rule if grammar.length(p.rhs) <= room]
        if not fitting or depth > 30:
            raise RecursionError
        p = rng.choices(fitting, [1 + 3 * len(p.rhs) for p in fitting])[0]
        spare, parts = room - grammar.length(p.rhs), [""] * len(p.rhs)
        for i in rng.sample(range(len(p.rhs)), len(p.rhs)):
            parts[i] = derive(p.rhs[i], grammar.shortest[p.rhs[i]] + spare, depth + 1)
            spare -= len(parts[i]) - grammar.shortest[p.rhs[i]]
        return "".join(parts)

    texts = {"".join(t) for n in range(3) for t in product(grammar.terminals, repeat=n)}
    for _ in range(300):
        try:
            text = derive(grammar.start, grammar.shortest[grammar.start] + rng.randint(1, 9), 0)
        except RecursionError:
            continue
        texts.add(text)
        if rng.random() < 0.3:
            at = rng.randint(0, len(text))
            texts.add(text[:at] + rng.choice(["", *grammar.terminals]) + text[at + rng.randint(0, 1):])
    return sorted(texts, key=lambda t: (len(t), t))
