"""Writing a manifest for a folder whose own is missing or damaged. Nothing is ever deleted."""

import json
from collections.abc import Callable
from pathlib import Path

from indexer.errors import IndexerError, reading_shard
from indexer.shard.arrays import map_array
from indexer.shard.catalogue import CATALOGUE
from indexer.shard.checksums import seal
from indexer.shard.reader import ShardInfo
from indexer.shard.text import Text
from indexer.store.errors import FolderError, LostManifestError
from indexer.store.folder import ABOUT, DataFolder, parts
from indexer.store.manifest import Attachment, Manifest
from indexer.store.migrations import FIRST_ATTACHMENT, FIRST_LANGUAGE
from indexer.workers.threads import Workers

_FROM_SHARDS = (
    "Rebuilt the manifest from the shards. Their checksums were taken anew. Duplicate sources "
    "are recorded again when you next index them."
)


def repair(folder: DataFolder, workers: Workers, progress: Callable[[int, int], None]) -> list[str]:
    """Say what was done. `progress` is told how many shards have been read, and of how many."""
    if not _is_lost(folder):
        return ["The manifest needs no repair. `lra check` verifies the other files."]
    with folder.locked("repairing"):
        if not _is_lost(folder):
            return ["Another process has just repaired the manifest."]
        if manifest := _spare(folder):
            notices = ["Restored the manifest from its spare copy."]
        else:
            manifest, notices = _from_files(folder, workers, progress), [_FROM_SHARDS]
        for path in folder.unnamed(manifest):
            aside = path.rename(path.with_suffix(".unused"))
            notices.append(f"Set aside as {aside}: it is damaged, or a crash left it over.")
        folder.publish(manifest)
        return notices


def _is_lost(folder: DataFolder) -> bool:
    try:
        folder.manifest()
    except LostManifestError:
        return True
    if folder.stamp() is None:
        raise FolderError(f"{folder.root} holds no index to repair")
    return False


def _spare(folder: DataFolder) -> Manifest | None:
    """The copy, if it is of the files that are here: a backup may have been restored over them."""
    try:
        spare = Manifest.read(folder.spare_path)
    except (FileNotFoundError, LostManifestError):
        return None
    homes = [folder.shards / shard.name for shard in spare.shards]
    return spare if all(home.is_dir() for home in homes) else None


def _from_files(
    folder: DataFolder, workers: Workers, progress: Callable[[int, int], None]
) -> Manifest:
    found = sorted(parts(folder.shards), key=_written)
    # A killed commit leaves its new shards beside those that they were to replace.
    homes = [home for home in found if not folder.has_receipt(home)] or found
    shards = []
    for done, home in enumerate(homes):
        progress(done, len(homes))
        shards += _described(home, workers)
    if homes and not shards:
        raise FolderError(f"no shard in {folder.shards} can be read: restore a backup")
    languages = {_language(folder.shards / shard.name) for shard in shards} or {FIRST_LANGUAGE}
    if len(languages) > 1:
        raise FolderError(f"the shards in {folder.shards} differ in language: restore a backup")
    code, rules = languages.pop()
    attachments = dict(map(_attachment, sorted(parts(folder.attachments), key=_written)))
    return Manifest(language=code, word_rules=rules, shards=shards, attachments=attachments)


def _written(home: Path) -> tuple[int, str]:
    """The order of the files' times is the best guess at that of the commits."""
    dated = next((path for path in (home / CATALOGUE, home / ABOUT) if path.exists()), home)
    return dated.stat().st_mtime_ns, home.name


def _described(home: Path, workers: Workers) -> list[ShardInfo]:
    """Nothing, if the shard does not open or its text fails its own checksums."""
    try:
        with reading_shard(home):
            text_bytes = sum(len(passage.encode()) + 1 for passage in Text(home))
            starts = map_array(home / "passages.npy")
        workers.open([home])
    except IndexerError:
        return []
    return [ShardInfo(home.name, int(starts[-1]), len(starts) - 1, text_bytes, seal(home))]


def _language(home: Path) -> tuple[str, int]:
    try:
        stored = json.loads((home / "language.json").read_text())
    except FileNotFoundError:
        return FIRST_LANGUAGE
    return stored["code"], stored["rules"]


def _attachment(home: Path) -> tuple[str, Attachment]:
    """One of format 1 does not say which index it was made from, so it counts as stale."""
    try:
        about = json.loads((home / ABOUT).read_text())
    except (FileNotFoundError, ValueError):
        about = {"key": FIRST_ATTACHMENT, "index": ""}
    return about["key"], Attachment(name=home.name, index=about["index"], checksums=seal(home))
