"""Reading a user's small text file however it was saved."""

import gzip
import io
import re
import zlib
from pathlib import Path

from indexer.textfiles.encodings import EncodingError, decode, is_binary
from lra.errors import InputError

MAX_EXPANSION = 200
_SMALL_FILE_BYTES = 1 << 17  # It can do no harm, and may well shrink a thousandfold.
_BLOCK_BYTES = 1 << 20


def read_lines(path: Path) -> list[str]:
    """The lines of a file in UTF-8, UTF-16 or Windows-1252, gzipped or not, without their ends."""
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = _unpack(data)
    except (OSError, EOFError, zlib.error, InputError) as error:
        raise InputError(
            f"cannot read {path}: {getattr(error, 'strerror', None) or error}"
        ) from None
    head = data[:_BLOCK_BYTES]
    try:
        text = "\0" if is_binary(head) else "".join(decode([data], head, None, lambda note: None))
    except EncodingError as error:
        raise InputError(f"{path} {error}") from None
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
