"""The array of scores that every stage passes on, and its two conventions."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

ROUNDING = 1e-9  # Scores this close are equal: the order of a sum must not decide a tie.


def unit(vectors: NDArray[np.floating]) -> NDArray[np.float64]:
    """Rows scaled to length 1, so that dot products are cosines. Zero rows stay zero."""
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    scaled: NDArray[np.float64] = vectors / np.where(lengths > 1e-9, lengths, np.inf)
    return scaled
