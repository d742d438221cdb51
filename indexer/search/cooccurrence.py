"""Which words stand near which in a shard, for the word space."""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from indexer.query.tree import Phrase
from indexer.search.lists.rows import distinct
from indexer.shard.lines import Ints
from indexer.shard.reader import Shard

_CACHED = 1 << 16  # Positions worked on at once, which fit the processor's cache.


def repeated_words(shard: Shard) -> tuple[list[str], Ints, Ints]:
    """The words that the shard holds more than once, how often, and how often capitalised."""
    tokens = shard.tokens
    return tokens.vocabulary()[: len(tokens.counts)], *shard.repeated()


def nearby_words(
    shard: Shard, member: Phrase, sides: Sequence[Sequence[int]], stop_at: int
) -> list[dict[str, int]]:
    """For each set of offsets, the words that stand there: -1 before a match, 1 after it."""
    found: list[dict[str, int]] = []
    for offsets in sides:
        types, uses = shard.near(member, offsets, stop_at)
        if not len(types):
            found.append({})
            continue
        ids, counts = distinct(shard.tokens.types.words(types)[:, None], uses)
        found.append(dict(zip(shard.tokens.spell(ids[:, 0]), counts.tolist(), strict=True)))
    return found


def cooccurrences(
    shard: Shard,
    rows: Mapping[str, int],
    columns: Mapping[str, int],
    sides: Sequence[Sequence[int]],
) -> csr_array:
    """How often a column's word stands at an offset from a row's word, within a passage.

    Each set of offsets in `sides` gets a block of columns of its own.
    """
    height, width = (max(numbers.values(), default=0) + 1 for numbers in (rows, columns))
    reach = max(abs(offset) for offsets in sides for offset in offsets)
    stride = width * len(sides)
    # A cell's number is the sum of its row's part and its column's, and negative if either word
    # is not wanted. Sorting the numbers is most of the work, and twice as quick in 32 bits.
    kind: type[np.signedinteger] = np.int32 if height * stride < 2**30 else np.int64
    absent = np.iinfo(kind).min // 2
    vocabulary = shard.tokens.vocabulary()
    row_of, column_of = (
        np.array([*map(numbers.get, vocabulary, itertools.repeat(-1)), -1], kind)
        for numbers in (rows, columns)
    )
    # Padding between the passages keeps their words out of each other's reach.
    padded = np.insert(shard.ids(), shard.tokens.starts.repeat(reach), -1)
    row = np.where(row_of < 0, absent, row_of * stride)[padded[reach:-reach]]
    column = np.where(column_of < 0, absent, column_of)[padded]
    del padded

    cells, size = np.empty(len(row) * sum(map(len, sides)), kind), 0  # Only its start is touched.
    for block, offsets in enumerate(sides):
        for offset, start in itertools.product(offsets, range(0, len(row), _CACHED)):
            centres = row[start : start + _CACHED]
            found = centres + column[start + reach + offset :][: len(centres)]
            found = found.compress(found >= 0)
            cells[size : size + len(found)] = found + block * width
            size += len(found)
    del row, column
    return _tallied(cells[:size], height, stride)


def _tallied(cells: NDArray[np.signedinteger], height: int, width: int) -> csr_array:
    """The matrix that counts each cell's number. It sorts them in place."""
    cells.sort()
    is_first = np.ones(len(cells) + 1, bool)
    np.not_equal(cells[1:], cells[:-1], out=is_first[1:-1])
    bounds = np.flatnonzero(is_first).astype(np.int32)
    cells = cells[bounds[:-1]]
    starts = cells.searchsorted(np.arange(height + 1, dtype=cells.dtype) * width).astype(np.int32)
    cells %= width
    return csr_array((np.diff(bounds), cells.astype(np.int32, copy=False), starts), (height, width))
