"""The property that the workbench agrees with a compiled parser whose predicates answer as the workbench assumes."""

from __future__ import annotations

import json
import re
import sys
from urllib.parse import quote_from_bytes, unquote_to_bytes

from grammar import TOKEN, UNIT, Grammar
from inputs import BOM
from programs import AMBIGUOUS, LIMIT, OK
from properties.case import holds, require

PLAIN = bytes(range(0x21, 0x7F)).replace(b"%", b"")
sys.setrecursionlimit(10_000)  # trees are as deep as their inputs are long


def traced_calls(trace: bytes) -> list[tuple]:
    """Name, operands and span of each action and of the result. A value is the hash of the call that made it."""
    values, calls = {}, []
    for name, *words in map(str.split, trace.decode(errors="replace").splitlines()):
        if name.startswith(("p", "result")):
            operands = tuple(values[word[1:]] if word[0] == "#" else word for word in words if word[0] in "#'")
            span = next((word for word in words if word[0] == "@"), None)
            calls.append((name, operands, span))
            if words and words[-1][0] == "=":
                values[words[-1][1:]] = hash((name, operands))
    return calls


class TreeCalls:
    """The same, from a tree as JSON. A span is None if the tree does not show it."""

    def __init__(self, g: Grammar, text: bytes):
        self.g, self.productions = g, {production.name: production for production in g.productions()}
        self.calls = []
        self.last_end = None if text.startswith(BOM) else 0  # the start is on either side of the mark

    def token(self, node: dict) -> tuple:
        text = node["text"].encode("latin-1" if self.g.matches_bytes else "utf-8")
        if text:  # of a RECOVER, it may have lost bytes that are not UTF-8
            self.last_end = None if "\ufffd" in node["text"] else node["offset"] + len(text)
        is_valueless = node["token"] == "RECOVER" or node["token"].startswith('"')
        return None if is_valueless else "'" + quote_from_bytes(text, PLAIN), TOKEN, node.get("offset")

    def visit(self, node: dict) -> tuple:
        """Its value, the C type of that, and the offset of its text."""
        if "token" in node:
            return self.token(node)
        production, children = self.productions[node["production"]], [self.visit(child) for child in node["children"]]
        c_type = production.symbol.c_type
        begin = next((offset for _, _, offset in children if offset is not None), None)
        if not self.g.has_body(production):
            return next((value for value, its_type, _ in children if value and its_type == c_type), None), c_type, begin
        operands = tuple(value for value, _, _ in children if value)
        has_span = "span" in production.takes and self.last_end is not None
        span = f"@{self.last_end if begin is None else begin}..{self.last_end}" if has_span else None
        self.calls.append((production.name, operands, span))
        if "keep" in production.takes:
            text = unquote_to_bytes(operands[0][1:])
            return "'" + quote_from_bytes(text[len(text) // 2:], PLAIN), c_type, begin
        return {UNIT: None, TOKEN: "'own"}.get(c_type, hash((production.name, operands))), c_type, begin


def check_tree(case, tree: bytes, trace: bytes, is_all: bool) -> None:
    """Unless `is_all`, the trace also has the actions of layout, and of what recovery has dropped."""
    from_tree = TreeCalls(case.g, case.text)
    result = from_tree.visit(json.loads(tree))[0]
    traced = iter(traced_calls(trace))
    for name, operands, span in [*from_tree.calls, (f"result{case.start}", (result,) if result else (), None)]:
        for call in traced:
            if call[:2] == (name, tuple(operands)) and span in (None, call[2]):
                break
            require(not is_all, "the workbench has another tree", f"{(name, operands, span)}, not {call}")
        else:
            require(False, "the workbench has another tree", f"no action is {(name, operands, span)}")


@holds
def the_workbench_agrees(case):
    way = {"assumes": 1, "backend": case.rng.randrange(2)}
    compiled, = case.parse(way)
    if compiled.status == LIMIT or compiled.status == AMBIGUOUS and len(case.text) > 150:
        return False  # it would take long, as the workbench has the default limits
    if compiled.status == AMBIGUOUS:
        compiled, = case.parse({**way, "max_forest": 0})
    case.subject.workbench.send(case.text, b"%d" % case.start)
    status, printed, tree, minimal = case.subject.workbench.receive(4, "")
    require((int(status), printed) == (compiled.status, compiled.printed), "the workbench has other errors",
            f"{int(status)}: {printed[:600]}\n{compiled.status}: {compiled.printed[:600]}")
    if tree:
        has_layout = any(symbol.is_layout for symbol in case.g.symbols)
        check_tree(case, tree, compiled.trace, compiled.status == OK and not has_layout)
        case.subject.words.update(re.findall(rb'"production": "(\w+)"', tree))
    if minimal:
        require(case.parse({"assumes": 1}, text=minimal)[0].status == OK, "an unparsed text is refused", minimal)
    return bool(tree)
