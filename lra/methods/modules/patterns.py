"""The modules that read LRA's patterns: the paper's measure, and a variant for sparse evidence."""

from collections.abc import Iterator, Sequence

import numpy as np

from lra.arrays import Floats, unit
from lra.methods.method import Grounds
from lra.methods.modules.module import Materials, Module, Signals, Stateless, Training, or_nan
from lra.pairs import Pair
from lra.steps.projection import Projection, apply_svd
from lra.steps.weighting import column_weights, weighted
from lra.svd import approximate

_DIMENSIONS = 150
_HALF_TRUST = 4  # The number of phrases at which a version counts for half.
_ALTERNATE = 0.35  # What an alternate counts for, beside the original.
_DOUBT = 0.5  # Added to a vector's length, so that thin evidence gives scores near 0.


class Paper(Module[Stateless]):
    name = "lra"

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        return self.materials.lra.parts(left, right)

    def grounds(self, pair: Pair) -> Grounds:
        return self.materials.lra.grounds(pair)[self.name]


class Ppmi(Module[Projection]):
    """LRA's counts under PPMI. A pair's versions are blended, by how many phrases each has."""

    name = "ppmi"
    State = Projection

    @classmethod
    def fit(cls, materials: Materials, training: Training) -> Projection:
        shares = np.maximum(column_weights(training.counts, "ppmi"), 1e-12)
        upper = weighted(training.counts, "ppmi", shares).astype(np.float32)
        values, v = apply_svd(upper, _DIMENSIONS, training.progress, approximate)
        return Projection("ppmi", shares, values.astype(np.float64), v.astype(np.float64))

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        return {"ppmi": or_nan(np.array(self.remembered(pairs, self._blends)))}

    def grounds(self, pair: Pair) -> Grounds:
        return self.materials.lra.grounds(pair)[Paper.name]

    def _blends(self, pairs: list[Pair]) -> Iterator[Floats]:
        for folded in self.materials.lra.fold(pairs):
            trust = np.divide(folded.phrases, np.add(folded.phrases, _HALF_TRUST))
            trust[1:] *= _ALTERNATE
            blend = trust @ unit(self.state.project(folded.counts))
            yield blend / (np.linalg.norm(blend) + _DOUBT)
