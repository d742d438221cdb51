"""When a request's searches stop: `stop_at`, in nanoseconds since 1970.

No two requests share that moment, so it also names the searches of a client that has left.
"""

import time

from indexer import jvm
from indexer.errors import TimeLimitError

NEVER = 2**63 - 1

_abandoned: set[int] = set()


def after(milliseconds: int) -> int:
    return min(_now() + milliseconds * 1_000_000, NEVER)


def check(stop_at: int) -> None:
    """What java/Deadline.java does for the loops in Java."""
    if _now() > stop_at or stop_at in _abandoned:
        raise TimeLimitError


def abandon(stop_at: int) -> None:
    """Stop this process's searches that have this deadline, as if it had passed."""
    if stop_at == NEVER:
        return  # It names no one request.
    now = _now()
    _abandoned.difference_update([each for each in _abandoned.copy() if each < now])
    _abandoned.add(stop_at)
    if jvm.started():
        jvm.POOL.submit(lambda: jvm.call(jvm.java_class("indexer.Deadline").abandon, stop_at))


def _now() -> int:
    return time.time_ns()
