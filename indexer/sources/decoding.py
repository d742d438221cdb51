"""A file's text, in pieces, in lines or whole."""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

from indexer.sources.inputs import BLOCK_BYTES, FileError, Input
from indexer.textfiles.encodings import EncodingError, decode, legacy_encoding

_CHARSET = re.compile(rb"""(?i)<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w-]+)""")


def read_blocks(file: Input, declared: str | None = None) -> Iterator[str]:
    """The text of a file in large pieces. `declared` is the encoding that it claims to have."""
    head, blocks = file.head(), iter(partial(file.stream.read, BLOCK_BYTES), b"")
    try:
        yield from decode(blocks, head, declared, file.note)
    except EncodingError as error:
        raise FileError(file.name, str(error)) from error


def read_lines(file: Input, declared: str | None = None) -> Iterator[str]:
    """The lines of a file, without their ends."""
    return chain.from_iterable(_split(read_blocks(file, declared)))


def read_text(file: Input, limit: int, kind: str, declared: str | None = None) -> str:
    """All of a file whose parser cannot stream, up to `limit` characters."""
    blocks, size = [], 0
    for block in read_blocks(file, declared):
        if (size := size + len(block)) > limit:
            raise FileError(file.name, f"is past the limit of {limit:,} characters for {kind}")
        blocks.append(block)
    return "".join(blocks)


def declared_encoding(head: bytes, label: str | None = None) -> str | None:
    """What `label`, or else the HTML or XML itself, names, if it would not be detected anyway."""
    if not label and (declared := _CHARSET.search(head)):
        label = declared[1].decode()
    if not label or head.startswith(codecs.BOM_UTF8):
        return None
    text = codecs.utf_8_decode(head, "replace", False)[0]
    if not text.isascii() and "\ufffd" not in text:
        return None  # It was saved again as UTF-8, and the declaration stayed.
    return legacy_encoding(label)


def _split(blocks: Iterable[str]) -> Iterator[list[str]]:
    unfinished: list[str] = []
    for block in blocks:
        *lines, rest = block.split("\n")
        if lines:
            lines[0] = "".join([*unfinished, lines[0]])
            unfinished.clear()
            yield lines
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield [last]
