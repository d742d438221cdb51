"""The modules of the language model."""

from collections.abc import Iterator, Sequence

import numpy as np

from lra.arrays import unit
from lra.encoder import PairEncoder
from lra.methods.method import Grounds
from lra.methods.modules.module import Module, Scales, Signals, Stateless, or_nan, quoted
from lra.pairs import Pair
from lra.progress import in_batches
from lra.words.wordspace import Singles

_READ = 2  # Sentences for a pair. Nearly all of a comparison's time goes on them.
_PAIRS_AT_ONCE = 200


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
        rows = self.mirrored(pairs, self._encoded, self.encoder.turned)
        return {self.name: np.array(rows, np.float64)}

    def grounds(self, pair: Pair) -> Grounds:
        return Grounds(f"the language model was shown {pair} alone")

    def _encoded(self, pairs: list[Pair]) -> Iterator[Singles]:
        return map(np.copy, self.encoder.vectors(pairs))


class Reader(_LanguageModel):
    """It reads the pair in the corpus's sentences."""

    name = "reader"

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        rows = self.mirrored(pairs, self._read, self.encoder.turned)
        return {self.name: or_nan(np.array(rows, np.float64))}

    def grounds(self, pair: Pair) -> Grounds:
        return quoted(pair, self.materials.sentences([pair])[0][:_READ])

    def _read(self, pairs: list[Pair]) -> Iterator[Singles]:
        for batch in in_batches(pairs, _PAIRS_AT_ONCE):
            sentences = [own[:_READ] for own in self.materials.sentences(batch)]
            rows = self.encoder.read([each for own in sentences for each in own])
            for own in np.split(rows, np.cumsum([len(own) for own in sentences[:-1]], dtype=int)):
                yield unit(own.sum(axis=0)).astype(np.float32)
