"""The list of features, and the pieces of grammars that they share."""

from __future__ import annotations

from dataclasses import dataclass
from random import Random
from typing import Callable

from grammar import Grammar, Part, Symbol, Terminal, c_string


@dataclass
class Feature:
    name: str
    apply: Callable
    share: float  # of the grammars that can have it
    generalized: bool | None  # it needs such a grammar, or a deterministic one


FEATURES: list[Feature] = []


def feature(share: float = 0.2, generalized: bool | None = None):
    def register(function):
        FEATURES.append(Feature(function.__name__, function, share, generalized))
        return function

    return register


def pattern(g: Grammar, text: str, *samples: str | bytes, name="", mark="TOKEN", matches=b"") -> Terminal:
    """A MATCH, or a named terminal. `matches` is needed if Python reads the pattern otherwise."""
    data = [sample if isinstance(sample, bytes) else sample.encode() for sample in samples]
    shown = f"/{text}/".replace("\n", "\\n")
    return g.add_terminal(Terminal(name or shown, matches or text.encode(), data, pattern=None if name else text,
                                   marks=f"{mark}({c_string(text)})" if name else ""))


def some_name(g: Grammar, name: str) -> str:
    return name if g.chance(0.6) else ""


def word(g: Grammar) -> Terminal:
    """The grammar's WORD."""
    text = g.rng.choice(["[a-z_]\\w*", "[A-Za-zé_]+"] + ["[_\\p{Ll}]\\p{XID_Continue}*"] * (not g.matches_bytes))
    return pattern(g, text, "x", "ab", "iff", "into", "don", "x" * 40, name="Name", mark="WORD",
                   matches=rb"[A-Za-z_\x80-\xff][\w\x80-\xff]*")


def predicate(g: Grammar, name: str, result: str, parameters: str, call: str) -> str:
    """The C of a scanner or a guard. `call` has {} for whether it heeds what the actions store."""
    heeds = not g.is_generalized and g.chance(0.8)
    takes_context = g.has_context and g.chance(0.05 if g.is_generalized else 0.7)
    return (f"static {result} {name}({'CONTEXT(const Run) run, ' * takes_context}{parameters}) "
            f"{{ {'take_context(run); ' * takes_context}return {call.format(int(heeds))}; }} ")


def scanner(g: Grammar, kind: str, matches: bytes, *samples: bytes) -> Terminal:
    functions = predicate(g, f"read_{kind}", "size_t", "const char *text, size_t length, bool at_end",
                          f"scan_{kind}(text, length, at_end, {{}})")
    return g.add_terminal(Terminal(kind.title(), matches, [*samples], marks=f"SCANNED(read_{kind})",
                                   functions=functions))


def guard(g: Grammar, terminal: Terminal, function: str) -> Terminal:
    terminal.functions += predicate(g, f"is_{terminal.name}", "bool", "ordo_token word", function + "(word, {})")
    terminal.marks += f" WHEN(is_{terminal.name})"
    return terminal


def skip(g: Grammar, text: str, *samples: str) -> None:
    g.skips.append(Terminal("SKIP", text.encode(), [sample.encode() for sample in samples], pattern=text))


def leaf(g: Grammar, symbol: Symbol):
    return g.add(symbol, g.rng.choice(g.patterns) if g.chance(0.6) else g.fresh())


def late_action(g: Grammar) -> Symbol:
    """A symbol whose action stores, and runs only once the next token has been read."""
    symbol = g.new_symbol(is_private=True)
    g.add(symbol, g.fresh(), g.maybe(0.7, g.some_literal), Part(g.fresh(), "OPT"), takes={"store"})
    return symbol


def operator_symbol(g: Grammar) -> Symbol:
    """A symbol for operators: an old one, or a new one with a leaf and brackets."""
    if g.chance(0.25):
        return g.host()
    symbol = Symbol(g.new_name("E"))
    leaf(g, symbol)
    if g.chance(0.7):
        g.add(symbol, g.fresh(), symbol if g.chance(0.7) else g.some_symbol(), g.some_literal())
    g.graft(symbol)
    g.symbols.append(symbol)
    return symbol


