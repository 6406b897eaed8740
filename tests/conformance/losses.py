"""Holds `ordo check --lost`, and the cures of conflict reports, to the model.

The model tries every sentence of the rules, length by length, until it has had MOST_SENTENCES. Ordo
is judged up to that length or the one that it states, and each input that it shows is tried however
long it is. A check says whether the grammar lost input, or None if there was nothing to judge.
"""

from __future__ import annotations

import re
from copy import deepcopy
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from typing import Callable, Iterable, NamedTuple

from emit import c_source, pattern_text
from families import declared, settled
from harness import require, run
from model import LAST, Automaton, Grammar, Scope, leaves

HERE = Path(__file__).resolve().parent
MOST_SENTENCES, LONGEST = 150, 9
ANY_LENGTH = 10000
# These grammars are tiny, so a search that ends sooner is too weak. To blame a SETTLE, Ordo must list
# the trees of each lost input, which takes long where they are many.
LEAST_STATED, LEAST_STATED_FOR_SETTLE = 7, 5
MOST_LISTED, MOST_LISTED_FOR_SETTLE = 5, 3


def said_of(ordo: Path, source: Path, grammar: Grammar, *options: str) -> str:
    source.write_text(c_source(grammar))
    status, _, said = run([ordo, "check", *options, source, "--", f"-I{HERE}"])
    require(status in (0, 1), f"ordo exited with {status}: {said[-400:]}")
    return said


def short_sentences(grammar: Grammar, start: str, stated: int) -> list[str]:
    found: list[str] = []
    for _, texts in zip(range(min(stated, LONGEST) + 1), grammar.sentences(start)):
        found += texts
        if len(found) > MOST_SENTENCES:
            break
    return found


def starts_of(grammar: Grammar) -> dict[str, str]:
    """The symbol of each PARSER, by the name that a message gives it. The first is not named."""
    return {"": grammar.start, **({"second_parse": grammar.second_start} if grammar.second_start else {})}


def language(grammar: Grammar, start: str) -> Callable[[str], bool]:
    if grammar.settlements:
        return cache(Automaton(grammar).accepts)
    return cache(lambda text: bool(grammar.trees(text, start)))


def stated_length(text: str, least: int = LEAST_STATED) -> int:
    if "of any length" in text:
        return ANY_LENGTH
    found = re.search(r"up to (\d+) tokens", text)
    require(found and int(found[1]) >= least, f"no useful length is stated in {text!r}")
    return int(found[1])


class Listing(NamedTuple):
    line: int
    parser: str
    subject: str
    inputs: list[str]


def read_listings(said: str) -> list[Listing]:
    heading = r"^[^:\n]*(?::(\d+):\d+)?: note: (?:in `(\w+)`, )?(.*) excludes:\n(?:.* \| .*\n.* \| .*\n)?((?:  .*\n)*)"
    return [Listing(int(line or 0), parser, subject,
                    ["" if "empty" in text else "".join(text.split()) for text in inputs.splitlines()])
            for line, parser, subject, inputs in re.findall(heading, said, re.MULTILINE)]


def require_shortest(listed: list[str], lost: Iterable[str], most: int, what: str) -> None:
    """A lost input is listed, unless the list is full of inputs that are no longer."""
    require(len(set(listed)) == len(listed), f"{what}: {listed} has a repeat")
    for text in lost:
        require(text in listed or sum(len(t) <= len(text) for t in listed) >= most,
                f"{what}: {text!r} is missing from {listed}")


class Declaration(NamedTuple):
    name: str  # as messages have it. Several may have the same.
    remove: Callable[[Grammar], None]


def scopes_in(members: list) -> list[tuple[list, int]]:
    return [place for i, m in enumerate(members) if isinstance(m, Scope)
            for place in [(members, i), *scopes_in(m.members)]]


