"""Steps 11 and 12: compare every version of one pair with every version of another."""

import numpy as np
from numpy.typing import NDArray

from lra.arrays import ROUNDING, Floats


def evaluate_alternates(left: Floats, right: Floats) -> Floats:
    """Step 11: `cosines[i, j, v, w]` compares version v of left pair i with w of right pair j.

    Each side is (pair, version, dimension), with unit vectors and the original as version 0.
    A version without a row is a zero vector, and its cosines are NaN.
    """
    products = np.tensordot(left, right, (2, 2)).transpose(0, 2, 1, 3)
    present = np.logical_and.outer(left.any(axis=2), right.any(axis=2)).transpose(0, 2, 1, 3)
    return np.where(present, products.clip(-1, 1), np.nan)


def averaged(cosines: Floats) -> NDArray[np.bool_]:
    """The cosines that are at least the original one.

    Without an original cosine they are those that are at least 0, or else the highest.
    """
    original = cosines[..., :1, :1]
    highest = np.fmax.reduce(cosines, axis=(-2, -1), keepdims=True)
    threshold = np.where(np.isnan(original), np.minimum(highest, 0), original)
    return cosines >= threshold - ROUNDING


def relational_similarity(cosines: Floats) -> Floats:
    """Step 12: the mean of the `averaged` cosines, and NaN where there are none."""
    chosen = averaged(cosines)
    count = chosen.sum(axis=(-2, -1))
    mean: Floats = cosines.sum(axis=(-2, -1), where=chosen) / np.where(count, count, np.nan)
    return mean
