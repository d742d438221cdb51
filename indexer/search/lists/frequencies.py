"""A frequency list: the sum of the shards' tallies."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from indexer.search.lists.rows import Counts, RowCounter
from indexer.search.lists.tallies import Spread, Subtotals, Tallying
from indexer.shard.lines import Ints, Lines

_SPELT_AT_ONCE = 1 << 16


class Frequencies(Mapping[str, int]):
    """`counts[n]` is that of `texts[n]`."""

    def __init__(self, tallies: Iterable[Subtotals], tallying: Tallying) -> None:
        self._numbers: dict[str, int] = defaultdict(itertools.count().__next__)
        self._sums = np.zeros((3, 0))  # Of the counts, and of a `Spread`'s first two parts.
        self._respelt: list[tuple[Lines, Ints, Counts]] = []
        self._in_cut = RowCounter(2)
        for tally in tallies:
            self._add(tally)
            tallying.check(len(self._numbers))
        self.texts = list(self._numbers)
        self.counts: Counts = self._sums[0, : len(self.texts)].astype(np.int64)

    def _add(self, tally: Subtotals) -> None:
        numbers = np.fromiter(map(self._numbers.__getitem__, tally.texts.all()), np.int32)
        if (lacking := len(self._numbers) - self._sums.shape[1]) > 0:
            self._sums = np.pad(self._sums, [(0, 0), (0, lacking + len(self._numbers) // 4)])
        np.add.at(self._sums[0], numbers, tally.counts.astype(np.float64))
        text, uses = tally.respelt.T
        self._respelt.append((tally.spellings, numbers[text], uses))
        if spread := tally.spread:
            self._add_spread(numbers, spread)

    def _add_spread(self, numbers: Ints, spread: Spread) -> None:
        np.add.at(self._sums[1], numbers, spread.documents.astype(np.float64))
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
        """Spellings are summed only for the rows that are asked for, some at a time."""
        for some in np.array_split(numbers, len(numbers) // _SPELT_AT_ONCE + 1):
            found: dict[int, Counter[str]] = defaultdict(Counter)
            for spellings, texts, uses in self._respelt:
                rows = np.flatnonzero(np.isin(texts, some, kind="table"))
                listed = texts[rows].tolist(), spellings.pick(rows), uses[rows].tolist()
                for number, spelling, count in zip(*listed, strict=True):
                    found[number][spelling] += count
            for number in some.tolist():
                own = found.pop(number, Counter())
                own[self.texts[number]] = int(self.counts[number]) - own.total()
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
