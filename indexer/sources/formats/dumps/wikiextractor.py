"""What WikiExtractor writes: plain paragraphs between <doc> tags."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from indexer.documents import Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.tags import attributes, unescape
from indexer.sources.inputs import FileError, Input
from indexer.sources.layout.passages import line_passages
from indexer.sources.metadata.values import as_fields

_START = re.compile(r"<doc (id=.*)>\s*")
_TITLE = re.compile(r' title="(.*)"')  # Old versions leave its quotation marks unescaped.


def is_wikiextractor(lines: Sequence[str]) -> bool:
    start = _START.fullmatch(lines[0]) if lines else None
    return bool(start and _TITLE.search(start[1])) and not "".join(lines[1:2]).startswith("<")


def read_wikiextractor(file: Input) -> Iterator[Document]:
    """One document for each <doc>, named by its title."""
    for (line, tag), run in groupby(_tagged_lines(file), lambda pair: pair[0]):
        record = attributes(tag)
        if (title := _TITLE.search(tag)) and '="' not in title[1]:
            record["title"] = unescape(title[1])
        passages = line_passages((unescape(text) for _, text in run), file.options)
        name = record.get("title") or f"{file.name}, line {line}"
        yield Document(name, passages, as_fields(record, file.note))


def _tagged_lines(file: Input) -> Iterator[tuple[tuple[int, str], str]]:
    """Each line of text, after the line and the attributes of its <doc>."""
    opened = None
    for number, line in enumerate(read_lines(file), 1):
        if start := _START.fullmatch(line):
            opened = number, start[1]
        elif line.strip() == "</doc>":
            opened = None
        elif opened:
            yield opened, line
        elif line.strip():
            file.bad_record(f"line {number}", "text outside a <doc>")
    if opened:
        raise FileError(file.name, f"is cut short: the <doc> of line {opened[0]} has no end")
