"""A shard: an immutable folder with a Lucene index, its tokens, its text and its catalogue."""

import contextlib
import functools
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from indexer import jvm
from indexer.cleanup import when_dropped
from indexer.errors import reading_shard
from indexer.query.tree import Query, program
from indexer.shard.catalogue import Catalogue
from indexer.shard.text import Text
from indexer.shard.tokens import Ints, Tokens
from indexer.text.words import term

CATALOGUE = "catalogue.json.zst"


@dataclass(frozen=True)
class ShardInfo:
    """What a manifest records of a shard."""

    name: str
    words: int
    passages: int
    text_bytes: int
    checksums: dict[str, str]


class Shard:
    """An open shard, to be made and searched on `jvm.POOL`.

    All of its files are mapped at once, so it keeps answering after a writer deletes them.
    The searches are described in java/Postings.java. `stop_at` is from indexer.deadline.
    """

    def __init__(self, folder: Path) -> None:
        postings = jvm.java_class("indexer.Postings")
        self.name = folder.name
        self._folder = folder
        with reading_shard(folder):
            self.tokens = Tokens(folder)
            self.text = Text(folder)
            self._catalogue = (folder / CATALOGUE).read_bytes()
            lucene = (folder / "lucene").absolute().as_uri()
            self._postings = [jvm.call(postings, lucene, self.tokens.starts.tobytes())]
        when_dropped(self, functools.partial(_close, self._postings))

    @functools.cached_property
    def catalogue(self) -> Catalogue:
        with reading_shard(self._folder):
            return Catalogue.decode(self._catalogue)

    def frequencies(self, words: Sequence[str]) -> Ints:
        return self._rows(2, "frequencies", " ".join(map(term, words)).encode())

    def counts(self, queries: bytes, stop_at: int) -> Ints:
        return self._rows(2, "counts", queries, stop_at)

    def matches(self, query: Query, stop_at: int, skip: int = 0, limit: int = 2**31 - 1) -> Ints:
        return self._rows(3, "matches", program([query]), skip, limit, stop_at)

    def windows(self, pairs: bytes, width: int, stop_at: int) -> Ints:
        return self._rows(1, "windows", pairs, width, stop_at)[:, 0]

    def gaps(self, pairs: bytes, fewest: int, most: int, stop_at: int) -> Ints:
        return self._rows(3, "gaps", pairs, fewest, most, stop_at)

    def meetings(self, pairs: bytes, reach: int, each: int, stop_at: int) -> Ints:
        return self._rows(4, "meetings", pairs, reach, each, stop_at)

    def _rows(self, width: int, method: str, *arguments: object) -> Ints:
        result = jvm.invoke(method, self._postings[0], *arguments)
        return np.frombuffer(result, "<i4").reshape(-1, width)


def _close(postings: list[Any]) -> None:
    # The last reference must die in the pool too: releasing a Java object is a Java call.
    with contextlib.suppress(RuntimeError):  # The pool is gone when Python is exiting.
        jvm.POOL.submit(lambda: jvm.invoke("close", postings.pop()))
