"""Whether two terms meet as often as the examples' do, and not only because both are common."""

from collections.abc import Sequence

import numpy as np

from lra.arrays import Floats
from lra.extraction.sightings import REACH
from lra.extraction.text import Text
from lra.pairs import Pair
from lra.words.inflection import members

# Of the log of a pair's meetings, and of its mutual information.
_WEIGHTS = np.array([1.3, 1.5])
_ENOUGH = np.array([4.0, 4.0])


class Association:
    def __init__(self, text: Text, examples: Sequence[Pair]) -> None:
        self._text = text
        self._known: dict[Pair, Floats] = {}
        meetings, information = self._measures(examples).T
        # One well-attested example shows that the corpus repeats such facts.
        self._usual = np.minimum([meetings.max(), np.median(information)], _ENOUGH)

    def costs(self, pairs: Sequence[Pair]) -> Floats:
        """In log odds, for falling short of the examples."""
        return np.asarray((self._usual - self._measures(pairs)).clip(0) @ _WEIGHTS)

    def _measures(self, pairs: Sequence[Pair]) -> Floats:
        """A row for each pair. A term is taken to be as common as its rarest word."""
        corpus, embedding = self._text.corpus, self._text.embedding
        if new := [pair for pair in pairs if pair not in self._known]:
            counts = corpus.window_counts([members(pair, corpus.language) for pair in new], REACH)
            met, sides = np.log(counts.clip(1)), zip(*map(self._text.keys, new), strict=True)
            a, b = (embedding.terms(side).log_uses for side in sides)
            by_chance = a + b + np.log(2 * REACH / embedding.words)
            self._known.update(zip(new, np.transpose([met, met - by_chance]), strict=True))
        return np.array([self._known[pair] for pair in pairs]).reshape(-1, 2)
