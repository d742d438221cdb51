"""Taking from a sentence's vector what tells of its names, and not of their relation.

Sentences of one relation differ most in whom and what they name. Those directions are much the same
for every relation, so they are found once and damped: within-class covariance normalisation.
"""

from collections.abc import Sequence

import numpy as np

from lra.arrays import Floats, unit
from lra.encoder.adapter import Array

_KIND_OF_PART = [0, 1, 2, 1, 0]  # A mask, a member, the gap, a member and a mask.
_DIRECTIONS = 96
_SHRINKAGE = 4  # A direction with this many times the mean variance is damped by √2.


def fit_whitening(relations: Sequence[Array]) -> Array:
    """From each relation's rows of `read`: for each kind of part, its mean and its noise."""
    parts = [rows.reshape(len(rows), len(_KIND_OF_PART), -1) for rows in relations]
    whole, within = np.concatenate(parts), np.concatenate([p - p.mean(axis=0) for p in parts])
    kinds = []
    for own in np.equal.outer(range(3), _KIND_OF_PART):
        spread = within[:, own].reshape(-1, whole.shape[2])
        variances, directions = np.linalg.eigh(spread.T @ spread)
        kept = (1 + variances.clip(0) / variances.mean() / _SHRINKAGE) ** -0.5
        noise = (directions * np.sqrt(1 - kept)).T[-_DIRECTIONS:]
        kinds.append(np.vstack([whole[:, own].mean(axis=(0, 1)), noise]))
    return np.array(kinds, np.float32)


def whitened(rows: Floats, whitening: Array) -> Floats:
    """Unit rows again. A row of zeros stays so."""
    parts = []
    for part, kind in zip(np.split(rows, len(_KIND_OF_PART), axis=1), _KIND_OF_PART, strict=True):
        centred, noise = part - whitening[kind, 0], whitening[kind, 1:]
        parts.append(unit(centred - centred @ noise.T @ noise))
    return np.asarray(unit(np.hstack(parts)) * rows.any(axis=1, keepdims=True))
