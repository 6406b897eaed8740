"""The features of the language, each as a change to a random grammar.

A feature joins the family by a function here. They run in the order of this file, on a grammar that has a few
random productions and the earlier features. It may make conflicts: see repair.py. Each gives its *evidence*, and counts
as having worked for a seed if a parse shows any of that: a production that is reduced, a word of a trace (actions.h),
or the bytes of a piece of a valid input.
"""

from __future__ import annotations

from dataclasses import dataclass
from random import Random
from typing import Callable

from grammar import DECIDER_EXTRAS, END_OF_INPUT, RECOVER, TOKEN, UNIT, Grammar, Part, Scope, Terminal
from pieces import (ambiguity, dangling_else, forest_filter, give, guard, leaf, operator_symbol, pattern, random_pattern,
                    scanner, skeleton, skip, some_name, word)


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


# The file


@feature(0.25)
def generalized(g):
    g.is_generalized = True
    return g.productions()


@feature()
def parsing_bytes(g):
    g.matches_bytes = True
    g.patterns.append(pattern(g, "\\xFF[\\x80-\\xFE]*", b"\xff", b"\xff\x80\xc3", name=some_name(g, "Blob")))
    g.graft(g.patterns[-1])
    return [b"\xff"]


@feature(0.7)
def context(g):
    g.has_context = True
    return g.productions()


# Terminals


@feature(0.85)
def skip_blanks(g):
    g.rng.choice([lambda: skip(g, "\\s+", " ", "\n", "\r\n", "\r", "\t ", "\n  ", " " * 50),
                  lambda: skip(g, "[ \\r\\n]", " ", "\n", "\r\n"),
                  lambda: skip(g, " +", " ", "   ")])()
    return g.skips[-1].samples


@feature(0.3)
def skip_comments(g):
    if g.chance(0.5):
        skip(g, "/\\*([^*]|\\*+[^*/])*\\*+/", "/**/", "/* é\r\n * / */", "/*" + "long " * 30 + "*/")
    else:
        skip(g, "(//|--)[^\\n]*\\n", "//\n", "-- → if\r\n", "//" + "-" * 100 + "\n")
    return g.skips[-1].samples


@feature(0.4)
def more_patterns(g):
    choices = [("'[^']*'", "''", "'a b'", "'é\r\n→'", "'" + "text " * 25 + "'"),
               ("'([^'\\\\\\n]|\\\\.)*'", "''", "'\\''", "'" + "é\\n" * 20 + "'"),
               ("[0-9]+\\.[0-9]+(e[+-]?[0-9]+)?", "1.5", "20.25e-3"),
               ("#[0-9a-f]{3,6}", "#0af", "#123abc"),
               ("(α|β|γ)+", "α", "βγα")]
    text, *samples = g.rng.choice(choices)
    g.patterns.append(pattern(g, text, *samples, name=some_name(g, "Value")))
    return [g.graft(g.patterns[-1])]


@feature(0.25)
def random_patterns(g):
    """They overlap one another, the literals and the layout."""
    made, last = [], None
    for _ in range(g.rng.randint(1, 3)):
        text, samples = random_pattern(g.rng)
        if g.chance(0.2):
            skip(g, f"={text}", *(f"={sample}" for sample in samples))
            continue
        terminal = pattern(g, text, *samples, name=g.new_name("Random"), mark=g.rng.choice(["TOKEN"] * 4 + ["WORD"]))
        if last:
            g.declare(f"PRIORITY({last.name}, {terminal.name});", last, terminal)
        made.append(g.add(g.host(), last := terminal, g.maybe(0.7, g.fresh)))
    return made


@feature(0.08)
def many_keywords(g):
    keyword = g.new_symbol(is_private=True)
    texts = {"".join(g.rng.choices("kqz_", k=g.rng.choice([1, 2, 3, 4, 7, 8, 9, 16, 17]))) for _ in range(14)}
    g.graft(keyword, g.maybe(0.7, lambda: word(g)))
    return [g.add(keyword, g.literal(text)) for text in sorted(texts)]


@feature()
def unusual_literals(g):
    return [g.graft(g.literal(g.rng.choice(["\n", "\n", "\0", "-\n"])))]


@feature(0.45)
def words(g):
    g.patterns.append(word(g))
    return [g.graft(word(g))]


