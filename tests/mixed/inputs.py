"""Texts for a grammar: random trees, grown for as long as the parser accepts them, and then damaged."""

from __future__ import annotations

from random import Random
from typing import Callable

from grammar import POISON, RECOVER, Grammar, Part, Production, Symbol

JUNK = [POISON, b"\xff", b"\xc3", b"\xe2\x86", b"\0", b"\r", b"\r\n", b"'", b"/*", b"`", "€".encode(), b"zzz", b" "]
BOM = b"\xef\xbb\xbf"


class Node:
    """A tree of a symbol. A child is a Node, or the text of a token with the layout before it."""

    def __init__(self, symbol: Symbol, children: list):
        self.symbol, self.children = symbol, children

    def walk(self):
        stack = [self]
        while stack:
            yield (top := stack.pop())
            if isinstance(top, Node):
                stack += reversed(top.children)

    def tokens(self) -> list[bytes]:
        return [child for child in self.walk() if isinstance(child, bytes)]

    def text(self) -> bytes:
        return b"".join(self.tokens())


class Writer:
    def __init__(self, g: Grammar, start: Symbol, rng: Random):
        self.g, self.start, self.rng, self.sizes = g, start, rng, g.least_sizes()
        self.layouts = [symbol for symbol in g.symbols if symbol.is_layout]
        self.samples = [sample for terminal in g.used_terminals() for sample in terminal.samples]
        self.recovers = False  # random trees may have RECOVER, for which they get a stray token
        self.users, reached = {start: None}, [start]  # for each symbol, a production and part nearer to the start
        for symbol in reached:
            for production in rng.sample(symbol.productions, len(symbol.productions)):
                for part in production.parts:
                    if isinstance(part.item, Symbol) and part.item not in self.users:
                        self.users[part.item] = production, part
                        reached.append(part.item)

    def layout(self) -> bytes:
        rng, skips, roll = self.rng, self.g.skips, self.rng.random()
        if self.layouts and roll < 0.15:
            return self.tree(rng.choice(self.layouts), 12, in_layout=True).text() + self.layout()
        if skips and roll < 0.35:
            return rng.choice(rng.choice(skips).samples) + (self.layout() if rng.random() < 0.3 else b"")
        return skips[0].samples[0] if skips and roll < 0.9 else b""

    def children(self, part: Part, size: int, in_layout: bool, depth: int, given: Node | None) -> list:
        def token(terminal, is_adjacent=False):
            samples = self.samples + JUNK if terminal is RECOVER else terminal.samples
            is_close = (is_adjacent or terminal.is_adjacent) and self.rng.random() < 0.9
            gap = b"" if in_layout or is_close else self.layout()
            return gap + (samples[0] if self.rng.random() < 0.3 else self.rng.choice(samples))

        least = int(bool(given) or not part.may_be_absent)
        most = 1 if part.repeat in ("", "OPT") else min(size // self.sizes.get(part.item, 1), 2 + size // 8)
        count, made = self.rng.randint(least, max(least, most)) if size > 0 else least, []
        for i in range(count):
            made += [token(part.separator)] if i and part.separator else []
            made.append(token(part.item, part.is_adjacent) if not isinstance(part.item, Symbol) else
                        given if given and not i else self.tree(part.item, size // count, in_layout, depth + 1))
        return made

    def node(self, production: Production, spare: int, in_layout=False, depth=0, given: dict | None = None) -> Node:
        """With about `spare` more nodes and tokens than it needs. `given` has trees for some of its parts."""
        takers = sum(isinstance(part.item, Symbol) or bool(part.repeat) for part in production.parts) or 1
        children = []
        for part in production.parts:
            size = self.sizes.get(part.item, 1) + spare // takers if spare > 0 else 0
            children += self.children(part, size, in_layout, depth, (given or {}).get(part))
        return Node(production.symbol, children)

    def tree(self, symbol: Symbol, size: int, in_layout: bool = False, depth: int = 0) -> Node:
        size = max(size if depth < 30 else 0, self.sizes[symbol])
        fitting = [p for p in symbol.productions if self.sizes[p] <= size and (self.recovers or not p.recovers)]
        weights = [1 + size / 8 * any(isinstance(part.item, Symbol) for part in p.parts) for p in fitting]
        production, = self.rng.choices(fitting, weights)
        return self.node(production, size - self.sizes[production], in_layout, depth)

    def covering_trees(self) -> list[Node]:
        """For each production, a whole tree that has it."""
        trees = []
        for production in (p for symbol in self.users for p in symbol.productions):
            tree = self.node(production, self.rng.choice([0, 8, 20]))
            while tree.symbol is not self.start:
                user, part = self.users[tree.symbol]
                tree = self.node(user, self.rng.choice([0, 0, 5]), given={part: tree})
            trees.append(tree)
        return trees

    def grown(self, tree: Node, length: int, is_valid: Callable[[bytes], bool]) -> Node:
        """Gives nodes other subtrees, or repeats what lies between a node and one like it inside it."""
        size, text = 20, tree.text()
        for _ in range(60):
            if len(text) >= length:
                break
            node = self.rng.choice([n for n in tree.walk() if isinstance(n, Node)]) if self.rng.random() < 0.6 else tree
            old, larger = node.children, self.tree(node.symbol, size)
            inner = [n for n in larger.walk() if isinstance(n, Node) and n.symbol is node.symbol and n is not larger]
            if inner:
                self.rng.choice(inner).children = old
            node.children = larger.children
            new_text = tree.text()
            if len(new_text) > len(text) and is_valid(new_text):
                text, size = new_text, min(2 * size, 300)
            else:
                node.children, size = old, max(size * 2 // 3, 12)
        return tree

    def pumped(self, tree: Node, times: int) -> list[bytes]:
        """Its tokens, with those between some node and one like it inside it repeated. That makes a deep stack."""
        nodes = [node for node in tree.walk() if isinstance(node, Node)]
        for outer in self.rng.sample(nodes, len(nodes)):
            for inner in (n for n in outer.walk() if isinstance(n, Node) and n.symbol is outer.symbol):
                middle, inner.children = inner.children, [b"\0middle"]
                around = outer.tokens()
                inner.children, at = middle, around.index(b"\0middle")
                if at:
                    old = outer.children
                    outer.children = around[:at] * times + inner.tokens() + around[at + 1:] * times
                    tokens, outer.children = tree.tokens(), old
                    return tokens
        return []

    def damaged(self, tokens: list[bytes], count: int = 1) -> bytes:
        tokens, rng = list(tokens), self.rng
        for _ in range(count):
            at = rng.randrange(len(tokens) + 1)
            old = b"".join(tokens[at:at + 1])
            stray, cut = self.layout() + rng.choice(self.samples), rng.randint(0, len(old))
            tokens[at:at + 1] = [rng.choice([b"", old + old, stray, stray + old, stray + old, old[:cut],
                                             old[:cut] + rng.choice(JUNK) + old[cut:]])]
        return b"".join(tokens)
