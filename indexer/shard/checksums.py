"""Making a finished folder durable, and finding out later whether it is still whole."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from pathlib import Path


def seal(folder: Path) -> dict[str, str]:
    """Flush everything in a folder to disk, and return each file's SHA-256."""
    paths = sorted(folder.rglob("*"))
    for path in [*paths, folder]:
        flush(path)
    return {path.relative_to(folder).as_posix(): _sha256(path) for path in paths if path.is_file()}


def damaged(folder: Path, checksums: Mapping[str, str]) -> Iterator[Path]:
    """The files that are missing or differ from what was sealed."""
    for name, expected in checksums.items():
        path = folder / name
        if not path.is_file() or _sha256(path) != expected:
            yield path


def flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
