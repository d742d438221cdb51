"""TEI: the text of an edition as it is to be read, with what its header says of it."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from xml.etree.ElementTree import Element

from indexer.documents import Annotated, Document
from indexer.sources.formats.corpora.tagged import Tagged, sentence
from indexer.sources.formats.xml import plain_text, walk_xml
from indexer.sources.inputs import Input
from indexer.sources.layout.marked import APART, BREAK, JOIN, marked_passages, raised
from indexer.sources.metadata.values import as_fields

ROOTS = ("TEI", "TEI.2")

_BLOCKS = re.compile(
    r"p|ab|head|lg|div\d?|item|label|cell|sp|speaker|stage|u|trailer|byline|dateline|salute|signed"
    r"|opener|closer|epigraph|argument|titlePart|docImprint|castItem|entry|sense|front|body|back"
)
# Page furniture, what was struck out, the editor's descriptions, and ruby.
_UNSEEN = ("teiHeader", "fw", "del", "gap", "figDesc", "desc", "rt", "index", "binaryObject")
_ASIDES = ("note", "figure")
_PREFERRED = ("corr", "reg", "expan", "lem")
_TOKENS = ("w", "pc", "c")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
# The first place that has a date: when a text was written, not when it was last edited.
_DATED = (
    "fileDesc/sourceDesc//*[@type='firstEdition']",
    "profileDesc/creation",
    "fileDesc/sourceDesc",
    "fileDesc/publicationStmt",
)

_Piece = str | Tagged


def read_tei(file: Input) -> Iterator[Document]:
    """One document for each <TEI>, of which a <teiCorpus> has many."""
    for root, parents, line in walk_xml(file, ROOTS):
        if root.tag in ROOTS:
            texts = root.findall(".//TEI/text") + root.findall("text") or root.findall("sourceDoc")
            flow = _Flow(tagged=any(map(_is_tagged, texts)))
            for text in texts:
                flow.add_block(text)
            if flow.tagged:
                passages: Iterable[str] = _sentences(flow.pieces)
            else:
                passages = marked_passages("".join(map(str, flow.pieces)), file.options)
            name = (root.get("id") or f"{file.name}, line {line}") if parents else file.name
            yield Document(name, passages, as_fields(_header(root), file.note))


class _Flow:
    """Marked text, with tokens among it if it is `tagged`. A note follows its paragraph."""

    def __init__(self, tagged: bool) -> None:
        self.tagged = tagged
        self.pieces: list[_Piece] = []
        self._asides: list[Element] = []

    def add_block(self, element: Element) -> None:
        waiting, self._asides = self._asides, []
        self.pieces.append(BREAK)
        self._add_content(element)
        self.pieces.append(BREAK)
        asides, self._asides = self._asides, waiting
        for aside in asides:
            self.add_block(aside)

    def _add_content(self, element: Element) -> None:
        self.pieces.append(element.text or "")
        for child in element:
            self._add(child)
            self.pieces.append(child.tail or "")

    def _add(self, element: Element) -> None:
        tag = element.tag
        if tag in _UNSEEN:
            self.pieces.append(APART * (tag == "gap"))
        elif tag in _ASIDES:
            self._asides.append(element)
            self.pieces.append(APART)
        elif tag in ("lb", "pb", "cb"):
            breaks = element.get("break", "yes" if tag == "lb" else "")
            self.pieces.append({"no": JOIN, "yes": "\n"}.get(breaks, ""))
        elif tag in ("choice", "app") and len(element):
            self._add(next((each for each in element if each.tag in _PREFERRED), element[0]))
        elif self.tagged and tag in _TOKENS and element.find("w") is None:
            lemma, pos = element.get("lemma", ""), element.get("pos", "")
            glued = element.get("join") in ("right", "both")
            self.pieces.append(Tagged(plain_text(element), lemma, pos, glued))
        elif _BLOCKS.fullmatch(tag) or (self.tagged and tag == "s"):
            self.add_block(element)
        elif "sup" in element.get("rend", element.get("rendition", "")) and not len(element):
            self.pieces.append(raised(element.text or ""))
        else:
            edge = {"l": "\n", "s": APART, "w": APART, "space": " "}.get(tag, "")
            self.pieces.append(edge)
            self._add_content(element)
            self.pieces.append(edge)


def _is_tagged(text: Element) -> bool:
    """Whether most words are tokens with a lemma or a tag."""
    tokens = sum("lemma" in word.attrib or "pos" in word.attrib for word in text.iter("w"))
    return tokens > 0 and 2 * tokens > len("".join(text.itertext()).split())


def _sentences(pieces: Iterable[_Piece]) -> Iterator[Annotated]:
    for is_break, run in groupby(pieces, lambda piece: piece == BREAK):
        if not is_break and (words := [word for piece in run for word in _words(piece)]):
            yield sentence(words)


def _words(piece: _Piece) -> Iterable[Tagged]:
    if isinstance(piece, Tagged):
        return [piece] if piece.form else []
    return map(Tagged, re.findall(rf"[^\s{APART}{JOIN}]+", piece))


def _header(root: Element) -> dict[str, object]:
    header = next(root.iter("teiHeader"), Element(""))
    authors = header.findall("fileDesc/titleStmt/author")
    described = {each.tag: each.get("key") for each in header.iterfind(".//textDesc/*")}
    sexes = [each.get("sex") for author in authors for each in author.iter()]
    languages = [each.get("ident") for each in header.iterfind(".//langUsage/language")]
    return {
        "id": root.get("id"),
        "title": plain_text(header.find("fileDesc/titleStmt/title")),
        "author": list(map(_person, authors)),
        "year": _year(header),
        "sex": described.pop("authorGender", None) or sexes,
        "language": root.get("lang") or languages,
        "keywords": [plain_text(each) for each in header.iterfind(".//keywords/term")],
        **described,
    }


def _person(author: Element) -> str:
    """The parts of a name are often written with no space between their elements."""
    name = next(author.iter("persName"), author)
    parts = [each for each in name if each.tag in ("forename", "nameLink", "surname")]
    written = any((text or "").strip() for text in [name.text, *(each.tail for each in name)])
    return plain_text(name) if written or not parts else " ".join(map(plain_text, parts))


def _year(header: Element) -> str | None:
    for place in _DATED:
        if (found := header.find(place)) is None:
            continue
        dates = [" ".join([*date.attrib.values(), plain_text(date)]) for date in found.iter("date")]
        years = [year[0] for year in map(_YEAR.search, dates) if year]
        # Where a known source has no date, that of a reprint or of the file would mislead.
        if years or found.get("type") == "firstEdition" or found.find(".//title") is not None:
            return min(years, default=None)
    return None
