"""Web archives: the pages of a WARC file, or their text in a WET file."""

import re
import zlib
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

from indexer.documents import Document
from indexer.sources.decoding import declared_encoding, read_text
from indexer.sources.formats.documents.html import html_document
from indexer.sources.inputs import HEAD_BYTES, FileError, Input
from indexer.sources.layout.passages import line_passages, text_passages
from indexer.sources.metadata.values import as_fields

MAX_RECORD_BYTES = 64_000_000

_CHARSET = re.compile(r"""charset\s*=\s*["']?([\w-]+)""")
_HOST = re.compile(r"://(?:[^/?#@]*@)?([^/?#:]+)")


def read_warc(file: Input) -> Iterator[Document]:
    """One document a page, named by its address."""
    from warcio.archiveiterator import ArchiveIterator
    from warcio.exceptions import ArchiveLoadFailed

    records = ArchiveIterator(SimpleNamespace(read=file.stream.read))
    number = 0
    try:
        for number, record in enumerate(records, 1):
            documents = list(_documents(file, f"record {number}", record))
            records.read_to_end()
            length = record.rec_headers.get_header("Content-Length", "")
            if records.err_count or not length.isdecimal() or record.raw_stream.limit:
                raise EOFError
            yield from documents
    # warcio raises AttributeError for a response that has no address.
    except (ArchiveLoadFailed, EOFError, AttributeError, ValueError, zlib.error) as error:
        raise FileError(file.name, f"is damaged or cut short at record {number or 1}") from error


def _documents(file: Input, place: str, record: Any) -> Iterator[Document]:
    if record.rec_type not in ("response", "resource", "conversion"):
        return
    headers = record.http_headers or record.rec_headers
    kind = headers.get_header("Content-Type", "").lower()
    failed = record.http_headers and not headers.get_statuscode().startswith("2")
    if failed or not kind.startswith(("text/plain", "text/html", "application/xhtml")):
        file.note("errors, redirects and records that are neither HTML nor text were left out")
        return
    if headers.get_header("Content-Encoding", "").lower() in ("br", "zstd"):
        file.note("pages that were sent compressed with Brotli or Zstandard were left out")
        return
    charset = (found := _CHARSET.search(kind)) and found[1]
    if (content := _content(file, place, record)) is None:
        return
    try:
        page = _page(file.holding(content), kind, charset, record.rec_type == "conversion")
    except FileError as error:
        file.bad_record(place, error.reason)
        return
    url = record.rec_headers.get_header("WARC-Target-URI", "")
    fields = {
        "url": url,
        "host": (host := _HOST.search(url)) and host[1],
        "date": record.rec_headers.get_header("WARC-Date"),
        "language": record.rec_headers.get_header("WARC-Identified-Content-Language", "").split(
            ","
        ),
    }
    own = as_fields(fields, file.note)
    yield Document(url or f"{file.name}, {place}", page.passages, {**page.fields, **own})


def _content(file: Input, place: str, record: Any) -> bytes | None:
    stream, content = record.content_stream(), bytearray()
    while block := stream.read(HEAD_BYTES):
        file.spend(len(block))
        if len(content) + len(block) > MAX_RECORD_BYTES:
            file.bad_record(place, f"it is past the limit of {MAX_RECORD_BYTES:,} bytes")
            return None
        content += block
    return bytes(content)


def _page(file: Input, kind: str, charset: str | None, extracted: bool) -> Document:
    if "html" in kind:
        return html_document(file, charset)
    declared = declared_encoding(file.head(), charset or "utf-8")
    text = read_text(file, MAX_RECORD_BYTES, "a page", declared)
    if extracted:
        return Document(file.name, line_passages(text.split("\n"), file.options))
    return Document(file.name, text_passages(text, file.options, file.note))
