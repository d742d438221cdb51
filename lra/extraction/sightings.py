"""Sentences as a table of words, of terms and of pairs of terms, to be scored all at once."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.extraction.embedding import Embedding, Rows
from lra.pairs import Pair
from lra.terms.line import Line
from lra.terms.marking import Mention

REACH = 20
_BESIDE = 3

Numbers = NDArray[np.intp]
Runs = Sequence[tuple[Numbers, Numbers]]
"""Runs of words. Each has its start and its end for every sighting."""


@dataclass(frozen=True)
class Sighting:
    """A sentence with two terms in it, as `lra.corpus.Sentence` describes."""

    document: str
    text: str
    first: tuple[int, int]
    second: tuple[int, int]


@dataclass(frozen=True)
class Marked:
    document: str
    line: Line
    mentions: Sequence[Mention]

    def sighting(self, first: Mention, second: Mention) -> Sighting:
        return Sighting(self.document, self.line.text, first.span, second.span)


class Sightings:
    """A sighting is two mentions of one sentence, `a` and `b`, in the order of a pair's members.

    Words are numbered through all the sentences, with a blank one before and after each.
    With `as_marked`, a sentence has one sighting: its two mentions as they are listed.
    """

    def __init__(
        self, marked: Sequence[Marked], embedding: Embedding, as_marked: bool = False
    ) -> None:
        self.marked = marked
        self.mentions = [mention for each in marked for mention in each.mentions]
        self.rows = embedding.rows([w for each in marked for w in ("", *each.line.words)] + [""])
        self.marks = np.array(
            [gap.strip()[:2] for each in marked for gap in each.line.gaps] + [""], "U2"
        )
        """The punctuation after each word."""
        self.bounds = np.cumsum([1, *(len(each.line.words) + 1 for each in marked)])

        self.sentence = np.arange(len(marked)).repeat([len(each.mentions) for each in marked])
        places = np.array([mention[:2] for mention in self.mentions], np.intp).reshape(-1, 2)
        self.start, self.end = places.T + self.bounds[self.sentence]
        self.is_name = np.array([mention.is_name for mention in self.mentions], bool)
        self.numbers: dict[str, int] = {}
        self.term = np.array(
            [self.numbers.setdefault(each.key, len(self.numbers)) for each in self.mentions],
            np.intp,
        )
        self.terms = embedding.terms(list(self.numbers))

        everyone = np.arange(len(self.mentions))
        self.a, self.b = (everyone[::2], everyone[1::2]) if as_marked else self._within_reach()
        self.forward = self.start[self.a] < self.start[self.b]

    @functools.cached_property
    def contexts(self) -> dict[str, Runs]:
        """The words of each sighting's sentence: between its members, beside them, and all."""
        starts, ends = (np.sort(each[[self.a, self.b]], axis=0) for each in (self.start, self.end))
        sentence = self.sentence[self.a]
        first, last = self.bounds[sentence], self.bounds[sentence + 1] - 1
        before, after = np.maximum(starts[0] - _BESIDE, first), np.minimum(ends[1] + _BESIDE, last)
        return {
            "between": [(ends[0], starts[1])],
            "beside": [(before, starts[0]), (ends[1], after)],
            "whole": [(first, last)],
        }

    @functools.cached_property
    def neighbours(self) -> dict[str, tuple[Rows, NDArray[np.str_]]]:
        """The word and the punctuation on each side of each mention."""
        return {
            "before": (self.rows[self.start - 1], self.marks[self.start - 1]),
            "after": (self.rows[self.end], self.marks[self.end - 1]),
        }

    def __len__(self) -> int:
        return len(self.a)

    def __getitem__(self, number: int) -> Sighting:
        a, b = self.a[number], self.b[number]
        return self.marked[int(self.sentence[a])].sighting(self.mentions[a], self.mentions[b])

    def written(self, number: int) -> Pair:
        return Pair(self.mentions[self.a[number]].written, self.mentions[self.b[number]].written)

    def keys(self, number: int) -> Pair:
        return Pair(self.mentions[self.a[number]].key, self.mentions[self.b[number]].key)

    def _within_reach(self) -> tuple[Numbers, Numbers]:
        """Every two different terms with at most `REACH` words between them, in both orders."""
        left = np.arange(len(self.mentions)).repeat(REACH)
        right = left + np.tile(np.arange(1, REACH + 1), len(self.mentions))
        left, right = left[right < len(self.mentions)], right[right < len(self.mentions)]
        kept = (
            (self.sentence[left] == self.sentence[right])
            & (self.start[right] - self.end[left] <= REACH)
            & (self.term[left] != self.term[right])
        )
        return np.append(left[kept], right[kept]), np.append(right[kept], left[kept])
