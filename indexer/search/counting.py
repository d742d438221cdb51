"""The searches that answer with numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from indexer.documents import Value
from indexer.query.program import program
from indexer.query.tree import Phrase, Query
from indexer.search import fields
from indexer.search.shards import OpenShards
from indexer.shard.reader import Shard


@dataclass(frozen=True)
class Occurrences:
    matches: int
    passages: int


@dataclass(frozen=True)
class Share:
    """The matches and the words of the documents with one value of a field, or with none."""

    value: Value | None
    count: int
    words: int
    per_million: float


class Counting(OpenShards):
    def count(self, queries: Sequence[Query]) -> list[Occurrences]:
        plain = [_plain_word(query) for query in queries]
        if all(plain):
            return [Occurrences(*row) for row in self._word_counts(plain)]
        rows = self._counted(Shard.counts, queries=program(queries))
        return [
            Occurrences(*row) for row in sum(rows, np.zeros((len(queries), 2), np.int64)).tolist()
        ]

    def frequencies(self, wanted: Sequence[str]) -> list[int]:
        return [matches for matches, _ in self._word_counts(wanted)]

    def split(self, query: Query, field: str, step: fields.Step | None = None) -> list[Share]:
        """In order of value. Those with no value come last."""
        self.check_field(field)
        totals: fields.Totals = {}
        for found in self._timed(fields.split, query=query, field=field, step=step):
            fields.add_totals(totals, found)
            self.check_held(len(totals), "by")
        shares = []
        for key in [*sorted(filter(None, totals)), *[None] * (None in totals)]:
            count, words = totals[key].tolist()
            shares.append(Share(key[1] if key else None, count, words, 1e6 * count / max(words, 1)))
        return shares

    def _word_counts(self, words: Sequence[str]) -> list[list[int]]:
        """Lucene has these stored."""
        task = partial(Shard.frequencies, words=words)
        rows = self._workers.gather(task, self._shards) if words else []
        return list(sum(rows, np.zeros((len(words), 2), np.int64)).tolist())


def _plain_word(query: Query) -> str:
    match query:
        case Phrase([[word]]) if not word.endswith("*"):
            return word
    return ""
