"""The dear part of ranking: a second opinion on the best candidates."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from lra.arrays import Floats, unit
from lra.cache import Cache
from lra.encoder import PairEncoder
from lra.extraction.profile import Example
from lra.methods.served import ServedMethod

_READ = 20.0  # From the reader's cosines to log odds.
_SENTENCES = 3
_MOST_COMPARED = 30


class Judge(Protocol):
    def likeness(self, found: Sequence[Example], examples: Sequence[Example]) -> Floats | None:
        """Log odds, but for a constant, that each has the examples' relation, if it can tell."""


@dataclass(frozen=True)
class Reader:
    """The language model reads a pair's best sentence, and the examples' first ones."""

    encoder: PairEncoder
    cache: Cache

    def likeness(self, found: Sequence[Example], examples: Sequence[Example]) -> Floats | None:
        if not (shown := [each for each in examples if each.shown]):
            return None
        theirs = self._vectors(shown)
        centre = unit(np.array([each.weight for each in shown]) @ theirs)
        return np.asarray(_READ * self._vectors(found) @ centre)

    def _vectors(self, pairs: Sequence[Example]) -> Floats:
        sentences = [
            one.sighting(*one.mentions) for each in pairs for one in each.shown[:_SENTENCES]
        ]
        rows = self.cache.get(sentences, lambda new: map(np.copy, self.encoder.read(new)))
        starts = np.cumsum([0, *(len(each.shown[:_SENTENCES]) for each in pairs)])[:-1]
        return unit(np.add.reduceat(np.array(rows, np.float64), starts))


@dataclass(frozen=True)
class Comparer:
    """A method compares the pairs themselves, wherever they stand."""

    method: ServedMethod

    def likeness(self, found: Sequence[Example], examples: Sequence[Example]) -> Floats:
        examples = examples[:_MOST_COMPARED]
        scores = self.method.similarities(*([each.keys for each in s] for s in (examples, found)))
        mean = np.average(np.nan_to_num(scores), 0, [each.weight for each in examples])
        return np.asarray(self.method.sharpness * mean)
