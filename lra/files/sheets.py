"""The rows of a CSV or TSV file, as a spreadsheet saves them."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from indexer.textfiles.delimiters import likely_delimiters
from lra.errors import InputError

_SAMPLE = 20


@contextmanager
def on_line(number: int) -> Iterator[None]:
    """Name the line in whatever is found wrong with it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"line {number}: {error}") from None


def is_blank(line: str) -> bool:
    """Whether a line is empty, a row of empty cells, a comment or Excel's note of the delimiter."""
    return not line.strip(' \t\xa0,;"') or line.lstrip(' "').startswith(("#", "sep="))


def opening(lines: Sequence[str]) -> list[str]:
    """The first lines that say something: enough to tell what kind of file it is."""
    return list(islice((line.strip(" ") for line in lines if not is_blank(line)), _SAMPLE))


def rows(lines: Sequence[str]) -> Iterator[tuple[int, list[str]]]:
    """Each row's first line number and its cells, without the empty ones at its end."""
    declared = [line for line in lines[:1] if "sep=" in line]
    delimiter, *_ = likely_delimiters(declared + opening(lines)) or ["\t"]
    source = ("\n" if is_blank(line) and '"' not in line[-1:] else f"{line}\n" for line in lines)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if reader.line_num > number and reader.line_num == len(lines) and "\n" in row[-1][-1:]:
                raise csv.Error("a quotation mark is never closed")
            if delimiter == "\t" and any("\n" in cell and "\t" in cell for cell in cells):
                raise csv.Error(f"a quotation mark is not closed until line {reader.line_num}")
            if cells and not is_blank(lines[number - 1]):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number}: {error}") from None


def opening_rows(lines: Sequence[str]) -> list[list[str]]:
    """The first rows, whole even where a cell holds several lines."""
    return [cells for _, cells in islice(rows(lines), _SAMPLE)]


def below_header(
    lines: Sequence[str], is_header: Callable[[list[str]], object]
) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The header, if there is one, and the rows of data: not a title above it, nor its repeats."""
    table = list(rows(lines))
    for at, (_, cells) in enumerate(table[:_SAMPLE]):
        if is_header(cells):
            return cells, [row for row in table[at:] if row[1] != cells]
        if len(cells) > 2 or (len(cells) == 2 and ":" in cells[0].strip(":")):
            break
    return [], table


def cells_at(cells: Sequence[str], columns: Sequence[int]) -> list[str]:
    """A row's cells in these columns, which are empty past its end."""
    return [cells[at] if at < len(cells) else "" for at in columns]


def column_names(header: Sequence[str]) -> list[str]:
    """`Word 1`, `word_1` and `word1` name the same column."""
    return [re.sub(r"[\W_]", "", cell.casefold()) for cell in header]
