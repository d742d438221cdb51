"""Summing a co-occurrence matrix over the corpus in bounded memory."""

from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array

from lra.corpus import Corpus, Sides
from lra.progress import Progress, tracked


def count_cooccurrences(
    corpus: Corpus,
    rows: Mapping[str, int],
    columns: Mapping[str, int],
    sides: Sides,
    max_cells: int,
    stage: str,
    progress: Progress,
) -> csr_array:
    """The sum is exact until it has `max_cells` cells. Then the smallest go, to make room.

    These counts only choose similar words and pairs to fit on; none is ever reported.
    """
    total = None
    for part in tracked(corpus.cooccurrences(rows, columns, sides), len(corpus), stage, progress):
        total = part.astype(np.float32) if total is None else total + part.astype(np.float32)
        smallest = 1
        while total.nnz > max_cells:
            total.data[total.data <= smallest] = 0
            total.eliminate_zeros()
            smallest += 1
    return total
