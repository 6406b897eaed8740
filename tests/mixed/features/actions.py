"""Attributes, layout, recovery, values and actions. They work on the productions that are there by now."""

from features.pieces import feature, give, leaf, pattern
from grammar import RECOVER, TOKEN, UNIT, Part


# Attributes, layout and recovery


@feature(0.15)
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
