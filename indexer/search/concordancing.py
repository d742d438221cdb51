"""The searches that answer with matches in their context."""

import bisect
import heapq
import itertools
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from indexer.errors import QueryError
from indexer.query.program import program
from indexer.query.tree import Query
from indexer.search import concordance, sorting
from indexer.search.concordance import Address, Hit, Ordinals, Surroundings
from indexer.search.documents import DocumentSearches
from indexer.shard.lines import Ints
from indexer.shard.reader import CHUNK, Shard

_AT_ONCE = 2000  # Hits whose text is in memory together.


@dataclass(frozen=True)
class Selection:
    """All of a query's `total` matches, or a sample of them: those of each shard."""

    query: Query
    total: int
    ordinals: list[Ordinals]

    def __len__(self) -> int:
        return sum(map(len, self.ordinals))


class Concordancing(DocumentSearches):
    def search(self, query: Query, limit: int, offset: int, context: int) -> tuple[int, list[Hit]]:
        """The number of matches, and a page of them in the order of the index."""
        selection = self.select(query)
        return selection.total, list(self.hits(selection, slice(offset, offset + limit), context))

    def select(self, query: Query, sample: int | None = None, seed: int = 0) -> Selection:
        """A sample depends on the seed and on the order of the index, and not on its shards."""
        counts = [int(rows[0, 0]) for rows in self._counted(Shard.counts, queries=program([query]))]
        if sample is None or sample >= sum(counts):
            return Selection(query, sum(counts), list(map(range, counts)))
        self.check_held(sample, "sample")
        drawn = np.sort(random.Random(seed).sample(range(sum(counts)), sample))
        starts = np.cumsum([0, *counts])
        shares = np.split(drawn, drawn.searchsorted(starts[1:-1]))
        return Selection(query, sum(counts), [own - starts[n] for n, own in enumerate(shares)])

    def hits(
        self, selection: Selection, page: slice, context: int, sort: str | None = None
    ) -> Iterator[Hit]:
        if sort is None:
            steps = self._steps(selection, page)
            return (hit for view, shard, rows in steps for hit in view._shown(shard, rows, context))
        if sort not in sorting.BY_WORDS:
            self.check_field(sort)
        first, end, _ = page.indices(len(selection))
        if first >= end:
            return iter(())
        if self._step_ms is None or end <= _AT_ONCE:
            return iter(self._sorted_page(selection, slice(first, end), context, sort))
        return itertools.islice(sorting.on_disk(self._keyed(selection, context, sort)), first, end)

    def passage(self, identifier: str, before: int, after: int) -> Surroundings:
        """A hit's passage, with some of those before and after it in its document."""
        address, names = Address.of(identifier), list(self._bases)
        if address.passage >= self.passages:
            raise QueryError(concordance.STALE)
        shard = bisect.bisect_right(list(self._bases.values()), address.passage) - 1
        passage = address.passage - self._bases[names[shard]]
        found, own = self._on(
            shard, concordance.addressed, replace(address, passage=passage), self.language
        )
        cut = self._cut()
        whole = cut.numbers.get(own.shard, {}).get(own.number)
        pieces = [own] if whole is None else cut.pieces[whole]
        at = sum(p.end - p.start for p in pieces[: pieces.index(own)]) + passage - own.start
        places = ((names.index(p.shard), n) for p in pieces for n in range(p.start, p.end))
        first = max(at - before, 0)
        wanted = np.array(list(itertools.islice(places, first, at + after + 1)))
        texts = self._by_shard(concordance.texts_at, *wanted.T)
        return replace(found, before=texts[: at - first], after=texts[at - first + 1 :])

    def _steps(
        self, selection: Selection, page: slice
    ) -> Iterator[tuple["Concordancing", int, Ints]]:
        """A few matches of a shard at a time, with a view in which to look at them."""
        passed = 0
        for shard, ordinals in enumerate(selection.ordinals):
            stop = None if page.stop is None else max(page.stop - passed, 0)
            own = ordinals[max(page.start - passed, 0) : stop]
            passed += len(ordinals)
            for start in range(0, len(own), CHUNK):
                view = self.next_step()
                some = selection.query, own[start : start + CHUNK], view._stop_at
                rows = view._on(shard, concordance.matches, *some)
                for few in np.array_split(rows, len(rows) // _AT_ONCE + 1):
                    yield self.next_step(), shard, few

    def _keyed(
        self, selection: Selection, context: int, by: str
    ) -> Iterator[tuple[sorting.SortKey, Hit]]:
        for view, shard, rows in self._steps(selection, slice(0, None)):
            keys = view._on(shard, sorting.keys, rows, by)
            yield from zip(keys, view._shown(shard, rows, context), strict=True)

    def _sorted_page(self, selection: Selection, page: slice, context: int, by: str) -> list[Hit]:
        """Each shard offers as many as the page could need, and only the page's text is read."""
        self.check_held(wanted := page.stop, "offset")
        ordinals = dict(zip(self._names, selection.ordinals, strict=True))
        found = self._timed(
            concordance.sorted_first, query=selection.query, ordinals=ordinals, by=by, wanted=wanted
        )
        best: list[tuple[sorting.SortKey, int, list[int]]] = []
        for shard, (rows, keys) in enumerate(found):
            offered = zip(keys, itertools.repeat(shard), rows.tolist())
            best = heapq.nsmallest(wanted, itertools.chain(best, offered))
        _, shards, matches = zip(*best[page.start :], strict=True)
        return self._by_shard(self._showing(context), np.array(shards), np.array(matches))

    def _shown(self, shard: int, rows: Ints, context: int) -> list[Hit]:
        return self._on(shard, self._showing(context), rows)

    def _showing(self, context: int) -> partial[list[Hit]]:
        return partial(concordance.hits, context=context, language=self.language, bases=self._bases)
