"""A user's list of pairs, one a line: `a:b`, or two cells of a TSV or CSV row.

The cells are the first two, unless a header names the columns, as word1 and word2 do.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from indexer.textfiles.delimiters import likely_delimiters, split_cells
from lra.errors import InputError
from lra.files.headers import member_columns, pair_columns
from lra.files.sheets import below_header, cells_at, is_blank, on_line, opening
from lra.files.textfile import read_lines
from lra.pairs import Pair, parse_pair

_JSON = re.compile(r'\s*(\{\s*"|\[\s*["\[{]|[\[{]\s*$)')
_ADD_A_HEADER = "add a header that names the columns word1 and word2, or pair"


def read_pairs(path: Path) -> list[Pair]:
    lines = read_lines(path)
    if any(map(_JSON.match, opening(lines)[:1])):
        raise InputError(f"{path} is JSON: give a pair on each line, as in mason:stone")
    try:
        pairs = list(_under_header(lines)) or list(_line_by_line(lines))
    except InputError as error:
        raise InputError(f"{path}, {error}") from None
    if pairs and (member_columns(pairs[0]) == [0, 1] or pairs[0] == ("a", "b")):
        del pairs[0]
    if not pairs:
        raise InputError(f"{path} holds no pairs")
    return pairs


def _under_header(lines: Sequence[str]) -> Iterator[Pair]:
    # Below the first line, "pair,type" is a pair, and what stands above it is no title.
    sample = [re.split("[\t,;|]", line) for line in opening(lines)]
    if not any(map(pair_columns, sample[:1])) and not any(map(member_columns, sample)):
        return
    header, table = below_header(lines, pair_columns)
    columns = pair_columns(header)
    for number, cells in table if header else ():
        with on_line(number):
            members = cells_at(cells, columns)
            yield parse_pair(members if len(members) == 2 else members[0])


def _line_by_line(lines: Sequence[str]) -> Iterator[Pair]:
    table = []
    for number, line in enumerate(lines, 1):
        if not is_blank(line):
            with on_line(number):
                table.append((number, _cells(line)))
    numbered = all(len(cells) > 2 and cells[0].isdecimal() for _, cells in table)
    for number, cells in table:
        with on_line(number):
            if numbered:
                raise InputError(f"the first column holds only numbers: {_ADD_A_HEADER}")
            if ":" in "".join(cells[1:2]):
                raise InputError(f"give one pair a line, at its start, or {_ADD_A_HEADER}")
            yield parse_pair(cells[0] if ":" in cells[0] else cells[:2])


def _cells(line: str) -> list[str]:
    delimiter, *_ = likely_delimiters([line]) or [" "]
    if delimiter == " " and ":" in line:
        return [line.strip().strip('"')]
    try:
        cells = split_cells(line.strip(" "), delimiter)
    except csv.Error as error:
        raise InputError(str(error)) from None
    if delimiter == " " and len(cells) > 2:
        raise InputError('put a colon between the members, as in "solar system:planet"')
    return cells
