"""The data folder. It changes only when one writer replaces its manifest."""

import errno
import os
import re
import shutil
import socket
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import filelock

from indexer.errors import IndexerError
from indexer.shard.checksums import flush, seal
from indexer.store.errors import BusyError, FolderError
from indexer.store.manifest import Attachment, Manifest
from indexer.text.language import Language

R = TypeVar("R")

STORING = "storing a model"
"""The purpose of a server's own write. It is short and nobody asked for it, so it is waited for."""

_PATIENCE_S = 60
_OURS = re.compile(r"[0-9a-f]{20}")  # Shards and attachments. Nothing else is ever deleted.


class DataFolder:
    def __init__(self, root: Path) -> None:
        self.root = root.expanduser().resolve()
        self.manifest_path = self.root / "manifest.json"
        self.shards = self.root / "shards"
        self.attachments = self.root / "models"  # Backups of format 1 name it.
        self.state = self.root / "state"
        self.staging = self.state / "staging"
        self.downloads = self.state / "downloads"

    def manifest(self) -> Manifest:
        """An absent manifest is an empty one."""
        try:
            return Manifest.read(self.manifest_path)
        except FileNotFoundError:
            return Manifest()

    def language(self, manifest: Manifest) -> Language:
        return Language(manifest.language, manifest.word_rules)

    def home(self, attachment: Attachment) -> Path:
        return self.attachments / attachment.name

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
            self._drop_unfinished()
            lock.release()

    def attach(self, manifest: Manifest, key: str, write: Callable[[Path], object]) -> Manifest:
        """A manifest to commit, in which `key` is the new folder that `write` has made."""
        name = uuid.uuid4().hex[:20]
        draft = self.staging / f"{name}.partial"
        self.staging.mkdir(exist_ok=True)
        write(draft)
        attachment = Attachment(name=name, index=manifest.index, checksums=seal(draft))
        draft.rename(self.staging / name)
        return manifest.but(attachments={**manifest.attachments, key: attachment})

    def commit(self, manifest: Manifest) -> None:
        """Move what the manifest names out of staging, replace the old one, and drop the rest."""
        previous = self.manifest()
        # A shard that was built again has its old name, but Lucene's files differ. The old stay.
        live = {shard.name: shard for shard in previous.shards}
        manifest = manifest.but(shards=[live.get(shard.name, shard) for shard in manifest.shards])
        for home, names in self._named(manifest).items():
            home.mkdir(exist_ok=True)
            for name in names - live.keys():
                if (self.staging / name).exists():
                    shutil.rmtree(home / name, ignore_errors=True)  # Left by a killed commit.
                    (self.staging / name).rename(home / name)
            flush(home)

        self.staging.mkdir(exist_ok=True)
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
        """Delete what a killed writer left."""
        self._drop_unfinished()
        if self.manifest_path.exists():
            self._drop_unnamed(self.manifest())

    def _drop_unfinished(self) -> None:
        """Finished shards have a receipt, and stay for a repeat of the run that made them."""
        for path in self.staging.glob("*/"):
            if not (self.staging / f"{path.name}.json").exists():
                shutil.rmtree(path, ignore_errors=True)

    def _drop_unnamed(self, manifest: Manifest) -> None:
        for home, names in self._named(manifest).items():
            for path in home.glob("*"):
                if path.name not in names and _OURS.fullmatch(path.name):
                    shutil.rmtree(path, ignore_errors=True)

    def _named(self, manifest: Manifest) -> dict[Path, set[str]]:
        return {
            self.shards: {shard.name for shard in manifest.shards},
            self.attachments: {each.name for each in manifest.attachments.values()},
        }
