"""Confining every search of an index to the documents that meet some conditions."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from indexer.query.filters import Condition
from indexer.query.values import Kind
from indexer.shard.reader import Shard
from indexer.workers.threads import Workers

T = TypeVar("T")
R = TypeVar("R")


class Confined:
    """`Workers` that hand each task a view of its shard, so that no search can forget a filter."""

    def __init__(self, workers: Workers, conditions: tuple[Condition, ...]) -> None:
        self._workers, self._conditions = workers, conditions

    def map(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        return self._workers.map(task, items)

    def open(self, folders: Sequence[Path]) -> Sequence[Any]:
        return self._workers.open(folders)

    def search(self, task: Callable[[Shard], R], shards: Sequence[Any]) -> Iterator[R]:
        return self._workers.search(partial(_on_view, task, self._conditions), shards)

    def gather(self, task: Callable[[Shard], R], shards: Sequence[Any]) -> list[R]:
        return self._workers.gather(partial(_on_view, task, self._conditions), shards)

    def abandon(self, stop_at: int) -> None:
        self._workers.abandon(stop_at)


def _on_view(task: Callable[[Shard], R], conditions: tuple[Condition, ...], shard: Shard) -> R:
    return task(shard.where(conditions))


def extent(shard: Shard) -> tuple[int, int]:
    """The chosen documents, and their words."""
    chosen = shard.chosen_documents()
    return int(chosen.sum()), int(shard.documents.sizes()[chosen].sum())


def field_kinds(shard: Shard) -> dict[str, set[Kind]]:
    return shard.documents.kinds()


def doubts(conditions: Iterable[Condition], kinds: Mapping[str, set[Kind]]) -> Iterator[str]:
    """A range of numbers or dates passes over a value that was not read as one."""
    for condition in conditions:
        asked = {low[0] for low, high in condition.ranges}
        is_range = any(low != high for low, high in condition.ranges if low[0] == min(asked))
        if is_range and (others := kinds.get(condition.field, set()) - asked):
            names = " or ".join(kind.name.lower() for kind in sorted(others))
            yield f"The range leaves out the values of {condition.field} that are of type {names}."
