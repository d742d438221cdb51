"""What the open shards have decoded or worked out, within one budget for the whole process."""

import sys
import threading
import uuid
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from cachetools import LRUCache

T = TypeVar("T")

_BYTES = 256 << 20
_ENTRY_BYTES = 1000


def _size(made: object) -> int:
    """What is larger than the budget is still kept, or each hit would decode it again."""
    return min(getattr(made, "nbytes", sys.getsizeof(made)) + _ENTRY_BYTES, _BYTES // 4)


_kept = LRUCache[Hashable, Any](_BYTES, _size)
_lock = threading.Lock()


class Memory:
    """One owner's share of it. A thing that holds others says its size as `nbytes`."""

    def __init__(self) -> None:
        self._owner = uuid.uuid4().int

    def get(self, name: Hashable, make: Callable[[], T]) -> T:
        with _lock:
            made: T | None = _kept.get((self._owner, name))
        if made is None:
            made = make()
            with _lock:
                _kept[self._owner, name] = made
        return made
