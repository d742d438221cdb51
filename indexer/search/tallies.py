"""What one shard contributes to a frequency list. Aggregates leave a shard, never positions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from indexer.errors import QueryError
from indexer.query.program import pair_program
from indexer.query.tree import Phrase, Query
from indexer.shard.lines import Ints, ranges
from indexer.shard.reader import Shard

_MAX_LISTED_WORDS = 40_000_000  # In one shard: it bounds the memory of a list of long matches.


@dataclass(frozen=True)
class Gaps:
    """Distinct runs of words between the members of pairs, a row each.

    `between` indexes `words` and is padded with -1. `backward` rows have the second member first.
    """

    words: list[str]
    pair: Ints
    backward: NDArray[np.bool_]
    between: Ints
    count: NDArray[np.int64]


def gaps(shard: Shard, pairs: bytes, fewest: int, most: int, stop_at: int) -> Gaps:
    row, position, length = shard.gaps(pairs, fewest, most, stop_at).T
    filled = np.arange(most) < length[:, None]
    ids, numbered = np.unique(shard.tokens.at(ranges(position, length)), return_inverse=True)
    table = np.full((len(row), 1 + most), -1, np.int32)
    table[:, 0] = row
    table[:, 1:][filled] = numbered
    table, count = _distinct(table)
    return Gaps(
        shard.tokens.spell(ids), table[:, 0] >> 1, table[:, 0] & 1 == 1, table[:, 1:], count
    )


def phrases(
    shard: Shard, a: Phrase, b: Phrase, fewest: int, most: int, stop_at: int
) -> dict[str, int]:
    """Like `gaps` for one pair, as whole phrases."""
    pair = pair_program([(a.slots, b.slots)])
    backward, position, length = shard.gaps(pair, fewest, most, stop_at).T
    if a == b:  # Each phrase was found from both ends.
        backward, position, length = (each[backward == 0] for each in (backward, position, length))
    lead = np.where(backward, len(b.slots), len(a.slots))
    return _strings(shard, position - lead, length + len(a.slots) + len(b.slots))


def groups(shard: Shard, query: Query, stop_at: int) -> dict[str, int]:
    _, position, length = shard.matches(query, stop_at).T
    return _strings(shard, position, length)


def neighbours(
    shard: Shard, query: Query, sides: Sequence[Sequence[int]], stop_at: int
) -> list[dict[str, int]]:
    """For each set of offsets, the words that stand there: -1 before a match, 1 after it."""
    passage, position, length = shard.matches(query, stop_at).T
    first, end = shard.tokens.starts[passage], shard.tokens.starts[passage + 1]
    tallies = []
    for offsets in sides:
        counts = np.zeros(shard.tokens.size, np.int64)
        for offset in offsets:
            at = position + (offset if offset < 0 else length - 1 + offset)
            counts += np.bincount(
                shard.tokens.at(at[(first <= at) & (at < end)]), None, len(counts)
            )
        ids = np.flatnonzero(counts)
        tallies.append(dict(zip(shard.tokens.spell(ids), counts[ids].tolist(), strict=True)))
    return tallies


def _strings(shard: Shard, position: Ints, length: Ints) -> dict[str, int]:
    if length.sum(dtype=np.int64) > _MAX_LISTED_WORDS:
        raise QueryError(
            f"the matches in one shard hold more than {_MAX_LISTED_WORDS:,} words, "
            "which is too many to list: narrow the query"
        )
    tally: dict[str, int] = {}
    for size in np.unique(length).tolist():
        rows, counts = _distinct(shard.tokens.at(position[length == size, None] + np.arange(size)))
        ids, numbered = np.unique(rows, return_inverse=True)
        spelled = np.array(shard.tokens.spell(ids), object)[numbered.reshape(rows.shape)]
        tally.update(zip(map(" ".join, spelled.tolist()), counts.tolist(), strict=True))
    return tally


def _distinct(table: Ints) -> tuple[Ints, NDArray[np.int64]]:
    """`np.unique(axis=0, return_counts=True)`, several times faster."""
    table = table[np.lexsort(table.T[::-1])]
    is_new = np.ones(len(table) + 1, bool)
    is_new[1:-1] = (table[1:] != table[:-1]).any(axis=1)
    bounds = np.flatnonzero(is_new)
    return table[bounds[:-1]], np.diff(bounds)
