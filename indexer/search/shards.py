"""Running a task on every shard of an open index, within a time limit and a filter."""

import copy
import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Self, TypeVar

from numpy.typing import NDArray

from indexer import deadline
from indexer.errors import QueryError, TimeLimitError
from indexer.query import filters
from indexer.query.values import Kind
from indexer.search import confining, fields
from indexer.shard.fields import BUILT_IN
from indexer.shard.memory import Memory
from indexer.shard.reader import Shard, ShardInfo
from indexer.text.language import Language
from indexer.workers.threads import Workers

R = TypeVar("R")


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
        self.is_current = all(shard.is_current for shard in shards)
        self.warnings: list[str] = []
        self._workers = workers
        self._shards = workers.open([folder / shard.name for shard in shards])
        self._names = [shard.name for shard in shards]
        *bases, self.passages = itertools.accumulate((each.passages for each in shards), initial=0)
        self._bases = dict(zip(self._names, bases, strict=True))  # Each one's first passage.
        self._whole = workers, self._shards
        self._conditions: tuple[filters.Condition, ...] = ()
        self._memory = Memory()
        self._max_listed = max_listed
        self._stop_at = deadline.NEVER
        self._allowed_ms: int | None = None
        self._step_ms: int | None = None
        self._abandoned: list[bool] = []  # Shared by the views of one request.

    def within(self, milliseconds: int) -> Self:
        """A view whose searches are all stopped that long from now."""
        view = copy.copy(self)
        view._stop_at, view._allowed_ms = deadline.after(milliseconds), milliseconds
        view._abandoned = []
        return view

    def in_steps(self) -> Self:
        """A view for an export, in which each `next_step` has all of this one's time again."""
        view = copy.copy(self)
        view._step_ms = self._allowed_ms
        return view

    def next_step(self) -> Self:
        if self._abandoned:
            raise TimeLimitError
        return self if self._step_ms is None else self.within(self._step_ms)

    def where(self, where: filters.Where | None) -> Self:
        """A view of only some documents, with their `size`, and `warnings` for its answers."""
        if not where:
            return self
        for name in where:
            self.check_field(name)
        view, (workers, shards) = copy.copy(self), self._whole
        view._conditions = conditions = self._conditions + filters.conditions(where)
        view._workers = confining.Confined(workers, conditions)
        extents = self._memory.get(
            conditions, lambda: view._workers.gather(confining.extent, shards)
        )
        kept = [documents > 0 for documents, _ in extents]
        view._shards = list(itertools.compress(shards, kept))
        view._names = list(itertools.compress(self._bases, kept))
        view.size = sum(words for _, words in extents)
        view.warnings = list(confining.doubts(conditions, self._kinds()))
        if not self.is_current and any(each.field not in BUILT_IN for each in conditions):
            view.warnings.append("Text that was indexed in format 1 has no fields to choose it by.")
        if not view._shards:
            view.warnings.append("No document has the values that `where` asks for.")
        return view

    @property
    def is_annotated(self) -> bool:
        """Whether any of the text came with its own tokens, as CoNLL-U does."""
        return self._memory.get("annotated", lambda: any(self._everywhere(_is_annotated)))

    def check_field(self, name: str) -> None:
        fields.check_field(name, self._kinds(), self.is_current)

    def field_names(self) -> list[str]:
        """Those that a hit's metadata may have."""
        return list(dict.fromkeys(["source", *sorted(self._kinds())]))

    def check_held(self, rows: int, field: str) -> None:
        """A hit, or a field's value with its sums, takes the memory of five listed strings."""
        if rows > (most := self._max_listed // 5):
            raise QueryError(
                f"{field}: this would hold more than {most:,} rows in memory (a fifth of "
                "LRA_MAX_LISTED): confine the search with `where`"
            )

    def _kinds(self) -> dict[str, set[Kind]]:
        return self._memory.get(
            "kinds", lambda: fields.merged_kinds(self._everywhere(confining.field_kinds))
        )

    def _everywhere(self, task: Callable[[Shard], R]) -> list[R]:
        """On all of the index, whatever this view is confined to."""
        workers, shards = self._whole
        return workers.gather(task, shards)

    def check_time(self) -> None:
        deadline.check(self._stop_at)

    def abandon(self) -> None:
        """Bring this view's time limit forward to now. Any thread may, and it does not wait."""
        self._abandoned.append(True)
        self._workers.abandon(self._stop_at)

    def __len__(self) -> int:
        """The number of shards."""
        return len(self._shards)

    def _timed(self, task: Callable[..., R], **arguments: object) -> Iterator[R]:
        return self._each(partial(task, **arguments, stop_at=self._stop_at))

    def _counted(self, task: Callable[..., R], **arguments: object) -> list[R]:
        timed = partial(task, **arguments, stop_at=self._stop_at)
        rows = self._workers.gather(partial(_in_time, timed, self._stop_at), self._shards)
        self.check_time()
        return rows

    def _on(self, shard: int, task: Callable[..., R], *arguments: object) -> R:
        """Run `task(shard, *arguments)` on one of this view's shards."""
        (result,) = self._workers.gather(partial(_with, task, arguments), [self._shards[shard]])
        self.check_time()
        return result

    def _by_shard(
        self, task: Callable[..., Sequence[R]], shards: NDArray[Any], items: NDArray[Any]
    ) -> list[R]:
        """A result for each item, in their order. The task is given one shard's items at once."""
        found = {n: iter(self._on(n, task, items[shards == n])) for n in set(shards.tolist())}
        return [next(found[n]) for n in shards.tolist()]

    def _each(self, task: Callable[[Shard], R]) -> Iterator[R]:
        for result in self._workers.search(task, self._shards):
            self.check_time()
            yield result


def _is_annotated(shard: Shard) -> bool:
    return shard.tokens.types.is_annotated


def _with(task: Callable[..., R], arguments: Sequence[object], shard: Shard) -> R:
    return task(shard, *arguments)


def _in_time(task: Callable[[Shard], R], stop_at: int, shard: Shard) -> R:
    deadline.check(stop_at)
    return task(shard)
