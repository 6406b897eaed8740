"""The declarations for a whole file, and terminals."""

from features.pieces import feature, guard, late_action, pattern, random_pattern, scanner, skip, some_name, word
from grammar import Part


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


@feature(0.85)
def skip_blanks(g):
    skip(g, *g.rng.choice([("\\s+", " ", "\n", "\r\n", "\r", "\t ", "\n  ", " " * 50),
                           ("[ \\r\\n]", " ", "\n", "\r\n"), (" +", " ", "   ")]))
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
    before = g.maybe(0.7, lambda: late_action(g))
    g.add(host, before, known, middle, g.operand(host))
    g.add(host, before, word(g), g.maybe(0.5, lambda: middle), g.fresh())
    return ["guard-agreed"]


@feature(0.25)
def scanned(g):
    made = scanner(g, *g.rng.choice([
        ("fenced", rb"(`+).*?\1", b"`a`", b"``a`\r\n``", b"`" + b"code " * 20 + b"`"),
        ("counted", rb"%[0-9v].{0,9}", b"%2a;", b"%0", b"%v", b"%v!", b"%3\xe2\x86\x92"),
        ("indent", rb"\n {0,8}", b"\n", b"\n  ", b"\n    ")]))
    g.patterns.append(made)
    g.graft(g.maybe(0.6, lambda: late_action(g)), made)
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
