"""The modules of the language model."""

from collections.abc import Sequence

import numpy as np

from lra.encoder import PairEncoder
from lra.methods.method import Grounds
from lra.methods.modules.module import Module, Scales, Signals, Stateless
from lra.pairs import Pair


class _LanguageModel(Module[Stateless]):
    english_only = True
    uses_encoder = True

    def scales(self, left: Sequence[Pair], right: Sequence[Pair]) -> Scales:
        """They hardly depend on the corpus, so a model is built without the encoder."""
        return {self.name: [0, 0.15]}

    @property
    def encoder(self) -> PairEncoder:
        assert self.materials.encoder
        return self.materials.encoder


class Encoding(_LanguageModel):
    """It is shown the pair alone."""

    name = "encoder"

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        rows = self.remembered(pairs, lambda new: map(np.copy, self.encoder.vectors(new)))
        return {self.name: np.array(rows, np.float64)}

    def grounds(self, pair: Pair) -> Grounds:
        return Grounds(f"the language model was shown {pair} alone")
