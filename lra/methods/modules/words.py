"""The word-space module. It needs the words of a pair to occur, but not to occur together."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from lra.arrays import Floats, unit
from lra.interruption import checkpoint
from lra.methods.method import Grounds
from lra.methods.modules.module import (
    Module,
    Signals,
    Stateless,
    or_nan,
)
from lra.pairs import Pair
from lra.words.inflection import as_member

_BROAD_DIMENSIONS = 100  # The first ones, which tell kinds of words apart more than single words.


class Words(Module[Stateless]):
    name = "word_space"

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        _, domain = self._members([*left, *right])
        cohesion = (domain[:, 0] * domain[:, 1]).sum(axis=1)
        # An analogy is no stronger than the looser of its two pairs.
        looser = np.minimum.outer(cohesion[: len(left)], cohesion[len(left) :])
        return {**super().signals(left, right), "cohesion": looser}

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        function, domain = self._members(pairs)
        return {
            "function change": or_nan(unit(function[:, 0] - function[:, 1])),
            "domain change": or_nan(unit(domain[:, 0] - domain[:, 1])),
            "function": unit(function[..., :_BROAD_DIMENSIONS]).reshape(len(pairs), -1),
            "domain": domain.reshape(len(pairs), -1),
            "topic": unit(domain.sum(axis=1)),
        }

    def knows(self, member: str) -> bool:
        return self.materials.space.row(member, self.corpus.language) is not None

    def grounds(self, pair: Pair) -> Grounds:
        space, notes = self.materials.space, []
        for member, vector in zip(pair, self.remembered(pair, self._placed), strict=True):
            function = vector[: space.function.vectors.shape[1]].astype(np.float32)
            nearest = (
                space.lemmas[row] for row in np.argsort(-(space.function.vectors @ function))
            )
            own = {self.corpus.language.lemma(word) for word in self.corpus.language.words(member)}
            like = ", ".join(itertools.islice((word for word in nearest if word not in own), 3))
            notes.append(
                f"{member} is used like {like}" if vector.any() else f"{member} is unknown"
            )
        return Grounds("; ".join(notes))

    def _members(self, pairs: Sequence[Pair]) -> list[Floats]:
        """Each pair's two function vectors, and its two domain vectors. NaN if one is unknown."""
        members = [member for pair in pairs for member in pair]
        vectors = np.array(self.remembered(members, self._placed)).reshape(len(pairs), 2, -1)
        vectors[np.count_nonzero(vectors, axis=2).min(axis=1) == 0] = np.nan
        return np.split(vectors, [self.materials.space.function.vectors.shape[1]], axis=2)

    def _placed(self, members: list[str]) -> Iterator[Floats]:
        """A rare word is placed by its neighbours in the corpus. So is a phrase, with its words."""
        language, spaces = self.corpus.language, self.materials.space
        for words in map(language.words, members):
            checkpoint()
            rows = [row for word in words if (row := spaces.row(word, language)) is not None]
            parts = []
            for space in (spaces.function, spaces.domain):
                found = list(space.vectors[rows])
                if words and (len(words) > 1 or not rows):
                    near = self.corpus.nearby_words(as_member(words, language), space.sides)
                    found.append(space.fold_in(near))
                centred = (vector - space.centre for vector in found if vector.any())
                parts.append(unit(sum(centred, np.zeros(len(space.centre)))))
            yield np.concatenate(parts)
