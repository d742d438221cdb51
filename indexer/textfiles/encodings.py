"""Bytes to text, whatever the encoding and the line ends."""

import codecs
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

import webencodings

Note = Callable[[str], None]

# Browsers read GBK with the decoder of its superset. The rest are detected, or are no encoding.
_CODECS = {"gbk": "gb18030"}
_NOT_LEGACY = ("utf-8", "utf-16le", "utf-16be", "windows-1252", "replacement", "x-user-defined")
_MARKS = {  # UTF-32 comes first because its little-endian mark starts with UTF-16's.
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
}
_CONTROLS = bytes([*range(8), *range(14, 26), *range(28, 32)])
_ESCAPED = re.compile("[\udc80-\udcff]")
_ESCAPED_RUN = re.compile("[\udc80-\udcff]{4,}")
_LINE = re.compile("[^\r\n]+")
_MULTIBYTE = re.compile("[^\x00-\x7f\udc80-\udcff]")
# As in browsers, the five bytes that Windows-1252 leaves undefined are those of Latin-1.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


class EncodingError(ValueError):
    """The message follows a file's name."""


def legacy_encoding(label: str) -> str | None:
    """The codec for a declared encoding, as browsers take it: `euc-kr` means Windows' superset."""
    known = webencodings.lookup(label)
    if known is None:
        try:  # Programs write Python's names too.
            codec = codecs.lookup(label).name
        except (LookupError, ValueError):
            return None
        return codec if re.fullmatch(r"cp(125[013-8]|[89]\d\d)|(euc|koi8|shift).*", codec) else None
    return None if known.name in _NOT_LEGACY else _CODECS.get(known.name, known.codec_info.name)


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, known by its byte-order mark or by a zero in every other byte."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[:4096:2].count(0), head[1:4096:2].count(0)
    if max(even, odd) > min(len(head), 4096) / 4 and min(even, odd) <= max(even, odd) / 20:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def is_binary(head: bytes) -> bool:
    """Whether a file starts with more control characters than text has."""
    if encoding := wide_encoding(head):
        head = head.decode(encoding, "replace").encode()
    controls = len(head) - len(head.translate(None, _CONTROLS))
    return controls > 2 + len(head) / 100


def decode(blocks: Iterable[bytes], head: bytes, declared: str | None, note: Note) -> Iterator[str]:
    """The text of blocks that start with `head`, with every line end turned into a line feed."""
    if wide := wide_encoding(head):
        texts = _decode_wide(blocks, wide, note)
    elif declared:
        texts = _decode_declared(blocks, declared, note)
    else:
        texts = _decode(chain(filter(None, blocks), [b""]), note)
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    for text in texts:
        # Files that were joined with `cat` have byte-order marks in the middle too.
        yield newlines.decode(text.replace("\ufeff", ""))
    yield newlines.decode("", final=True)


def _decode_wide(blocks: Iterable[bytes], encoding: str, note: Note) -> Iterator[str]:
    note(f"read as {encoding}")
    try:
        yield from codecs.iterdecode(blocks, encoding)
    except UnicodeError as error:
        raise EncodingError(f"starts as {encoding} but is damaged or cut short") from error


def _decode_declared(blocks: Iterable[bytes], encoding: str, note: Note) -> Iterator[str]:
    """As in a browser, a stray byte costs one character."""
    note(f"read as {encoding}")
    try:
        for text in codecs.iterdecode(blocks, encoding, "replace"):
            if "\ufffd" in text:
                note(f"bytes that are not {encoding} were replaced by \ufffd")
            yield text
    except UnicodeError as error:  # ISO-2022-JP gives up on an escape that never ends.
        raise EncodingError(f"is not in {encoding}, as it declares") from error


def _decode(blocks: Iterable[bytes], note: Note) -> Iterator[str]:
    """UTF-8, with Windows-1252 where it is not: the first such byte may come gigabytes in."""
    pending, noted = b"", False
    for block in blocks:
        data = pending + block
        try:
            text, used = codecs.utf_8_decode(data, "strict", not block)
        except UnicodeDecodeError:
            text, used = codecs.utf_8_decode(data, "surrogateescape", not block)
            text = _as_windows_1252(text)
            if not noted:
                note("read as Windows-1252 where it is not UTF-8")
                noted = True
        pending = data[used:]
        yield text


def _as_windows_1252(text: str) -> str:
    """Decode the bytes that UTF-8 left escaped."""
    escaped = len(_ESCAPED.findall(text))
    if escaped > len(_MULTIBYTE.findall(text)):
        text = _LINE.sub(_escape_unless_utf_8, text)
        # Western text has an accent here and there; other scripts have whole words of them.
        runs = [run for run in _ESCAPED_RUN.findall(text) if len(set(run)) > 2]
        if sum(map(len, runs)) > max(escaped / 2, 8):
            raise EncodingError(
                "is not UTF-8, UTF-16 or Windows-1252: convert it to UTF-8 with iconv"
            )
    return text.translate(_WINDOWS_1252)


def _escape_unless_utf_8(line: re.Match[str]) -> str:
    """Amid Windows-1252, É” passes for UTF-8 by chance, but a line of Western text does not."""
    try:
        line[0].encode("cp1252")
    except UnicodeEncodeError:
        return line[0].encode("utf-8", "surrogateescape").decode("ascii", "surrogateescape")
    return line[0]
