"""Running a task on every shard of an open index, within a time limit."""

import copy
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Self, TypeVar

from indexer.errors import TimeLimitError
from indexer.shard.reader import Shard, ShardInfo
from indexer.text.language import Language
from indexer.workers.threads import Workers

R = TypeVar("R")

_NEVER = 2**62


class OpenShards:
    def __init__(
        self,
        folder: Path,
        shards: Sequence[ShardInfo],
        workers: Workers,
        max_listed: int = 5_000_000,
        language: Language = Language(),  # noqa: B008 (it is frozen)
    ) -> None:
        self.language = language
        self.size = sum(shard.words for shard in shards)
        self._workers = workers
        self._shards = workers.open([folder / shard.name for shard in shards])
        self._max_listed = max_listed
        self._stop_at = _NEVER

    def within(self, milliseconds: int) -> Self:
        """A view whose searches are all stopped that long from now."""
        view = copy.copy(self)
        view._stop_at = _now() + milliseconds
        return view

    def __len__(self) -> int:
        """The number of shards."""
        return len(self._shards)

    def _timed(self, task: Callable[..., R], **arguments: object) -> Iterator[R]:
        return self._each(partial(task, **arguments, stop_at=self._stop_at))

    def _counted(self, task: Callable[..., R], **arguments: object) -> list[R]:
        rows = self._workers.gather(partial(task, **arguments, stop_at=self._stop_at), self._shards)
        if _now() > self._stop_at:
            raise TimeLimitError
        return rows

    def _each(self, task: Callable[[Shard], R]) -> Iterator[R]:
        for result in self._workers.search(task, self._shards):
            if _now() > self._stop_at:
                raise TimeLimitError
            yield result


def _now() -> int:
    return int(time.time() * 1000)
