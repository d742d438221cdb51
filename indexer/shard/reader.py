"""A shard: an immutable folder with a Lucene index, its tokens, its text and its documents."""

import contextlib
import copy
import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from indexer import deadline, jvm
from indexer.cleanup import when_dropped
from indexer.errors import reading_shard
from indexer.query.filters import Condition
from indexer.query.program import Program, program
from indexer.query.tree import Phrase, Query
from indexer.shard import operands
from indexer.shard.catalogue import Catalogue
from indexer.shard.fields import Documents
from indexer.shard.lines import Ints
from indexer.shard.memory import Memory
from indexer.shard.text import Text
from indexer.shard.tokens import Tokens
from indexer.shard.types import TYPES
from indexer.text.language import Language
from indexer.text.words import term

CHUNK = 1 << 18  # Matches handled at once, so that memory does not follow their number.

_ANY_WORD = Phrase([["*"]])


@dataclass(frozen=True)
class ShardInfo:
    """What a manifest records of a shard."""

    name: str
    words: int
    passages: int
    text_bytes: int
    checksums: dict[str, str]

    @property
    def is_current(self) -> bool:
        """Whether it has the spellings and the fields, which format 1 lacks."""
        return TYPES in self.checksums


class Shard:
    """An open shard, to be made and searched on `jvm.POOL`.

    All of its files are mapped at once, so it keeps answering after a writer deletes them.
    The searches are described in java/Search.java. `stop_at` is from indexer.deadline.
    """

    def __init__(self, folder: Path) -> None:
        postings = jvm.java_class("indexer.Postings")
        self.name = folder.name
        with reading_shard(folder):
            self.tokens = Tokens(folder)
            self.text = Text(folder)
            self.documents = Documents(folder)
            uri = folder.absolute().as_uri()
            self._postings = [jvm.call(postings, uri, self.tokens.starts.tobytes())]
        when_dropped(self, functools.partial(_close, self._postings))
        self._memory = Memory()
        self._whole: Shard | None = None  # A view keeps its shard open.
        self._conditions: tuple[Condition, ...] = ()
        self._chosen = b""

    def where(self, conditions: tuple[Condition, ...]) -> Self:
        """A view whose searches see only the documents that meet the conditions."""
        view = copy.copy(self)
        view._whole, view._conditions = self, conditions

        def bits() -> bytes:
            chosen = view.chosen_documents().repeat(np.diff(self.documents.starts))
            return b"" if chosen.all() else np.packbits(chosen, None, "little").tobytes()

        view._chosen = self._memory.get(conditions, bits)
        return view

    def chosen_documents(self) -> NDArray[np.bool_]:
        return self.documents.meeting(self._conditions)

    def ids(self) -> Ints:
        """The word at every position, and -1 in the documents that are not chosen."""
        ids = self.tokens.all()
        if self._chosen:
            ids[~self.chosen_documents().repeat(self.documents.sizes())] = -1
        return ids

    def type_counts(self) -> NDArray[np.int64]:
        """How often each type occurs in the chosen documents."""

        def count() -> NDArray[np.int64]:
            types, found = self.near(_ANY_WORD, [0], deadline.NEVER)
            return np.bincount(types, found, len(self.tokens.types)).astype(np.int64)

        return self._memory.get(("counts", self._chosen), count)

    def repeated(self) -> tuple[Ints, Ints]:
        """`Tokens.counts` and `Tokens.capitalised`, in the chosen documents."""
        tokens = self.tokens
        if not self._chosen:
            return tokens.counts, tokens.capitalised
        uses, words = self.type_counts(), tokens.types.word_of()
        upper = np.array([each[:1].isupper() for each in tokens.types.spellings.all()], bool)
        both = np.array([np.bincount(words, each) for each in (uses, uses * upper)], np.int32)
        return both[0, : len(tokens.counts)], both[1, : len(tokens.counts)]

    @property
    def catalogue(self) -> Catalogue:
        return self.documents.catalogue

    def places(self, passage: int, text: str, language: Language) -> list[tuple[int, int]]:
        """Where each of a passage's tokens starts and ends in its text."""
        return [token[:2] for token in self.tokens.given(passage)] or language.locate(text)

    def frequencies(self, words: Sequence[str]) -> Ints:
        return self._rows(2, "frequencies", deadline.NEVER, " ".join(map(term, words)).encode())

    def counts(self, queries: Program, stop_at: int) -> Ints:
        return self._rows(2, "counts", stop_at, *self._compiled(queries, stop_at))

    def passages(self, query: Query, stop_at: int) -> Ints:
        return self._rows(2, "passages", stop_at, *self._compiled(program([query]), stop_at))

    def matches(
        self, query: Query, stop_at: int, skip: int = 0, limit: int = 2**31 - 1, first: int = 0
    ) -> Ints:
        compiled = self._compiled(program([query]), stop_at)
        return self._rows(3, "matches", stop_at, *compiled, first, skip, limit)

    def chunks(
        self, query: Query, stop_at: int, skip: int = 0, limit: int = 2**63
    ) -> Iterator[Ints]:
        """The same `matches`, some at a time. Each chunk resumes in the last one's last passage."""
        first = 0
        while limit and len(rows := self.matches(query, stop_at, skip, min(limit, CHUNK), first)):
            yield rows
            limit = limit - CHUNK if len(rows) == CHUNK else 0
            if rows[0, 0] == rows[-1, 0]:  # Its earlier matches may have been skipped.
                skip += len(rows)
            else:
                first = int(rows[-1, 0])
                skip = int(np.count_nonzero(rows[:, 0] == first))

    def near(self, query: Query, offsets: Sequence[int], stop_at: int) -> tuple[Ints, NDArray[Any]]:
        """The types that stand at the offsets from the matches, and how often. Some recur."""
        asked = *self._compiled(program([query]), stop_at), np.array(offsets, "<i4").tobytes()
        types, high, low = self._rows(3, "near", stop_at, *asked, len(self.tokens.types)).T
        return types, high.astype(np.int64) << 31 | low

    def windows(self, pairs: bytes, width: int, stop_at: int) -> Ints:
        return self._rows(1, "windows", stop_at, pairs, width)[:, 0]

    def gaps(self, pairs: bytes, fewest: int, most: int, stop_at: int) -> Ints:
        return self._rows(3, "gaps", stop_at, pairs, fewest, most)

    def meetings(self, pairs: bytes, reach: int, each: int, stop_at: int) -> Ints:
        return self._rows(4, "meetings", stop_at, pairs, reach, each)

    def _compiled(self, queries: Program, stop_at: int) -> tuple[bytes, bytes]:
        resolve = functools.partial(operands.resolve, self._whole or self, stop_at=stop_at)
        found = [self._memory.get(op, functools.partial(resolve, op)) for op in queries.operands]
        return queries.text, b"".join(found)

    def _rows(self, width: int, method: str, stop_at: int, *arguments: object) -> Ints:
        result = jvm.invoke(method, self._postings[0], self._chosen, stop_at, *arguments)
        return np.frombuffer(result, "<i4").reshape(-1, width)


def _close(postings: list[Any]) -> None:
    # The last reference must die in the pool too: releasing a Java object is a Java call.
    with contextlib.suppress(RuntimeError):  # The pool is gone when Python is exiting.
        jvm.POOL.submit(lambda: jvm.invoke("close", postings.pop()))
