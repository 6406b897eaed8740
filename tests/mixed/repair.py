"""Changes a grammar where Ordo has refused it. A conflict often gets a declaration, as a user would give it one."""

from __future__ import annotations

import re

from grammar import (DECIDER_EXTRAS, END_OF_INPUT, RECOVER, Declaration, Grammar, Part, Production, Scope, Symbol,
                     Terminal)

# What a random grammar may rightly be refused for. Anything else is a fault of Ordo's or of a feature's.
REASONS = re.compile("|".join([
    "has a conflict", "conflict: ", "input is lost", "loses input", "would never end", "derives itself",
    "can come at the same point", "no input is a valid", "in (a|this) generalized parser", "can be empty",
    "PRIORITY (cannot hold|makes a cycle)", "optional parts",
]))


def remove(g: Grammar, culprit) -> None:
    if isinstance(culprit, Production):
        culprit.symbol.productions = [p for p in culprit.symbol.productions if p is not culprit]
    elif isinstance(culprit, Declaration):
        g.declarations = [d for d in g.declarations if d is not culprit]
    elif isinstance(culprit, Scope):
        culprit.members = []
    elif isinstance(culprit, Symbol) and culprit.productions:
        culprit.productions.pop()
    elif isinstance(culprit, Terminal):
        for production in g.productions():
            if any(part.item is culprit for part in production.parts):
                remove(g, production)


def fence(g: Grammar, production: Production) -> None:
    """Gives it literals of its own, which most conflicts do not survive."""
    parts = [Part(g.unused_literal())]
    for part in production.parts:
        parts += [part] if part.is_literal and not part.repeat else [part, Part(g.unused_literal())]
    production.parts = parts


def cure_conflict(g: Grammar, culprit: Production, message: str, is_gentle: bool) -> None:
    before = message.rpartition(" before ")[2]
    before = before.replace("end of input", END_OF_INPUT.name)
    terminals = [terminal for terminal in (*g.used_terminals(), RECOVER, END_OF_INPUT)
                 if re.search(f"(^|, | or ){re.escape(terminal.name)}($|, | or )", before)]
    named = [p for p in g.productions() if f"`{p.name}`" in message]
    cure = g.rng.choice(["decide", "decide", "settle", "not before", "fence", "fence"]) if is_gentle else "fence"
    if cure == "decide" and culprit.decider_takes is None and not g.is_generalized:
        culprit.decider_takes = set(DECIDER_EXTRAS)
    elif cure == "settle" and terminals:
        choice = g.rng.choice(["shift", "reduce", *(f"over({p.name})" for p in named if p is not culprit)])
        mentions = ", ".join(terminal.mention() for terminal in terminals)
        g.declare(f"SETTLE({culprit.name}, {choice}, {mentions});", culprit, *named, *terminals)
    elif cure == "not before" and terminals:
        culprit.not_before = list(dict.fromkeys(culprit.not_before + terminals))
    else:
        chosen = g.rng.choice(named or [culprit])
        remove(g, chosen) if chosen.is_fixed or len(chosen.parts) > 6 else fence(g, chosen)


def repair(g: Grammar, errors: list[tuple[object, str]], is_gentle: bool) -> None:
    """Each error comes with what its line declares."""
    for culprit, message in dict(errors).items():
        if isinstance(culprit, Production) and "has a conflict" in message:
            cure_conflict(g, culprit, message, is_gentle)
        elif isinstance(culprit, Production) and "needs the enclosing" in message and culprit.takes & {"outer"}:
            culprit.takes -= {"self", "outer"}
        elif (tie := re.match(r"(\w+) and (\w+) can come at the same point", message)) and is_gentle:
            g.declare(f"PRIORITY({tie[1]}, {tie[2]});", g.terminals[tie[1]], g.terminals[tie[2]])
        else:
            remove(g, culprit)
    g.prune()