@feature(0.1)
def several_words(g):
    """Their keywords overlap, and a refused word leaves a shorter match to another pattern."""
    dashed = pattern(g, "[a-z]+(-[a-z]+)*", "a-b", "if-x", "in-do-q", name="Dashed", mark="WORD")
    g.graft(g.fresh(), dashed)
    either = g.new_symbol(is_private=True)
    made = [g.add(either, pattern(g, "[di]", "i", "d", name="Initial"), g.some_literal()), g.add(either, word(g))]
    g.declare("PRIORITY(Name, Initial);", word(g), g.terminals["Initial"])
    g.declare("PRIORITY(Name, Dashed);", word(g), dashed)
    return [g.graft(either), *made]


@feature()
def soft_keywords(g):
    keyword, host = Part(g.literal(g.rng.choice(["as", "async"])), is_soft=True), g.host()
    word(g).samples.append(keyword.item.samples[0])
    g.graft(word(g))
    return [g.add(host, keyword, g.fresh(), g.operand(host)) if g.chance(0.5) else g.graft(word(g), keyword)]


@feature()
def terminal_priority(g):
    if g.chance(0.5):
        high, low = pattern(g, "(?i)select", "select", "SeLeCt", name="Select"), word(g)
    else:
        high = pattern(g, "\\$[0-9]+", "$12", name="Decimal")
        low = pattern(g, "\\$[0-9a-f]+", "$1f", "$c", name="Hex")
    either = g.new_symbol()
    made = [g.add(either, high), g.add(either, low, g.maybe(0.5, g.some_literal))]
    g.declare(f"PRIORITY({high.name}, {low.name});", high, low)
    g.graft(either, host=g.rng.choice([s for s in g.symbols if s is not either and not s.is_private]))
    return made


@feature()
def when(g):
    mark = g.rng.choice(["WORD", "TOKEN"])
    known = guard(g, pattern(g, "[Tv][a-z]*", "T", "Tab", "v", "vab", "vx", name="Known", mark=mark), "is_known")
    word(g).samples += [b"v", b"vab"]
    host, middle = g.host(), g.some_literal()
    g.patterns.append(known)
    g.add(host, known, middle, g.operand(host))
    g.add(host, word(g), g.maybe(0.5, lambda: middle), g.fresh())
    return ["guard-agreed"]


@feature(0.25)
def scanned(g):
    made = g.rng.choice([lambda: scanner(g, "fenced", rb"(`+).*?\1", b"`a`", b"``a`\r\n``", b"`" + b"code " * 20 + b"`"),
                         lambda: scanner(g, "counted", rb"%[0-9v].{0,9}", b"%2a;", b"%0", b"%v", b"%v!", b"%3\xe2\x86\x92"),
                         lambda: scanner(g, "indent", rb"\n {0,8}", b"\n", b"\n  ", b"\n    ")])()
    g.patterns.append(made)
    g.graft(made)
    return ["scanned-text"]


@feature(0.15)
def empty_tokens(g):
    nothing = scanner(g, "nothing", b"", b"")
    mark = g.new_symbol(is_private=True)
    g.add(mark, nothing, g.maybe(0.5, lambda: g.literal("~")), takes={"store"})
    g.graft(Part(mark, g.rng.choice(["", "OPT", "MANY"])), g.maybe(0.6, lambda: g.literal("~")))
    return ["empty-token"]


@feature(0.15)
def guards_anywhere(g):
    named = [t for t in g.used_terminals() if t.marks and "WHEN" not in t.marks and len(t.samples[0]) <= 3]
    for terminal in g.rng.sample(named, min(len(named), 2)):
        guard(g, terminal, "is_welcome")
    return ["guard-refused"]


@feature()
def adjacent(g):
    host, head, opening = g.host(), g.fresh(), g.some_literal()
    if g.chance(0.3):
        opening = pattern(g, "_[0-9]", "_1", name="Suffix")
        opening.is_adjacent = True
        return [g.add(host, head, Part(opening, g.rng.choice(["", "OPT", "SOME"])), g.some_literal())]
    if g.chance(0.6):
        g.add(host, head, opening if g.chance(0.5) else g.fresh(), g.fresh())
    return [g.add(host, head, Part(opening, is_adjacent=True), g.operand(host), g.some_literal())]


