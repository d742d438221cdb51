"""An open file on its way to a reader, and the ways in which reading it can fail."""

import io
import os
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from indexer.errors import SourceError
from indexer.sources.log import ReadLog
from indexer.sources.options import ReadOptions

HEAD_BYTES = 1 << 16
BLOCK_BYTES = 1 << 20
SMALL_FILE_BYTES = 1 << 17

_SURROGATE = re.compile("[\ud800-\udfff]")


class FileError(SourceError):
    """A fault in one file, which `skip_bad` passes over."""

    def __init__(self, file: str, reason: str) -> None:
        super().__init__(file, reason)
        self.file, self.reason = file, reason

    def __str__(self) -> str:
        return f"{self.file}: {self.reason}"


class NotTextError(FileError):
    """A file from which no text can be had. In a folder or an archive it is only listed."""


@dataclass
class Budget:
    """How far one file may expand. Each layer, such as a .gz and the tar in it, counts apart."""

    size: int
    spent: Counter[int] = field(default_factory=Counter)


@dataclass(frozen=True)
class Input:
    """A file, or a member of an archive, under the name that the user knows it by."""

    name: str
    stream: io.BufferedReader
    options: ReadOptions
    log: ReadLog
    budget: Budget = field(default_factory=lambda: Budget(0))
    depth: int = 0  # How many layers were unpacked to reach it.

    def head(self) -> bytes:
        """The first bytes, without consuming them."""
        return self.stream.peek(HEAD_BYTES)

    def holding(self, content: bytes) -> "Input":
        """A part of the file that is in memory, under the file's name."""
        return replace(self, stream=in_memory(content))

    def note(self, message: str) -> None:
        self.log.note(self.name, message)

    def spend(self, size: int) -> None:
        """Count bytes that were unpacked from it, and stop at the limit."""
        self.budget.spent[self.depth] += size
        ratio = self.options.max_expansion
        # A small file can do no harm, and a repetitive one may well shrink a thousandfold.
        if self.budget.spent[self.depth] > ratio * max(self.budget.size, SMALL_FILE_BYTES):
            raise SourceError(
                f"{self.name}: unpacks to more than {ratio} times its size. "
                "If you trust it, raise LRA_MAX_EXPANSION."
            )

    def bad_record(self, place: str, problem: str) -> None:
        """Stop at a bad record, or count it if the user asked to go on."""
        message = f"{self.name}, {place}: {problem}"
        if not self.options.skip_bad:
            raise SourceError(f"{message} (--skip-bad goes on past bad records)")
        self.log.skip_record(message)

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """The content with random access, which zip, PDF and Parquet need."""
        if self.stream.seekable():
            yield self.stream
            return
        with scratch_file(self.options) as copy:
            shutil.copyfileobj(self.stream, copy, BLOCK_BYTES)
            copy.seek(0)
            yield copy


def in_memory(content: bytes) -> io.BufferedReader:
    return io.BufferedReader(io.BytesIO(content), HEAD_BYTES)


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
