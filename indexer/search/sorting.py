"""The order of a concordance: by the words on either side, by the match, or by a field."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import TypeVar

import numpy as np

from indexer.documents import Value
from indexer.shard.lines import Ints
from indexer.shard.reader import Shard

T = TypeVar("T")

BY_WORDS = ("left", "match", "right")
DEPTH = 10  # The words compared. Hits that agree in them stay in the order of the index.

SortKey = tuple[int, Value]

_LAST = 2**31 - 1  # For the documents that lack the field.


def least(shard: Shard, matches: Ints, by: str, wanted: int) -> Ints:
    """The `wanted` matches that sort first, still in the order of the index.

    Each word in turn refines the ranks, and only the matches that can still be wanted go on.
    """
    ranks = np.zeros(len(matches), np.int64)
    for depth in range(DEPTH if by in BY_WORDS else 1):
        if len(matches) <= wanted:
            return matches
        own = (
            _word_ranks(shard, matches, by, depth) if by in BY_WORDS else _codes(shard, matches, by)
        )
        ranks = ranks << 32 | own
        kept = ranks <= np.partition(ranks, wanted - 1)[wanted - 1]
        matches, ranks = matches[kept], np.unique(ranks[kept], return_inverse=True)[1]
    return matches[np.sort(np.argsort(ranks, kind="stable")[:wanted])]


def keys(shard: Shard, matches: Ints, by: str) -> list[SortKey]:
    """They sort as `least` does, and can be compared between shards."""
    if by in BY_WORDS:
        columns = (_spelt(shard, _words(shard, matches, by, depth)) for depth in range(DEPTH))
        return [(0, "\x01".join(words)) for words in zip(*columns, strict=True)]
    codes = _codes(shard, matches, by)
    found = iter(shard.documents.column(by).keys(codes[codes != _LAST]))
    return [(_LAST, "") if code == _LAST else next(found) for code in codes.tolist()]


def on_disk(keyed: Iterable[tuple[SortKey, T]]) -> Iterator[T]:
    """A stable sort of any number of items, which SQLite keeps in a temporary file."""
    with closing(sqlite3.connect("", check_same_thread=False)) as database:
        database.execute("CREATE TABLE items (kind, value, item)")
        rows = ((int(kind), _storable(value), pickle.dumps(item)) for (kind, value), item in keyed)
        database.executemany("INSERT INTO items VALUES (?, ?, ?)", rows)
        for (item,) in database.execute("SELECT item FROM items ORDER BY kind, value, rowid"):
            yield pickle.loads(item)


def _storable(value: Value) -> Value:
    return float(str(value)) if isinstance(value, int) and abs(value) >= 2**63 else value


def _words(shard: Shard, matches: Ints, by: str, depth: int) -> Ints:
    """The id of each match's word at a depth, outwards from the match, or -1 past the end."""
    passage, position, length = matches.T
    if by == "left":
        at = position - 1 - depth
        present = at >= shard.tokens.starts[passage]
    else:
        at = position + depth + (length if by == "right" else 0)
        present = at < (shard.tokens.starts[passage + 1] if by == "right" else position + length)
    ids = np.full(len(matches), -1, np.int32)
    ids[present] = shard.tokens.at(at[present])
    return ids


def _spelt(shard: Shard, ids: Ints) -> list[str]:
    words = iter(shard.tokens.spell(ids[ids >= 0]))
    return [next(words) if is_word else "" for is_word in (ids >= 0).tolist()]


def _word_ranks(shard: Shard, matches: Ints, by: str, depth: int) -> Ints:
    ids, numbered = np.unique(_words(shard, matches, by, depth), return_inverse=True)
    words = _spelt(shard, ids)
    return np.argsort(sorted(range(len(words)), key=words.__getitem__)).astype(np.int32)[numbered]


def _codes(shard: Shard, matches: Ints, field: str) -> Ints:
    """The rank of the least value that each match's document has."""
    column = shard.documents.column(field)
    codes = np.full(len(shard.documents), _LAST, np.int32)
    np.minimum.at(codes, column.documents, column.codes)
    return codes[shard.documents.numbers(matches[:, 0])]
