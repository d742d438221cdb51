"""Returning memory to the system, which a server must do if it is to run for months."""

import ctypes
import gc
import sys

from indexer import jvm


def release_memory() -> None:
    """Drop the snapshots that nothing uses. glibc keeps freed pages in each thread's arena."""
    gc.collect()
    jvm.collect_garbage()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
