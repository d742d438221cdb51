"""Files, folders, pipes and uploads as sources."""

import hashlib
import io
import os
import shutil
import stat
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import IO

from indexer.cleanup import when_dropped
from indexer.documents import Document, Source
from indexer.sources.digests import digest
from indexer.sources.formats.detection import detect_format, named_format
from indexer.sources.formats.reading import read_documents
from indexer.sources.inputs import (
    BLOCK_BYTES,
    HEAD_BYTES,
    FileError,
    Input,
    in_memory,
    printable,
    scratch_file,
    well_formed,
)
from indexer.sources.log import ReadLog
from indexer.sources.metadata.table import table_digest
from indexer.sources.options import OptionsFor, ReadOptions
from indexer.sources.unpacking import is_hidden

STDIN = "stdin"


def path_name(path: Path) -> str:
    """The name of the source for a file, and the prefix of those for a folder."""
    return printable(os.path.realpath(path))


def path_sources(path: Path, options_for: OptionsFor, log: ReadLog) -> Iterator[Source]:
    """The sources at a path that the user named."""
    options = options_for(path_name(path))
    if path.is_dir():
        root = path.resolve()
        for file in _walk(root, root, options, log, seen=set()):
            try:
                # A link keeps its place in the folder, so that removing the folder removes it.
                shown = printable(file.relative_to(root))
                name = printable(file)
                yield _file_source(file, name, shown, options_for(name), log)
                log.folders.add(printable(root))
            except FileError as error:
                log.unread.append((error.file, error.reason))
    elif path.is_file():
        try:
            yield _file_source(path, path_name(path), printable(path.name), options, log)
        except FileError as error:
            if not options.skip_bad:
                raise
            log.unread.append((error.file, error.reason))
    else:  # Such as the shell's <(command).
        with _open(path, printable(path)) as pipe:
            yield pipe_source(pipe, options, log)


def deleted_files(names: Iterable[str], folders: Iterable[str]) -> list[str]:
    """The sources that were files in these folders and are gone, not merely out of reach."""
    prefixes = tuple(f"{folder.rstrip('/')}/" for folder in folders)
    return [name for name in names if name.startswith(prefixes) and _is_gone(Path(name))]


def _is_gone(file: Path) -> bool:
    try:
        return stat.S_ISDIR(file.lstat().st_mode)
    except OSError as error:
        return isinstance(error, FileNotFoundError | NotADirectoryError)


def pipe_source(pipe: IO[bytes], options: ReadOptions, log: ReadLog) -> Source:
    """Piped data. It is copied to disk, because its digest is needed before it is read."""
    copy = scratch_file(options)

    def rewound() -> Input:
        os.lseek(copy.fileno(), 0, os.SEEK_SET)
        raw = io.FileIO(copy.fileno(), closefd=False)
        return Input(STDIN, io.BufferedReader(raw, HEAD_BYTES), options, log)

    when_dropped(rewound, copy.close)
    shutil.copyfileobj(pipe, copy, BLOCK_BYTES)
    copy.flush()
    size = copy.tell()
    fingerprint = _fingerprint(rewound())
    return Source(
        f"{STDIN}/{fingerprint[:16]}", fingerprint, lambda: read_documents(rewound(), size)
    )


def bytes_source(name: str, content: bytes, options: ReadOptions, log: ReadLog) -> Source:
    """A file of any format that is in memory, such as an upload. `name` has its suffix."""
    name = well_formed(name)

    def opened() -> Input:
        return Input(name, in_memory(content), options, log)

    return Source(name, _fingerprint(opened()), lambda: read_documents(opened(), len(content)))


def _walk(
    folder: Path, root: Path, options: ReadOptions, log: ReadLog, seen: set[Path]
) -> Iterator[Path]:
    def leave_out(path: Path, reason: str) -> None:
        log.unread.append((printable(path.relative_to(root) if path != root else root), reason))

    real = folder.resolve()
    if options.exclude and real.is_relative_to(options.exclude.resolve()):
        return leave_out(folder, "the data folder")
    if real in seen:
        return leave_out(folder, "the same folder was read under another name")
    seen.add(real)
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        return leave_out(folder, error.strerror or "cannot be listed")
    for path in paths:
        # Unlike Path's methods, those of os.path do not raise when permission is denied.
        if is_hidden(path.name):
            leave_out(path, "hidden")
        elif options.metadata and path_name(path) == path_name(options.metadata):
            leave_out(path, "the table of metadata")
        elif os.path.isfile(path):  # noqa: PTH113
            yield path
        elif os.path.isdir(path):  # noqa: PTH112
            yield from _walk(path, root, options, log, seen)
        else:
            leave_out(path, "not a regular file, or out of reach")


def _file_source(path: Path, name: str, shown: str, options: ReadOptions, log: ReadLog) -> Source:
    with _open(path, shown) as stream:
        fingerprint = _fingerprint(Input(shown, stream, options, log))
    return Source(name, fingerprint, partial(_read, path.absolute(), shown, options, log))


def _fingerprint(file: Input) -> str:
    kind = detect_format(file)
    has_records = kind in ("packed", "json", "csv", "tsv", "parquet", "xml")
    field = file.options.field if has_records else None
    inner = named_format(file.name) if kind == "packed" else None
    content = hashlib.file_digest(file.stream, "sha256").hexdigest()
    # Options that came later are named only when set, so that older indexes know their files.
    later = ["html"] * (has_records and file.options.strip_html) + table_digest(file.options)
    return digest(content, kind, inner, file.options.passage, field, *later)


def _read(path: Path, shown: str, options: ReadOptions, log: ReadLog) -> Iterator[Document]:
    with _open(path, shown) as stream:
        size = os.fstat(stream.fileno()).st_size
        yield from read_documents(Input(shown, stream, options, log), size)


def _open(path: Path, shown: str) -> io.BufferedReader:
    try:
        return io.BufferedReader(io.FileIO(path), HEAD_BYTES)
    except OSError as error:
        raise FileError(shown, error.strerror or "cannot be opened") from error
