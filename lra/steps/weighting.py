"""Step 8: weight the counts. What is learnt of the columns is kept, to weight new rows alike."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import Floats
from lra.errors import TooLittleTextError

Weighting = Literal["log-entropy", "ppmi"]


def weigh(counts: csr_array, weighting: Weighting) -> tuple[Floats, csr_array]:
    """The `column_weights` of the upper half of the matrix, and that half `weighted`."""
    weights = column_weights(counts, weighting)
    upper = weighted(counts, weighting, weights)
    if not upper.count_nonzero():
        raise TooLittleTextError("no pattern tells the corpus's pairs apart: index more text")
    return weights, upper


def column_weights(counts: csr_array, weighting: Weighting) -> Floats:
    """From the upper half of the matrix, the figures for the columns of the whole."""
    totals = _column_sums(counts, counts.data)
    if weighting == "ppmi":
        return totals / float(totals.sum())
    # w = 1 − H / log m, where H = −Σ p log p = log t − (Σ x log x) / t for a column of total t.
    rows = 2 * np.count_nonzero(np.diff(counts.indptr))
    totals = np.maximum(totals, 1)
    entropy = np.log(totals) - _column_sums(counts, counts.data * np.log(counts.data)) / totals
    weights: Floats = 1 - entropy / np.log(rows)
    return np.where(weights > 1e-12, weights, 0)


def weighted(counts: csr_array, weighting: Weighting, columns: Floats) -> csr_array:
    """Replace each x_ij by w_j log(x_ij + 1), or by its PPMI."""
    if weighting == "ppmi":
        return ppmi(counts, columns)
    cells = columns[counts.indices] * np.log1p(counts.data)
    return csr_array((cells, counts.indices, counts.indptr), shape=counts.shape)


def ppmi(counts: csr_array, column_shares: NDArray[np.floating]) -> csr_array:
    """max(0, log(p(j | i) / p(j))), in the precision of the shares."""
    cells = counts.data.astype(column_shares.dtype)
    cells /= counts.sum(axis=1).astype(cells.dtype).repeat(np.diff(counts.indptr))
    cells /= column_shares[counts.indices]
    np.log(np.maximum(cells, 1, out=cells), out=cells)
    result = csr_array((cells, counts.indices.copy(), counts.indptr.copy()), shape=counts.shape)
    result.eliminate_zeros()
    return result


def _column_sums(counts: csr_array, cells: Floats) -> Floats:
    """A column of [[P, Q], [Q, P]] holds a column of P and the same one of Q."""
    halves = np.bincount(counts.indices, cells, counts.shape[1]).reshape(2, -1)
    return np.tile(halves.sum(axis=0), 2)
