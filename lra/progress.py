"""How long work reports on itself."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from lra.interruption import checkpoint

T = TypeVar("T")

Progress = Callable[[str, int, int | None], None]
"""Called with a stage's name, the work done and its total, if known. It may raise to cancel."""


def silent(stage: str, done: int, total: int | None) -> None:
    """Report nothing."""


def tracked(items: Iterable[T], total: int, stage: str, progress: Progress) -> Iterator[T]:
    progress(stage, 0, total)
    for done, item in enumerate(items, 1):
        yield item
        progress(stage, done, total)


def in_batches(
    items: Sequence[T], size: int, stage: str = "", progress: Progress = silent
) -> Iterator[Sequence[T]]:
    """`size` items at a time, with progress and a `checkpoint` between batches."""
    for start in range(0, len(items), size):
        checkpoint()
        progress(stage, start, len(items))
        yield items[start : start + size]
    if items:
        progress(stage, len(items), len(items))
