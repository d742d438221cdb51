"""Reading a user's small text file however it was saved."""

import codecs
import gzip
import io
import re
import zlib
from pathlib import Path

from lra.errors import InputError

MAX_EXPANSION = 200
_SMALL_FILE_BYTES = 1 << 17  # It can do no harm, and may well shrink a thousandfold.
_BLOCK_BYTES = 1 << 20

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_lines(path: Path) -> list[str]:
    """The lines of a file in UTF-8, UTF-16 or Windows-1252, gzipped or not, without their ends."""
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = _unpack(data)
        text = _decode(data)
    except (OSError, EOFError, zlib.error, UnicodeError, InputError) as error:
        raise InputError(
            f"cannot read {path}: {getattr(error, 'strerror', None) or error}"
        ) from None
    if "\0" in text:
        raise InputError(f"{path} is not a text file: unpack it, or save it as CSV")
    return split_lines(text)


def split_lines(text: str) -> list[str]:
    return re.split(r"\r\n|\r|\n", text.replace("\ufeff", "").removesuffix("\x1a"))


def _unpack(data: bytes) -> bytes:
    limit = MAX_EXPANSION * max(len(data), _SMALL_FILE_BYTES)
    unpacked = io.BytesIO()
    with gzip.open(io.BytesIO(data)) as file:
        while block := file.read(_BLOCK_BYTES):
            if unpacked.tell() + len(block) > limit:
                raise InputError(
                    f"it unpacks to more than {MAX_EXPANSION} times its size. "
                    "If you trust it, unpack it first."
                )
            unpacked.write(block)
    return unpacked.getvalue()


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        if b"\0" in data:
            return "\0"
        # Windows-1252 is seldom valid UTF-8 by chance, and would garble all that is.
        text = data.decode(errors="replace")
        if 2 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore")):
            line = len(split_lines(data[: error.start].decode()))
            raise InputError(f"line {line} is not in UTF-8, though other text in it is") from None
        return data.decode("cp1252")
