"""Stopping work that nobody waits for any more."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_check: ContextVar[Callable[[], None]] = ContextVar("check", default=lambda: None)


def checkpoint() -> None:
    """Every loop that can run for a tenth of a second calls this. It may raise."""
    _check.get()()


@contextmanager
def interruptible(check: Callable[[], None]) -> Iterator[None]:
    """Let `check` stop this thread's work, by raising at a `checkpoint`."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)
