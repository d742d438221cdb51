"""The searches that answer with a ranked list. Each list gives its rows a page at a time."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, Self, TypeVar

import numpy as np

from indexer.query.tree import Member, Phrase, Query
from indexer.search.documents import DocumentSearches
from indexer.search.lists import tallies
from indexer.search.lists.association import Association, collocation, log_likelihood, log_ratio
from indexer.search.lists.frequencies import Frequencies
from indexer.search.lists.tallies import Subtotals, Tallying
from indexer.shard.types import View

Row = TypeVar("Row")

_SPELT_AT_ONCE = 16  # Java compares the postings of a slot's words one by one.


@dataclass(frozen=True)
class Ranking(Generic[Row]):
    size: int
    rows: Callable[[slice], Iterator[Row]]


@dataclass(frozen=True)
class Collocate:
    word: str
    count: int
    frequency: int
    score: float
    written: str


@dataclass(frozen=True)
class Word:
    text: str
    count: int
    per_million: float
    documents: int
    dispersion: float
    written: str


@dataclass(frozen=True)
class Keyword:
    word: str
    count: int
    per_million: float
    against_count: int
    against_per_million: float
    log_likelihood: float
    log_ratio: float
    written: str


class Lists(DocumentSearches):
    def group(self, query: Query, view: View = "folded") -> Frequencies:
        """How often each distinct string is a match."""
        return self._summed(tallies.matched, view, query=query)

    def phrases(self, a: Member, b: Member, fewest: int, most: int) -> Frequencies:
        """Every phrase from an A to a B or back, with `fewest` to `most` words between."""
        pair = partial(tallies.joining, a=Phrase(a), b=Phrase(b))
        return self._summed(pair, "folded", fewest=fewest, most=most)

    def spellings(self, words: Sequence[str]) -> list[str]:
        """The way in which each folded word is most often written."""
        written: dict[str, str] = {}
        for start in range(0, len(words), _SPELT_AT_ONCE):
            found = self.group(Phrase([words[start : start + _SPELT_AT_ONCE]]))
            written |= {found.texts[number]: each for number, each in found.ranked(slice(None))}
        return [written.get(word, word) for word in words]

    def collocates(
        self, query: Query, offsets: Sequence[int], by: Association, min_count: int, view: View
    ) -> Ranking[Collocate]:
        """The words that stand at the offsets from a query's matches."""
        near = self._summed(tallies.nearby, view, query=query, offsets=offsets)
        kept, f_x = near.counts >= min_count, self.count([query])[0].matches
        words = list(itertools.compress(near.texts, kept))
        f_y, scores = np.zeros(len(near), np.int64), np.zeros(len(near))
        if view == "folded":
            f_y[kept] = self.frequencies(words)
        else:
            f_y[kept] = list(map(self._summed(tallies.everything, view).__getitem__, words))
        counts = zip(near.counts[kept].tolist(), f_y[kept].tolist(), strict=True)
        scores[kept] = [collocation(by, f_xy, f_x, own, self.size) for f_xy, own in counts]

        def rows(page: slice) -> Iterator[Collocate]:
            for n, written in near.ranked(page, scores, kept):
                f_xy = int(near.counts[n])
                yield Collocate(near.texts[n], f_xy, int(f_y[n]), float(scores[n]), written)

        return Ranking(len(words), rows)

    def words(self, size: int, min_count: int, view: View) -> Ranking[Word]:
        """Every run of `size` words, by frequency."""
        cut = self._cut()
        found = self._summed(tallies.ngrams, view, size=size, cut=cut.numbers)
        documents, dispersion = found.dispersion(cut.sizes, self.size)
        kept = found.counts >= min_count

        def rows(page: slice) -> Iterator[Word]:
            for n, written in found.ranked(page, among=kept):
                count, even = int(found.counts[n]), round(float(dispersion[n]), 10)
                rate = 1e6 * count / self.size
                yield Word(found.texts[n], count, rate, int(documents[n]), even, written)

        return Ranking(int(kept.sum()), rows)

    def keywords(
        self, part: Self, other: Self | None, min_count: int, view: View
    ) -> Ranking[Keyword]:
        """The words that are commoner in a part of this index than in another, or in the rest."""
        size, other_size = part.size, self.size - part.size if other is None else other.size
        if not (size and other_size):
            return Ranking(0, lambda page: iter(()))
        own = part._summed(tallies.everything, view)
        others = (self if other is None else other)._summed(tallies.everything, view)
        a, b = own.counts, np.array([others.get(text, 0) for text in own.texts], np.int64)
        b -= a if other is None else 0
        kept, scores = (a >= min_count) & (a / size > b / other_size), np.zeros(len(a))
        counts = zip(a[kept].tolist(), b[kept].tolist(), strict=True)
        scores[kept] = [log_likelihood(x, size, y, other_size) for x, y in counts]

        def rows(page: slice) -> Iterator[Keyword]:
            for n, written in own.ranked(page, scores, kept):
                x, y = int(a[n]), int(b[n])
                rates = x, 1e6 * x / size, y, 1e6 * y / other_size
                effect = log_ratio(x, size, y, other_size)
                yield Keyword(own.texts[n], *rates, float(scores[n]), effect, written)

        return Ranking(int(kept.sum()), rows)

    def _summed(
        self, task: Callable[..., list[Subtotals]], view: View, **arguments: object
    ) -> Frequencies:
        tallying = Tallying(view, self.language, self._max_listed, self._stop_at)
        found = self._each(partial(task, **arguments, tallying=tallying))
        return Frequencies(itertools.chain.from_iterable(found), tallying)
