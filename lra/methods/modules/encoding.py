"""The encoder module."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lra.encoder import PairEncoder
from lra.methods.modules.module import Signals
from lra.pairs import Pair


@dataclass(frozen=True)
class Encoding:
    encoder: PairEncoder

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        vectors = self.encoder.vectors([*left, *right]).astype(np.float64)
        return {"encoder": vectors[: len(left)] @ vectors[len(left) :].T}
