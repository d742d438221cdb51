"""Section 6 of the paper: a pair takes the label of its single nearest neighbour."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lra.interruption import checkpoint
from lra.methods.method import Method
from lra.pairs import Pair
from lra.progress import Progress, silent, tracked
from lra.tasks.answers import verdict

_SCORES_AT_ONCE = 1_000_000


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
    score = method.ranker(examples, progress)
    step = max(1, _SCORES_AT_ONCE // len(examples))
    starts = range(0, len(pairs), step)
    for start in tracked(starts, len(starts), "Finding neighbours", progress):
        checkpoint()
        block = slice(start, start + step)
        for scores in score(
            pairs[block], np.not_equal.outer(asked[block], known) | (not leave_out)
        ):
            best = verdict(scores).best
            yield Nearest(best, float(scores[best[0]]) if best else np.nan)
