"""A frequency list: the sum of the shards' tallies."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from indexer.search.lists.rows import Counts, RowCounter
from indexer.search.lists.tallies import Listing, Spread, Tally
from indexer.shard.lines import Ints


class Frequencies(Mapping[str, int]):
    """`counts[n]` is that of `texts[n]`."""

    def __init__(self, tallies: Iterable[Tally], listing: Listing) -> None:
        self._numbers: dict[str, int] = defaultdict(itertools.count().__next__)
        self._spellings: dict[str, int] = defaultdict(itertools.count().__next__)
        self._sums = np.zeros((3, 0))  # Of the counts, and of a `Spread`'s first two parts.
        self._respelt = RowCounter(2)
        self._in_cut = RowCounter(2)
        for tally in tallies:
            self._add(tally)
            listing.check(max(len(self._numbers), len(self._spellings)))
        self.texts = list(self._numbers)
        self.counts: Counts = self._sums[0, : len(self.texts)].astype(np.int64)

    def _add(self, tally: Tally) -> None:
        numbers = _numbered(tally.texts, self._numbers)
        if (lacking := len(self._numbers) - self._sums.shape[1]) > 0:
            self._sums = np.pad(self._sums, [(0, 0), (0, lacking + len(self._numbers) // 4)])
        np.add.at(self._sums[0], numbers, tally.counts)
        text, uses = tally.respelt.T
        spellings = _numbered(tally.spellings, self._spellings)
        self._respelt.add(np.column_stack([numbers[text], spellings]), uses)
        if spread := tally.spread:
            self._add_spread(numbers, spread)

    def _add_spread(self, numbers: Ints, spread: Spread) -> None:
        np.add.at(self._sums[1], numbers, spread.documents)
        np.add.at(self._sums[2], numbers, spread.evenness)
        text, document, uses = spread.in_cut.T
        self._in_cut.add(np.column_stack([numbers[text], document.astype(np.int32)]), uses)

    def __getitem__(self, text: str) -> int:
        if text not in self._numbers:
            raise KeyError(text)
        return int(self.counts[self._numbers[text]])

    def __iter__(self) -> Iterator[str]:
        return iter(self.texts)

    def __len__(self) -> int:
        return len(self.texts)

    def total(self) -> int:
        return int(self.counts.sum())

    def ranked(
        self,
        page: slice,
        scores: NDArray[Any] | None = None,
        among: NDArray[np.bool_] | None = None,
    ) -> Iterator[tuple[int, str]]:
        """Numbers by score or count, and then by text, each with its commonest spelling."""
        scores = self.counts if scores is None else scores
        numbers = np.arange(len(self)) if among is None else np.flatnonzero(among)
        if page.stop is not None and page.stop < len(numbers):
            own = scores[numbers]
            numbers = numbers[own >= np.partition(own, ~page.stop)[~page.stop]]
        numbers = np.array(sorted(numbers.tolist(), key=self.texts.__getitem__), np.intp)
        numbers = numbers[np.argsort(-scores[numbers], kind="stable")][page]
        return zip(map(int, numbers), self._written(numbers), strict=True)

    def _written(self, numbers: NDArray[np.intp]) -> Iterator[str]:
        pairs, uses = self._respelt.totals()
        text, spelling = pairs.T
        spellings = list(self._spellings)
        runs = zip(numbers, text.searchsorted(numbers), text.searchsorted(numbers + 1), strict=True)
        for number, first, end in runs:
            own = {spellings[spelling[at]]: uses[at] for at in range(first, end)}
            own[self.texts[number]] = self.counts[number] - sum(own.values())
            yield max(own, key=lambda each: (own[each], each))

    def dispersion(self, cut_sizes: Sequence[int], size: int) -> tuple[Counts, NDArray[np.float64]]:
        """The documents that hold each text, and Rosengren's S (1971) over the documents.

        S = (Σ √(s_i v_i))² / f, where document i has the share s_i of the words and v_i of f uses.
        """
        pairs, uses = self._in_cut.totals()
        text, document = pairs.T
        weights = np.sqrt(uses * np.array(cut_sizes, np.float64)[document])
        _, documents, evenness = self._sums[:, : len(self)]
        documents = documents.astype(np.int64) + np.bincount(text, minlength=len(self))
        return documents, (
            evenness + np.bincount(text, weights, len(self))
        ) ** 2 / size / self.counts


def _numbered(texts: list[str], numbers: Mapping[str, int]) -> Ints:
    return np.fromiter(map(numbers.__getitem__, texts), np.int32, len(texts))
