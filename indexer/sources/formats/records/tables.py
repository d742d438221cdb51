"""CSV and TSV, as programs and spreadsheets write them."""

import csv
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from indexer.documents import Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.records.fields import (
    find_fields,
    missing_field,
    record_documents,
    text_fields,
)
from indexer.sources.inputs import FileError, Input

HEADER_LINES = 30


def read_csv(file: Input) -> Iterator[Document]:
    """One document a row. The delimiter is a comma unless the header shows another."""
    return _read_table(file, ",;\t|")


def read_tsv(file: Input) -> Iterator[Document]:
    """One document a row. The delimiter is a tab unless the header shows another."""
    return _read_table(file, "\t,;|")


def _read_table(file: Input, delimiters: str) -> Iterator[Document]:
    csv.field_size_limit(2**31 - 1)  # The default of 128 KiB is less than a book.
    lines = read_lines(file)
    top = list(islice(lines, HEADER_LINES))
    if not any(map(str.strip, top)) and not any(map(str.strip, lines)):
        return
    header_line, delimiter, header = _find_header(file, top, delimiters)
    if any(map(str.strip, top[: header_line - 1])):
        file.log.note(file.name, "the lines above the header were left out")
    columns = {name: header.index(name) for name in header}
    text_column = columns[find_fields(text_fields(file), header)[0]]
    width = len(header)
    if not any(map(str.strip, header[text_column + 1 :])):
        width = text_column + 1  # Text that spills into an unnamed column must not be lost.
    body = enumerate(chain(top[header_line:], lines), header_line + 1)
    for number, row in _rows(body, delimiter, _width(header)):
        if row is None:
            file.bad_record(f"line {number}", "a quotation mark is misplaced or never closed")
        elif not any(map(str.strip, row)) or row == header:  # Joined files repeat the header.
            continue
        elif len(row) <= text_column or any(map(str.strip, row[width:])):
            file.bad_record(f"line {number}", f"{len(row)} cells where the header has {width}")
        else:
            record = {name: row[column] for name, column in columns.items() if column < len(row)}
            yield from record_documents(file, f"line {number}", record)


def _find_header(file: Input, top: Sequence[str], delimiters: str) -> tuple[int, str, list[str]]:
    """The line, delimiter and cells of the first row that names the text's column."""
    splits = [
        (number, *max(((d, _cells(line, d)) for d in delimiters), key=lambda pair: len(pair[1])))
        for number, line in enumerate(top, 1)
    ]
    for number, delimiter, cells in splits:
        if find_fields(text_fields(file), cells) and not _is_in_table(top, number, delimiter):
            return number, delimiter, cells
    first = next((cells for *_, cells in splits if any(cells)), [])
    raise FileError(file.name, f"the header has {missing_field(file, first)}")


def _is_in_table(top: Sequence[str], number: int, delimiter: str) -> bool:
    """Whether a line continues a table that began above it, as `1,text,Hello` may."""
    *above, width = (_width(_cells(line, delimiter)) for line in top[:number])
    set_apart = above[-1:] == [0] and any(map(str.strip, top[number : number + 1]))
    return not set_apart and max(above, default=0) >= max(width, 2)


def _width(cells: Sequence[str]) -> int:
    """The number of cells up to the last that is filled."""
    return max((number for number, cell in enumerate(cells, 1) if cell.strip()), default=0)


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _rows(
    lines: Iterator[tuple[int, str]], delimiter: str, width: int
) -> Iterator[tuple[int, list[str] | None]]:
    """Each row with its first line, or None for a bad one, which never swallows later rows."""
    again: deque[tuple[int, str]] = deque()
    taken: list[tuple[int, str]] = []

    def feed() -> Iterator[str]:
        while line := again.popleft() if again else next(lines, None):
            taken.append(line)
            yield line[1].rstrip(" ") + "\n"

    def joined_by_chance(row: list[str]) -> bool:
        """Whether the quotation marks of a speech made one cell of several, or one row."""
        if delimiter != "\t" or width == 1 or (len(taken) == 1 and len(row) >= width):
            return False
        return all(line.count("\t") + 1 >= width for _, line in (taken[0], taken[-1]))

    while True:
        with suppress(csv.Error):
            for row in csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True):
                if joined_by_chance(row):
                    break
                yield taken[0][0], row
                taken.clear()
        if not taken:
            return
        (number, line), *rest = taken
        again.extendleft(reversed(rest))
        taken.clear()
        # Most programs write TSV with no quoting, so its quotation marks are part of the text.
        yield number, line.split("\t") if delimiter == "\t" else None
