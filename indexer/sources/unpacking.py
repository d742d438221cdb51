"""Compression and archives, known by their first bytes and opened within an expansion limit."""

import bz2
import copy
import gzip
import io
import lzma
import re
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from types import SimpleNamespace
from typing import IO, TYPE_CHECKING, cast

import zstandard

from indexer.sources.inputs import BLOCK_BYTES, HEAD_BYTES, FileError, Input, printable

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

MAX_DEPTH = 8

_Read = Callable[[int], bytes]
_DAMAGE = (
    *(OSError, EOFError, ValueError, OverflowError, NotImplementedError),
    *(zlib.error, lzma.LZMAError, zstandard.ZstdError, tarfile.TarError, zipfile.BadZipFile),
)


def is_packed(head: bytes) -> bool:
    """Whether a file is compressed or an archive."""
    return _decompressor(head) is not None or _archive_reader(head) is not None


def is_hidden(name: str) -> bool:
    """Whether a file or folder is a tool's own, such as .git or the metadata that macOS adds."""
    return name == "__MACOSX" or (name.startswith(".") and name not in (".", ".."))


def unpack(file: Input) -> Iterator[Input]:
    """Remove one layer from a packed file. Each result must be read before the next is taken."""
    if file.depth >= MAX_DEPTH:
        raise FileError(file.name, f"is packed more than {MAX_DEPTH} layers deep")
    head = file.head()
    with _damage_reported(file):
        if archive := _archive_reader(head):
            contents = archive(file)
        elif decompressor := _decompressor(head):
            contents = iter([(file.name, decompressor(file.stream))])
        for name, read in contents:
            yield _unpacked(replace(file, name=name), read)


class Package:
    """A zip file that is one document, whose parts are read by name: DOCX or EPUB."""

    def __init__(self, file: Input, archive: zipfile.ZipFile) -> None:
        self._file, self._archive = file, archive
        self.names = set(archive.namelist())

    @contextmanager
    def open(self, name: str) -> Iterator[Input]:
        if name not in self.names:
            raise FileError(self._file.name, f"lacks its part {name!r}")
        with _open_member(self._file, self._archive, self._archive.getinfo(name)) as read:
            yield _unpacked(self._file, read)


@contextmanager
def open_package(file: Input) -> Iterator[Package]:
    with _damage_reported(file), file.seekable() as stream, zipfile.ZipFile(stream) as archive:
        yield Package(file, archive)


def _unpacked(file: Input, read: _Read) -> Input:
    metered = _Metered(read, file)
    return replace(file, stream=io.BufferedReader(metered, HEAD_BYTES), depth=file.depth + 1)


@contextmanager
def _damage_reported(file: Input) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise FileError(
            file.name, f"cannot be unpacked: {str(error) or 'it is cut short'}"
        ) from error


class _Metered(io.RawIOBase):
    """Unpacked bytes, charged to the budget as they appear: declared sizes can lie."""

    def __init__(self, read: _Read, file: Input) -> None:
        self._read, self._file = read, file

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        with _damage_reported(self._file):
            data = self._read(len(view))
        self._file.spend(len(data))
        view[: len(data)] = data
        return len(data)


