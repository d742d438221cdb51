"""Whether two terms seek each other's company, or only meet because both are common."""

from collections.abc import Sequence

import numpy as np

from lra.arrays import Floats
from lra.extraction.sightings import REACH
from lra.extraction.text import Text
from lra.pairs import Pair
from lra.words.inflection import members

_ENOUGH = 4.0  # No pair gains by more mutual information than this, which rare ones have by luck.
_WEIGHT = 1.5


class Association:
    def __init__(self, text: Text, examples: Sequence[Pair]) -> None:
        self._text = text
        self._known: dict[Pair, float] = {}
        self._usual = min(float(np.median(self._information(examples))), _ENOUGH)

    def costs(self, pairs: Sequence[Pair]) -> Floats:
        """In log odds, for being less associated than the examples are."""
        return np.maximum(_WEIGHT * (self._usual - self._information(pairs)), 0)

    def _information(self, pairs: Sequence[Pair]) -> Floats:
        """Pointwise mutual information. A term is taken to be as common as its rarest word."""
        corpus, embedding = self._text.corpus, self._text.embedding
        if new := [pair for pair in pairs if pair not in self._known]:
            met = corpus.window_counts([members(pair, corpus.language) for pair in new], REACH)
            a, b = (
                embedding.terms(side).log_uses
                for side in zip(*map(self._text.keys, new), strict=True)
            )
            by_chance = np.exp(a + b) * 2 * REACH / embedding.words
            self._known.update(zip(new, np.log(met.clip(1) / by_chance).tolist(), strict=True))
        return np.array([self._known[pair] for pair in pairs])
