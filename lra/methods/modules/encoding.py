"""The modules of the language model."""

from collections.abc import Iterator, Sequence
from typing import ClassVar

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
    spreads: ClassVar[dict[str, float]]
    """They hardly depend on the corpus, so a model is built without the encoder."""

    def scales(self, left: Sequence[Pair], right: Sequence[Pair]) -> Scales:
        return {signal: [0, spread] for signal, spread in self.spreads.items()}

    @property
    def encoder(self) -> PairEncoder:
        assert self.materials.encoder
        return self.materials.encoder


class Encoding(_LanguageModel):
    """It is shown the pair alone."""

    name = "encoder"
    spreads: ClassVar = {"encoder": 0.15}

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
    spreads: ClassVar = {"reader": 0.15, "reader of names": 0.1}

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        rows = np.array(self.mirrored(pairs, self._read, self.encoder.turned), np.float64)
        return {"reader": or_nan(rows), "reader of names": or_nan(self.encoder.of_names(rows))}

    def grounds(self, pair: Pair) -> Grounds:
        return quoted(pair, self.materials.sentences([pair])[0][:_READ])

    def _read(self, pairs: list[Pair]) -> Iterator[Singles]:
        for batch in in_batches(pairs, _PAIRS_AT_ONCE):
            sentences = [own[:_READ] for own in self.materials.sentences(batch)]
            rows = self.encoder.read([each for own in sentences for each in own])
            for own in np.split(rows, np.cumsum([len(own) for own in sentences[:-1]], dtype=int)):
                yield unit(own.sum(axis=0)).astype(np.float32)
