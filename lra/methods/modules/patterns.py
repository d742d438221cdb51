"""The modules that read LRA's patterns: the paper's measure, and a variant for sparse evidence."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from lra.arrays import Floats, unit
from lra.cache import BatchCache
from lra.methods.modules.module import Signals, products
from lra.methods.paper import Lra
from lra.pairs import Pair
from lra.progress import Progress
from lra.steps.projection import Projection, apply_svd
from lra.steps.weighting import column_weights, weighted
from lra.svd import approximate

_DIMENSIONS = 150
_HALF_TRUST = 4  # The number of phrases at which a version counts for half.
_ALTERNATE = 0.35  # What an alternate counts for, beside the original.
_DOUBT = 0.5  # Added to a vector's length, so that thin evidence gives scores near 0.


@dataclass(frozen=True)
class Paper:
    lra: Lra

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        return {"lra": self.lra.similarities(left, right)}


@dataclass(frozen=True)
class Ppmi:
    """LRA's counts under PPMI. A pair's versions are blended, by how many phrases each has."""

    lra: Lra
    projection: Projection
    cache: BatchCache[Pair, Floats]

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        vectors = np.array(self.cache.get([*left, *right], self._vectors))
        return {"ppmi": products(vectors, np.count_nonzero(vectors, axis=1) > 0, len(left))}

    def _vectors(self, pairs: list[Pair]) -> list[Floats]:
        vectors = []
        for folded in self.lra.fold(pairs):
            trust = np.divide(folded.phrases, np.add(folded.phrases, _HALF_TRUST))
            trust[1:] *= _ALTERNATE
            blend = trust @ unit(self.projection.project(folded.counts))
            vectors.append(blend / (np.linalg.norm(blend) + _DOUBT))
        return vectors


def fit_ppmi(counts: csr_array, progress: Progress) -> Projection:
    shares = np.maximum(column_weights(counts, "ppmi"), 1e-12)
    upper = weighted(counts, "ppmi", shares).astype(np.float32)
    values, v = apply_svd(upper, _DIMENSIONS, progress, approximate)
    return Projection("ppmi", shares, values.astype(np.float64), v.astype(np.float64))
