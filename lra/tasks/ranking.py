"""Comparing a shortlist with the examples."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.arrays import Floats
from lra.methods.method import Method
from lra.pairs import Pair


@dataclass(frozen=True)
class Match:
    """`similarity` is the mean over the examples, of which `example` is the most similar."""

    pair: Pair
    similarity: float
    example: Pair


def matches(examples: Sequence[Pair], pairs: Sequence[Pair], method: Method) -> list[Match]:
    """The pairs that the method can compare with at least one example, in their order."""
    if not pairs:
        return []
    return [
        Match(pair, float(np.nanmean(row)), examples[int(np.nanargmax(row.round(9)))])
        for pair, row in zip(pairs, method.similarities(examples, pairs).T, strict=True)
        if not np.isnan(row).all()
    ]


def best_first(scores: Floats) -> NDArray[np.intp]:
    """The positions of the scores that are finite. Of equal scores the earlier comes first."""
    finite = np.flatnonzero(np.isfinite(scores))
    return finite[np.argsort(-scores[finite], kind="stable")]
