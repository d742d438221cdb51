"""The memory of work that is cheapest in batches."""

import copy
import dataclasses
import sys
import threading
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np
from cachetools import LRUCache
from scipy.sparse import csr_array

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

PAIR_BYTES = 32 << 10  # About what a method keeps of a pair.
_ENTRY_BYTES = 400  # A key, and its place in the cache.


class Cache:
    """Keeps the most recently used values. Threads share it, and compute outside its lock."""

    def __init__(self, capacity_bytes: int) -> None:
        self._entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(
            capacity_bytes, getsizeof=lambda entry: entry[1]
        )
        self._lock = threading.Lock()
        self._scope: tuple[Hashable, ...] = ()

    def scope(self, name: Hashable) -> "Cache":
        """A view that shares the memory, and none of the keys."""
        view = copy.copy(self)
        view._scope = (*self._scope, name)
        return view

    def get(self, keys: Sequence[K], compute: Callable[[list[K]], Iterable[V]]) -> list[V]:
        """A value must not be a view of a larger array, which it would keep alive uncounted."""
        with self._lock:
            entries = {key: self._entries.get((self._scope, key)) for key in keys}
        found: dict[K, V] = {key: entry[0] for key, entry in entries.items() if entry}
        if missing := [key for key in entries if key not in found]:
            for key, value in zip(missing, compute(missing), strict=True):
                found[key], size = value, _ENTRY_BYTES + _size(value)
                with self._lock, suppress(ValueError):  # It is larger than the whole cache.
                    self._entries[self._scope, key] = value, size
        return [found[key] for key in keys]


def _size(value: object) -> int:
    parts: Iterable[object] = ()
    if isinstance(value, np.ndarray):
        return value.nbytes + 128
    if isinstance(value, list | tuple):
        parts = value
    elif isinstance(value, dict):
        parts = value.values()
    elif isinstance(value, csr_array):
        parts = value.data, value.indices, value.indptr
    elif dataclasses.is_dataclass(value):
        parts = vars(value).values()
    return sys.getsizeof(value) + sum(map(_size, parts))
