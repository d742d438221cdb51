"""Section 6 of the paper: a pair takes the label of its single nearest neighbour."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.arrays import ROUNDING, Floats
from lra.interruption import checkpoint
from lra.methods.method import Method
from lra.methods.paper import Lra
from lra.methods.refit import Refitted
from lra.pairs import Pair
from lra.progress import Progress, silent, tracked
from lra.steps.pipeline import compare
from lra.tasks.answers import verdict

SHORTLIST = 30
_PAIRS_AT_ONCE = 200
_SCORES_AT_ONCE = 1_000_000

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Nearest:
    """The examples that share the top score, in their order. Without evidence there are none."""

    examples: list[int]
    score: float


def nearest_examples(
    pairs: Sequence[Pair],
    examples: Sequence[Pair],
    method: Method,
    progress: Progress = silent,
    leave_out: bool = False,
) -> Iterator[Nearest]:
    """With `leave_out`, a pair may not take itself, however often it is among the examples."""
    numbers = {pair: number for number, pair in enumerate(dict.fromkeys([*examples, *pairs]))}
    asked, known = (np.array([numbers[pair] for pair in side]) for side in (pairs, examples))
    score: Callable[[slice, Mask], Floats]
    if isinstance(method, Lra | Refitted):
        vectors = _vectors(list(numbers), method, progress)
        theirs = vectors[known]

        def score(block: slice, allowed: Mask) -> Floats:
            return _shortlisted(vectors[asked[block]], theirs, allowed)
    else:

        def score(block: slice, allowed: Mask) -> Floats:
            return np.where(allowed, method.similarities(pairs[block], examples), np.nan)

    step = max(1, _SCORES_AT_ONCE // len(examples))
    starts = range(0, len(pairs), step)
    for start in tracked(starts, len(starts), "Finding neighbours", progress):
        checkpoint()
        block = slice(start, start + step)
        for scores in score(block, np.not_equal.outer(asked[block], known) | (not leave_out)):
            best = verdict(scores).best
            yield Nearest(best, float(scores[best[0]]) if best else np.nan)


def _vectors(pairs: Sequence[Pair], method: Lra | Refitted, progress: Progress) -> Floats:
    starts = range(0, len(pairs), _PAIRS_AT_ONCE)
    batches = []
    for start in tracked(starts, len(starts), "Projecting pairs", progress):
        checkpoint()
        batches.append(method.vectors(pairs[start : start + _PAIRS_AT_ONCE]))
    return np.concatenate(batches)


def _shortlisted(left: Floats, right: Floats, allowed: Mask) -> Floats:
    """Full LRA for the examples that are nearest without alternates, and NaN for the rest.

    A tie for the last place lengthens the list, so the order of the examples does not matter.
    """
    a, b = _foremost(left), _foremost(right)
    cosines = np.where(allowed & np.outer(a.any(axis=1), b.any(axis=1)), a @ b.T, -np.inf)
    last = np.sort(cosines)[:, -min(SHORTLIST, len(b)), None]
    scores = np.full(cosines.shape, np.nan)
    for row, listed in enumerate((cosines >= last - ROUNDING) & np.isfinite(cosines)):
        checkpoint()
        scores[row, listed] = compare(left[row, None], right[listed])[0]
    return scores


def _foremost(vectors: Floats) -> Floats:
    """Each pair's own vector. Where it has none, that of its first alternate with one stands in."""
    return np.asarray(vectors[np.arange(len(vectors)), vectors.any(axis=2).argmax(axis=1)])
