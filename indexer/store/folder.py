"""The data folder. It changes only when one writer replaces its manifest."""

import errno
import os
import re
import shutil
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import filelock

from indexer.errors import IndexerError
from indexer.shard.checksums import flush
from indexer.store.errors import BusyError, FolderError
from indexer.store.manifest import Manifest

R = TypeVar("R")

STORING = "storing a model"
"""The purpose of a server's own write. It is short and nobody asked for it, so it is waited for."""

_PATIENCE_S = 60
_OURS = re.compile(r"[0-9a-f]{20}")  # How shards and models are named. Nothing else is deleted.


class DataFolder:
    def __init__(self, root: Path) -> None:
        self.root = root.expanduser().resolve()
        self.manifest_path = self.root / "manifest.json"
        self.shards = self.root / "shards"
        self.models = self.root / "models"
        self.state = self.root / "state"
        self.staging = self.state / "staging"
        self.downloads = self.state / "downloads"

    def manifest(self) -> Manifest:
        return Manifest.read(self.manifest_path)

    def stamp(self) -> tuple[int, int] | None:
        """Something cheap to read that changes with every commit."""
        try:
            status = self.manifest_path.stat()
        except FileNotFoundError:
            return None
        return status.st_ino, status.st_mtime_ns

    def reading(self, read: Callable[[Manifest], R], is_whole: Callable[[R], bool]) -> R:
        """Read the files that the manifest names, and again if a commit took some away."""
        while True:
            stamp = self.stamp()
            try:
                result = read(self.manifest())
            except (IndexerError, FolderError, OSError):
                if self.stamp() == stamp:
                    raise
            else:
                if is_whole(result) or self.stamp() == stamp:
                    return result

    @contextmanager
    def writing(self, purpose: str) -> Iterator[Manifest]:
        """Be the only writer. The system frees the lock if the process dies."""
        self.manifest()  # A folder of a newer format is refused untouched.
        self.staging.mkdir(parents=True, exist_ok=True)
        lock, holder = filelock.FileLock(self.state / "writer.lock"), self.state / "writer.txt"
        self._acquire(lock, holder)
        try:
            holder.write_text(f"process {os.getpid()} on {socket.gethostname()} ({purpose})")
            self._sweep()
            yield self.manifest()
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT, None):  # NumPy's has no number.
                raise
            free = shutil.disk_usage(self.root).free >> 20
            raise FolderError(
                f"could not write to {self.root} ({free:,} MB free): {error.strerror or error}"
            ) from None
        finally:
            with suppress(OSError):
                holder.unlink()
            lock.release()

    def commit(self, manifest: Manifest) -> None:
        """Move what the manifest names out of staging, replace the old one, and drop the rest."""
        previous = self.manifest()
        live = {shard.name for shard in previous.shards}
        for home, names in self._named(manifest).items():
            home.mkdir(exist_ok=True)
            for name in names - live:
                if (self.staging / name).exists():
                    shutil.rmtree(home / name, ignore_errors=True)  # Left by a killed commit.
                    (self.staging / name).rename(home / name)
            flush(home)

        draft = self.staging / "manifest.json"
        draft.write_bytes(manifest.encode())
        flush(draft)
        draft.replace(self.manifest_path)
        flush(self.root)

        self._drop_unnamed(manifest)
        if manifest.shards != previous.shards:  # Otherwise an interrupted `lra index` may resume.
            shutil.rmtree(self.staging, ignore_errors=True)

    def _acquire(self, lock: filelock.BaseFileLock, holder: Path) -> None:
        deadline = time.monotonic() + _PATIENCE_S
        while True:
            with suppress(filelock.Timeout):
                lock.acquire(timeout=0)
                return
            who = ""  # The holder is just arriving, or just leaving.
            with suppress(FileNotFoundError):
                who = holder.read_text()
            if (who and not who.endswith(f"({STORING})")) or time.monotonic() > deadline:
                who = who or "another process"
                raise BusyError(f"{self.root} is being written by {who}: try again later")
            time.sleep(0.05)

    def _sweep(self) -> None:
        """Delete what a killed writer left, but for finished shards, which have a receipt."""
        for path in self.staging.iterdir():
            if path.is_dir() and not (self.staging / f"{path.name}.json").exists():
                shutil.rmtree(path)
        if self.manifest_path.exists():
            self._drop_unnamed(self.manifest())

    def _drop_unnamed(self, manifest: Manifest) -> None:
        for home, names in self._named(manifest).items():
            for path in home.glob("*"):
                if path.name not in names and _OURS.fullmatch(path.name):
                    shutil.rmtree(path, ignore_errors=True)

    def _named(self, manifest: Manifest) -> dict[Path, set[str]]:
        return {
            self.shards: {shard.name for shard in manifest.shards},
            self.models: {manifest.model.name} if manifest.model else set(),
        }
