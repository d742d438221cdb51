"""XML, streamed through Expat. Names lose their prefixes, and nothing outside the file is read."""

import re
from collections.abc import Container, Iterator, Sequence
from html.entities import html5
from itertools import chain
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from indexer.sources.decoding import declared_encoding, read_blocks
from indexer.sources.inputs import FileError, Input
from indexer.sources.layout.marked import BREAK, raised

MAX_DEPTH = 200
MAX_ELEMENT_CHARACTERS = 128_000_000  # Of what is held whole, such as a TEI text.
MAX_ENTITY_CHARACTERS = 1000

_OTHER_ENTITY = re.compile(r"&(?!#|(amp|lt|gt|quot|apos);)")
_BLOCKS = ("p", "para", "div", "sec", "section", "title", "head", "item", "li", "td", "th", "note")
_INLINE = ("a", "b", "i", "u", "em", "strong", "span", "hi", "bold", "italic", "sub", "sup")


class Closed(NamedTuple):
    """An element that has been read to its end. Of its `parents`, only the attributes have."""

    element: Element
    parents: Sequence[Element]
    line: int


def walk_xml(file: Input, whole: Container[str] | None) -> Iterator[Closed]:
    """Each element as it ends. Those named in `whole` keep all that is in them, and others only
    their own text, so memory does not follow the file. With None, the root is whole.
    """
    parser = _Parser(file, whole)
    blocks = filter(None, read_blocks(file, declared_encoding(file.head())))
    # Expat refuses a declaration after white space, which browsers and editors let pass.
    for block in chain([next(blocks, "").lstrip()], blocks, [None]):
        try:
            parser.feed(block)
        except FileError:
            yield from parser.take()  # --skip-bad keeps the text before a fault.
            raise
        yield from parser.take()


def parse_xml(file: Input) -> Element:
    (root,) = walk_xml(file, None)
    return root.element


def plain_text(element: Element | None) -> str:
    """An element's text on one line, as for a field."""
    return "" if element is None else " ".join("".join(element.itertext()).split())


def marked_text(element: Element) -> str:
    """The text of an element of unknown meaning. Children amid text are inline, others blocks."""
    inline = any((text or "").strip() for text in [element.text, *(each.tail for each in element)])
    pieces = [element.text or ""]
    for child in element:
        text = marked_text(child)
        if child.tag in _BLOCKS or (not inline and child.tag not in _INLINE):
            text = BREAK + text + BREAK
        elif child.tag in ("sup", "xref"):
            text = raised(text)
        elif child.tag in ("br", "lb", "break"):
            text = "\n"
        pieces += [text, child.tail or ""]
    return "".join(pieces)


class _Parser:
    def __init__(self, file: Input, whole: Container[str] | None) -> None:
        self._file, self._whole = file, whole
        self._builder = TreeBuilder()
        self._open: list[tuple[Element, int]] = []  # Each with its line.
        self._whole_from: int | None = None  # The depth of the open element that is kept whole.
        self._held = 0
        self._closed: list[Closed] = []
        self._expat = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.UseForeignDTD(True)  # So that &eacute; is skipped, and not an error.
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._data
        parser.EntityDeclHandler = self._declared
        parser.SkippedEntityHandler = self._skipped
        parser.ExternalEntityRefHandler = self._external

    def feed(self, block: str | None) -> None:
        try:
            self._expat.Parse(block or "", block is None)
        except expat.ExpatError as error:
            problem = "it is cut short" if block is None else expat.ErrorString(error.code)
            raise self._fault(f"not valid XML: {problem}") from error

    def take(self) -> list[Closed]:
        taken, self._closed = self._closed, []
        return taken

    def _fault(self, problem: str) -> FileError:
        return FileError(self._file.name, f"line {self._expat.CurrentLineNumber}: {problem}")

    def _hold(self, characters: int) -> None:
        self._held += characters
        if self._held > MAX_ELEMENT_CHARACTERS:
            raise self._fault(f"an element is past {MAX_ELEMENT_CHARACTERS:,} characters")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._open) == MAX_DEPTH:
            raise self._fault(f"elements are nested more than {MAX_DEPTH} deep")
        tag = name.rpartition(":")[2]
        attributes = {
            key.rpartition(":")[2]: value
            for key, value in attributes.items()
            if not key.startswith("xmlns")
        }
        self._hold(len(name) + 20 + sum(map(len, attributes.values())))
        if self._whole_from is None and (self._whole is None or tag in self._whole):
            self._whole_from = len(self._open)
        self._open.append((self._builder.start(tag, attributes), self._expat.CurrentLineNumber))

    def _end(self, name: str) -> None:
        element, line = self._open.pop()
        self._builder.end(element.tag)
        if self._whole_from in (None, len(self._open)):
            self._whole_from, self._held = None, 0
            parents = [parent for parent, _ in self._open]
            if parents:
                del parents[-1][-1]
            self._closed.append(Closed(element, parents, line))

    def _data(self, text: str) -> None:
        self._hold(len(text))
        self._builder.data(text)

    def _declared(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        """An entity may stand for a sign or a phrase. One made of others could be a bomb."""
        text = "" if is_parameter else value or ""
        if len(text) > MAX_ENTITY_CHARACTERS or _OTHER_ENTITY.search(text):
            raise self._fault(f"the entity {name!r} is long or holds others: expand it first")

    def _skipped(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            if f"{name};" not in html5:
                self._external()
            self._data(html5.get(f"{name};", " "))

    def _external(self, *_: object) -> int:
        self._file.note("entities that are defined outside the file were left out")
        return 1
