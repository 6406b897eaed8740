"""A grammar as data, and the operations with which the features build one."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from random import Random

# No terminal begins with this byte, so a text that ends in it has a syntax error there.
POISON = b"\x01"

# Many are the start of another, so that what is read depends on what can come.
LITERALS = r"""+ ++ += - -> -- * ** / ^ < << <= <<= > >> = == => ! != ? : :: ; , . .. ... & && | || ( ) [ ] { } @ \
    → ⇒ « » 𝄞 if iffy in int do done of to let else while é été otherwise a_keyword_of_many_bytes""".split()

UNIT, TOKEN = "ordo_unit", "ordo_token"


def c_string(text: str) -> str:
    escapes = {"\\": "\\\\", '"': '\\"', "?": "\\?"}
    return '"' + "".join(escapes.get(c) or (c if c >= " " else f"\\{ord(c):03o}") for c in text) + '"'


@dataclass(eq=False)
class Terminal:
    """A literal, a pattern, a scanned token or a SKIP."""

    name: str  # as messages have it
    matches: bytes  # a Python pattern for at least all that it can match
    samples: list[bytes]  # the first is matched whatever the actions have stored
    text: str | None = None  # of a literal
    pattern: str | None = None  # of a MATCH or a SKIP
    marks: str = ""  # of a named terminal: what stands before its typedef
    functions: str = ""  # the C that those name
    is_adjacent: bool = False  # in every use

    def __post_init__(self):
        self.regex = re.compile(self.matches, re.DOTALL)

    def mention(self) -> str:
        """As NOT_BEFORE and SETTLE name it."""
        if self.text is not None:
            return c_string(self.text)
        return f"MATCH({c_string(self.pattern)})" if self.pattern else self.name


RECOVER, END_OF_INPUT = (Terminal(name, b"(?!)", []) for name in ("RECOVER", "END_OF_INPUT"))
DECIDER_EXTRAS = ["lookahead", "context", "span", "outer", "instance"]


@dataclass(eq=False)
class Symbol:
    name: str
    c_type: str = "int"
    parent: Symbol | None = None  # of SYMBOL_IN
    is_layout: bool = False
    is_private: bool = False  # other features neither use it nor add to it
    enters: bool = False
    productions: list[Production] = field(default_factory=list)

    def ancestors(self) -> list[Symbol]:
        return [self.parent, *self.parent.ancestors()] if self.parent else []


@dataclass(eq=False)
class Part:
    item: Symbol | Terminal
    repeat: str = ""  # OPT, MANY or SOME
    separator: Terminal | None = None
    is_adjacent: bool = False
    is_any: bool = False
    is_soft: bool = False

    @property
    def is_literal(self) -> bool:
        return isinstance(self.item, Terminal) and self.item.text is not None

    @property
    def c_type(self) -> str | None:
        if isinstance(self.item, Symbol):
            return self.item.c_type
        return None if self.is_literal or self.item is RECOVER else TOKEN

    @property
    def may_be_absent(self) -> bool:
        return self.repeat in ("OPT", "MANY")


@dataclass(eq=False)
class Production:
    name: str
    symbol: Symbol
    parts: list[Part]
    marks: list[str] = field(default_factory=list)  # such as LOOSE
    not_before: list[Terminal] = field(default_factory=list)
    takes: set[str] = field(default_factory=set)  # keys of source.EXTRAS
    decider_takes: set[str] | None = None  # the same for its DECIDE function, if it has one
    wants_body: bool = True
    is_fixed: bool = False  # a declaration depends on its parts

    @property
    def recovers(self) -> bool:
        return any(part.item is RECOVER for part in self.parts)

    def passed_on(self) -> Part | None:
        """The operand that it could return without a body."""
        alike = [part for part in self.parts if part.c_type == self.symbol.c_type]
        return alike[0] if len(alike) == 1 and not alike[0].repeat else None


@dataclass(eq=False)
class Declaration:
    """A line of C. It goes when anything that it needs has gone."""

    text: str
    needs: list = field(default_factory=list)


@dataclass(eq=False)
class Scope:
    kind: str
    members: list[Scope | Production]


class Grammar:
    def __init__(self, rng: Random):
        self.rng = rng
        self.symbols: list[Symbol] = []
        self.starts: list[Symbol] = []
        self.terminals: dict[str, Terminal] = {}  # by name, used or not
        self.patterns: list[Terminal] = []  # those that any production may use
        self.skips: list[Terminal] = []
        self.scopes: list[Scope] = []
        self.declarations: list[Declaration] = []
        self.dropped_types: set[str] = set()  # their symbols have ON_DROP
        self.is_generalized = self.matches_bytes = self.has_context = self.ranks_prototypes = False
        self.count = 0
        self.wildness = rng.choice([0, 0, 0.1, 0.3])  # how often a literal that should be fresh is not

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def new_name(self, prefix: str) -> str:
        self.count += 1
        return f"{prefix}{self.count}"

    # Terminals

    def literal(self, text: str) -> Terminal:
        name = '"' + text.translate({0: "\\x00", 10: "\\n", 34: '\\"', 92: "\\\\"}) + '"'
        data = text.encode()
        return self.terminals.setdefault(name, Terminal(name, re.escape(data), [data], text=text))

    def unused_literal(self) -> Terminal:
        taken = {terminal.text for terminal in self.terminals.values()}
        return self.literal(self.rng.choice([t for t in LITERALS if t not in taken] or [self.new_name("k") + "k"]))

    def some_literal(self, reuse: float = 0.35) -> Terminal:
        used = [t for t in self.terminals.values() if t.text in LITERALS]
        return self.rng.choice(used) if used and self.chance(reuse) else self.unused_literal()

    def fresh(self) -> Terminal:
        """Most often a literal that nothing uses yet, which therefore makes no conflict."""
        return self.some_literal(self.wildness)

    def add_terminal(self, terminal: Terminal) -> Terminal:
        return self.terminals.setdefault(terminal.name, terminal)

    def used_terminals(self) -> list[Terminal]:
        used = {item for p in self.productions() for part in p.parts for item in (part.item, part.separator)}
        return [terminal for terminal in self.terminals.values() if terminal in used]

    # Symbols and productions

    def productions(self) -> list[Production]:
        return [production for symbol in self.symbols for production in symbol.productions]

    def new_symbol(self, prefix: str = "S", **fields) -> Symbol:
        self.symbols.append(Symbol(self.new_name(prefix), **fields))
        return self.symbols[-1]

    def add(self, symbol: Symbol, *items, **fields) -> Production:
        """A production. An item is a Part, or what one holds; or None, which is left out."""
        parts = [item if isinstance(item, Part) else Part(item) for item in items if item]
        symbol.productions.append(Production(self.new_name("p"), symbol, parts, **fields))
        return symbol.productions[-1]

    def declare(self, text: str, *needs) -> Declaration:
        self.declarations.append(Declaration(text, list(needs)))
        return self.declarations[-1]

    def has_instances(self, symbol: Symbol) -> bool:
        return any(other.parent is symbol for other in self.symbols)

    def has_body(self, production: Production) -> bool:
        if production.symbol.c_type == UNIT:  # the actions count the units that must be dropped
            return production.wants_body or UNIT in self.dropped_types
        return production.wants_body or not production.passed_on()

    # Random pieces

    def host(self) -> Symbol:
        """A symbol to add to."""
        return self.rng.choice([s for s in self.symbols if not s.is_private and s.productions])

    def some_symbol(self, user: Symbol | None = None) -> Symbol:
        """One that a production of `user` may use."""
        nests = [None, user, *user.ancestors()] if user else [None]
        return self.rng.choice([s for s in self.symbols if not s.is_private and s.productions and s.parent in nests])

    def operand(self, user: Symbol | None = None) -> Symbol | Terminal:
        return self.rng.choice(self.patterns) if self.chance(0.4) else self.some_symbol(user)

    def maybe(self, probability: float, make):
        return make() if self.chance(probability) else None

    def graft(self, *items, host: Symbol | None = None) -> Production:
        """Puts the items somewhere: into a production, or into a new one. Literals may fence them in."""
        host = host or self.host()
        open_ones = [p for p in host.productions if not p.is_fixed and 0 < len(p.parts) < 5]
        is_inserted = open_ones and self.chance(0.3)
        opening, closing = self.maybe(0.5 if is_inserted else 0.8, self.fresh), self.maybe(0.65, self.some_literal)
        production = self.add(host, opening, *items, closing)
        if not is_inserted:
            return production
        into = self.rng.choice(open_ones)
        at = self.rng.randint(1, len(into.parts))
        into.parts[at:at] = host.productions.pop().parts
        return into

    def some_productions(self, share: float) -> list[Production]:
        return [production for production in self.productions() if self.chance(share)]

    # Keeping it whole

    def least_sizes(self) -> dict:
        """How many nodes and tokens the smallest tree of each production has, and of each symbol without RECOVER."""
        sizes, has_changed = {}, True
        while has_changed:
            has_changed = False
            for production in self.productions():
                needed = [part.item for part in production.parts if not part.may_be_absent]
                if any(isinstance(item, Symbol) and item not in sizes for item in needed):
                    continue
                size = sizes[production] = 1 + sum(sizes.get(item, 1) for item in needed)
                if RECOVER not in needed and size < sizes.get(production.symbol, size + 1):
                    sizes[production.symbol], has_changed = size, True
        return sizes

    def prune(self) -> None:
        """Removes the symbols that have no tree or are not reached, and all that needs them."""
        sizes = self.least_sizes()
        reached = [s for s in self.symbols if s in sizes and (s in self.starts or s.is_layout)]
        for symbol in reached:
            symbol.productions = [p for p in symbol.productions
                                  if all(isinstance(part.item, Terminal) or part.item in sizes for part in p.parts)]
            for item in (part.item for p in symbol.productions for part in p.parts):
                if isinstance(item, Symbol) and item not in reached:
                    reached.append(item)
        self.symbols = [symbol for symbol in self.symbols if symbol in reached]
        self.starts = [symbol for symbol in self.starts if symbol in reached]
        alive = {*self.symbols, *self.productions(), *self.used_terminals(), END_OF_INPUT}
        alive.update(RECOVER for production in self.productions() if production.recovers)
        self.declarations = [d for d in self.declarations if alive.issuperset(d.needs)]
        for production in self.productions():
            production.not_before = [terminal for terminal in production.not_before if terminal in alive]