def _decompressor(head: bytes) -> Callable[[IO[bytes]], _Read] | None:
    if head.startswith(b"\x1f\x8b"):
        return lambda stream: gzip.GzipFile(fileobj=stream, mode="rb").read
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", head):
        return lambda stream: bz2.BZ2File(_generous(stream)).read
    if head.startswith(b"\xfd7zXZ\0"):
        return lambda stream: lzma.LZMAFile(_generous(stream)).read
    if re.match(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", head):
        return lambda stream: _Zstandard(stream).read
    return None


def _generous(stream: IO[bytes]) -> IO[bytes]:
    """It gives a whole block, where lzma and bz2 ask for 8 KB and take what they get.

    They wait for the GIL after each piece, and so would stand still while a shard is tokenised.
    """
    return cast(IO[bytes], SimpleNamespace(read=lambda _: stream.read(BLOCK_BYTES)))


class _Zstandard:
    """The library's own stream reader takes a file that was cut short for a whole one."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._context = zstandard.ZstdDecompressor(max_window_size=1 << 31)
        self._frame = self._context.decompressobj()
        self._ready = bytearray()

    def read(self, size: int) -> bytes:
        # A step's output has no bound of its own, but 1 KiB of input gives at most 32 MiB.
        while len(self._ready) < size:
            data = self._frame.unused_data or self._stream.read(1024)
            if not data:
                if not self._frame.eof:
                    raise EOFError("the compressed data ends too early")
                break
            if self._frame.eof:
                self._frame = self._context.decompressobj()
            self._ready += self._frame.decompress(data)
        result = bytes(self._ready[:size])
        del self._ready[:size]
        return result


def _archive_reader(head: bytes) -> Callable[[Input], Iterator[tuple[str, _Read]]] | None:
    if head.startswith((b"PK\3\4", b"PK\5\6")):
        return _zip_members
    if head[257:265] in (b"ustar\x0000", b"ustar  \0"):
        return _tar_members
    return None


def _zip_members(file: Input) -> Iterator[tuple[str, _Read]]:
    with file.seekable() as stream, zipfile.ZipFile(stream) as archive:
        for member in archive.infolist():
            if member.filename.endswith("/"):
                continue
            regular = not stat.S_ISLNK(member.external_attr >> 16)
            if name := _member_name(file, member.filename, regular):
                with _open_member(file, archive, member) as read:
                    yield name, read


@contextmanager
def _open_member(file: Input, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[_Read]:
    """`zipfile` bounds a read's output for deflate alone, so a bomb could go off unmetered."""
    if member.flag_bits & 1:
        raise FileError(file.name, "is encrypted: unpack it first")
    if member.compress_type == zipfile.ZIP_BZIP2:
        raw = copy.copy(member)
        raw.compress_type, raw.file_size = zipfile.ZIP_STORED, member.compress_size
        del raw.CRC  # It is that of the unpacked bytes, and bzip2 checks its own.
        with archive.open(raw) as content:
            yield bz2.BZ2File(content).read
    else:
        step = 4096 if member.compress_type == zipfile.ZIP_LZMA else BLOCK_BYTES
        with archive.open(member) as content:
            yield lambda size: content.read(min(size, step))


class _StrictHeader(tarfile.TarInfo):
    """`tarfile` takes a damaged or missing header for the end of the archive."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> "_StrictHeader":
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ == "EOFHeaderError" and _nothing_follows(archive):
                raise
            raise tarfile.ReadError("a header is damaged or cut short") from error


def _nothing_follows(archive: tarfile.TarFile) -> bool:
    """Whether a block of zeros is the archive's end, and not a hole. Padding may hold any bytes.

    It reads to the end, where the checksum of a .tar.gz is.
    """
    if archive.fileobj.read(tarfile.BLOCKSIZE).strip(b"\0"):
        return False
    return not any(
        b"ustar" in rest for rest in iter(partial(archive.fileobj.read, HEAD_BYTES), b"")
    )


def _tar_members(file: Input) -> Iterator[tuple[str, _Read]]:
    with tarfile.open(fileobj=file.stream, mode="r|", tarinfo=_StrictHeader) as archive:
        for member in archive:
            name = not member.isdir() and _member_name(file, member.name, member.isfile())
            if name and (content := archive.extractfile(member)):
                yield name, content.read


def _member_name(archive: Input, path: str, regular: bool) -> str | None:
    """The name to show for a member, or None after listing it as unread."""
    name = f"{archive.name}/{printable(path).removeprefix('./')}"
    hidden = any(map(is_hidden, path.split("/")))
    if hidden or not regular:
        archive.log.unread.append((name, "hidden" if hidden else "not a regular file"))
        return None
    return name
