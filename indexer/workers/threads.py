"""Where the work on shards runs: the one seam between a single machine and a cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, Protocol, TypeVar

from indexer import deadline, jvm
from indexer.shard.reader import Shard

T = TypeVar("T")
R = TypeVar("R")


class Workers(Protocol):
    """Tasks are partials of top-level functions, so that they can be sent to other machines."""

    def map(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Run a task on each item, a few at a time, and give the results in order."""

    def open(self, folders: Sequence[Path]) -> Sequence[Any]:
        """Handles for `search`, one a shard."""

    def search(self, task: Callable[[Shard], R], shards: Sequence[Any]) -> Iterator[R]:
        """Like `map`, on the shards behind the handles."""

    def gather(self, task: Callable[[Shard], R], shards: Sequence[Any]) -> list[R]:
        """Like `search`, for results that are small enough to hold all at once."""

    def abandon(self, stop_at: int) -> None:
        """Stop the searches that have this deadline, wherever they run, and do not wait."""


class Threads:
    """The cores of this machine. Java and NumPy release the GIL, so threads are enough."""

    def __init__(self, count: int | None = None) -> None:
        self.count = count or min(6, _usable_cores())

    def map(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        running: deque[Future[R]] = deque()
        try:
            for item in items:
                if len(running) == self.count:
                    oldest = running.popleft().result()
                    running.append(jvm.POOL.submit(task, item))
                    yield oldest
                else:
                    running.append(jvm.POOL.submit(task, item))
            while running:
                yield running.popleft().result()
        finally:
            wait(running)  # After a failure, nothing may still be writing or searching.

    def open(self, folders: Sequence[Path]) -> Sequence[Shard]:
        return list(self.map(Shard, folders))

    def search(self, task: Callable[[Shard], R], shards: Sequence[Shard]) -> Iterator[R]:
        return self.map(task, shards)

    def gather(self, task: Callable[[Shard], R], shards: Sequence[Shard]) -> list[R]:
        # Many a count is quicker than waking a thread, so each thread draws its own next shard.
        waiting = enumerate(shards)

        def drain() -> dict[int, R]:
            return {number: task(shard) for number, shard in waiting}

        threads = [jvm.POOL.submit(drain) for _ in shards[: self.count]]
        wait(threads)
        results = {number: each for thread in threads for number, each in thread.result().items()}
        return [results[number] for number in range(len(shards))]

    def abandon(self, stop_at: int) -> None:
        deadline.abandon(stop_at)


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
