"""An open index. Every answer is a sum over its shards, and is exact or an error."""

import copy
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from indexer.errors import QueryError, TimeLimitError
from indexer.query.tree import Phrase, Query, Slots, pair_program, program
from indexer.search import concordance, cooccurrence, tallies
from indexer.search.concordance import Hit
from indexer.shard.reader import Shard, ShardInfo
from indexer.text.words import words
from indexer.workers.threads import Workers

R = TypeVar("R")

_NEVER = 2**62


@dataclass(frozen=True)
class Count:
    matches: int
    passages: int


class Index:
    def __init__(
        self,
        folder: Path,
        shards: Sequence[ShardInfo],
        workers: Workers,
        max_listed: int = 5_000_000,
    ) -> None:
        self.size = sum(shard.words for shard in shards)
        self._workers = workers
        self._shards = workers.open([folder / shard.name for shard in shards])
        self._max_listed = max_listed
        self._stop_at = _NEVER

    def within(self, milliseconds: int) -> "Index":
        """A view whose searches are all stopped that long from now."""
        view = copy.copy(self)
        view._stop_at = _now() + milliseconds
        return view

    @staticmethod
    def words(text: str) -> list[str]:
        return words(text)

    def count(self, queries: Sequence[Query]) -> list[Count]:
        if not queries:
            return []
        plain = [_plain_word(query) for query in queries]
        if all(plain):  # Lucene has these counts stored.
            rows = self._workers.gather(partial(Shard.frequencies, words=plain), self._shards)
        else:
            rows = self._counted(Shard.counts, queries=program(queries))
        return [Count(*row) for row in sum(rows, np.zeros((len(queries), 2), np.int64)).tolist()]

    def search(self, query: Query, limit: int, offset: int, context: int) -> tuple[int, list[Hit]]:
        """The number of matches, and a page of them in the order of the index."""
        counts = [int(rows[0, 0]) for rows in self._counted(Shard.counts, queries=program([query]))]
        hits: list[Hit] = []
        for shard, count in zip(self._shards, counts, strict=True):
            if offset < count and len(hits) < limit:
                page = partial(
                    concordance.hits,
                    query=query,
                    skip=offset,
                    limit=limit - len(hits),
                    context=context,
                    stop_at=self._stop_at,
                )
                (found,) = self._workers.search(page, [shard])
                hits += found
            offset = max(0, offset - count)
        return sum(counts), hits

    def group(self, query: Query) -> Counter[str]:
        """How often each distinct string is a match."""
        return self._merged(self._timed(tallies.groups, query=query))

    def phrases(self, a: Slots, b: Slots, fewest: int, most: int) -> Counter[str]:
        """Every phrase from an A to a B or back, with `fewest` to `most` words between."""
        found = self._timed(tallies.phrases, a=Phrase(a), b=Phrase(b), fewest=fewest, most=most)
        return self._merged(found)

    def gaps(
        self, pairs: Sequence[tuple[Slots, Slots]], fewest: int, most: int
    ) -> Iterator[tallies.Gaps]:
        """The inner words of `phrases` for many pairs, a shard at a time."""
        return self._timed(tallies.gaps, pairs=pair_program(pairs), fewest=fewest, most=most)

    def window_counts(self, pairs: Sequence[tuple[Slots, Slots]], width: int) -> NDArray[np.int64]:
        """For each pair, the windows that hold both members, at different positions."""
        rows = self._counted(Shard.windows, pairs=pair_program(pairs), width=width)
        return np.asarray(sum(rows, np.zeros(len(pairs), np.int64)), np.int64)

    def neighbours(
        self, query: Query | Slots, sides: Sequence[Sequence[int]]
    ) -> list[Counter[str]]:
        """For each set of offsets from the matches, the words that stand there."""
        totals: list[Counter[str]] = [Counter() for _ in sides]
        asked = query if isinstance(query, Query) else Phrase(query)
        for found in self._timed(tallies.neighbours, query=asked, sides=sides):
            for total, tally in zip(totals, found, strict=True):
                total.update(tally)
        return totals

    def frequencies(self, wanted: Sequence[str]) -> list[int]:
        return [count.matches for count in self.count([Phrase([[word]]) for word in wanted])]

    def vocabulary(self) -> Iterator[tuple[list[str], NDArray[np.int32], NDArray[np.int32]]]:
        """For each shard, its repeated words, their counts and their capitalised counts."""
        return self._each(cooccurrence.repeated_words)

    def cooccurrences(
        self, rows: Mapping[str, int], columns: Mapping[str, int], sides: Sequence[Sequence[int]]
    ) -> Iterator[csr_array]:
        """For each shard, what `cooccurrence.cooccurrences` counts."""
        task = partial(cooccurrence.cooccurrences, rows=rows, columns=columns, sides=sides)
        return self._each(task)

    def __len__(self) -> int:
        """The number of shards."""
        return len(self._shards)

    def _timed(self, task: Callable[..., R], **arguments: object) -> Iterator[R]:
        return self._each(partial(task, **arguments, stop_at=self._stop_at))

    def _counted(self, task: Callable[..., R], **arguments: object) -> list[R]:
        rows = self._workers.gather(partial(task, **arguments, stop_at=self._stop_at), self._shards)
        if _now() > self._stop_at:
            raise TimeLimitError
        return rows

    def _each(self, task: Callable[[Shard], R]) -> Iterator[R]:
        for result in self._workers.search(task, self._shards):
            if _now() > self._stop_at:
                raise TimeLimitError
            yield result

    def _merged(self, found: Iterable[dict[str, int]]) -> Counter[str]:
        total: Counter[str] = Counter()
        for tally in found:
            total.update(tally)
            if len(total) > self._max_listed:
                raise QueryError(
                    f"there are more than {self._max_listed:,} distinct strings to rank "
                    "(LRA_MAX_LISTED): narrow the query"
                )
        return total


def _plain_word(query: Query) -> str:
    match query:
        case Phrase([[word]]) if not word.endswith("*"):
            return word
    return ""


def _now() -> int:
    return int(time.time() * 1000)
