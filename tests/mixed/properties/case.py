"""The list of properties, the case that each is given, and comparisons of traces."""

from __future__ import annotations

import re
from itertools import zip_longest
from random import Random

from programs import COUNTED_MEMORY, LINGERING_MEMORY, PULLED, PUSHED, Failure, Outcome

PROPERTIES = []

# Far above what the inputs need. They end the parses that a random predicate or an ambiguity would make endless.
BOUNDS = {"max_depth": 1500, "max_forest": 400_000}


def holds(function):
    PROPERTIES.append(function)
    return function


class Case:
    """A text for one PARSER of a subject. Its `reference` is the parse in memory."""

    def __init__(self, subject, start: int, text: bytes, seed: int):
        self.subject, self.g, self.start, self.text, self.seed = subject, subject.g, start, text, seed
        self.rng = Random(seed)
        self.is_long = len(text) > 300
        self.reference, = self.parse({})

    def parse(self, *ways: dict, text: bytes | None = None) -> list[Outcome]:
        complete = [{"start": self.start, **BOUNDS, **way} for way in ways]
        return self.subject.parse(self.text if text is None else text, complete)

    def streams(self, count: int, sources=(PULLED, PUSHED), **options) -> list[dict]:
        """Random ways to cut the text. They take the back ends and the sources in turn."""
        rng, first = self.rng, self.rng.randrange(4)
        return [{"backend": i % 2, "source": sources[i // 2 % len(sources)],
                 "piece": (piece := rng.choice([0, 1, 1, 2, 5, 17, 40, 100])),
                 "piece_seed": rng.randrange(1000) if piece > 1 else 0,
                 "no_fast_path": rng.random() < 0.15, "memory": rng.choice([COUNTED_MEMORY, LINGERING_MEMORY]),
                 "buffer_size": rng.choice([0, 1, 8, 64, 200, 500]), **options} for i in range(first, first + count)]

    def everywhere(self, **options) -> list[dict]:
        return [options, {"backend": 1, **options}, *self.streams(2, **options)]


def require(is_so: object, kind: str, details: object = "") -> None:
    if not is_so:
        raise Failure(kind, str(details))


def require_same(kind: str, one: Outcome, other: Outcome, view=lambda outcome: outcome.trace) -> None:
    if view(one) == view(other):
        return
    pairs = list(zip_longest(view(one).split(b"\n"), view(other).split(b"\n"), fillvalue=b"(nothing)"))
    at = next(i for i, (a, b) in enumerate(pairs) if a != b)
    shown = [[str(outcome.way), *("    " + pair[side][:300].decode(errors="replace") for pair in pairs[at:at + 3])]
             for side, outcome in enumerate((one, other))]
    raise Failure(kind, "\n".join([f"from line {at + 1} on:", *shown[0], *shown[1]]))


def require_agreement(kind: str, outcomes: list[Outcome]) -> Outcome:
    for other in outcomes[1:]:
        require_same(kind, outcomes[0], other)
    return outcomes[0]


def without(names: bytes):
    """A view of a trace that lacks the lines that begin so."""
    return lambda outcome: re.sub(rb"(?m)^(%s).*\n" % names, b"", outcome.trace)


def require_cut_short(kind: str, whole: Outcome, outcome: Outcome, status: int) -> bool:
    """It is the same as `whole`; or the same up to an end with that status. Says whether it is the second."""
    if outcome.status != status or outcome.trace == whole.trace:
        require_same(kind, whole, outcome)
        return False
    actions = without(b"drop|error|kept|status|.* fails")
    require_same(kind, whole, outcome, lambda either: actions(either)[:len(actions(outcome))])
    return True
