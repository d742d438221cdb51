"""Pick the reader for a file, and apply it through any compression and archives."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import PurePosixPath
from typing import TypeVar

from indexer.documents import Document
from indexer.sources.decoding import is_binary, wide_encoding
from indexer.sources.formats.documents.html import read_html, read_markdown
from indexer.sources.formats.records.jsonl import read_json
from indexer.sources.formats.records.parquet import read_parquet
from indexer.sources.formats.records.tables import read_csv, read_tsv
from indexer.sources.inputs import FileError, Input, NotTextError
from indexer.sources.layout.passages import file_passages
from indexer.sources.unpacking import Budget, is_packed, unpack

T = TypeVar("T")

_READERS: dict[str, Callable[[Input], Iterator[Document]]] = {
    "text": lambda file: iter([Document(file.name, file_passages(file))]),
    "json": read_json,
    "csv": read_csv,
    "tsv": read_tsv,
    "html": read_html,
    "markdown": read_markdown,
}
_SUFFIXES = {
    **dict.fromkeys([".txt", ".text"], "text"),
    **dict.fromkeys([".jsonl", ".ndjson", ".json"], "json"),
    **dict.fromkeys([".tsv", ".tab"], "tsv"),
    **dict.fromkeys([".html", ".htm", ".xhtml"], "html"),
    **dict.fromkeys([".md", ".markdown"], "markdown"),
    ".csv": "csv",
    ".parquet": "parquet",
}
# These would pass for text or for a zip archive, and fill the index with their markup.
_FOREIGN = re.compile(
    r"\.(pdf|e?ps|rtf|xml|svg|css|js|ipynb|epub|(doc|xls|ppt)x?|od[tsp]|tei|tmx|sgml?|conllu?|vrt)"
)
_FOREIGN_STARTS = {"<?xml": "XML", "{\\rtf": "RTF", "%!PS": "PostScript"}
_HTML_START = re.compile(r"(?is)(?><\?xml[^>]*>\s*|<!--.*?-->\s*)*<(!doctype\s+)?html")
_COMPRESSED = re.compile(r"(\.(gz|bz2|xz|zstd?))+$")


def named_format(name: str) -> str | None:
    """The format that a file's name promises, under any suffixes for compression."""
    suffix = PurePosixPath(_COMPRESSED.sub("", name.lower())).suffix
    if _FOREIGN.fullmatch(suffix):
        raise NotTextError(name, f"{suffix} files are not read: convert it to text")
    return _SUFFIXES.get(suffix)


def detect_format(file: Input) -> str:
    """A file's format: by its first bytes where they settle it, and else by its name."""
    named, head = named_format(file.name), file.head()
    if is_packed(head):
        return "packed"
    if named == "parquet" or head.startswith(b"PAR1\x15"):
        return "parquet"
    if is_binary(head) or head.startswith(b"%PDF-"):
        raise NotTextError(file.name, "not text")
    if named:
        return named
    start = head[:1024].decode(wide_encoding(head) or "utf-8", "ignore").lstrip("\ufeff \t\r\n")
    if re.match(r'(\[\s*)?\{\s*"[^"]*"\s*:', start):
        return "json"
    if _HTML_START.match(start):
        return "html"
    for mark, kind in _FOREIGN_STARTS.items():
        if start.startswith(mark):
            raise NotTextError(file.name, f"{kind} files are not read: convert it to text")
    return "text"


def read_documents(file: Input, size: int) -> Iterator[Document]:
    """The documents in a file of `size` bytes."""
    empty = True
    for document in _guarded(_documents(file, Budget(size), 0), file):
        empty = False
        yield Document(document.name, _guarded(document.passages, file))
    if empty:
        file.log.note(file.name, "holds no text")


def _documents(file: Input, budget: Budget, depth: int) -> Iterator[Document]:
    kind = detect_format(file)
    if kind == "packed":
        for inner in unpack(file, budget, depth):
            yield from _guarded(_documents(inner, budget, depth + 1), inner)
    elif kind == "parquet":
        yield from read_parquet(file, lambda size: budget.spend(file, depth, size))
    else:
        yield from _READERS[kind](file)


def _guarded(items: Iterable[T], file: Input) -> Iterator[T]:
    """List a file that fails as unread, where that is allowed, and go on."""
    try:
        yield from items
    except NotTextError as error:
        file.log.unread.append((error.file, error.reason))
    except FileError as error:
        if not file.options.skip_bad:
            raise
        entry = error.file, f"{error.reason}; any text before the fault was kept"
        if entry not in file.log.unread[-1:]:  # Each layer around a fault meets it again.
            file.log.unread.append(entry)
