"""The data folder. It changes only when one writer replaces its manifest."""

import errno
import json
import re
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from indexer.errors import IndexerError
from indexer.shard.checksums import flush, seal
from indexer.store.errors import FolderError, LostManifestError
from indexer.store.lock import writers_lock
from indexer.store.manifest import Attachment, Manifest
from indexer.text.language import Language

R = TypeVar("R")

ABOUT = "attachment.json"
"""In each attachment's folder, so that it can be told from the others without a manifest."""

LEMMAS = "lemmas"
"""The key of the one attachment that the index itself reads: the user's table of lemmas."""

_OURS = re.compile(r"[0-9a-f]{20}")  # Shards and attachments. Nothing else is ever deleted.


class DataFolder:
    def __init__(self, root: Path) -> None:
        self.root = root.expanduser().resolve()
        self.manifest_path = self.root / "manifest.json"
        self.shards = self.root / "shards"
        self.attachments = self.root / "models"  # Backups of format 1 name it.
        self.state = self.root / "state"
        self.spare_path = self.state / "spare-manifest.json"
        self.staging = self.state / "staging"
        self.downloads = self.state / "downloads"

    def manifest(self) -> Manifest:
        """An absent manifest is an empty one, unless there has been a commit."""
        with suppress(FileNotFoundError):
            return Manifest.read(self.manifest_path)
        if not self._has_committed():
            return Manifest()
        try:
            return Manifest.read(self.manifest_path)  # The first commit may have just ended.
        except FileNotFoundError:
            raise LostManifestError(
                f"{self.manifest_path} is missing, but the index is still there: run `lra repair`"
            ) from None

    def language(self, manifest: Manifest) -> Language:
        table = manifest.attachments.get(LEMMAS)
        home = self.home(table) if table else None
        return Language(manifest.language, manifest.word_rules, home)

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
        """Be the only writer, and clear away what is left unfinished before and after."""
        self.manifest()  # A folder of a newer format is refused untouched.
        with self.locked(purpose):
            self._sweep()
            try:
                yield self.manifest()
            finally:
                self._drop_unfinished()

    @contextmanager
    def locked(self, purpose: str) -> Iterator[None]:
        """Only the lock, which needs no manifest. A full disk is explained."""
        self.staging.mkdir(parents=True, exist_ok=True)
        try:
            with writers_lock(self.state, purpose):
                yield
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT, None):  # NumPy's has no number.
                raise
            free = shutil.disk_usage(self.root).free >> 20
            raise FolderError(
                f"could not write to {self.root} ({free:,} MB free): {error.strerror or error}"
            ) from None

    def attach(self, manifest: Manifest, key: str, write: Callable[[Path], object]) -> Manifest:
        """A manifest to commit, in which `key` is the new folder that `write` has made."""
        return manifest.holding(key, self.stage(key, manifest.index, write))

    def stage(self, key: str, index: str, write: Callable[[Path], object]) -> Attachment:
        """An attachment that was made from `index`, ready for this writer to commit."""
        name = uuid.uuid4().hex[:20]
        draft = self.staging / f"{name}.partial"
        self.staging.mkdir(exist_ok=True)
        write(draft)
        (draft / ABOUT).write_text(json.dumps({"key": key, "index": index}))
        attachment = Attachment(name=name, index=index, checksums=seal(draft))
        draft.rename(self.staging / name)
        return attachment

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

        self.publish(manifest)
        self._drop_unnamed(manifest)
        if manifest.shards != previous.shards:  # Otherwise an interrupted `lra index` may resume.
            shutil.rmtree(self.staging, ignore_errors=True)

    def publish(self, manifest: Manifest) -> None:
        """Replace the manifest and then its spare copy. A full disk stops it before either."""
        self.staging.mkdir(exist_ok=True)
        paths = self.manifest_path, self.spare_path
        for path in paths:
            (self.staging / path.name).write_bytes(manifest.encode())
            flush(self.staging / path.name)
        for path in paths:
            (self.staging / path.name).replace(path)
            flush(path.parent)

    def unnamed(self, manifest: Manifest) -> list[Path]:
        named = self._named(manifest)
        return [path for home in named for path in parts(home) if path.name not in named[home]]

    def has_receipt(self, shard: Path) -> bool:
        """A shard has one from when it is finished until its commit has ended."""
        return (self.staging / f"{shard.name}.json").exists()

    def _has_committed(self) -> bool:
        shards = parts(self.shards)
        if self.spare_path.exists():
            return bool(shards or parts(self.attachments))
        return not all(map(self.has_receipt, shards))

    def _sweep(self) -> None:
        """Delete what a killed writer left."""
        self._drop_unfinished()
        if self.manifest_path.exists():
            self._drop_unnamed(self.manifest())
            return
        self.spare_path.unlink(missing_ok=True)  # All that it named has been deleted by hand.
        for shard in parts(self.shards):  # The first commit was killed, and can be taken up.
            shutil.rmtree(self.staging / shard.name, ignore_errors=True)
            shard.rename(self.staging / shard.name)

    def _drop_unfinished(self) -> None:
        """Finished shards stay for a repeat of the run that made them."""
        for path in self.staging.glob("*/"):
            if not self.has_receipt(path):
                shutil.rmtree(path, ignore_errors=True)

    def _drop_unnamed(self, manifest: Manifest) -> None:
        for path in self.unnamed(manifest):
            shutil.rmtree(path, ignore_errors=True)

    def _named(self, manifest: Manifest) -> dict[Path, set[str]]:
        return {
            self.shards: {shard.name for shard in manifest.shards},
            self.attachments: {each.name for each in manifest.attachments.values()},
        }


def parts(home: Path) -> list[Path]:
    """The shards or the attachments that lie in their folder, whatever the manifest says."""
    return [path for path in home.glob("*") if _OURS.fullmatch(path.name)]
