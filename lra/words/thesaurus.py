"""Where step 1 finds similar words."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from lra.parameters import MAX_SIM
from lra.words.letters import letters


class Thesaurus(Protocol):
    def __contains__(self, word: str) -> bool: ...

    def similar(self, word: str, limit: int) -> Sequence[tuple[str, float]]:
        """The most similar words that are not `unusual`, with their scores, best first."""


def unusual(word: str) -> bool:
    """The paper's test: short, capitalised, hyphenated, several words, or not all letters."""
    return letters(word) <= 3 or word != word.lower()


@dataclass(frozen=True)
class TableThesaurus:
    """Row i lists the neighbours of `words[i]`, as indices into `words`, padded with -1."""

    words: list[str]
    synonyms: NDArray[np.int32]
    scores: NDArray[np.float32]

    def __contains__(self, word: str) -> bool:
        return word in self._rows

    def similar(self, word: str, limit: int) -> list[tuple[str, float]]:
        row = self._rows.get(word)
        if row is None:
            return []
        listed = zip(self.synonyms[row, :limit].tolist(), self.scores[row].tolist(), strict=False)
        return [(self.words[number], round(score, 6)) for number, score in listed if number >= 0]

    @classmethod
    def of(cls, entries: Mapping[str, Mapping[str, float]]) -> "TableThesaurus":
        """From each word's scores for its neighbours."""
        rows = {word: row for row, word in enumerate(entries)}
        synonyms = np.full((len(rows), MAX_SIM), -1, np.int32)
        scores = np.zeros(synonyms.shape, np.float32)
        for row, (head, similar) in enumerate(entries.items()):
            usable = [
                (-s, word) for word, s in similar.items() if word != head and not unusual(word)
            ]
            for rank, (score, word) in enumerate(sorted(usable)[:MAX_SIM]):
                synonyms[row, rank], scores[row, rank] = rows.setdefault(word, len(rows)), -score
        return cls(list(rows), synonyms, scores)

    @functools.cached_property
    def _rows(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.words[: len(self.synonyms)])}
