"""What stands between the members of pairs, in one shard."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from indexer.search.lists.rows import distinct
from indexer.shard.lines import Ints, ranges
from indexer.shard.reader import Shard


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
    table = np.zeros((len(row), 1 + most), np.int32)
    table[:, 0] = row
    table[:, 1:][filled] = numbered + 1
    table, count = distinct(table)
    return Gaps(
        shard.tokens.spell(ids), table[:, 0] >> 1, table[:, 0] & 1 == 1, table[:, 1:] - 1, count
    )
