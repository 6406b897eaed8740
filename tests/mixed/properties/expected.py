"""The property that every listed token can really come next, and no other.

The text before a syntax error is parsed again with each terminal after it, and then POISON. The terminal *came* if
the error moved on. The parser does not say as which terminal it read a text, so the verdict allows for all that could.
"""

from __future__ import annotations

import re

from grammar import POISON, Grammar, Terminal
from programs import AMBIGUOUS, OK, RECOVERED, SYNTAX_ERROR, Outcome
from properties.case import holds, require

END = "end of input"


def listed_names(g: Grammar, message: bytes) -> set[str] | None:
    """None if the message has no whole list."""
    found = re.fullmatch(rb'unexpected (?:end of input|"(?:[^"\\]|\\.)*")(?:, expected (.*))?', message)
    if not found or message.endswith(b"..."):
        return None
    names = sorted([*g.terminals, END], key=len, reverse=True)
    items = re.findall(f"({'|'.join(map(re.escape, names))})(, | or |$)", listed := (found[1] or b"").decode())
    require("".join(name + gap for name, gap in items) == listed, "an unknown token is listed", message)
    return {name for name, _ in items}


def layout_edges(g: Grammar) -> list[Terminal]:
    """What begins layout, or goes on with layout that is complete already. No message lists that."""
    edges = list(g.skips)
    for production in (p for symbol in g.symbols if symbol.is_layout for p in symbol.productions):
        edges += [part.item for i, part in enumerate(production.parts) if i == 0 or part.may_be_absent]
    return [edge for edge in edges if isinstance(edge, Terminal)]


def may_have_dead_ends(g: Grammar) -> bool:
    """With these, a parser can take a token after which no input is valid."""
    return (any(production.not_before or production.recovers for production in g.productions())
            or any(declaration.text.startswith("SETTLE") for declaration in g.declarations))


def is_joined(g: Grammar, text: bytes, at: int) -> bool:
    """Whether some lexeme could begin before that place and end after it."""
    return any(terminal.regex.fullmatch(text, begin, end)
               for terminal in (*g.terminals.values(), *g.skips) for begin in range(max(0, at - 400), at)
               if terminal.regex.match(text, begin) for end in range(at + 1, min(len(text), at + 400) + 1))


def is_declined(outcome: Outcome, at: int) -> bool:
    """Whether the error there is one that DECIDE functions have made."""
    return b" declines\nerror %d %d " % (SYNTAX_ERROR, at) in outcome.trace


def check_terminal(case, prefix: bytes, errors: list, listed: set[str], terminal: Terminal) -> None:
    g, at, text = case.g, len(prefix), prefix + terminal.samples[0] + POISON
    outcome, = case.parse({"backend": case.rng.randrange(2)}, text=text)
    new = outcome.errors()
    later = new[len(errors) - 1:]
    if [e.offset for e in new[:len(errors) - 1]] != [e.offset for e in errors[:-1]] or not later:
        return
    if later[0].offset < at or later[0].status != SYNTAX_ERROR or later[0].message.startswith(b"no reading"):
        return
    has_come = later[0].offset > at
    if has_come == (terminal.name in listed) or is_declined(outcome, at) or is_joined(g, text, at):
        return
    rivals = [g.terminals[name] for name in listed - {END}]
    details = f"{terminal.name} after {prefix[-60:]!r}: {errors[-1].message.decode()}; then {later[0]}"
    if has_come:
        require(any(rival.regex.match(text, at) for rival in rivals + layout_edges(g)),
                "a token can come that is not listed", details)
    else:  # an empty token wins outright
        require(any(rival.regex.fullmatch(b"") for rival in rivals), "a listed token cannot come", details)


def check_end(case, prefix: bytes, listed: set[str]) -> None:
    outcome, = case.parse({}, text=prefix)
    errors = outcome.errors()
    g, at = case.g, len(prefix)
    has_come = outcome.status in (OK, RECOVERED, AMBIGUOUS) and (SYNTAX_ERROR, at) not in [e[:2] for e in errors]
    if has_come == (END in listed) or not has_come and not errors[-1].message.startswith(b"unexpected end of input"):
        return
    lists_empty = any(g.terminals[name].regex.fullmatch(b"") for name in listed - {END})
    require(lists_empty or is_declined(outcome, at) or is_joined(g, prefix + POISON, at),
            "the end can come and is not listed" if has_come else "the end is listed and cannot come", prefix[-60:])


@holds
def expected_tokens_are_exact(case):
    g, errors = case.g, [error for error in case.reference.errors() if error.status == SYNTAX_ERROR]
    if not errors or len(case.text) > 3000 or case.is_long and case.rng.random() < 0.7:
        return False
    original = case.rng.choice(errors[:3])
    prefix = case.text[:original.offset]
    errors = case.parse({}, text=prefix + POISON)[0].errors()
    if not errors or errors[-1].offset != len(prefix) or (listed := listed_names(g, errors[-1].message)) is None:
        return False
    require(listed or may_have_dead_ends(g), "nothing can come", prefix[-60:])
    literals = {t.samples[0] for t in g.used_terminals() if t.text}  # a WORD does not match its keywords
    terminals = [t for t in g.used_terminals() if t.samples[0] and not ("WORD" in t.marks and t.samples[0] in literals)]
    others = [terminal for terminal in terminals if terminal.name not in listed]
    for terminal in [t for t in terminals if t not in others] + case.rng.sample(others, min(len(others), 20)):
        check_terminal(case, prefix, errors, listed, terminal)
    check_end(case, prefix, listed)

    first = listed_names(g, original.message)
    is_empty_near = any(terminal.regex.fullmatch(b"") for terminal in g.used_terminals())
    require(first in (None, listed) or is_empty_near or is_declined(case.reference, len(prefix))
            or is_joined(g, case.text, len(prefix)),
            "the list depends on the wrong token", (original, errors[-1]))
    return True