def declarations_of(grammar: Grammar) -> list[Declaration]:
    def scope(number: int, inside: list) -> Declaration:
        def remove(copy: Grammar) -> None:
            members, i = scopes_in(copy.members)[number]
            members[i] = Scope("incomparable", members[i].members)

        return Declaration(f"the PREC from `{inside[0].name}` to `{inside[-1].name}`", remove)

    def mark(name: str, field: str, word: str) -> Declaration:
        return Declaration(f"the {word} on `{name}`", lambda copy: setattr(copy.named[name], field, ""))

    def statement(field: str, value: tuple, name: str) -> Declaration:
        return Declaration(name, lambda copy: getattr(copy, field).remove(value))

    marks = {"bits": "ASSOC", "not_before": "NOT_BEFORE", "loose": "LOOSE"}
    return [
        *(scope(number, leaves(members[i])) for number, (members, i) in enumerate(scopes_in(grammar.members))
          if members[i].kind != "incomparable"),
        *(mark(p.name, field, word) for p in grammar.productions for field, word in marks.items() if getattr(p, field)),
        *(statement("forbidden", p, f"FORBID({pattern_text(p)})") for p in grammar.forbidden),
        *(statement("priorities", p, f"PRIORITY({p[0]}, {p[1]})") for p in grammar.priorities),
    ]


def without(grammar: Grammar, declarations: Iterable[Declaration]) -> Grammar:
    copy = deepcopy(grammar)
    for declaration in declarations:
        declaration.remove(copy)
    return replace(copy)


def check_listings(grammar: Grammar, start: str, listings: list[Listing], named: set[str], stated: int) -> bool:
    is_valid, declarations = language(grammar, start), declarations_of(grammar)
    excluded = [text for text in short_sentences(grammar, start, stated) if not is_valid(text)]
    uncharged = set(excluded)
    for declaration in declarations:
        is_valid_without = language(without(grammar, [declaration]), start)
        listed = next((each.inputs for each in listings if each.subject == declaration.name), [])
        lost = list(filter(is_valid_without, excluded))
        require_shortest(listed, lost, MOST_LISTED, declaration.name)
        uncharged -= set(lost)
    joint = [text for each in listings if "together with" in each.subject for text in each.inputs]
    require_shortest(joint, uncharged, MOST_LISTED, "several together")
    for each in listings:
        is_valid_without = language(without(grammar, [d for d in declarations if d.name in each.subject]), start)
        for text in each.inputs:
            require(not is_valid(text), f"{each.subject}: {text!r} is valid")
            require(is_valid_without(text), f"{each.subject}: {text!r} is invalid without that too")
    is_explained = language(without(grammar, [d for d in declarations if d.name in named]), start)
    for text in excluded:
        require(is_explained(text), f"{text!r} is excluded by a declaration that no note names")
    return bool(excluded)


def check_declarations(ordo: Path, source: Path, rng: Random) -> bool | None:
    grammar = replace(declared(rng, 3), generalized=True)  # so that order discards nothing
    said = said_of(ordo, source, grammar, "--lost")
    if "no input is a valid" in said:
        return None
    stated, listings = stated_length(said.splitlines()[-1]), read_listings(said)
    named = {d.name for d in declarations_of(grammar) for each in listings if d.name in each.subject}
    return any([check_listings(grammar, start, [each for each in listings if each.parser == parser], named, stated)
                for parser, start in starts_of(grammar).items()])


def check_settlements(ordo: Path, source: Path, rng: Random) -> bool | None:
    grammar = settled(rng)
    said = said_of(ordo, source, grammar, "--lost")
    stated, listings = stated_length(said.splitlines()[-1], LEAST_STATED_FOR_SETTLE), read_listings(said)
    accepts = language(grammar, grammar.start)
    for each in listings:
        for text in each.inputs:
            require(grammar.trees(text) and not accepts(text), f"{each.subject}: {text!r} is not lost")
    lost = [text for text in short_sentences(grammar, grammar.start, stated) if not accepts(text)]
    for text in lost:
        require(any(text in each.inputs or (len(each.inputs) == MOST_LISTED_FOR_SETTLE
                                            and len(each.inputs[-1]) <= len(text)) for each in listings),
                f"{text!r} is lost, and no note accounts for it")
    if len(grammar.settlements) == 1 and len(listings) == 1:
        require_shortest(listings[0].inputs, lost, MOST_LISTED_FOR_SETTLE, "the SETTLE")
    return bool(lost)


def read_patterns(text: str, grammar: Grammar) -> tuple:
    """The arguments of FORBID or PREFER. A variable matches any tree."""
    stack: list[list] = [[]]
    for word in re.findall(r"\w+\(?|\)", text):
        if word.endswith("("):
            stack.append([word[:-1]])
        else:
            done = tuple(stack.pop()) if word == ")" else (word if word in grammar.named else "_",)
            stack[-1].append(done)
    return tuple(stack[0])


