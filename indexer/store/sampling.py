"""A little text from all over a corpus, by which to tell its language."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from indexer.documents import Source
from indexer.errors import SourceError, reading_shard
from indexer.shard.reader import ShardInfo
from indexer.shard.text import Text
from indexer.store.sources import UPLOAD

T = TypeVar("T")

_LETTERS = 300_000
_PLACES = 20
_DOCUMENTS = 10  # At least so many of a source are looked at, if it has them.


def sample_of_sources(sources: Sequence[Source]) -> Iterator[str]:
    # Each part of a named corpus would have to be fetched, so one stands for them all.
    corpora = {
        s.name if s.name.startswith(("/", UPLOAD)) else s.name.partition("/")[0]: s
        for s in reversed(sources)
    }
    chosen = _spread(list(corpora.values()), _PLACES)
    for source in chosen:
        share = _LETTERS // len(chosen)
        with suppress(SourceError):  # Reading it in earnest will say what is wrong.
            starts = (_start(each.passages, share // _DOCUMENTS) for each in source.read())
            yield from _start(itertools.chain.from_iterable(starts), share)


def sample_of_shards(home: Path, shards: Sequence[ShardInfo]) -> Iterator[str]:
    chosen = _spread(shards, _PLACES)
    for shard in chosen:
        numbers = list(_spread(range(shard.passages), 2000 // len(chosen)))
        with reading_shard(home / shard.name):
            passages = Text(home / shard.name).passages(numbers)
        yield from (passage[:2000] for passage in passages.values())


def _spread(items: Sequence[T], most: int) -> Sequence[T]:
    return items[:: 1 + (len(items) - 1) // most] if items else items


def _start(passages: Iterable[str], letters: int) -> Iterator[str]:
    for passage in passages:
        yield passage[:letters]
        if (letters := letters - len(passage)) <= 0:
            return
