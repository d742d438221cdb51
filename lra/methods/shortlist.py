"""Section 6 of the paper: full LRA only for the examples that are nearest without alternates."""

from collections.abc import Callable, Sequence

import numpy as np

from lra.arrays import ROUNDING, Floats
from lra.interruption import checkpoint
from lra.methods.method import Mask, Ranker
from lra.pairs import Pair
from lra.progress import Progress, in_batches, silent
from lra.steps.pipeline import compare

SHORTLIST = 30
_PAIRS_AT_ONCE = 200


def shortlisting(
    versions: Callable[[Sequence[Pair]], Floats], examples: Sequence[Pair], progress: Progress
) -> Ranker:
    """`versions` gives the unit vectors of each pair's versions."""

    def projected(pairs: Sequence[Pair], progress: Progress = silent) -> Floats:
        batches = in_batches(pairs, _PAIRS_AT_ONCE, "Projecting pairs", progress)
        return np.concatenate(list(map(versions, batches)))

    theirs = projected(examples, progress)
    return lambda pairs, allowed: _shortlisted(projected(pairs), theirs, allowed)


def foremost(vectors: Floats) -> Floats:
    """Each pair's own vector. Where it has none, that of its first alternate with one stands in."""
    return np.asarray(vectors[np.arange(len(vectors)), vectors.any(axis=2).argmax(axis=1)])


def _shortlisted(left: Floats, right: Floats, allowed: Mask) -> Floats:
    """A tie for the last place lengthens the list, so the order of the examples does not matter."""
    a, b = foremost(left), foremost(right)
    cosines = np.where(allowed & np.outer(a.any(axis=1), b.any(axis=1)), a @ b.T, -np.inf)
    last = np.sort(cosines)[:, -min(SHORTLIST, len(b)), None]
    scores = np.full(cosines.shape, np.nan)
    for row, listed in enumerate((cosines >= last - ROUNDING) & np.isfinite(cosines)):
        checkpoint()
        scores[row, listed] = compare(left[row, None], right[listed])[0]
    return scores
