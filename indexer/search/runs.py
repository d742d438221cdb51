"""The runs of content words that recur in a shard, from which a model chooses its terms."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from indexer.shard.lines import Ints
from indexer.shard.reader import Shard


def recurring_runs(
    shard: Shard, breaks: Collection[str], openers: Collection[str], longest: int, least: float
) -> tuple[list[str], NDArray[np.float64]]:
    """Runs of 2 to `longest` words, none of them in `breaks`, that occur more than once.

    A run's row has its uses; how many of them follow an opener or start a passage; how many
    precede a break or end one; the uses of its first word; and the geometric mean of the uses of
    its two parts, cut where that is highest. Its own uses are at least `least` times that mean.
    """
    vocabulary = shard.tokens.vocabulary()
    # A -1 stands between the passages, and picks the last entry of each table.
    ids = np.insert(shard.ids(), shard.tokens.starts, -1)
    is_break, is_opener = (
        np.array([*map(among.__contains__, vocabulary), True]) for among in (breaks, openers)
    )
    is_content = ~is_break & (np.arange(len(is_break)) < len(shard.tokens.counts))
    starts = np.flatnonzero(is_content[ids]).astype(np.int32)
    numbers = ids[starts]
    # For each length, where the runs that recur start, and the uses of each.
    levels: dict[int, tuple[Ints, Ints]] = {1: (starts, shard.repeated()[0][numbers])}

    def uses(length: int, at: Ints) -> NDArray[np.float64]:
        places, counts = levels[length]
        return counts[places.searchsorted(at)].astype(np.float64)

    runs, rows = [], [np.zeros((0, 5))]
    for length in range(2, longest + 1):
        # A run can recur only if it does without its last word, and without its first.
        joins = np.flatnonzero(np.diff(starts) == 1)
        keys = numbers[joins].astype(np.int64) << 32 | ids[starts[joins] + length - 1]
        starts, numbers, counts = _recurring(starts[joins], keys)
        levels[length] = starts, counts[numbers]
        opened = np.bincount(numbers, is_opener[ids[starts - 1]])
        closed = np.bincount(numbers, is_break[ids[starts + length]])
        one = np.empty(len(counts), np.int32)  # Where a use of each run starts.
        one[numbers] = starts
        cuts = [uses(n, one) * uses(length - n, one + n) for n in range(1, length)]
        parts = np.sqrt(np.max(cuts, axis=0))
        kept = counts >= least * parts
        rows.append(np.transpose([counts, opened, closed, uses(1, one), parts])[kept])
        spelled = ids[one[kept, None] + np.arange(length)].tolist()
        runs += [" ".join(map(vocabulary.__getitem__, run)) for run in spelled]
    return runs, np.concatenate(rows)


def _recurring(starts: Ints, keys: NDArray[np.int64]) -> tuple[Ints, Ints, Ints]:
    """The starts whose key recurs, a number for the key of each, and each number's uses."""
    _, numbers, counts = np.unique(keys, return_inverse=True, return_counts=True)
    recurs = counts > 1
    kept, renumbered = recurs[numbers], recurs.cumsum(dtype=np.int32) - 1
    return starts[kept], renumbered[numbers[kept]], counts[recurs].astype(np.int32)
