"""Labelled pairs from a CSV or TSV file: `flu, virus, cause` or `flu:virus, cause`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from lra.errors import InputError
from lra.files.headers import is_unlabelled, labelled_columns
from lra.files.sheets import below_header, cells_at, on_line, opening_rows
from lra.files.textfile import read_lines
from lra.pairs import Pair, normalise, parse_pair

_ADD_LABELS = "Give each pair a class, under the header word1, word2, label"


@dataclass(frozen=True)
class Example:
    pair: Pair
    label: str

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return (self.pair,)


def holds_examples(lines: Sequence[str]) -> bool:
    return any(len(cells) >= 3 or _is_joined(cells) for cells in opening_rows(lines))


def parse_examples(lines: Sequence[str]) -> list[Example]:
    """Labels that differ only as "Cause" and "cause." do are one, spelt as it first was."""
    header, table = below_header(lines, lambda row: labelled_columns(row) or is_unlabelled(row))
    if is_unlabelled(header):
        raise InputError(f"the header names no column of labels. {_ADD_LABELS}")
    columns = labelled_columns(header)
    examples, spellings = [], dict[str, str]()
    for number, cells in table:
        with on_line(number):
            chosen = cells_at(cells, columns)
            pair, label = _labelled(chosen or _unheaded(cells))
        examples.append(Example(pair, spellings.setdefault(normalise(label).rstrip("."), label)))
    if not examples:
        raise InputError("there are no labelled pairs")
    if not header and len(examples) > 2:
        _check_columns(examples)
    return examples


def read_examples(path: Path) -> list[Example]:
    lines = read_lines(path)
    try:
        return parse_examples(lines)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _check_columns(examples: Sequence[Example]) -> None:
    """Three columns may also be a row's number and a pair, or a pair and its rating."""
    firsts = [each.pair.a for each in examples]
    if firsts in ([str(n) for n in range(start, start + len(firsts))] for start in (0, 1)):
        raise InputError(f"the first column only numbers the rows. {_ADD_LABELS}")
    ratings = {each.label for each in examples if re.fullmatch(r"-?\d*[.,]\d+", each.label)}
    if 2 * len(ratings) > len(examples):
        raise InputError(f"the last column holds ratings, and not classes. {_ADD_LABELS}")


def _is_joined(cells: Sequence[str]) -> bool:
    return len(cells) == 2 and ":" in cells[0].strip(":")


def _unheaded(cells: list[str]) -> list[str]:
    if len(cells) > (2 if ":" in "".join(cells[:2]) else 3):
        raise InputError(
            "there are more cells than a pair and a label: "
            "add a header that names the columns word1, word2 and label"
        )
    return cells


def _labelled(cells: list[str]) -> tuple[Pair, str]:
    *members, label = cells
    if not label or not (len(members) == 2 or _is_joined(cells)):
        raise InputError("expected a pair and its label, as in: flu, virus, cause")
    return parse_pair(members if len(members) == 2 else members[0]), label
