"""Apply the reader for a file's format, through any compression and archives."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from indexer.documents import Document
from indexer.sources.formats.corpora.conllu import read_conllu
from indexer.sources.formats.corpora.tei import read_tei
from indexer.sources.formats.corpora.vertical import read_vertical
from indexer.sources.formats.detection import detect_format
from indexer.sources.formats.documents.docx import read_docx
from indexer.sources.formats.documents.epub import read_epub
from indexer.sources.formats.documents.html import read_html
from indexer.sources.formats.documents.markdown import read_markdown
from indexer.sources.formats.documents.pdf import read_pdf
from indexer.sources.formats.documents.subtitles import read_subtitles
from indexer.sources.formats.dumps.mediawiki import read_mediawiki
from indexer.sources.formats.dumps.pubmed import read_pubmed
from indexer.sources.formats.dumps.warc import read_warc
from indexer.sources.formats.dumps.wikiextractor import read_wikiextractor
from indexer.sources.formats.records.elements import read_elements
from indexer.sources.formats.records.jsonl import read_json
from indexer.sources.formats.records.parquet import read_parquet
from indexer.sources.formats.records.tables import read_table
from indexer.sources.inputs import Budget, FileError, Input, NotTextError
from indexer.sources.layout.passages import file_passages
from indexer.sources.metadata.table import with_table
from indexer.sources.unpacking import unpack

T = TypeVar("T")

_READERS: dict[str, Callable[[Input], Iterator[Document]]] = {
    "text": lambda file: iter([Document(file.name, file_passages(file))]),
    "json": read_json,
    "csv": partial(read_table, delimiter=","),
    "tsv": partial(read_table, delimiter="\t"),
    "xml": read_elements,
    "parquet": read_parquet,
    "html": read_html,
    "markdown": read_markdown,
    "pdf": read_pdf,
    "docx": read_docx,
    "epub": read_epub,
    "subtitles": read_subtitles,
    "tei": read_tei,
    "conllu": read_conllu,
    "vertical": read_vertical,
    "mediawiki": read_mediawiki,
    "wikiextractor": read_wikiextractor,
    "pubmed": read_pubmed,
    "warc": read_warc,
}
# These are read whole or not at all, and any large folder of them has some that do not open.
_LISTED_IF_BAD = ("pdf", "docx", "epub")


def read_documents(file: Input, size: int) -> Iterator[Document]:
    """The documents in a file of `size` bytes."""
    unread, empty = len(file.log.unread), True
    for document in _guarded(_documents(replace(file, budget=Budget(size))), file):
        empty = False
        yield Document(document.name, _guarded(document.passages, file), document.fields)
    if empty and len(file.log.unread) == unread:
        file.note("holds no text")


def _documents(file: Input) -> Iterator[Document]:
    kind = detect_format(file)
    if kind == "packed":
        for inner in unpack(file):
            yield from _guarded(_documents(inner), inner)
        return
    folder = file.name.rpartition("/")[0]
    place = {"path": file.name} | ({"folder": folder} if folder else {})
    try:
        for document in with_table(file, _READERS[kind](file)):
            yield Document(document.name, document.passages, {**place, **document.fields})
    except FileError as error:
        if kind in _LISTED_IF_BAD:
            raise NotTextError(error.file, error.reason) from error
        raise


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
