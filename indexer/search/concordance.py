"""Matches in context, in the spelling and punctuation of the original."""

import functools
import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from indexer.errors import QueryError
from indexer.query.tree import Query
from indexer.search import sorting
from indexer.search.documents import Piece, metadata, piece_of
from indexer.shard.fields import Metadata
from indexer.shard.lines import Ints
from indexer.shard.reader import Shard
from indexer.text.language import Language

Ordinals = range | NDArray[np.int64]
"""Some of a query's matches in one shard, by their places in its order."""

_ID = re.compile(r"([0-9]{1,15})-([0-9]{1,9})-([0-9]{1,9})(?:-([0-9a-f]{8}))?")


@dataclass(frozen=True)
class Hit:
    """`left + match + right` is a stretch of the passage as it was written."""

    document: str
    left: str
    match: str
    right: str
    id: str = field(default="", compare=False)
    metadata: Metadata = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Address:
    """A hit's id: a passage of the index, and its words. A `checksum` notices a changed index."""

    passage: int
    first: int
    length: int
    checksum: str = ""

    @classmethod
    def of(cls, identifier: str) -> "Address":
        if not (found := _ID.fullmatch(identifier)):
            raise QueryError("id: give the id of a hit, as a search answers it")
        return cls(int(found[1]), int(found[2]), int(found[3]), found[4] or "")

    def __str__(self) -> str:
        return f"{self.passage}-{self.first}-{self.length}-{self.checksum}"


@dataclass(frozen=True)
class Surroundings:
    """`text[start:end]` is the match."""

    document: str
    metadata: Metadata
    before: list[str]
    text: str
    after: list[str]
    start: int
    end: int


STALE = "id: no passage has this id. If the index has changed, search again"


def chosen(shard: Shard, query: Query, ordinals: Ordinals, stop_at: int) -> Iterator[Ints]:
    """The matches with these ordinals, some at a time."""
    at = int(ordinals[0])
    for rows in shard.chunks(query, stop_at, at, int(ordinals[-1]) + 1 - at):
        if isinstance(ordinals, range):
            yield rows
        else:
            yield rows[ordinals[slice(*ordinals.searchsorted([at, at + len(rows)]))] - at]
        at += len(rows)


def matches(shard: Shard, query: Query, ordinals: Ordinals, stop_at: int) -> Ints:
    return np.concatenate(list(chosen(shard, query, ordinals, stop_at)))


def sorted_first(
    shard: Shard, query: Query, ordinals: Mapping[str, Ordinals], by: str, wanted: int, stop_at: int
) -> tuple[Ints, list[sorting.SortKey]]:
    best = np.zeros((0, 3), np.int32)
    if len(own := ordinals[shard.name]):
        for rows in chosen(shard, query, own, stop_at):
            best = sorting.least(shard, np.concatenate([best, rows]), by, wanted)
    return best, sorting.keys(shard, best, by)


def hits(
    shard: Shard, rows: Ints, context: int, language: Language, bases: Mapping[str, int]
) -> list[Hit]:
    """`bases` has the number in the whole index of each shard's first passage."""
    texts, catalogue = shard.text.passages(rows[:, 0].tolist()), shard.catalogue
    located = {passage: shard.places(passage, text, language) for passage, text in texts.items()}
    checksum = functools.cache(lambda passage: _checksum(shard, passage, texts[passage]))
    fields = functools.cache(functools.partial(metadata, shard))
    found = []
    for passage, position, length in rows.tolist():
        text, places = texts[passage], located[passage]
        first = position - int(shard.tokens.starts[passage])
        last = first + length - 1
        start, end = places[first][0], places[last][1]
        left = places[first - context][0] if first > context else 0
        right = places[last + context][1] if last + context + 1 < len(places) else len(text)
        number = catalogue.number_of(passage)
        address = Address(bases[shard.name] + passage, first, length, checksum(passage))
        shown = text[left:start], text[start:end], text[end:right]
        found.append(Hit(catalogue.names[number], *shown, str(address), fields(number)))
    return found


def addressed(shard: Shard, address: Address, language: Language) -> tuple[Surroundings, Piece]:
    """A passage alone, and what the shard holds of its document."""
    passage, last = address.passage, address.first + address.length - 1
    (text,) = shard.text.passages([passage]).values()
    places = shard.places(passage, text, language)
    if address.checksum not in (
        "",
        _checksum(shard, passage, text),
    ) or not address.first <= last < len(places):
        raise QueryError(STALE)
    number = shard.catalogue.number_of(passage)
    name, span = shard.catalogue.names[number], (places[address.first][0], places[last][1])
    return Surroundings(name, metadata(shard, number), [], text, [], *span), piece_of(shard, number)


def texts_at(shard: Shard, passages: NDArray[np.int64]) -> Sequence[str]:
    texts = shard.text.passages(passages.tolist())
    return [texts[passage] for passage in passages.tolist()]


def _checksum(shard: Shard, passage: int, text: str) -> str:
    content = f"{shard.catalogue.document_of(passage)}\n{text}".encode(errors="replace")
    return f"{zlib.crc32(content):08x}"
