"""EPUB: a book's chapters, in the order of reading."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from indexer.documents import Document
from indexer.sources.formats.documents.html import read_page, visible_text
from indexer.sources.formats.xml import parse_xml, plain_text
from indexer.sources.inputs import FileError, Input
from indexer.sources.layout.marked import BREAK, marked_passages
from indexer.sources.metadata.values import as_fields
from indexer.sources.unpacking import Package, open_package

MAX_CHARACTERS = 128_000_000

_ENCRYPTION = "META-INF/encryption.xml"
_PROPERTIES = {
    **{name: name for name in ("title", "language", "date", "publisher", "subject")},
    "creator": "author",
}


def read_epub(file: Input) -> Iterator[Document]:
    """One document for a book, without its table of contents."""
    with open_package(file) as package:
        root = _parse(package, "META-INF/container.xml").find(".//rootfile[@full-path]")
        path = "content.opf" if root is None else root.attrib["full-path"]
        contents = _parse(package, path)
        chapters = list(dict.fromkeys(_chapters(contents, posixpath.dirname(path))))
        if not _encrypted(package).isdisjoint(chapters):
            raise FileError(file.name, "is locked with DRM")
        texts, size = [], 0
        for chapter in chapters:
            with package.open(chapter) as part:
                texts.append(_chapter_text(part))
            if (size := size + len(texts[-1])) > MAX_CHARACTERS:
                raise FileError(file.name, f"is past the limit of {MAX_CHARACTERS:,} characters")
    fields = {
        name: [plain_text(each) for each in contents.iterfind(f"metadata//{tag}")]
        for tag, name in _PROPERTIES.items()
    }
    passages = marked_passages(BREAK.join(texts), file.options)
    yield Document(file.name, passages, as_fields(fields, file.note))


def _parse(package: Package, name: str) -> Element:
    with package.open(name) as part:
        return parse_xml(part)


def _chapters(contents: Element, folder: str) -> Iterator[str]:
    items = {item.get("id"): item for item in contents.iterfind("manifest/item")}
    for entry in contents.iterfind("spine/itemref"):
        item = items.get(entry.get("idref"))
        if item is None or "nav" in item.get("properties", "").split():
            continue
        if "html" in item.get("media-type", "html"):
            yield posixpath.normpath(posixpath.join(folder, unquote(item.get("href", ""))))


def _encrypted(package: Package) -> set[str]:
    """Books that are not locked list their fonts here too."""
    if _ENCRYPTION not in package.names:
        return set()
    listed = _parse(package, _ENCRYPTION).iter("CipherReference")
    return {unquote(each.get("URI", "")) for each in listed}


def _chapter_text(part: Input) -> str:
    page = read_page(part)
    if boilerplate := page.css(".pg-boilerplate"):
        part.note("Project Gutenberg's header and licence were left out")
        for section in reversed(boilerplate):
            section.decompose()
    return visible_text(page.body)
