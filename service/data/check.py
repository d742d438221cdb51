"""Verifying a data folder against its manifest. It needs no JVM and no lock."""

from pathlib import Path

from pydantic import BaseModel

from indexer.shard.checksums import damaged
from indexer.store.errors import FolderError
from indexer.store.folder import LEMMAS, DataFolder
from indexer.store.manifest import Manifest
from lra.progress import Progress, tracked
from service.data.classifiers import CLASSIFIER
from service.data.models import MODEL

_REMEDIES = {
    CLASSIFIER: "run `lra teach` again, or `lra forget`",
    MODEL: "run `lra build`",
    LEMMAS: "run `lra upgrade --lemmas FILE`",
}
"""By the kind of attachment, which is its key up to any slash."""


class Damage(BaseModel):
    file: str
    problem: str
    remedy: str


class Check(BaseModel):
    files: int
    damaged: list[Damage]


def check(folder: DataFolder, progress: Progress) -> Check:
    if folder.stamp() is None:
        raise FolderError(f"{folder.manifest_path} is missing: there is no index to check")
    # If each commit meant reading all again, the check of a large, busy folder would never end.
    sound: dict[Path, dict[str, str]] = {}
    return folder.reading(
        lambda manifest: _compare(folder, manifest, sound, progress),
        is_whole=lambda result: not result.damaged,
    )


def _compare(
    folder: DataFolder, manifest: Manifest, sound: dict[Path, dict[str, str]], progress: Progress
) -> Check:
    reindex = "restore a backup, or index your sources into a new folder"
    parts = [(folder.shards / shard.name, shard.checksums, reindex) for shard in manifest.shards]
    for key, each in manifest.attachments.items():
        remedy = _REMEDIES.get(key.partition("/")[0], "restore a backup")
        parts.append((folder.home(each), each.checksums, remedy))
    found = []
    for home, checksums, remedy in tracked(parts, len(parts), "Checking", progress):
        if sound.get(home) == checksums:
            continue
        paths = list(damaged(home, checksums))
        found += [Damage(file=str(path), problem=_problem(path), remedy=remedy) for path in paths]
        if not paths:
            sound[home] = checksums
    return Check(files=1 + sum(len(checksums) for _, checksums, _ in parts), damaged=found)


def _problem(path: Path) -> str:
    return "its checksum is wrong" if path.exists() else "it is missing"
