"""CoNLL-U, the format of Universal Dependencies, and CoNLL-X before it."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from indexer.documents import Annotated, Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.corpora import tagged
from indexer.sources.formats.corpora.tagged import Tagged
from indexer.sources.inputs import Input
from indexer.sources.metadata.values import as_fields

COLUMNS = 10

_ID = re.compile(r"(\d{1,9})(?:([-.])(\d{1,9}))?")
_FIRST_WORD = re.compile(r"1(-\d+)?(\t[^\t]+){5}\t(\d+|_)(\t[^\t]+){3}\s*")
_OF_SENTENCE = re.compile(r"sent_id|text(_\w+)?|translit|newpar( id)?|s_\w+|global\..*")


def is_conllu(lines: Sequence[str]) -> bool:
    first = next((line for line in lines if line.strip() and not line.startswith("#")), "")
    return bool(_FIRST_WORD.fullmatch(first))


def read_conllu(file: Input) -> Iterator[Document]:
    """One document for each `# newdoc`, or for the file. The tokens are the syntactic words."""
    return tagged.documents(_sentences(file))


def _sentences(file: Input) -> Iterator[tuple[Document, Annotated]]:
    document = Document(file.name, ())
    comments: dict[str, str] = {}
    rows: list[list[str]] = []
    for number, line in enumerate(chain(read_lines(file), [""]), 1):
        cells = line.rstrip().split("\t")
        is_word = len(cells) == COLUMNS and cells[1].strip() and _ID.fullmatch(cells[0])
        if rows and (not line.strip() or line.startswith("#")):
            if "newdoc" in comments or "newdoc id" in comments:
                document = _document(file, number, comments)
            if words := list(_words(rows)):
                yield document, tagged.sentence(words)
            comments, rows = {}, []
        if is_word:
            rows.append(cells)
            tagged.check_length(file, number, rows)
        elif line.startswith("#"):
            name, _, value = line[1:].partition("=")
            comments[name.strip().replace("newdoc_id", "newdoc id")] = value.strip()
        elif line.strip():
            file.bad_record(f"line {number}", f"expected a word's {COLUMNS} columns, between tabs")


def _document(file: Input, line: int, comments: dict[str, str]) -> Document:
    """Its fields are the comments above its first sentence's own."""
    record = {"id": comments.pop("newdoc id", "")}
    above = True
    for name, value in comments.items():
        above = above and name not in ("sent_id", "text")
        if name.startswith("meta::") or (above and not _OF_SENTENCE.fullmatch(name)):
            record[name.removeprefix("meta::")] = value
    name = record["id"] or f"{file.name}, line {line}"
    return Document(name, (), as_fields(record, file.note))


def _words(rows: Sequence[list[str]]) -> Iterator[Tagged]:
    """`don't` is written as it was, since its words spell it. `du` is written `de le`."""
    words = {row[0]: row for row in rows if row[0].isdecimal()}
    glued = {name for name, row in words.items() if "SpaceAfter=No" in row[9]}
    for row in rows:
        first, _, last = row[0].partition("-")
        if last and int(last) - int(first) < min(len(words), 100):
            parts = [name for at in range(int(first), int(last) + 1) if (name := str(at)) in words]
            if "".join(words[name][1] for name in parts) == row[1]:
                glued.update(parts[:-1])
            if "SpaceAfter=No" in row[9]:
                glued.add(last)
    for name, form, lemma, pos, *_ in rows:
        if name.isdecimal():
            lemma = "" if lemma == "_" != form else lemma
            yield Tagged(form.strip(), lemma, "" if pos == "_" else pos, name in glued)
