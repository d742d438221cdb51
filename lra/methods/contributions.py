"""Splitting a similarity over the patterns, in parts that add up to it."""

import numpy as np
from numpy.typing import NDArray

from lra.arrays import Floats
from lra.methods.served import Folded
from lra.steps.projection import Projection


def contributions(
    left: Folded, right: Folded, averaged: NDArray[np.bool_], projection: Projection
) -> Floats:
    """Each column's part of the mean of the `averaged` cosines.

    A version's vector is u = xW / |xW|, for its weighted row x and W = V_k Σ_k^(p−1). So a cosine
    u·v is the sum over the columns j of x_j (Wv)_j / |xW|. It splits over the other pair's row in
    the same way, and each of the two splits counts for half.
    """
    shares = averaged / max(1, averaged.sum())
    return (_split(left, right, shares, projection) + _split(right, left, shares.T, projection)) / 2


def _split(own: Folded, other: Folded, shares: Floats, projection: Projection) -> Floats:
    partners = (shares @ other.vectors)[: len(own.versions)]
    if projection.k:
        partners = (partners * projection.scale) @ projection.v.T
    lengths = np.linalg.norm(projection.project(own.counts), axis=1, keepdims=True)
    rows = projection.weighted(own.counts).toarray() / np.where(lengths, lengths, np.inf)
    parts: Floats = (rows * partners).sum(axis=0)
    return parts
