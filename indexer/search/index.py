"""An open index. Every answer is a sum over its shards, and is exact or an error."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from indexer.errors import QueryError
from indexer.query.program import program
from indexer.query.tree import Member, Phrase, Query
from indexer.search import concordance, tallies
from indexer.search.concordance import Hit
from indexer.search.statistics import Statistics
from indexer.shard.reader import Shard


@dataclass(frozen=True)
class Count:
    matches: int
    passages: int


class Index(Statistics):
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
                    language=self.language,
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

    def phrases(self, a: Member, b: Member, fewest: int, most: int) -> Counter[str]:
        """Every phrase from an A to a B or back, with `fewest` to `most` words between."""
        found = self._timed(tallies.phrases, a=Phrase(a), b=Phrase(b), fewest=fewest, most=most)
        return self._merged(found)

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
