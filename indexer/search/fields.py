"""What an index's fields hold, and how its words and a query's matches divide among the values."""

import functools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from indexer.documents import Value
from indexer.errors import QueryError
from indexer.query.tree import Query
from indexer.query.values import Key, Kind
from indexer.shard.fields import BUILT_IN, Column, Documents
from indexer.shard.reader import Shard, ShardInfo

Step = int | Literal["month", "day"]
"""The width of the bins into which numbers, or the years of dates, are put."""

Totals = dict[Key | None, NDArray[np.int64]]
"""Sums over the documents with each value. None is for those that have no value."""

MOST_DESCRIBED = 50


@dataclass(frozen=True)
class ValueSize:
    value: Value
    documents: int
    words: int


@dataclass(frozen=True)
class FieldSummary:
    """The documents that have a field, and its `values`, unless there are too many to list."""

    name: str
    kinds: list[str]
    documents: int
    words: int
    least: Value
    greatest: Value
    values: list[ValueSize]


def describe_fields(folder: Path, shards: Sequence[ShardInfo]) -> list[FieldSummary]:
    """`source`, and then the documents' own fields. It needs no JVM."""
    return _described(tuple(folder / shard.name for shard in shards))


@functools.lru_cache(maxsize=1)  # A server is asked for its status again and again.
def _described(shards: tuple[Path, ...]) -> list[FieldSummary]:
    found: dict[str, _Summing] = {}
    for documents in map(Documents, shards):
        begins = np.ones(len(documents), np.int64)
        begins[[number for number, _ in documents.catalogue.continued]] = 0
        sizes = np.transpose([begins, documents.sizes()])
        for name in {BUILT_IN[0], *documents.kinds()}:
            found.setdefault(name, _Summing()).add(documents.column(name), sizes)
    return [
        found[name].summary(name) for name in sorted(found, key=lambda n: (n != BUILT_IN[0], n))
    ]


class _Summing:
    def __init__(self) -> None:
        self._kinds: set[Kind] = set()
        self._ends: list[Key] = []
        self._size = np.zeros(2, np.int64)
        self._values: Totals | None = {}

    def add(self, column: Column, sizes: NDArray[np.int64]) -> None:
        self._kinds |= column.kinds()
        self._ends += column.keys(np.array([0, len(column.values) - 1]))
        self._size += sizes[np.unique(column.documents)].sum(axis=0)
        if self._values is not None and len(column.values) <= MOST_DESCRIBED:
            add_totals(self._values, _totals(column, np.ones(len(sizes), bool), sizes, None))
            self._values.pop(None, None)
        if max(len(column.values), len(self._values or ())) > MOST_DESCRIBED:
            self._values = None

    def summary(self, name: str) -> FieldSummary:
        values = self._values or {}
        return FieldSummary(
            name,
            [kind.name.lower() for kind in sorted(self._kinds)],
            int(self._size[0]),
            int(self._size[1]),
            min(self._ends)[1],
            max(self._ends)[1],
            [ValueSize(key[1], *values[key].tolist()) for key in sorted(filter(None, values))],
        )


def split(shard: Shard, query: Query, field: str, step: Step | None, stop_at: int) -> Totals:
    """The matches and the words of each value's chosen documents."""
    sizes = np.transpose([matches_by_document(shard, query, stop_at), shard.documents.sizes()])
    return _totals(shard.documents.column(field), shard.chosen_documents(), sizes, step)


def matches_by_document(shard: Shard, query: Query, stop_at: int) -> NDArray[np.int64]:
    passages, counts = shard.passages(query, stop_at).T
    numbers = shard.documents.numbers(passages)
    return np.bincount(numbers, counts, len(shard.documents)).astype(np.int64)


def add_totals(totals: Totals, more: Totals) -> None:
    for key, sums in more.items():
        totals[key] = totals[key] + sums if key in totals else sums


def check_field(name: str, known: Iterable[str], is_current: bool) -> None:
    if name not in (names := [*BUILT_IN, *sorted(set(known) - set(BUILT_IN))]):
        advice = (
            ""
            if is_current
            else ". Text of format 1 has no others: run `lra upgrade`, then `lra index --reread`"
        )
        raise QueryError(f"there is no field {name!r}: the fields are {', '.join(names)}{advice}")


def _totals(
    column: Column, chosen: NDArray[np.bool_], sizes: NDArray[np.int64], step: Step | None
) -> Totals:
    """`sizes` has a row for each document. One with several values counts under each."""
    kept = chosen[column.documents]
    codes, numbered = np.unique(column.codes[kept], return_inverse=True)
    bins: dict[Key, int] = {}
    bin_of = np.array([bins.setdefault(_bin(k, step), len(bins)) for k in column.keys(codes)], int)
    pairs = np.unique(bin_of[numbered] << 32 | column.documents[kept])
    sums = np.zeros((len(bins), sizes.shape[1]), np.int64)
    np.add.at(sums, pairs >> 32, sizes[pairs & 0xFFFFFFFF])
    totals: Totals = dict(zip(bins, sums, strict=True))
    lacking = chosen.copy()
    lacking[column.documents] = False
    if lacking.any():
        totals[None] = sizes[lacking].sum(axis=0)
    return totals


def _bin(key: Key, step: Step | None) -> Key:
    kind, value = key
    if isinstance(step, str) and kind == Kind.DATE:
        return kind, str(value)[: len("2000-01" if step == "month" else "2000-01-01")]
    if isinstance(step, int) and kind in (Kind.NUMBER, Kind.DATE):
        number = int(value[:4]) if isinstance(value, str) else value
        return Kind.NUMBER, int(number // step * step)
    return key


def merged_kinds(found: Iterable[Mapping[str, set[Kind]]]) -> dict[str, set[Kind]]:
    kinds: dict[str, set[Kind]] = {}
    for each in found:
        for name, own in each.items():
            kinds[name] = kinds.get(name, set()) | own
    return kinds