def skeleton(g: Grammar) -> None:
    """A few symbols with random productions. The start is most often a sequence, so that inputs can be long."""
    g.patterns.append(pattern(g, "[0-9]+", "7", "42", "0" * 35, name=some_name(g, "Number")))
    for _ in range(g.rng.randint(1, 3)):
        symbol = g.new_symbol()
        leaf(g, symbol) if len(g.symbols) == 1 else g.add(symbol, g.maybe(0.6, g.fresh), g.symbols[-2])
        for _ in range(g.rng.randint(0, 2)):
            middle = [g.operand() if g.chance(0.7) else g.some_literal() for _ in range(g.rng.randint(0, 3))]
            g.add(symbol, g.fresh() if g.chance(0.85) else g.operand(), *middle, g.maybe(0.7, g.some_literal))
    element = start = g.symbols[-1]
    if g.chance(0.85):
        start, end = g.new_symbol(is_private=g.chance(0.8)), g.maybe(0.7, g.fresh)
        g.add(start, *g.rng.choice([[], [element, end]]))
        g.add(start, *g.rng.choice([[start, element, end]] * 2 + [[element, end, start]]))
    g.starts.append(start)


def dangling_else(g: Grammar, is_any: bool = False):
    s, head, tail = operator_symbol(g), g.fresh(), g.fresh()
    short = g.add(s, head, s, is_fixed=True)
    return short, g.add(s, head, Part(s, is_any=is_any), tail, Part(s, is_any=is_any), is_fixed=True), tail


def twin(g: Grammar, original):
    """Another way to read the production's text, through a new symbol."""
    own = original.symbol
    symbol = g.new_symbol(is_private=True, parent=own if g.has_instances(own) else own.parent)
    g.add(symbol, *[Part(**vars(part)) for part in original.parts])
    return g.add(original.symbol, symbol)


def ambiguity(g: Grammar):
    """Two productions that give one text two trees."""
    if g.chance(0.4):
        e = operator_symbol(g)
        return [g.add(e, e, g.fresh(), e) for _ in range(2)]
    original = g.rng.choice(g.host().productions)
    return [original, twin(g, original)]


def forest_filter(g: Grammar, head: str, parameters: str, call: str) -> None:
    ambiguity(g)
    takes_context = g.has_context and g.chance(0.6)
    g.declare(f"{head}({'CONTEXT(Run) run, ' * takes_context}{parameters}) "
              f"{{ {'take_context(run); ' * takes_context}return {call}; }}")


def give(g: Grammar, *names: str):
    chosen = [production for production in g.some_productions(g.rng.choice([0.3, 0.9])) if g.has_body(production)]
    for production in chosen:
        production.takes.update(names)
    return chosen


def random_pattern(rng: Random, depth: int = 3) -> tuple[str, list[str]]:
    """One that cannot be empty, over a few characters that literals have too; and three texts that it matches."""
    form = rng.choice(["atom", "pair", "pair", "choice", "tail", "tail"]) if depth else "atom"
    if form == "atom":
        text, members = rng.choice([("i", "i"), ("f", "f"), ("-", "-"), ("<", "<"), ("=", "="), ("(é)", "é"),
                                    (" ", " "), ("[a-o]", "ifdno"), ("[-<>=]", "-<>="), ("[0-9a-f]", "07f"),
                                    ("[!-~]", "i-<0(")])
        return text, rng.choices(members, k=3)
    (one, ones), (other, others) = random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)
    if form == "choice":
        return f"({one}|{other})", [rng.choice(pair) for pair in zip(ones, others)]
    if form == "pair":
        return one + other, [a + b for a, b in zip(ones, others)]
    is_plain = len(other) < 9 and "(" not in other  # Python may take exponential time to repeat others
    quantifier, counts = rng.choice([("?", [0, 1, 1]), ("{1,2}", [1, 2, 1])] + [("*", [0, 2, 40])] * 3 * is_plain)
    return f"{one}({other}){quantifier}", [a + b * count for a, b, count in zip(ones, others, counts)]
