"""Getting a request its answer: from memory if it was asked before, or else on a thread."""

import asyncio
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from service.data.store import Store
from service.errors import OverloadError

Key = tuple[str, bytes]  # A route and a body.

_ENTRY_BYTES = 300  # What Python spends on an entry, besides its body and its answer.


class Answers:
    """The latest answers from one commit. The same request always has the same answer."""

    def __init__(self, stamp: object, capacity: int) -> None:
        self.stamp = stamp
        self.size = 0
        self._capacity = capacity
        self._answers: OrderedDict[Key, bytes] = OrderedDict()

    def get(self, key: Key) -> bytes | None:
        if (answer := self._answers.get(key)) is not None:
            self._answers.move_to_end(key)
        return answer

    def put(self, key: Key, answer: bytes) -> None:
        # One large answer must not push out thousands of small ones.
        if key not in self._answers and _cost(key, answer) <= self._capacity // 16:
            self._answers[key] = answer
            self.size += _cost(key, answer)
            while self.size > self._capacity:
                self.size -= _cost(*self._answers.popitem(last=False))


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
        if self.waiting >= (most := self._store.settings.max_waiting):
            raise OverloadError(f"{most:,} requests are already waiting (LRA_MAX_WAITING)")
        self.waiting += 1
        try:
            answer = await asyncio.get_running_loop().run_in_executor(self._threads, compute)
        finally:
            self.waiting -= 1
        answers.put(key, answer)
        return answer

    def _current(self) -> Answers:
        if (stamp := self._store.folder.stamp()) != self._answers.stamp:
            self._answers = Answers(stamp, self._store.settings.cache_answers_mb << 20)
        return self._answers


def _cost(key: Key, answer: bytes) -> int:
    return len(key[1]) + len(answer) + _ENTRY_BYTES