@feature(0.15)
def strings_with_holes(g):
    host, inner, quote = g.host(), g.some_symbol(), g.literal('"')
    piece = g.new_symbol(is_private=True)
    run = pattern(g, g.rng.choice(['[^"$\\x01]+', "[A-Z ]+"]), "A", " B C ", "D" * 40)
    g.add(host, quote, Part(piece, "MANY"), Part(quote, is_adjacent=True), is_fixed=True)
    return [g.add(piece, Part(run, is_adjacent=True)),
            g.add(piece, Part(g.literal("${"), is_adjacent=True), inner, g.some_literal())]


# Right sides


@feature(0.4)
def options(g):
    host = g.host()
    optional = [Part(g.operand(host) if g.chance(0.5) else g.fresh(), "OPT") for _ in range(g.rng.randint(1, 2))]
    return [g.graft(*optional, g.maybe(0.5, g.fresh), host=host)]


@feature(0.4)
def lists(g):
    host = g.host()
    second = [g.fresh(), Part(g.operand(host), "MANY")] if g.chance(0.25) else []
    return [g.graft(Part(g.operand(host), g.rng.choice(["MANY", "SOME"])), *second, g.fresh(), host=host)]


@feature(0.3)
def separated_lists(g):
    host, separator = g.host(), g.fresh()
    trailing = g.maybe(0.3, lambda: Part(separator, "OPT"))
    items = Part(g.operand(host), "SOME" if trailing or g.chance(0.5) else "MANY", separator)
    return [g.graft(items, trailing, g.fresh(), host=host)]


@feature(0.3)
def empty_productions(g):
    inner, host = g.operand(), g.host()
    symbol = g.new_symbol(is_private=True)
    empty = g.add(symbol)
    if g.chance(0.6):
        g.add(symbol, *g.rng.choice([[], [symbol]]), g.fresh(), g.maybe(0.5, lambda: inner))
    if g.chance(0.4):
        g.add(host, symbol, g.fresh(), g.maybe(0.5, lambda: symbol))
    else:
        g.graft(symbol, host=host)
    return [empty]


@feature(0.3)
def tangle(g):
    """Productions without any plan, over a few symbols and terminals. Most have conflicts."""
    terminals, top = [g.unused_literal(), g.unused_literal(), g.operand()], g.new_symbol(is_private=True)
    is_nested = g.chance(0.3)
    symbols = [top] + [g.new_symbol(is_private=True, parent=top if is_nested else None) for _ in range(g.rng.randint(0, 2))]
    made = []
    for symbol in symbols:
        made.append(g.add(symbol, *g.rng.choices(terminals, k=g.rng.choice([0, 1, 1, 2]))))
        for _ in range(g.rng.randint(1, 2)):
            parts = [Part(g.rng.choice(symbols + terminals)) for _ in range(g.rng.randint(2, 3))]
            if g.chance(0.25) and not parts[0].is_literal:
                parts[0].repeat = g.rng.choice(["OPT", "MANY", "SOME"])
            made.append(g.add(symbol, *parts))
    if is_nested:
        top.enters = g.chance(0.6)
        for production in made:
            production.takes = {name for name in ("self", "outer") if g.chance(0.5)}
    if g.chance(0.3):
        g.scopes.append(Scope("decreasing", g.rng.sample(top.productions, len(top.productions))))
    g.graft(top)
    for symbol in symbols:
        symbol.is_private = False
    return made


@feature(0.15)
def adjacent_anywhere(g):
    made = g.some_productions(0.25)
    for part in (g.rng.choice(production.parts) for production in made if production.parts):
        part.is_adjacent = isinstance(part.item, Terminal) and not part.item.is_adjacent and not part.is_soft
    return made


# Choosing among trees


