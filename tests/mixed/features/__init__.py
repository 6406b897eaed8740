"""The features of the language, each as a change to a random grammar.

A feature joins the family by a function with @feature. They run in the order of terminals.py, productions.py and
actions.py, on a grammar that has a few random productions and the earlier features. One may make conflicts: see
repair.py. Each gives its *evidence*, and counts as having worked for a seed if a parse shows any of that: a production
that is reduced, a word of a trace (c/actions.h), or the bytes of a piece of a valid input.
"""

from __future__ import annotations

from random import Random

from features import terminals, productions, actions  # noqa: F401 (they fill FEATURES, in this order)
from features.pieces import FEATURES, skeleton
from grammar import Grammar

# Each feature is due once in so many seeds, whatever its share is, so that a short run has them all.
ROUND = 8


def random_grammar(seed: int, rng: Random) -> tuple[Grammar, dict[str, list]]:
    """And the evidence of each feature that it has."""
    g, evidence = Grammar(rng), {}
    skeleton(g)
    richness, turn = rng.choice([0.4, 0.7, 1.2]), seed % ROUND
    generalized_turns = (3, 7)
    for number, each in enumerate(FEATURES):
        if each.apply is terminals.generalized:
            is_chosen = turn in generalized_turns
        elif each.generalized not in (None, g.is_generalized):
            is_chosen = not each.generalized and rng.random() < 0.05  # to be refused, unless there is no conflict
        else:
            turns = [t for t in range(ROUND) if each.generalized in (None, t in generalized_turns)]
            is_due = seed // ROUND % 4 < 2 and turns[number % len(turns)] == turn
            is_chosen = is_due or rng.random() < each.share * (richness if each.share < 0.5 else 1)
        if is_chosen:
            evidence[each.name] = each.apply(g)
    g.prune()
    return g, evidence
