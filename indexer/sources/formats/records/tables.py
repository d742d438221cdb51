"""CSV and TSV, as programs and spreadsheets write them."""

import csv
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from indexer.documents import Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.records.fields import (
    Record,
    find_fields,
    missing_field,
    record_documents,
    text_fields,
)
from indexer.sources.inputs import FileError, Input
from indexer.textfiles.delimiters import likely_delimiters, split_cells

HEADER_LINES = 30


class NoHeaderError(FileError):
    """No line names a column that is wanted."""


def read_table(file: Input, delimiter: str) -> Iterator[Document]:
    """One document a row. `delimiter` is the suffix's, which the header may overrule."""
    for place, record in table_records(file, delimiter, text_fields(file)):
        yield from record_documents(file, place, record)


def table_records(file: Input, usual: str, wanted: Sequence[str]) -> Iterator[tuple[str, Record]]:
    """Each row with its place, under a header that names one of the `wanted` columns."""
    csv.field_size_limit(2**31 - 1)  # The default of 128 KiB is less than a book.
    lines = read_lines(file)
    top = list(islice(lines, HEADER_LINES))
    if not any(map(str.strip, top)) and not any(map(str.strip, lines)):
        return
    header_line, delimiter, header = _find_header(file, top, usual, wanted)
    if any(map(str.strip, top[: header_line - 1])):
        file.note("the lines above the header were left out")
    columns = {name: header.index(name) for name in header}
    text_column = columns[find_fields(wanted, header)[0]]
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
            yield f"line {number}", record


def _find_header(
    file: Input, top: Sequence[str], usual: str, wanted: Sequence[str]
) -> tuple[int, str, list[str]]:
    """The line, delimiter and cells of the first row that names a wanted column."""
    splits = [
        (number, delimiter, split_cells(line, delimiter))
        for number, line in enumerate(top, 1)
        for delimiter in [*likely_delimiters([line]), usual]
    ]
    for number, delimiter, cells in splits:
        if find_fields(wanted, cells) and not _is_in_table(top, number, delimiter):
            return number, delimiter, cells
    first = next((cells for *_, cells in splits if any(cells)), [])
    raise NoHeaderError(file.name, f"the header has {missing_field(file, first)}")


def _is_in_table(top: Sequence[str], number: int, delimiter: str) -> bool:
    """Whether a line continues a table that began above it, as `1,text,Hello` may."""
    *above, width = (_width(split_cells(line, delimiter)) for line in top[:number])
    set_apart = above[-1:] == [0] and any(map(str.strip, top[number : number + 1]))
    return not set_apart and max(above, default=0) >= max(width, 2)


def _width(cells: Sequence[str]) -> int:
    """The number of cells up to the last that is filled."""
    return max((number for number, cell in enumerate(cells, 1) if cell.strip()), default=0)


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
