"""Cheap vectors for the words and the terms of many sentences at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import Floats
from lra.terms.glossary import Glossary
from lra.words.wordspace import Singles, Space, WordSpace

_DIMENSIONS = 150
_HEAD = 1.5
_COMMON = 1e-3  # A word that is this share of the corpus counts half (Arora et al. 2017).

Rows = NDArray[np.int32]


@dataclass(frozen=True)
class Terms:
    """A row for each term. `log_uses` is of its rarest word."""

    kinds: Singles
    topics: Singles
    log_uses: Floats
    log_words: Floats

    @property
    def unknown(self) -> Floats:
        """1 for a term of which the word space has no word."""
        return np.where(self.kinds.any(axis=1), 0.0, 1.0)


class Embedding:
    """`kind` and `topic` are the function and the domain space, centred, with a row for each lemma.

    A last row, -1, is all zeros and stands for every other word.
    """

    def __init__(self, space: WordSpace, glossary: Glossary) -> None:
        self.glossary = glossary
        self.kind, self.topic = map(_centred, (space.function, space.domain))
        uses = np.zeros(len(self.kind))
        uses[glossary.rows] = glossary.counts
        uses[-1] = 0
        self.words = uses.sum()
        self.rarity = (_COMMON / (_COMMON + uses / self.words)).astype(np.float32)

    def rows(self, words: Sequence[str]) -> Rows:
        numbers = np.array([self.glossary.numbers.get(word, -1) for word in words], np.intp)
        return np.where(numbers < 0, -1, self.glossary.rows[numbers])

    def terms(self, keys: Sequence[str]) -> Terms:
        """A term's vectors are the sums of its words', in which the last counts most."""
        split = [key.split() for key in keys]
        words = [word for own in split for word in own]
        rows, bounds = self.rows(words) % len(self.kind), np.cumsum([0, *map(len, split)])
        weights = np.sqrt(self.rarity[rows])
        weights[bounds[1:] - 1] *= _HEAD
        sums = csr_array((weights, rows, bounds), (len(keys), len(self.kind)))
        uses = np.minimum.reduceat(np.log([*map(self.glossary.uses, words), np.inf]), bounds[:-1])
        return Terms(unit(sums @ self.kind), unit(sums @ self.topic), uses, np.log(np.diff(bounds)))


def unit(vectors: Singles) -> Singles:
    """`lra.arrays.unit` in single precision."""
    lengths = np.sqrt(np.einsum("...i,...i", vectors, vectors))[..., None]
    return np.asarray(vectors / np.maximum(lengths, 1e-9), np.float32)


def _centred(space: Space) -> Singles:
    vectors = unit(space.vectors[:, :_DIMENSIONS] - space.centre[:_DIMENSIONS])
    return np.vstack([vectors, np.zeros_like(vectors[:1])])
