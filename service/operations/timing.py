"""Running an operation for no longer than the time limit, or than its client waits."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from lra.interruption import interruptible
from lra.pairs import in_language
from service.data.snapshot import Snapshot

M = TypeVar("M")
R = TypeVar("R")


def perform(
    operation: Callable[[Snapshot, M], R],
    snapshot: Snapshot,
    request: M,
    left: Future[None] | None = None,
) -> R:
    """Its searches and its checkpoints raise `TimeLimitError` at the limit, or once `left` ends."""
    timed = snapshot.timed()
    index = timed.opened_index
    if left:
        left.add_done_callback(lambda _: index.abandon())
    with interruptible(index.check_time):
        return operation(timed, in_language(request, index.language))
