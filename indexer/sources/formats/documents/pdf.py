"""PDF: the text of its pages, in the order in which the file draws it."""

import re
import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import IO

from indexer.documents import Document
from indexer.sources.inputs import FileError, Input, NotTextError, well_formed
from indexer.sources.layout import wrapping
from indexer.sources.layout.hyphens import join_lines
from indexer.sources.layout.passages import line_passages, refine
from indexer.sources.metadata.values import as_fields

MAX_PAGES = 20_000

_DATE = re.compile(r"(?:D:)?(\d{4})(\d\d)(\d\d)")
_HYPHEN = re.compile("[\x02\ufffe](\r\n)?")  # PDFium's mark for one at a line's end.
_pdfium = threading.Lock()  # It must not run in two threads, even on different files.


def read_pdf(file: Input) -> Iterator[Document]:
    """One document for a file, without its page numbers and running heads."""
    with file.seekable() as stream:
        texts, info = _extract(file, stream)
    pages = [_lines(text) for text in texts]
    if not any(pages):
        raise NotTextError(file.name, "has no text, as in a scan: run OCR on it first")
    if not all(pages):
        file.note("some pages have no text: they are blank, or need OCR")
    lines = [line for page in _without_margins(file, pages) for line in page]
    if file.options.passage == "line":
        passages = line_passages(lines, file.options)
    else:
        width = sorted(map(len, lines))[len(lines) * 3 // 4] if lines else None
        paragraphs = join_lines(wrapping.paragraphs(lines, width), file.options)
        passages = refine(paragraphs, file.options)
    date = _DATE.match(info.get("CreationDate", ""))
    fields = {name.lower(): info.get(name) for name in ("Title", "Author", "Subject", "Keywords")}
    fields["date"] = date and "-".join(date.groups())
    yield Document(file.name, passages, as_fields(fields, file.note))


def _extract(file: Input, stream: IO[bytes]) -> tuple[list[str], dict[str, str]]:
    import pypdfium2

    try:
        with _pdfium, closing(pypdfium2.PdfDocument(stream)) as pdf:
            if len(pdf) > MAX_PAGES:
                raise FileError(file.name, f"is past the limit of {MAX_PAGES:,} pages for PDF")
            texts = []
            for page in pdf:
                with closing(page), closing(page.get_textpage()) as text:
                    texts.append(text.get_text_range())
                file.spend(len(texts[-1]))
            try:
                return texts, pdf.get_metadata_dict()
            except UnicodeError:
                return texts, {}
    except pypdfium2.PdfiumError as error:
        raise FileError(file.name, f"cannot be read as PDF: {error}") from error


def _lines(page: str) -> list[str]:
    lines = _HYPHEN.sub("-\n", well_formed(page)).splitlines()
    return [" ".join(words) for line in lines if (words := line.split())]


def _without_margins(file: Input, pages: Sequence[list[str]]) -> list[list[str]]:
    kept = [list(page) for page in pages]
    for edge, inner in ((0, 1), (-1, -2)):
        _drop_page_numbers(kept, edge)
        full = [page for page in kept if len(page) > 3]
        at_edge, inside = (Counter(_shape(page[at]) for page in full) for at in (edge, inner))
        often = max(3, len(full) // 3)  # Left and right pages may differ.
        for page in full:
            # Where the next line recurs as well, the pages themselves are alike, as forms are.
            if at_edge[_shape(page[edge])] >= often > inside[_shape(page[inner])]:
                del page[edge]
    if kept != pages:
        file.note("page numbers and running heads were left out")
    return kept


def _drop_page_numbers(pages: Sequence[list[str]], edge: int) -> None:
    """A page's number is its place, or as far from it as another page's is."""
    offsets = {
        at: int(number[1]) - at
        for at, page in enumerate(pages, 1)
        if len(page) > 1 and (number := wrapping.PAGE_NUMBER.fullmatch(page[edge]))
    }
    shared = Counter(offsets.values())
    for at, offset in offsets.items():
        if offset == 0 or shared[offset] > 1:
            del pages[at - 1][edge]


def _shape(line: str) -> str:
    return re.sub(r"\d+", "0", line)
