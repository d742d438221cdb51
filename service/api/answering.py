"""Getting a request its answer: from memory if it was asked before, or else on a thread."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from cachetools import LRUCache
from fastapi import Request

from indexer.errors import TimeLimitError
from service.data.store import Store
from service.errors import ClientLeftError, OverloadError

T = TypeVar("T")
Key = tuple[str, bytes]  # A route and a body.

_ENTRY_BYTES = 400  # What Python spends on an entry, besides its body and its answer.


class Answers:
    """The latest answers from one commit. The same request always has the same answer."""

    def __init__(self, stamp: object, capacity: int) -> None:
        self.stamp = stamp
        # An answer is kept with its cost, because cachetools does not weigh keys.
        self._answers: LRUCache[Key, tuple[bytes, int]] = LRUCache(capacity, lambda kept: kept[1])

    def get(self, key: Key) -> bytes | None:
        kept = self._answers.get(key)
        return kept[0] if kept else None

    def put(self, key: Key, answer: bytes) -> None:
        cost = len(key[1]) + len(answer) + _ENTRY_BYTES
        if cost <= self._answers.maxsize // 16:  # One must not push out thousands of small ones.
            self._answers[key] = answer, cost


class Answering:
    """Only the event loop uses it, so it needs no lock.

    There is no queue. Each request has a thread, so that a cheap one never waits for a slow one
    to end, and one too many is refused at once.
    """

    def __init__(self, store: Store) -> None:
        self.waiting = 0
        self.remembered = 0
        self._store = store
        self._threads = ThreadPoolExecutor(store.settings.max_waiting, "request")
        self._answers = Answers(object(), 0)

    async def answer(self, key: Key, compute: Callable[[], bytes]) -> bytes:
        answers = self._current()  # If a commit comes meanwhile, these are dropped whole.
        if (answer := answers.get(key)) is not None:
            self.remembered += 1
            return answer
        answers.put(key, answer := await self.run(compute))
        return answer

    async def run(self, compute: Callable[[], T]) -> T:
        if self.waiting >= (most := self._store.settings.max_waiting):
            raise OverloadError(f"{most:,} requests are already waiting (LRA_MAX_WAITING)")
        self.waiting += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self._threads, compute)
        finally:
            self.waiting -= 1

    async def stream(self, pieces: Iterator[str]) -> AsyncIterator[str]:
        """The rest of an answer that `run` began. It counts as waiting until its last piece."""
        loop = asyncio.get_running_loop()
        self.waiting += 1
        try:
            while piece := await loop.run_in_executor(self._threads, next, pieces, ""):
                yield piece
        finally:
            self.waiting -= 1

    def _current(self) -> Answers:
        if (stamp := self._store.folder.stamp()) != self._answers.stamp:
            self._answers = Answers(stamp, self._store.settings.cache_answers_mb << 20)
        return self._answers


@contextmanager
def watching(request: Request) -> Iterator[Future[None]]:
    """A future that ends if the client leaves. The request's body must have been read."""
    left: Future[None] = Future()

    async def watch() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        left.set_result(None)

    watcher = asyncio.create_task(watch())
    try:
        yield left
    except TimeLimitError:
        if left.done():
            raise ClientLeftError("the client left before its answer") from None
        raise
    finally:
        watcher.cancel()