@feature(0.35)
def precedence(g):
    e, levels, made = operator_symbol(g), [], []
    for _ in range(g.rng.randint(1, 3)):
        form = g.rng.choice(["infix"] * 4 + ["prefix", "postfix", "index", "ternary"])
        if form == "infix":
            members = [g.add(e, e, g.fresh(), e) for _ in range(g.rng.randint(1, 2))]
            levels.append(Scope(g.rng.choice(["left", "right", "none"]), members))
        else:
            items, marks = {"prefix": ([g.some_literal(), e], ["LOOSE", "TIGHT", ""]),
                            "postfix": ([e, g.fresh()], ["LOOSE", "TIGHT", ""]),
                            "index": ([e, g.fresh(), Part(e, is_any=True), g.fresh()], [""]),
                            "ternary": ([e, g.fresh(), e, g.fresh(), e], ['ASSOC("011")', "ASSOC(left)"])}[form]
            members = [g.add(e, *items, marks=[g.rng.choice(marks)])]
            levels += members
        made += members
    g.scopes.append(Scope(g.rng.choice(["decreasing", "increasing"]), levels))
    g.ranks_prototypes = g.chance(0.3)
    for production in made:
        production.is_fixed = True
    return made


@feature(0.15)
def not_before(g):
    short, long, tail = dangling_else(g)
    short.not_before.append(tail)
    other = g.rng.choice(g.productions())
    other.not_before += [g.rng.choice([*g.used_terminals(), END_OF_INPUT])] * g.chance(0.4)
    return [long]


@feature(0.12)
def forbid(g):
    short, long, _ = dangling_else(g)
    g.declare(f"FORBID({long.name}(rightmost({short.name}), _));", short, long)
    if g.chance(0.4):
        g.declare(f"FORBID({short.name}({g.rng.choice(['{}', 'leftmost({})']).format(long.name)}));", short, long)
    return [long]


@feature(0.1)
def prefer(g):
    e, low, high = operator_symbol(g), g.fresh(), g.fresh()
    both = g.add(e, e, low, e, high, e, marks=['ASSOC("001")'], is_fixed=True)
    sub, sup = (g.add(e, e, operator, e, marks=["ASSOC(right)"], is_fixed=True) for operator in (low, high))
    g.scopes.append(Scope("equal", [both, sub, sup]))
    g.declare(f"PREFER({both.name}(a, b, c), {sub.name}(a, {sup.name}(b, c)));", both, sub, sup)
    return [both]


@feature(0.12)
def order(g):
    short, long, _ = dangling_else(g, is_any=True)
    g.scopes.append(Scope("decreasing", [long, short]))
    return [long]


@feature(0.12)
def settle(g):
    e, operator = operator_symbol(g), g.fresh()
    both = g.add(e, e, operator, e)
    g.declare(f"SETTLE({both.name}, {g.rng.choice(['shift', 'reduce', 'neither'])}, {operator.mention()});", both)
    return [both]


@feature(0.1)
def production_priority(g):
    e = operator_symbol(g)
    prefixed, postfixed = g.new_symbol(is_private=True), g.new_symbol(is_private=True)
    g.add(e, prefixed), g.add(e, postfixed)
    made = g.rng.sample([g.add(prefixed, g.fresh(), e), g.add(postfixed, e, g.fresh())], 2)
    g.declare(f"PRIORITY({made[0].name}, {made[1].name});", *made)
    return made


@feature(0.3, generalized=False)
def decide(g):
    form = g.rng.choice(["operator", "twins", "empty", "hidden recursion"])
    if form == "operator":
        e = operator_symbol(g)
        asked = g.add(e, e, g.fresh(), e)
    elif form == "hidden recursion":
        e, nothing = operator_symbol(g), g.new_symbol(is_private=True)
        asked, _ = g.add(nothing), g.add(e, nothing, e, g.fresh())
    else:
        host, text, after = g.host(), g.maybe(form == "twins", lambda: g.rng.choice(g.patterns)), g.some_literal()
        one, other, head = g.new_symbol(is_private=True), g.new_symbol(is_private=True), g.fresh()
        asked, _ = g.add(one, text), g.add(other, text)
        g.add(host, head, one, after, g.maybe(0.5, g.fresh)), g.add(host, head, other, after, g.fresh())
    asked.decider_takes = set(g.rng.sample(DECIDER_EXTRAS, 4))
    return ["declines"]


# Readings


@feature(0.7, generalized=True)
def late_choice(g):
    host, middle = g.host(), Part(g.operand(), g.rng.choice(["", "MANY", "SOME"]))
    head, text, made = g.fresh(), g.maybe(0.7, g.some_literal), []
    for _ in range(g.rng.randint(2, 3)):
        reading = g.new_symbol(is_private=True)
        made.append(g.add(reading, text))
        g.add(host, head, reading, Part(**vars(middle)), g.fresh())
    return made


