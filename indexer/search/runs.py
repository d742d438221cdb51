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
    starts = np.flatnonzero(~is_break[ids] & (ids < len(shard.tokens.counts))).astype(np.int32)
    numbers = ids[starts].astype(np.intp)
    # For each length, where the runs that recur start, and the uses of each.
    levels: dict[int, tuple[Ints, Ints]] = {1: (starts, shard.repeated()[0][numbers])}

    def uses(length: int, at: Ints) -> NDArray[np.float64]:
        places, counts = levels[length]
        return counts[places.searchsorted(at)].astype(np.float64)

    runs, rows = [], [np.zeros((0, 5))]
    for length in range(2, longest + 1):
        # A run can recur only if it does without its last word, and without its first.
        joins = np.flatnonzero(np.diff(starts) == 1)
        starts = starts[joins]
        keys = numbers[joins].astype(np.int64) << 32 | ids[starts + length - 1]
        _, firsts, numbers, counts = np.unique(keys, True, True, True)
        opened = np.bincount(numbers, is_opener[ids[starts - 1]])
        closed = np.bincount(numbers, is_break[ids[starts + length]])
        first = starts[firsts]
        cuts = [np.sqrt(uses(n, first) * uses(length - n, first + n)) for n in range(1, length)]
        parts = np.max(cuts, axis=0)
        kept = (counts > 1) & (counts >= least * parts)
        rows.append(np.transpose([counts, opened, closed, uses(1, first), parts])[kept])
        spelled = ids[first[kept, None] + np.arange(length)].tolist()
        runs += [" ".join(vocabulary[word] for word in run) for run in spelled]
        recurs = counts[numbers] > 1
        starts, numbers = starts[recurs], numbers[recurs]
        levels[length] = starts, counts[numbers].astype(np.int32)
    return runs, np.concatenate(rows)
