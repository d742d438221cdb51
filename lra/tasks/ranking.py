"""Comparing a shortlist with the examples."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.arrays import Floats
from lra.corpus import Language
from lra.methods.method import Method
from lra.pairs import Pair, as_asked


@dataclass(frozen=True)
class Match:
    """`similarity` is the mean over the examples, of which `example` is the most similar."""

    pair: Pair
    similarity: float
    example: Pair


def matches(
    examples: Sequence[Pair], pairs: Sequence[Pair], method: Method, language: Language
) -> list[Match]:
    """The pairs, which are as written, that the method can compare with at least one example."""
    if not pairs:
        return []
    scores = method.similarities(examples, as_asked(pairs, language))
    return [
        Match(pair, float(np.nanmean(row)), examples[int(np.nanargmax(row.round(9)))])
        for pair, row in zip(pairs, scores.T, strict=True)
        if not np.isnan(row).all()
    ]


def best_first(scores: Floats) -> NDArray[np.intp]:
    """The positions of the scores that are finite. Of equal scores the earlier comes first."""
    finite = np.flatnonzero(np.isfinite(scores))
    return finite[np.argsort(-scores[finite], kind="stable")]
