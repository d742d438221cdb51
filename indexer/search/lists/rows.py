"""Counting equal rows of numbers from 0 up."""

import numpy as np
from numpy.typing import NDArray

from indexer.shard.lines import Ints

Counts = NDArray[np.int64]

_WAITING = 1 << 21


class RowCounter:
    def __init__(self, width: int) -> None:
        self._parts = [(np.zeros((0, width), np.int32), np.zeros(0, np.int64))]
        self._size = 0

    def add(self, rows: Ints, counts: Counts | None = None) -> None:
        self._parts.append(distinct(rows, counts))
        self._size += len(self._parts[-1][1])
        # Waiting until there is as much again keeps the work in proportion to the rows.
        if self._size > 2 * len(self._parts[0][1]) + _WAITING:
            self.totals()

    def totals(self) -> tuple[Ints, Counts]:
        """The distinct rows in order, and their counts."""
        rows, counts = map(np.concatenate, zip(*self._parts, strict=True))
        self._parts = [distinct(rows, counts)]
        self._size = len(self._parts[0][1])
        return self._parts[0]


def distinct(rows: Ints, counts: Counts | None = None) -> tuple[Ints, Counts]:
    """`np.unique(axis=0, return_counts=True)`, many times faster. Rows may come with counts."""
    order = sorting_order(rows)
    starts = run_starts(rows := rows[order])
    if counts is None:
        return rows[starts], np.diff(starts, append=len(rows))
    return rows[starts], np.add.reduceat(counts[order], starts)


def sorting_order(rows: Ints) -> NDArray[np.intp]:
    """Columns are packed into as few keys as they fit in, since each key costs a sort."""
    keys, free = [np.zeros(len(rows), np.int64)], 63
    for column, greatest in zip(rows.T, rows.max(axis=0, initial=0).tolist(), strict=True):
        if (bits := greatest.bit_length()) > free:
            keys.append(np.zeros(len(rows), np.int64))
            free = 63
        keys[-1], free = keys[-1] << bits | column, free - bits
    return np.lexsort(keys[::-1]) if keys[1:] else np.argsort(keys[0])


def run_starts(rows: Ints) -> NDArray[np.intp]:
    """Where each run of equal rows starts."""
    is_new = np.ones(len(rows), bool)
    is_new[1:] = (rows[1:] != rows[:-1]).any(axis=1)
    return np.flatnonzero(is_new)


def run_numbers(starts: NDArray[np.intp], size: int) -> Ints:
    """The run that each of `size` rows is in."""
    return np.arange(len(starts), dtype=np.int32).repeat(np.diff(starts, append=size))
