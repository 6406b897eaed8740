"""Right sides, and the ways to choose among trees and readings."""

from features.pieces import ambiguity, dangling_else, feature, forest_filter, late_action, operator_symbol, pattern
from grammar import DECIDER_EXTRAS, END_OF_INPUT, Part, Scope, Terminal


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
    if g.chance(0.6):  # a wrong token then causes two reductions and an empty one before it is refused
        before = g.new_symbol(is_private=True)
        g.add(before, g.fresh(), late_action(g), Part(g.fresh(), "OPT"))
        g.graft(before, symbol, g.fresh(), host=host)
    elif g.chance(0.5):
        g.add(host, symbol, g.fresh(), g.maybe(0.5, lambda: symbol))
    else:
        g.graft(symbol, host=host)
    return [empty]


@feature(0.3)
def tangle(g):
    """Productions without any plan, over a few symbols and terminals. Most have conflicts."""
    terminals, top = [g.unused_literal(), g.unused_literal(), g.operand()], g.new_symbol(is_private=True)
    is_nested, count = g.chance(0.3), g.rng.randint(0, 2)
    symbols = [top] + [g.new_symbol(is_private=True, parent=top if is_nested else None) for _ in range(count)]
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
    prefixed, postfixed = (g.new_symbol(is_private=True, parent=e.parent) for _ in range(2))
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


@feature(0.25, generalized=True)
def dying_readings(g):
    """After each operand, a reading closes all that is open, and dies at the next token."""
    outer, inner, operand = (g.new_symbol(is_private=True) for _ in range(3))
    operator, made = g.fresh(), g.add(operand, g.fresh())
    g.add(operand, operand, operator, g.fresh()), g.add(operand, operand, operator, g.fresh(), operand, g.fresh())
    g.add(inner, operand), g.add(inner, g.fresh(), inner)
    g.add(outer, inner, operator, g.fresh())
    g.graft(outer)
    return [made]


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