@feature(0.2, generalized=True)
def tied_patterns(g):
    host, head, made = g.host(), g.fresh(), []
    for text in ("Q[0-9]", "Q[0-7]+"):
        reading = g.new_symbol(is_private=True)
        g.add(reading)
        between = g.literal("@")
        made.append(g.add(host, head, reading, between, pattern(g, text, "Q1"), g.fresh()))
    return made


@feature(0.3, generalized=True)
def ambiguous(g):
    ambiguity(g)
    return ["ambiguous:"]


@feature(0.25, generalized=True)
def multiset(g):
    high, low = g.rng.sample(ambiguity(g), 2)
    g.declare("FILTER(multiset);")
    g.declare(f"PRIORITY({high.name}, {low.name});", high, low)
    return [high]


@feature(0.25, generalized=True)
def exclude(g):
    forest_filter(g, "EXCLUDE bool is_unwanted", "const ordo_tree *tree", "excludes(tree)")
    return ["excluded"]


@feature(0.25, generalized=True)
def compare(g):
    forest_filter(g, "COMPARE int rank", "const ordo_tree *a, const ordo_tree *b", "compares(a, b)")
    return ["compared"]


# Attributes, layout and recovery


@feature(0.3)
def symbol_in(g):
    made = []
    for _ in range(g.rng.randint(1, 2)):
        if g.chance(0.4):
            attribute = g.host()
        else:
            host = g.host()
            attribute = g.new_symbol("T", parent=host if g.has_instances(host) and g.chance(0.6) else None)
            g.graft(attribute, host=host)
        inner = g.new_symbol("I", parent=attribute)
        made += [leaf(g, inner), g.add(inner, g.fresh(), attribute if g.chance(0.6) else g.operand(inner), g.fresh())]
        if not attribute.productions and g.chance(0.4):
            own = [g.add(attribute, inner), g.add(attribute, attribute, g.fresh(), inner)]
        else:
            own = [g.add(attribute, g.fresh(), Part(inner, g.rng.choice(["", "MANY"])), g.fresh())]
        attribute.enters = g.chance(0.6)
        for production in attribute.productions + inner.productions:
            production.takes |= {name for name in ("self", "outer") if g.chance(0.7)}
        made += own
    return made


@feature(0.3)
def layout(g):
    comment = g.new_symbol("L", is_layout=True, is_private=True)
    form = g.rng.choice(["nested", "nested", "pragma", "pragma", "open"])
    if form == "nested":
        body = g.new_symbol(is_private=True)
        made = g.add(comment, g.literal("(*"), body, g.literal("*)"), is_fixed=True)
        g.add(body), g.add(body, body, comment)
        g.add(body, body, pattern(g, "[^\\x01]", "c", " ", "\n", "\r", name="Character", matches=rb"[^\1][\x80-\xbf]*"))
    elif form == "pragma":
        made = g.add(comment, g.literal("#["), g.some_symbol(), g.literal("]#"), is_fixed=True)
    else:
        made = g.add(comment, g.literal("§"), Part(g.literal("°"), "OPT"),
                     Part(pattern(g, "[W-Z]", "W"), "MANY"), is_fixed=True)
    made.takes.add("store")
    return [made]


@feature(0.45, generalized=False)
def recover(g):
    made, start = [], g.starts[0]
    if g.chance(0.6):  # an element of the sequence at the top, so that a parse can go on after many errors
        last = start.productions[-1].parts[-1:]
        end = last[0].item if last and last[0].is_literal else g.fresh()
        made.append(g.add(start, *g.rng.choice([[start, RECOVER, end]] * 3 + [[RECOVER, end, start]]), is_fixed=True))
    for _ in range(g.rng.randint(not made, 2)):
        model = g.rng.choice([p for p in g.productions() if p.parts and not p.recovers])
        symbol, first, last = model.symbol, model.parts[0], model.parts[-1]
        before = first.item if not first.repeat and (symbol.is_layout or g.chance(0.6)) else None
        after = last.item if last.is_literal and g.chance(0.85) else g.maybe(0.5, g.some_literal)
        made.append(g.add(symbol, before, RECOVER, after, is_fixed=True))
    return made


