"""An open file on its way to a reader, and the ways in which reading it can fail."""

import io
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from indexer.errors import SourceError
from indexer.sources.log import ReadLog
from indexer.sources.options import ReadOptions

HEAD_BYTES = 1 << 16
BLOCK_BYTES = 1 << 20

_SURROGATE = re.compile("[\ud800-\udfff]")


class FileError(SourceError):
    """A fault in one file, which `skip_bad` passes over."""

    def __init__(self, file: str, reason: str) -> None:
        super().__init__(file, reason)
        self.file, self.reason = file, reason

    def __str__(self) -> str:
        return f"{self.file}: {self.reason}"


class NotTextError(FileError):
    """A file of a kind that has no reader. In a folder or an archive it is only listed."""


@dataclass(frozen=True)
class Input:
    """A file, or a member of an archive, under the name that the user knows it by."""

    name: str
    stream: io.BufferedReader
    options: ReadOptions
    log: ReadLog

    def head(self) -> bytes:
        """The first bytes, without consuming them."""
        return self.stream.peek(HEAD_BYTES)

    def bad_record(self, place: str, problem: str) -> None:
        """Stop at a bad record, or count it if the user asked to go on."""
        message = f"{self.name}, {place}: {problem}"
        if not self.options.skip_bad:
            raise SourceError(f"{message} (--skip-bad goes on past bad records)")
        self.log.skip_record(message)

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """The content with random access, which zip and Parquet need."""
        if self.stream.seekable():
            yield self.stream
            return
        with scratch_file(self.options) as copy:
            shutil.copyfileobj(self.stream, copy, BLOCK_BYTES)
            copy.seek(0)
            yield copy


def scratch_file(options: ReadOptions) -> io.BufferedRandom:
    """A file that vanishes with the process. It avoids /tmp, which is often held in memory."""
    if options.downloads:
        options.downloads.mkdir(parents=True, exist_ok=True)
    return tempfile.TemporaryFile(dir=options.downloads)


def printable(name: str | Path) -> str:
    """A file name as valid Unicode. Bytes that are not UTF-8 are escaped, and so stay distinct."""
    return os.fsencode(name).decode("utf-8", "backslashreplace")


def well_formed(text: str) -> str:
    """Replace halves of surrogate pairs, which JSON can spell but UTF-8 cannot."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)
