"""The user's own table of words and their lemmas."""

import csv
from collections.abc import Iterable, Iterator
from pathlib import Path

from indexer.errors import SourceError
from indexer.sources.decoding import read_lines
from indexer.sources.inputs import HEAD_BYTES, Input, printable
from indexer.sources.log import ReadLog
from indexer.sources.options import ReadOptions
from indexer.text.dictionary import Dictionary
from indexer.text.language import TABLE_FILE, Language
from indexer.textfiles.delimiters import likely_delimiters, split_cells
from indexer.textfiles.encodings import is_binary

MAX_ROWS = 10_000_000

_FORM_COLUMNS = ("form", "word", "token", "wordform")
_LAYOUT = "each line needs a word and then its lemma, with a tab or a comma between them"


def save_lemmas(path: Path, language: Language, folder: Path) -> None:
    """Write a table to `folder`, for a `Language` to be given as its `table`."""
    name = printable(path)
    try:
        with open(path, "rb", HEAD_BYTES) as stream:  # noqa: PTH123
            file = Input(name, stream, ReadOptions(), ReadLog())  # type: ignore[arg-type]
            if is_binary(file.head()):
                raise SourceError(f"{name} is not text: save the table as CSV")
            entries = list(_entries(_rows(read_lines(file), name), name))
    except OSError as error:
        raise SourceError(f"{name}: {error.strerror}") from None
    dictionary = Dictionary.of(entries, language.words)
    if not dictionary:
        raise SourceError(f"{name} holds no lemmas: {_LAYOUT}")
    folder.mkdir(parents=True, exist_ok=True)
    dictionary.save(folder / TABLE_FILE)


def _rows(lines: Iterable[str], name: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each line that has any, with its number."""
    delimiter = ""
    for number, line in enumerate(map(str.strip, lines), 1):
        if number > MAX_ROWS:
            raise SourceError(f"{name} has more than {MAX_ROWS:,} lines")
        if not line.strip("\t;, ") or line.startswith(("#", "sep=")):
            continue
        delimiter = delimiter or next(iter(likely_delimiters([line])), " ")
        try:
            cells = split_cells(line, delimiter)
        except csv.Error as error:
            raise SourceError(f"{name}, line {number}: {error}") from None
        yield number, line.split("\t") if delimiter == "\t" else cells


def _entries(rows: Iterator[tuple[int, list[str]]], name: str) -> Iterator[tuple[str, str]]:
    form, lemma = 0, 1
    for index, (number, cells) in enumerate(rows):
        if index == 0 and (columns := _columns(cells)):
            form, lemma = columns
        elif len(cells) > max(form, lemma) and cells[form].strip() and cells[lemma].strip():
            yield cells[form], cells[lemma]
        else:
            raise SourceError(f"{name}, line {number}: {_LAYOUT}")


def _columns(cells: list[str]) -> tuple[int, int] | None:
    """Where the form and the lemma stand, if the cells are a header."""
    names = [cell.strip('" ').lower() for cell in cells]
    forms = [names.index(column) for column in _FORM_COLUMNS if column in names]
    return (forms[0], names.index("lemma")) if forms and "lemma" in names else None
