"""How unrelated pairs score, which tells whether a score is high."""

import random

import numpy as np

from lra.arrays import ROUNDING, Floats
from lra.methods.method import Method
from lra.model import Rows

SAMPLE = 64


def unrelated_scores(method: Method, pairs: Rows) -> Floats:
    """The scores, in order, among a seeded sample of pairs, each against the others both ways.

    Pairs that share a word are not unrelated, and a comparison with no evidence has no score.
    """
    places = random.Random(0).sample(range(len(pairs)), min(SAMPLE, len(pairs)))
    sample = [pairs[place] for place in places]
    scores = method.similarities(sample, [*sample, *(pair.reversed() for pair in sample)])
    apart = np.triu([[set(a).isdisjoint(b) for b in sample] for a in sample])
    return np.sort(scores[np.tile(apart, 2) & ~np.isnan(scores)])


def percentile(score: float, unrelated: Floats) -> float | None:
    """The per cent of them that are lower."""
    if np.isnan(score) or not len(unrelated):
        return None
    return round(100 * int(unrelated.searchsorted(score - ROUNDING)) / len(unrelated), 1)
