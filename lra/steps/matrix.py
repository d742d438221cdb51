"""Steps 5 and 7: the matrix of pairs by patterns.

The paper gives each pair a row for A:B and one for B:A, and each pattern a column for "A P B" and
one for "B P A". That matrix is [[P, Q], [Q, P]], so only its upper half, [P, Q], is kept.
"""

import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from lra.corpus import Gaps
from lra.interruption import checkpoint
from lra.pairs import Pair
from lra.progress import Progress, in_batches, silent
from lra.steps.patterns import Patterns
from lra.steps.phrases import PAIRS_AT_ONCE, in_pieces


@dataclass(frozen=True)
class Matrix:
    """The upper half: for each of `pairs`, which are sorted, its counts and its phrases in all."""

    pairs: list[Pair]
    counts: csr_array
    phrases: NDArray[np.int64]

    def rows_of(self, pairs: Sequence[Pair]) -> tuple[csr_array, NDArray[np.int64]]:
        """Rows of the whole matrix: that of B:A is that of A:B with its halves exchanged."""
        rows = [bisect.bisect_left(self.pairs, min(pair, pair.reversed())) for pair in pairs]
        counts, half = self.counts[rows], self.counts.shape[1] // 2
        turned = np.array([pair.a > pair.b for pair in pairs], bool).repeat(np.diff(counts.indptr))
        columns = (counts.indices + half * turned) % (2 * half)
        whole = csr_array((counts.data, columns.astype(np.int32), counts.indptr), counts.shape)
        whole.sort_indices()
        return whole, self.phrases[rows]


def map_pairs_to_rows(pairs: Iterable[Pair]) -> list[Pair]:
    """Step 5: one row serves both orders of a pair. `weighting` ignores the empty rows."""
    return sorted({min(pair, pair.reversed()) for pair in pairs})


def generate_matrix(
    pairs: list[Pair],
    phrases: Iterable[Iterable[Gaps]],
    patterns: Patterns,
    progress: Progress = silent,
) -> Matrix:
    """Step 7: how many of each pair's phrases match each column's pattern."""
    blocks, totals = [], []
    batches = in_batches(pairs, PAIRS_AT_ONCE, "Generating the matrix", progress)
    for batch, tables in zip(batches, phrases, strict=True):
        blocks.append(csr_array((len(batch), 2 * len(patterns))))
        totals.append(np.zeros(len(batch)))
        for table in in_pieces(tables):
            checkpoint()
            blocks[-1] += _matched(table, len(batch), patterns)
            totals[-1] += np.bincount(table.pair, table.count, len(batch))
    counts = vstack(blocks, format="csr") if len(blocks) > 1 else blocks[0]
    return Matrix(pairs, counts, np.concatenate(totals).astype(np.int64))


def _matched(phrases: Gaps, rows: int, patterns: Patterns) -> csr_array:
    phrase, keys = patterns.generate(phrases)
    column = np.minimum(patterns.keys.searchsorted(keys), len(patterns) - 1)
    kept = patterns.keys[column] == keys
    phrase = phrase[kept]
    column = (column[kept] + len(patterns) * phrases.backward[phrase]).astype(np.int32)
    cells = (phrases.count[phrase].astype(np.float64), (phrases.pair[phrase], column))
    return csr_array(cells, shape=(rows, 2 * len(patterns)))
