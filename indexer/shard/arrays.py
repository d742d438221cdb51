"""Memory-mapping a stored file or array, from any thread, and keeping no file open."""

import ctypes
import functools
import mmap
import os
from contextlib import suppress
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from indexer.cleanup import when_dropped

# Python's own maps each keep a descriptor until 3.13, and many systems allow a process 1,024.
_LIBC = ctypes.CDLL(None, use_errno=True)
_LIBC.mmap.argtypes = [ctypes.c_void_p, ctypes.c_size_t, *[ctypes.c_int] * 3, ctypes.c_long]
_LIBC.mmap.restype = ctypes.c_void_p
_LIBC.munmap.argtypes = [ctypes.c_void_p, ctypes.c_size_t]
_FAILED = ctypes.c_void_p(-1).value


class _Mapping:
    """A file's bytes in memory, for as long as any array refers to them."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            if not (size := os.fstat(file.fileno()).st_size):
                raise ValueError(f"{path.name} is empty")
            address = _LIBC.mmap(None, size, mmap.PROT_READ, mmap.MAP_SHARED, file.fileno(), 0)
        if address == _FAILED:
            raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()), str(path))
        when_dropped(self, functools.partial(_LIBC.munmap, address, size))
        read_only = address, True
        self.__array_interface__ = {"shape": (size,), "typestr": "|u1", "data": read_only}


def map_bytes(path: Path) -> NDArray[np.uint8]:
    """An empty file raises ValueError."""
    return np.asarray(_Mapping(path))


def map_array(path: Path) -> NDArray[Any]:
    """A damaged file raises ValueError."""
    try:
        layout = _numpys_map(path)
    except (EOFError, SyntaxError, TokenError, TypeError):
        raise ValueError(f"{path.name} is not an array") from None
    return np.ndarray(layout.shape, layout.dtype, map_bytes(path), layout.offset, layout.strides)


def _numpys_map(path: Path) -> Any:
    # NumPy reads the header with `ast`, which in Python 3.11 can fail in two threads at once.
    for _ in range(3):
        with suppress(SystemError):
            return np.load(path, mmap_mode="r")
    return np.load(path, mmap_mode="r")
