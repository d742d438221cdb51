"""Word's DOCX: the body with its tables and text boxes, then the notes."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from indexer.documents import Document
from indexer.sources.formats.xml import parse_xml, plain_text
from indexer.sources.inputs import Input, NotTextError
from indexer.sources.layout.marked import APART, BREAK, marked_passages, raised
from indexer.sources.metadata.values import as_fields
from indexer.sources.unpacking import Package, open_package

_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_PROPERTIES = {
    **{name: name for name in ("title", "subject", "keywords", "language")},
    "creator": "author",
    "created": "date",
}
_SIGNS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "sym": APART}
# Tracked deletions, the second copy of a drawing, ruby, and the settings of a paragraph's tabs.
_UNSEEN = ("del", "moveFrom", "Fallback", "rt", "pPr")


def read_docx(file: Input) -> Iterator[Document]:
    """One document for a file, as it reads with its tracked changes accepted."""
    with open_package(file) as package:
        links = _part(package, "_rels/.rels")
        targets = {link.get("Type", "").rpartition("/")[2]: link.get("Target") for link in links}
        main = (targets.get("officeDocument") or "word/document.xml").lstrip("/")
        if not main.startswith("word/"):
            raise NotTextError(file.name, "such office files are not read: convert it to text")
        with package.open(main) as part:
            text = _text(parse_xml(part), [])
        text += "".join(_text(_part(package, name), []) for name in _NOTES)
        core = _part(package, "docProps/core.xml")
    fields = {name: plain_text(core.find(tag)) for tag, name in _PROPERTIES.items()}
    yield Document(file.name, marked_passages(text, file.options), as_fields(fields, file.note))


def _part(package: Package, name: str) -> Element:
    """A part that a file need not have."""
    if name not in package.names:
        return Element("")
    with package.open(name) as part:
        return parse_xml(part)


def _text(element: Element, boxes: list[str]) -> str:
    """A text box is anchored anywhere in a sentence, so it goes in `boxes`, to follow it."""
    if element.tag in _UNSEEN:
        return ""
    if element.tag == "t":
        return element.text or ""
    if element.tag in _SIGNS:
        return _SIGNS[element.tag]
    own: list[str] = []
    text = "".join([_text(child, own if element.tag == "p" else boxes) for child in element])
    if element.tag == "txbxContent":
        boxes.append(text)
        return ""
    if element.tag == "r" and element.find("rPr/vertAlign[@val='superscript']") is not None:
        return raised(text)
    return BREAK.join([text, *own, ""]) if element.tag == "p" else text
