"""The rules of docs/language.md that choose among trees, run by brute force. Terminals are single characters."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache
from itertools import count, product
from typing import Iterator, NamedTuple

END = "$end"
LAST = "$"


@dataclass(eq=False)
class Production:
    name: str
    lhs: str
    rhs: tuple[str, ...]
    bits: str = ""  # associativity; empty means full
    exempt: frozenset[int] = frozenset()  # positions marked ANY
    loose: bool = False
    not_before: str = ""  # terminals; LAST stands for the end of the input

    @property
    def prefix(self) -> bool:
        return len(self.rhs) > 1 and self.rhs[-1] == self.lhs != self.rhs[0]

    @property
    def postfix(self) -> bool:
        return len(self.rhs) > 1 and self.rhs[0] == self.lhs != self.rhs[-1]


class Scope(NamedTuple):
    kind: str
    members: list  # of Production and Scope


class Settlement(NamedTuple):
    production: str
    choice: str  # "shift", "reduce" or "neither"
    terminal: str


class Node(NamedTuple):
    production: Production
    start: int
    children: tuple  # of Node and str

    def __str__(self) -> str:
        operands = [str(c) for c in self.children if isinstance(c, Node)]
        return "(" + " ".join([self.production.name, *operands]) + ")"


class TooManyTrees(Exception):
    pass


def leaves(member: Production | Scope) -> list[Production]:
    if isinstance(member, Production):
        return [member]
    return [p for m in member.members for p in leaves(m)]


def edge(node: Node | str, side: int) -> Iterator[Node]:
    """The node and those down its left (0) or right (-1) edge."""
    while isinstance(node, Node):
        yield node
        node = node.children[side] if node.children else ""


def chain(node: Node) -> Iterator[Node]:
    """The node and those below it through productions whose right side is a single symbol."""
    yield node
    if len(node.children) == 1 and isinstance(node.children[0], Node) and not node.production.exempt:
        yield from chain(node.children[0])


def matches(pattern: tuple, node: Node) -> bool:
    """A pattern is ("_",), (name,), (name, operand...), ("leftmost", P) or ("rightmost", P)."""
    head, *operands = pattern
    if head in ("leftmost", "rightmost"):
        return any(matches(operands[0], n) for n in edge(node, 0 if head == "leftmost" else -1))
    children = [c for c in node.children if isinstance(c, Node)]
    return head == "_" or (head == node.production.name and all(map(matches, operands, children)))


@dataclass(eq=False)
class Grammar:
    members: list  # of Production and Scope; the first production's left side is the start symbol
    forbidden: list[tuple] = field(default_factory=list)
    generalized: bool = False
    priorities: list[tuple[str, str]] = field(default_factory=list)  # the higher production first
    settlements: list[Settlement] = field(default_factory=list)  # only Automaton.accepts heeds them
    second_start: str = ""  # the symbol of a further PARSER

    def __post_init__(self) -> None:
        top = Scope("incomparable", self.members)
        self.productions = leaves(top)
        self.start = self.productions[0].lhs
        self.rules: dict[str, list[Production]] = {}
        for p in self.productions:
            self.rules.setdefault(p.lhs, []).append(p)
        self.terminals = sorted({s for p in self.productions for s in p.rhs} - set(self.rules))
        self.higher: set[tuple[Production, Production]] = set()
        self.equal = {(p, p) for p in self.productions}
        self._relate(top)
        self.named = {p.name: p for p in self.productions}
        self.outranked: set[tuple[Production, Production]] = set()
        for first, second in self.priorities:
            at_least = self.higher | self.equal
            above = [p for p, q in at_least if q.name == first]
            self.outranked |= set(product(above, [q for p, q in at_least if p.name == second]))
            self.higher |= self.outranked
        self.shortest = dict.fromkeys(self.rules, 999) | dict.fromkeys(self.terminals, 1)
        for p in self.productions * len(self.rules):
            self.shortest[p.lhs] = min(self.shortest[p.lhs], self.length(p.rhs))

    def _relate(self, scope: Scope) -> None:
        for i, first in enumerate(scope.members):
            if isinstance(first, Scope):
                self._relate(first)
            for second in scope.members[i + 1:]:
                for p, q in product(leaves(first), leaves(second)):
                    if scope.kind == "equal":
                        self.equal |= {(p, q), (q, p)}
                    elif scope.kind != "incomparable":
                        self.higher.add((p, q) if scope.kind == "decreasing" else (q, p))

    def length(self, symbols: tuple[str, ...]) -> int:
        return sum(self.shortest[s] for s in symbols)

    def cyclic(self) -> bool:
        step = {
            (p.lhs, s)
            for p in self.productions
            for i, s in enumerate(p.rhs)
            if s in self.rules and self.length(p.rhs[:i] + p.rhs[i + 1:]) == 0
        }
        for _ in self.rules:
            step |= {(a, d) for a, b in step for c, d in step if b == c}
        return any(a == b for a, b in step)

    def allows(self, parent: Production, at: int, child: Production) -> bool:
        recursive = parent.rhs[at] == parent.lhs
        if at in parent.exempt:
            return True
        if (parent, child) in self.equal:
            return not recursive or not parent.bits or parent.bits[parent.rhs[:at].count(parent.lhs)] == "1"
        if (parent, child) in (self.higher if recursive else self.outranked):
            last = len(parent.rhs) - 1
            return child.loose and (child.prefix and at == last or child.postfix and at == 0)
        return True

    def valid(self, node: Node, following: str) -> bool:
        """Checks one node whose children are valid."""
        p, children = node.production, node.children
        if (following or LAST) in p.not_before:
            return False
        for at, child in enumerate(children):
            if isinstance(child, Node) and not all(self.allows(p, at, n.production) for n in chain(child)):
                return False
        if children:
            for n in edge(children[0], -1):
                q = n.production
                if q.loose and q.prefix and not self.allows(p, 0, q):
                    return False
            for n in edge(children[-1], 0):
                q = n.production
                if q.loose and q.postfix and not self.allows(p, len(children) - 1, q):
                    return False
        return not any(matches(pattern, node) for pattern in self.forbidden)

    def trees(self, text: str, start: str = "") -> list[Node]:
        """Every valid tree of the text. The grammar must not be cyclic."""

        @cache
        def spans(symbol: str, i: int, j: int) -> list:
            if symbol not in self.rules:
                return [symbol] if text[i:j] == symbol else []
            nodes = (Node(p, i, c) for p in self.rules[symbol] for c in rows(p.rhs, i, j))
            return [n for n in nodes if self.valid(n, text[j:j + 1])]

        @cache
        def rows(symbols: tuple[str, ...], i: int, j: int) -> list[tuple]:
            if not symbols:
                return [()] if i == j else []
            head, rest, found = symbols[0], symbols[1:], []
            for k in range(i + self.shortest[head], j - self.length(rest) + 1):
                if not rest and k < j:
                    continue
                if heads := spans(head, i, k):
                    found += [(h, *r) for r in rows(rest, k, j) for h in heads]
                if len(found) > 3000:
                    raise TooManyTrees
            return found

        return spans(start or self.start, 0, len(text))

    def sentences(self, start: str) -> Iterator[list[str]]:
        """For each length in turn, every text that the rules derive, whatever the declarations say."""

        @cache
        def texts(symbols: tuple[str, ...], length: int) -> set[str]:
            if not symbols:
                return set() if length else {""}
            head, rest = symbols[0], symbols[1:]
            if rest:
                cuts = range(self.shortest[head], length - self.length(rest) + 1)
                return {a + b for k in cuts for b in texts(rest, length - k) for a in texts((head,), k)}
            if head in self.rules:
                return {text for p in self.rules[head] for text in texts(p.rhs, length)}
            return {head} if length == 1 else set()

        return (sorted(texts((start,), length)) for length in count())

    def may_win(self, tree: Node, other: Node) -> bool:
        """Necessary for order to prefer `tree`: where the parses part, one of its open nodes is higher."""
        for (a, open_a), (b, open_b) in zip(steps(tree), steps(other)):
            if a is not b:
                return any(
                    m.start == n.start and (m.production, n.production) in self.higher
                    for m, n in product(open_a, open_b)
                )
        return False


def steps(node: Node, above: tuple = ()) -> Iterator[tuple[Production | None, tuple]]:
    """The shifts (None) and reductions that build the tree, each with the nodes then open."""
    above += (node,)
    for child in node.children:
        if isinstance(child, Node):
            yield from steps(child, above)
        else:
            yield None, above
    yield node.production, above


class Automaton:
    """Canonical LR(1) modulo precedence, with goto keyed by production. Shallow filters only."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.root = Production("root", "$root", (grammar.start, END))
        self.first: dict[Production, set[str]] = {p: set() for p in grammar.productions}
        self.productive: set[Production] = set()
        for p in grammar.productions * (2 * len(grammar.productions)):
            self.first[p] |= self.first_of(p, 0, "")
            places = [i for i, s in enumerate(p.rhs) if s in grammar.rules]
            if all(self.productive & set(self.children(p, i)) for i in places):
                self.productive.add(p)
        self.initial = self.closure({(self.root, 0, END)})
        self.goto: dict[frozenset, dict] = {}
        todo = [self.initial]
        while todo:
            state = todo.pop()
            if state not in self.goto:
                kernels: dict = {}
                for p, dot, ahead in state:
                    if dot < len(p.rhs):
                        for key in self.children(p, dot) if p.rhs[dot] in grammar.rules else [p.rhs[dot]]:
                            kernels.setdefault(key, set()).add((p, dot + 1, ahead))
                self.goto[state] = {key: self.closure(k) for key, k in kernels.items()}
                todo += self.goto[state].values()

    def children(self, p: Production, at: int) -> list[Production]:
        return [c for c in self.grammar.rules[p.rhs[at]] if self.grammar.allows(p, at, c)]

    def first_of(self, p: Production, dot: int, ahead: str) -> set[str]:
        if dot == len(p.rhs):
            return {ahead}
        if p.rhs[dot] not in self.grammar.rules:
            return {p.rhs[dot]}
        found = set().union(*(self.first[c] for c in self.children(p, dot)))
        return found - {""} | self.first_of(p, dot + 1, ahead) if "" in found else found

    def closure(self, items: set) -> frozenset:
        todo = list(items)
        while todo:
            p, dot, ahead = todo.pop()
            if dot < len(p.rhs) and p.rhs[dot] in self.grammar.rules:
                new = set(product(self.children(p, dot), [0], self.first_of(p, dot + 1, ahead))) - items
                items |= new
                todo += new
        return frozenset(items)

    def all_useful(self) -> bool:
        reached = {p for state in self.goto for p, _, _ in state}
        return set(self.grammar.productions) <= reached & self.productive

    def kind(self) -> str:
        """"lalr", "lr1" (needs splitting) or "conflict"."""
        if any(map(has_conflict, self.goto)):
            return "conflict"
        merged: dict[frozenset, set] = {}
        for state in self.goto:
            merged.setdefault(frozenset(item[:2] for item in state), set()).update(state)
        return "lr1" if any(map(has_conflict, merged.values())) else "lalr"

    def parse(self, text: str) -> str:
        """The tree, or "error OFFSET". The automaton must have no conflict."""
        stack: list[tuple[frozenset, Node | str]] = [(self.initial, "")]
        for offset, token in enumerate([*text, END]):
            while token not in self.goto[stack[-1][0]]:
                ready = [p for p, dot, ahead in stack[-1][0] if dot == len(p.rhs) and ahead == token]
                if not ready:
                    return f"error {offset}"
                keep = len(stack) - len(ready[0].rhs)
                node = Node(ready[0], 0, tuple(value for _, value in stack[keep:]))
                stack[keep:] = [(self.goto[stack[keep - 1][0]][ready[0]], node)]
            stack.append((self.goto[stack[-1][0]][token], token))
        return str(stack[1][1])

    def options(self, state: frozenset, token: str) -> set[Production | None]:
        """The shift (None) and the reductions that SETTLE leaves."""
        left: set[Production | None] = {p for p, dot, ahead in state if dot == len(p.rhs) and ahead == token}
        left |= {None} if token in self.goto[state] else set()
        for choice in ("neither", "reduce", "shift"):
            for name, said, terminal in self.grammar.settlements:
                p = self.grammar.named[name]
                if (said, terminal) == (choice, token) and {p, None} <= left:
                    left -= {"neither": left, "reduce": {None}, "shift": {p}}[choice]
        return left

    def accepts(self, text: str) -> bool:
        """Whether every step of some tree is an option. A conflict that SETTLE leaves allows all of its own."""

        def builds(node: Node, state: frozenset, at: int) -> int | None:
            for child in node.children:
                if isinstance(child, Node):
                    at = builds(child, state, at)
                else:
                    at = at + 1 if None in self.options(state, child) else None
                if at is None:
                    return None
                state = self.goto[state][child.production if isinstance(child, Node) else child]
            return at if node.production in self.options(state, text[at:at + 1] or END) else None

        return any(builds(tree, self.initial, 0) is not None for tree in self.grammar.trees(text))


def has_conflict(items: set | frozenset) -> bool:
    actions = {(p.rhs[dot], None) if dot < len(p.rhs) else (ahead, p) for p, dot, ahead in items}
    return len(actions) > len({token for token, _ in actions})