@feature(0.2, generalized=False)
def recover_anywhere(g):
    """RECOVER takes the place of some parts of a production, in a copy of that."""
    made = []
    for model in g.rng.choices([p for p in g.productions() if p.parts and not p.recovers], k=2):
        parts = [Part(**vars(part)) for part in model.parts]
        begin = g.rng.randint(model.symbol.is_layout, len(parts))
        parts[begin:g.rng.randint(begin, len(parts))] = [RECOVER]
        made.append(g.add(model.symbol, *parts, takes=model.takes - {"keep"}))
    return made


@feature(0.15)
def several_parsers(g):
    start = g.new_symbol(is_private=True)
    g.starts.append(start if g.chance(0.7) else g.some_symbol())
    g.add(start, g.some_symbol(), g.maybe(0.6, g.some_literal))
    return ["result1"]


# Values and actions


@feature(0.7)
def value_types(g):
    types = g.rng.sample(["int", "void *", "Odd", "Wide", UNIT], g.rng.randint(1, 3))
    for symbol in g.symbols:
        symbol.c_type = g.rng.choice(types)
        if symbol.c_type == UNIT and g.has_instances(symbol):
            symbol.c_type = "int"
    return [production for production in g.productions() if production.symbol.c_type != "int"]


@feature(0.25)
def token_values(g):
    """A bodiless production hands a token's text on, which a stream then has to keep."""
    host, symbol = g.host(), g.new_symbol(c_type=TOKEN, is_private=True)
    g.add(symbol, g.rng.choice(g.patterns), g.maybe(0.4, g.some_literal), wants_body=False)
    other = g.maybe(0.4, g.some_symbol)
    g.add(symbol, g.fresh(), symbol, other and g.fresh(), other, g.some_literal(), wants_body=False)
    g.add(symbol, g.fresh())
    return [g.graft(Part(symbol, g.rng.choice(["", "OPT", "SOME"])), g.fresh(), g.maybe(0.5, g.operand), host=host)]


@feature(0.15)
def kept_tokens(g):
    symbol = g.new_symbol(c_type=TOKEN, is_private=True)
    made = g.add(symbol, g.rng.choice(g.patterns), g.maybe(0.5, g.some_literal), takes={"keep"}, is_fixed=True)
    if g.chance(0.5):
        g.add(symbol, symbol, g.fresh(), takes={"keep"}, is_fixed=True)
    g.graft(Part(symbol, g.rng.choice(["", "OPT", "SOME"])), g.fresh(), g.maybe(0.5, g.operand))
    return [made]


@feature(0.75)
def on_drop(g):
    g.dropped_types = {symbol.c_type for symbol in g.symbols if g.chance(0.8)}
    return [f"drop_{symbol.name}" for symbol in g.symbols]


@feature(0.5)
def bodiless(g):
    chosen = [production for production in g.some_productions(0.6) if not production.takes]
    for production in chosen:
        production.wants_body = False
    return [production for production in chosen if not g.has_body(production)]


@feature(0.5)
def spans(g):
    return give(g, "span")


@feature(0.25)
def positions(g):
    return give(g, "positions", "span") if g.chance(0.7) else give(g, "positions")


@feature(0.25)
def ordo_fail(g):
    give(g, "fail")
    return ["fails"]


@feature(0.8)
def stores(g):
    give(g, "store", "context")
    return ["store-heeded"]


# Each feature is due once in so many seeds, whatever its share is, so that a short run has them all.
ROUND = 8


def random_grammar(seed: int, rng: Random) -> tuple[Grammar, dict[str, list]]:
    """And the evidence of each feature that it has."""
    g, evidence = Grammar(rng), {}
    skeleton(g)
    richness, turn = rng.choice([0.4, 0.7, 1.2]), seed % ROUND
    generalized_turns = (3, 7)
    for number, each in enumerate(FEATURES):
        if each.apply is generalized:
            is_chosen = turn in generalized_turns
        elif each.generalized not in (None, g.is_generalized):
            is_chosen = not each.generalized and rng.random() < 0.05  # to be refused, unless there is no conflict
        else:
            turns = [t for t in range(ROUND) if each.generalized in (None, t in generalized_turns)]
            is_due = seed // ROUND % 4 < 2 and turns[number % len(turns)] == turn
            is_chosen = is_due or rng.random() < each.share * (richness if each.share < 0.5 else 1)
        if is_chosen:
            evidence[each.name] = each.apply(g)
    g.prune()
    return g, evidence
