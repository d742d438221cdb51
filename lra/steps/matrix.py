"""Steps 5 to 7: the matrix of pairs by patterns.

The paper gives each pair a row for A:B and one for B:A, and each pattern a column for "A P B" and
one for "B P A". That matrix is [[P, Q], [Q, P]], so only its upper half, [P, Q], is kept.
"""

from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_array

from lra.pairs import Pair
from lra.steps.patterns import Patterns
from lra.steps.phrases import Phrases


def map_pairs_to_rows(pairs: Iterable[Pair]) -> list[Pair]:
    """Step 5: one row serves both orders of a pair. `weighting` ignores the empty rows."""
    return sorted({min(pair, pair.reversed()) for pair in pairs})


def map_patterns_to_columns(patterns: Patterns) -> list[str]:
    """Step 6: each column's meaning, with X for a pair's first member and Y for its second."""
    texts = [patterns[number] for number in range(len(patterns))]
    return [f"X {text} Y" for text in texts] + [f"Y {text} X" for text in texts]


def generate_matrix(phrases: Phrases, rows: int, patterns: Patterns) -> csr_array:
    """Step 7: how many of each pair's phrases match each column's pattern."""
    phrase, keys = patterns.generate(phrases)
    column = np.minimum(patterns.keys.searchsorted(keys), len(patterns) - 1)
    kept = patterns.keys[column] == keys
    phrase = phrase[kept]
    column = (column[kept] + len(patterns) * phrases.backward[phrase]).astype(np.int32)
    cells = (phrases.count[phrase].astype(np.float64), (phrases.pair[phrase], column))
    return csr_array(cells, shape=(rows, 2 * len(patterns)))
