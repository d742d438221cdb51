"""Pairs, labelled pairs and terms, from wherever a notebook has them."""

import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from lra.errors import InputError
from lra.files.headers import labelled_columns, pair_columns
from lra.files.labelled import read_examples
from lra.files.pairfile import read_pairs
from lra.files.termfile import listed_terms, read_terms, term_columns
from lra.pairs import parse_pair
from service.engine.frames import plain_rows

Table = Any
"""A file's path, a list, records, a DataFrame or an array."""


def listed(value: Any, what: str) -> Any:
    """A table, an array or an iterator as a list, and anything else as it is."""
    is_array = (
        getattr(value, "ndim", 0) or hasattr(value, "to_dicts") or hasattr(value, "to_pylist")
    )
    return plain_rows(value, what) if is_array or isinstance(value, Iterator) else value


def pairs_in(given: Table, what: str) -> Any:
    """A text with a colon in it is a pair, and stays as it is."""
    if _is_path(given):
        return read_pairs(Path(given))
    if given is None or isinstance(given, str):
        return given
    return [_pair(row, what) if isinstance(row, dict) else row for row in plain_rows(given, what)]


def several_pairs(given: Table, what: str) -> Any:
    """For a field that takes only a list."""
    pairs = pairs_in(given, what)
    return [pairs] if isinstance(pairs, str) else pairs


def examples_in(given: Table) -> Any:
    if _is_path(given):
        return [{"pair": each.pair, "label": each.label} for each in read_examples(Path(given))]
    return None if given is None else list(map(_example, plain_rows(given, "examples")))


def terms_in(given: Table) -> list[list[str]]:
    """A dict gives each term's aliases."""
    if isinstance(given, str | os.PathLike):
        return read_terms(Path(given))
    rows = map(list, given.items()) if isinstance(given, Mapping) else plain_rows(given, "terms")
    return listed_terms(list(map(_spellings, rows)))


def file_or_lines(given: Table) -> Path | list[str]:
    """A file for `lra evaluate`, or the lines that one would have for the rows."""
    if isinstance(given, str | os.PathLike):
        return Path(given)
    rows = plain_rows(given, "the data")
    if rows and isinstance(rows[0], dict) and not labelled_columns(list(map(str, rows[0]))):
        return list(map(json.dumps, rows))
    cells = ([*parse_pair(each["pair"]), str(each["label"])] for each in map(_example, rows))
    return [
        "word1\tword2\tlabel",
        *("\t".join('"' + c.replace('"', '""') + '"' for c in row) for row in cells),
    ]


def _is_path(given: object) -> bool:
    if isinstance(given, str):
        is_named_so = ":" not in given and bool({".", "/"} & set(given))
        return is_named_so or os.path.isfile(given)  # noqa: PTH113 (it may be too long for Path)
    return isinstance(given, os.PathLike)


def _pair(record: dict[Any, Any], what: str) -> Any:
    cells = list(record.values())
    columns = pair_columns([*map(str, record), "label"]) or range(len(cells))
    if len(columns) not in (1, 2):
        raise InputError(f"name two columns of {what} word1 and word2, or one pair")
    return [cells[n] for n in columns] if len(columns) == 2 else cells[columns[0]]


def _example(row: Any) -> dict[str, Any]:
    cells = list(row.values()) if isinstance(row, dict) else row
    if isinstance(row, dict) and (columns := labelled_columns(list(map(str, row)))):
        cells = [cells[n] for n in columns]
    if not isinstance(cells, list) or len(cells) not in (2, 3):
        raise InputError(
            "an example is a pair and a label: name the columns word1, word2 and label"
        )
    *members, label = cells
    pair = members if len(members) == 2 else members[0]
    return {"pair": _pair(pair, "a pair") if isinstance(pair, dict) else pair, "label": label}


def _spellings(row: Any) -> list[Any]:
    if isinstance(row, dict):
        cells = list(row.values())
        row = [cells[n] for n in term_columns(list(map(str, row))) or range(len(cells))]
    cells = row if isinstance(row, list) else [row]
    flat = [each for cell in cells for each in (cell if isinstance(cell, list | tuple) else [cell])]
    return flat[:1] + [each for each in flat[1:] if each and each == each]  # Not None, nor NaN.
