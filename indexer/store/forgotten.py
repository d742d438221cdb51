"""Finding out the options that a file was read with, where no manifest recorded them.

Format 1 kept none, but a file's digest covers them, and there are few enough to try them all.
"""

import bz2
import gzip
import hashlib
import io
import itertools
import lzma
import re
import zipfile
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import zstandard

from indexer.sources.digests import digest

_PASSAGES = "auto", "paragraph", "line", "sentence"
_PROSE, _RECORDS = ("text", "html", "markdown"), ("json", "csv", "tsv", "parquet")
_TRIED_OF_A_SUFFIX = 3
_HEAD_BYTES, _MOST_FIELDS = 1 << 16, 500


def forgotten_options(files: Mapping[str, str]) -> dict[str, str] | None:
    """The options, other than defaults, that give these digests. None if no file is as it was."""
    options = None
    for _, alike in itertools.groupby(sorted(files, key=_suffixes), _suffixes):
        tries = (_solved(Path(n), files[n]) for n in itertools.islice(alike, _TRIED_OF_A_SUFFIX))
        if (found := next((each for each in tries if each is not None), None)) is not None:
            options = (options or {}) | found
    return options


def _suffixes(name: str) -> list[str]:
    return Path(name).suffixes[-1:]


def _solved(path: Path, wanted: str) -> dict[str, str] | None:
    try:
        with path.open("rb") as file:
            content = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
    kinds: list[tuple[str, str | None]] = [(kind, None) for kind in _PROSE + _RECORDS]
    kinds += [("packed", inner) for inner in (None, *_PROSE, *_RECORDS)]
    for field, (kind, inner), passage in itertools.product(
        [None, *_fields(path)], kinds, _PASSAGES
    ):
        if digest(content, kind, inner, passage, field) == wanted:
            chosen = {"passage": passage, "field": field or "auto"}
            return {name: value for name, value in chosen.items() if value != "auto"}
    return None


def _fields(path: Path) -> Iterable[str]:
    """What might name a field: the keys of JSON, a table's header, the names in Parquet's end."""
    head = _head(path)
    names = re.findall(rb'"([^"\n]{1,80})"\s*:', head)
    header = head.partition(b"\n")[0].rpartition(b"\0")[2]  # In a tar, zeros come before it.
    names += re.split(rb"[,;|\t]", header.removeprefix(b"\xef\xbb\xbf"))
    if head.startswith(b"PAR1"):
        with path.open("rb") as file:
            file.seek(max(0, file.seek(-8, io.SEEK_END) - int.from_bytes(file.read(4), "little")))
            names = re.findall(rb"\w[\w .-]*", file.read(_HEAD_BYTES))
    spelt = [name.decode(errors="replace").strip(' "\r') for name in names[:_MOST_FIELDS]]
    return dict.fromkeys([*spelt, *map(str.lower, spelt)])


def _head(path: Path) -> bytes:
    openers: list[Callable[[Path], Any]] = [gzip.open, bz2.open, lzma.open, zstandard.open, _in_zip]
    for opener in openers:
        with suppress(Exception), opener(path) as file:  # Each fails in its own way on the others.
            return bytes(file.read(_HEAD_BYTES))
    with path.open("rb") as file:
        return file.read(_HEAD_BYTES)


def _in_zip(path: Path) -> Any:
    with zipfile.ZipFile(path) as archive:
        return archive.open(max(archive.infolist(), key=lambda member: member.file_size))
