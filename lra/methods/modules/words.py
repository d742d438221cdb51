"""The word-space module. It needs the words of a pair to occur, but not to occur together."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lra.arrays import Floats, unit
from lra.cache import BatchCache
from lra.corpus import Corpus
from lra.methods.modules.module import Signals, products
from lra.pairs import Pair
from lra.words.inflection import as_member
from lra.words.wordspace import WordSpace

_BROAD_DIMENSIONS = 100  # The first ones, which tell kinds of words apart more than single words.


@dataclass(frozen=True)
class Words:
    """The cache has a member's function and domain vectors, end to end, or zeros."""

    corpus: Corpus
    space: WordSpace
    cache: BatchCache[str, Floats]

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        members = [member for pair in [*left, *right] for member in pair]
        vectors = np.array(self.cache.get(members, self._vectors)).reshape(len(members) // 2, 2, -1)
        function, domain = np.split(vectors, [self.space.function.vectors.shape[1]], axis=2)
        known, split = np.count_nonzero(vectors, axis=2).min(axis=1) > 0, len(left)

        def change(space: Floats) -> Floats:
            offsets = unit(space[:, 0] - space[:, 1])
            return products(offsets, known & offsets.any(axis=1), split)

        kinds = unit(function[..., :_BROAD_DIMENSIONS]).reshape(len(vectors), -1)
        cohesion = np.where(known, (domain[:, 0] * domain[:, 1]).sum(axis=1), np.nan)
        return {
            "function change": change(function),
            "domain change": change(domain),
            "function": products(kinds, known, split),
            # An analogy is no stronger than the looser of its two pairs.
            "cohesion": np.minimum.outer(cohesion[:split], cohesion[split:]),
        }

    def _vectors(self, members: list[str]) -> list[Floats]:
        return [self._vector(self.corpus.language.words(member)) for member in members]

    def _vector(self, words: list[str]) -> Floats:
        """A rare word is placed by its neighbours in the corpus. So is a phrase, with its words."""
        language = self.corpus.language
        rows = [row for word in words if (row := self.space.row(word, language)) is not None]
        parts = []
        for space in (self.space.function, self.space.domain):
            found = list(space.vectors[rows])
            if words and (len(words) > 1 or not rows):
                found.append(
                    space.fold_in(self.corpus.neighbours(as_member(words, language), space.sides))
                )
            centred = (vector - space.centre for vector in found if vector.any())
            parts.append(unit(sum(centred, np.zeros(len(space.centre)))))
        return np.concatenate(parts)