def enclose(grammar: Grammar, kind: str, names: list[str]) -> None:
    """Moves productions that are in no scope into a new one."""
    moved = [grammar.named[name] for name in names]
    grammar.members[:] = [m for m in grammar.members if m not in moved] + [Scope(kind, moved)]


def associate(grammar: Grammar, side: str, names: list[str]) -> None:
    for p in map(grammar.named.get, names):
        ones = "1" * (p.rhs.count(p.lhs) - 1)
        p.bits = ones + "0" if side == "left" else "0" + ones


def cured(grammar: Grammar, cure: str) -> Grammar:
    """The grammar of a user who does what the cure says."""
    copy = deepcopy(grammar)
    for step in cure.split(", and "):
        names, argument = re.findall(r"`(\w+)`", step), step[step.find("(") + 1:step.rfind(")")]
        if step.startswith("ASSOC"):
            associate(copy, argument, names)
        elif step.startswith("PREC(left)"):
            enclose(copy, "equal", names)
            associate(copy, "left", [name for name in names if not copy.named[name].bits])
        elif step.startswith("PREC(decreasing)"):
            enclose(copy, "decreasing", names)
        elif step.startswith("PRIORITY"):
            copy.priorities.append(tuple(argument.split(", ")))
        elif step.startswith("NOT_BEFORE"):
            copy.named[names[0]].not_before = "".join(re.findall(r'"(.)"', argument)) + LAST * ("END_OF" in argument)
        elif step.startswith("LOOSE"):
            copy.named[names[0]].loose = True
        elif step.startswith("ANY"):
            copy.named[names[0]].exempt |= {int(re.search(r" x(\d+) in", step)[1])}
        else:
            require(step.startswith(("FORBID", "PREFER")), f"an unknown cure: {cure}")
            copy.forbidden.append(read_patterns(argument, copy)[-1])
    return replace(copy)


class Cure(NamedTuple):
    text: str
    stated: int  # it loses no input of up to this length
    refused: tuple[str, str] | None  # a parser, and an input


def read_cures(report: str) -> list[Cure]:
    cures = []
    for text in re.findall(r"(?:cure:|or:  ) (?!PARSING)(.*)", report):
        lossy = re.fullmatch(r"(.*), but that refuses(?:, in `(\w+)`,)? the (?:empty input|input: (.*))", text)
        if lossy:
            refused = "".join((lossy[3] or "").split())
            cures.append(Cure(lossy[1], len(refused) - 1, (lossy[2] or "", refused)))
            continue
        require(not any(cure.refused for cure in cures), f"a cure that loses input comes first in {report}")
        verdict = re.search(r"cures? loses? no input .*", report)
        require(verdict, f"nothing is said of what a cure loses in {report}")
        cures.append(Cure(re.sub(r" \(`\w+` is then never used\)", "", text), stated_length(verdict[0]), None))
    return cures


def check_cure(grammar: Grammar, cure: Cure, accepted: dict[str, Callable[[str], bool]]) -> None:
    changed = cured(grammar, cure.text)
    for parser, start in starts_of(grammar).items():
        still_accepts = language(changed, start)
        for text in filter(accepted[parser], short_sentences(grammar, start, cure.stated)):
            require(still_accepts(text), f"{cure} loses {text!r}")
        if cure.refused and cure.refused[0] == parser:
            require(accepted[parser](cure.refused[1]) and not still_accepts(cure.refused[1]), f"{cure} keeps that")


def check_cures(ordo: Path, source: Path, rng: Random) -> bool | None:
    grammar = declared(rng, 2) if rng.random() < 0.8 else settled(rng)
    said = said_of(ordo, source, grammar)
    reports = [part for part in re.split(r"\n(?=\S)", said) if "has a conflict" in part]
    cures = [cure for report in reports for cure in read_cures(report)]
    if grammar.settlements:  # the model's automaton knows no other kind of cure
        cures = [cure for cure in cures if cure.text.startswith("ASSOC")]
    accepted = {parser: language(grammar, start) for parser, start in starts_of(grammar).items()}
    for cure in dict.fromkeys(cures):
        check_cure(grammar, cure, accepted)
    return any(cure.refused for cure in cures) if cures else None


LOSS_CHECKS = {"declarations": check_declarations, "settlements": check_settlements, "cures": check_cures}
