"""The searches about whole documents, of which a long one lies in several shards."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.query.tree import Query
from indexer.search.counting import Counting
from indexer.search.fields import matches_by_document
from indexer.shard.fields import Metadata
from indexer.shard.reader import Shard

Identity = tuple[str, str]  # A document's source and its name.

_AT_ONCE = 2000
_UNKNOWN = -1


class Piece(NamedTuple):
    """What a shard holds of a document: its passages from `start` up to `end`."""

    offset: int
    shard: str
    number: int
    start: int
    end: int
    words: int


@dataclass(frozen=True)
class Cut:
    """The documents that are cut between shards. `numbers[shard][d]` says which d is a piece of."""

    pieces: list[list[Piece]]
    numbers: dict[str, dict[int, int]]

    @property
    def sizes(self) -> list[int]:
        return [sum(piece.words for piece in own) for own in self.pieces]


@dataclass(frozen=True)
class Matching:
    """A document, and the matches in it."""

    document: str
    count: int
    words: int
    per_million: float
    metadata: Metadata


class DocumentSearches(Counting):
    def documents(self, query: Query) -> NDArray[np.int64]:
        """(shard, document, matches, words), most matches first, and then in the index's order."""
        cut, found = self._cut(), [np.zeros((0, 4), np.int64)]
        merged: dict[int, NDArray[np.int64]] = {}
        for shard, (name, rows) in enumerate(self._timed(_matching, query=query)):
            rows = np.insert(rows, 0, shard, axis=1)
            for at in np.flatnonzero(np.isin(rows[:, 1], list(own := cut.numbers.get(name, {})))):
                if (whole := own[rows[at, 1]]) in merged:
                    merged[whole][2] += rows[at, 2]
                    rows[at, 2] = 0
                else:
                    merged[whole] = rows[at]
                    rows[at, 3] = sum(piece.words for piece in cut.pieces[whole])
            found.append(rows)
        table = np.concatenate(found)
        return table[np.argsort(-table[:, 2], kind="stable")[: np.count_nonzero(table[:, 2])]]

    def described(self, rows: NDArray[np.int64]) -> Iterator[Matching]:
        """Rows of `documents`, with their names and fields."""
        for start in range(0, len(rows), _AT_ONCE):
            some = rows[start : start + _AT_ONCE]
            about = self.next_step()._by_shard(_about, some[:, 0], some[:, 1])
            for (count, words), (name, fields) in zip(some[:, 2:].tolist(), about, strict=True):
                yield Matching(name, count, words, 1e6 * count / words, fields)

    def _cut(self) -> Cut:
        def find() -> Cut:
            offsets, found = defaultdict(set), defaultdict(list)
            for identity, offset in itertools.chain(*self._everywhere(_continuations)):
                offsets[identity].add(offset)
            task = partial(_pieces, offsets=offsets)
            for identity, piece in itertools.chain(*self._everywhere(task)):
                found[identity].append(piece)
            pieces = [sorted(own, key=lambda p: p.offset) for own in found.values() if own[1:]]
            numbers: dict[str, dict[int, int]] = {}
            for whole, own in enumerate(pieces):
                for piece in own:
                    numbers.setdefault(piece.shard, {})[piece.number] = whole
            return Cut(pieces, numbers)

        return self._memory.get("cut", find)


def piece_of(shard: Shard, number: int) -> Piece:
    offset = dict(shard.catalogue.continued).get(number, 0)
    start, end = shard.documents.starts[number : number + 2].tolist()
    words = int(shard.tokens.starts[end] - shard.tokens.starts[start])
    return Piece(offset, shard.name, number, start, end, words)


def metadata(shard: Shard, number: int) -> Metadata:
    return {"source": shard.catalogue.sources[number], **shard.documents.metadata(number)}


def _continuations(shard: Shard) -> list[tuple[Identity, int]]:
    """With their offsets. Format 1 records none, and there any first document may be one."""
    catalogue = shard.catalogue
    found = [(0, _UNKNOWN)] if shard.tokens.types.is_format_1 else catalogue.continued
    return [((catalogue.sources[n], catalogue.names[n]), offset) for n, offset in found]


def _pieces(shard: Shard, offsets: Mapping[Identity, set[int]]) -> list[tuple[Identity, Piece]]:
    """Other documents of a source may have the same name, so a first piece must also fit."""
    catalogue, found = shard.catalogue, []
    for number, identity in enumerate(zip(catalogue.sources, catalogue.names, strict=True)):
        if own := offsets.get(identity):
            piece = piece_of(shard, number)
            may_be = _UNKNOWN in own and number in (0, len(catalogue.names) - 1)
            if piece.offset or piece.end - piece.start in own or may_be:
                found.append((identity, piece))
    return found


def _matching(shard: Shard, query: Query, stop_at: int) -> tuple[str, NDArray[np.int64]]:
    counts = matches_by_document(shard, query, stop_at)
    numbers = np.flatnonzero(counts)
    return shard.name, np.column_stack([numbers, counts[numbers], shard.documents.sizes()[numbers]])


def _about(shard: Shard, numbers: NDArray[np.int64]) -> list[tuple[str, Metadata]]:
    return [(shard.catalogue.names[n], metadata(shard, n)) for n in numbers.tolist()]
