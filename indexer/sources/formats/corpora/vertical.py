"""Vertical files, as CWB and Sketch Engine read them: a token a line, among XML-like tags."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from indexer.documents import Annotated, Document
from indexer.sources.decoding import declared_encoding, read_lines
from indexer.sources.formats.corpora import tagged
from indexer.sources.formats.corpora.tagged import Tagged
from indexer.sources.formats.records.fields import record_name
from indexer.sources.formats.tags import TAG, attributes, unescape
from indexer.sources.inputs import Input
from indexer.sources.metadata.values import as_fields

SAMPLE_LINES = 2000

_DOCUMENTS = ("doc", "text", "document", "article", "file")
_SENTENCES = ("s", "sentence")
_BLOCKS = (*_DOCUMENTS, *_SENTENCES, "p", "paragraph", "head", "title", "u", "div")
_DECLARED = re.compile(r"<!-- #vrt positional-attributes: (.*)-->")
_IGNORED = re.compile(r"\s*<[?!][^\t]*>\s*")
_UNKNOWN = ("<unknown>", "__UNDEF__", "_")
_STOPS = (".", "!", "?", "。")
_LEMMA_WITH_POS = re.compile(r".+-[a-z]")


def is_vertical(lines: Sequence[str]) -> bool:
    """Tags or punctuation on lines of their own tell it from a list of pairs or frequencies."""
    tags = {tag[2] for line in lines if (tag := TAG.fullmatch(line))}
    rows = _token_rows(lines)
    if not rows or sum(" " in row[0] or "</" in row[0] for row in rows) > len(rows) / 10:
        return False
    widths = sorted(map(len, rows))
    width = widths[len(rows) // 2]
    if width == 1:
        return not tags.isdisjoint(_SENTENCES)
    if widths.count(width) < 0.9 * len(rows) or not all(row[0] for row in rows):
        return False
    stops = sum(row[0] in _STOPS and not row[-1].isdecimal() for row in rows)
    return not tags.isdisjoint(_BLOCKS) or stops > len(rows) / 200


def read_vertical(file: Input) -> Iterator[Document]:
    """One document for each <doc> or <text>, whose fields are the attributes around it."""
    lines = read_lines(file, declared_encoding(file.head()))
    sample = list(islice(lines, SAMPLE_LINES))
    return tagged.documents(_sentences(file, sample, lines))


def _sentences(
    file: Input, sample: Sequence[str], rest: Iterator[str]
) -> Iterator[tuple[Document, Annotated]]:
    columns = _Columns(sample)
    file.note(f"read as a vertical file, {columns}")
    marked = any((tag := TAG.fullmatch(line)) and tag[2] in _SENTENCES for line in sample)
    spaced = any(not line.strip() for line in "\n".join(sample).strip().split("\n"))
    around: dict[str, dict[str, str]] = {}  # The attributes of the open elements.
    document: Document | None = None
    words: list[Tagged] = []
    for number, line in enumerate(chain(sample, rest, ["</doc>"]), 1):
        tag = TAG.fullmatch(line)
        if tag:
            ends = tag[2] in _BLOCKS
        elif line.strip():
            ends = not (marked or spaced) and bool(words) and _starts_anew(words[-1].form, line)
        else:
            ends = not marked
        if ends and words and document:
            yield document, tagged.sentence(words)
            words = []
        if tag and tag[2] == "g":
            words[-1:] = [word._replace(glued=True) for word in words[-1:]]
        elif tag:
            if tag[2] in _DOCUMENTS:
                document = None
            if tag[1]:
                around.pop(tag[2], None)
            elif tag[2] in (*_DOCUMENTS, "corpus"):
                around[tag[2]] = attributes(tag[3])
        elif line.strip() and not _IGNORED.fullmatch(line):
            if (word := columns.read(line)).form:
                document = document or _document(file, number, around)
                words.append(word)
                tagged.check_length(file, number, words)
            else:
                file.bad_record(f"line {number}", "the token is missing")


def _starts_anew(before: str, line: str) -> bool:
    return before in _STOPS and line[0].isalnum()


def _document(file: Input, line: int, around: dict[str, dict[str, str]]) -> Document:
    record = {name: value for each in around.values() for name, value in each.items()}
    name = record_name(file, f"line {line}", record) if around else file.name
    return Document(name, (), as_fields(record, file.note))


def _token_rows(lines: Sequence[str]) -> list[list[str]]:
    tokens = (line for line in lines if not TAG.fullmatch(line) and not _IGNORED.fullmatch(line))
    return [line.rstrip().split("\t") for line in tokens if line.strip()]


class _Columns:
    """A file seldom says which column is which. The lemma is the one that resembles the word."""

    def __init__(self, sample: Sequence[str]) -> None:
        rows = [row for row in _token_rows(sample) if row[0].isalpha()]
        width = min(max(map(len, rows), default=1), 100)
        cells = [[row[at] if at < len(row) else "" for row in rows] for at in range(width)]
        self.word = 0
        if declared := next(filter(None, map(_DECLARED.match, sample)), None):
            names = {name: at for at, name in enumerate(declared[1].split())}
            self.word = names.get("word", 0)
            self.lemma, self.pos = names.get("lemma"), names.get("pos", names.get("upos"))
        else:
            alike = [at for at in range(1, width) if _resemble(cells[0], cells[at])]
            tags = [at for at in range(1, width) if at not in alike and _are_tags(cells[at])]
            self.lemma, self.pos = next(iter(alike), None), next(iter(tags), None)
        lemmas = cells[self.lemma] if self.lemma and self.lemma < width else []
        self._suffixed = bool(lemmas) and all(map(_LEMMA_WITH_POS.fullmatch, lemmas))

    def __str__(self) -> str:
        places = {"words": self.word, "lemmas": self.lemma, "tags": self.pos}
        return ", ".join(f"{n} in column {at + 1}" for n, at in places.items() if at is not None)

    def read(self, line: str) -> Tagged:
        cells = line.split("\t")
        form, lemma, pos = (
            "" if at is None or at >= len(cells) else unescape(cells[at]).strip()
            for at in (self.word, self.lemma, self.pos)
        )
        if self._suffixed and _LEMMA_WITH_POS.fullmatch(lemma):  # Sketch Engine's `wait-v`.
            lemma = lemma[:-2]
        return Tagged(form, "" if lemma in _UNKNOWN and lemma != form else lemma, pos)


def _resemble(words: Sequence[str], cells: Sequence[str]) -> bool:
    starts = zip(words, cells, strict=True)
    return 2 * sum(word[:2].lower() == cell[:2].lower() for word, cell in starts) >= len(words)


def _are_tags(cells: Sequence[str]) -> bool:
    return 2 * sum(cell[:1].isalpha() for cell in cells) > len(cells)
