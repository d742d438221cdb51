"""Choosing among scored choices."""

from dataclasses import dataclass

import numpy as np

from lra.arrays import ROUNDING, Floats


@dataclass(frozen=True)
class Verdict:
    """`best` lists the choices that share the top score, and is empty if none has a score.

    `margin` is their lead over the next score: 0 in a tie, None if no other choice has one.
    """

    best: list[int]
    margin: float | None


def verdict(scores: Floats) -> Verdict:
    """NaN, which is no evidence, ranks below every number."""
    ranked = np.sort(scores[~np.isnan(scores)])
    if not len(ranked):
        return Verdict([], None)
    best = np.flatnonzero(scores >= ranked[-1] - ROUNDING).tolist()
    if len(best) > 1:
        return Verdict(best, 0.0)
    return Verdict(best, float(ranked[-1] - ranked[-2]) if len(ranked) > 1 else None)
