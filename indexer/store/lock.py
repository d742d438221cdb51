"""One writer at a time. The system frees the lock if its process dies."""

import os
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock

from indexer.store.errors import BusyError

STORING = "storing a model"
"""The purpose of a server's own write. It is short and nobody asked for it, so it is waited for."""

_PATIENCE_S = 60


@contextmanager
def writers_lock(state: Path, purpose: str) -> Iterator[None]:
    """`state` is the data folder's. Another writer is told the `purpose`."""
    lock, holder = filelock.FileLock(state / "writer.lock"), state / "writer.txt"
    _acquire(lock, holder, patient=purpose == STORING)
    try:
        holder.write_text(f"process {os.getpid()} on {socket.gethostname()} ({purpose})")
        yield
    finally:
        with suppress(OSError):
            holder.unlink()
        lock.release()


def _acquire(lock: filelock.BaseFileLock, holder: Path, patient: bool) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while True:
        with suppress(filelock.Timeout):
            lock.acquire(timeout=0)
            return
        who = ""  # The holder is just arriving, or just leaving.
        with suppress(FileNotFoundError):
            who = holder.read_text()
        waits = patient or not who or who.endswith(f"({STORING})")
        if not waits or time.monotonic() > deadline:
            who = who or "another process"
            raise BusyError(f"{holder.parent.parent} is being written by {who}: try again later")
        time.sleep(0.01)  # Short enough to find the gap between two jobs.
