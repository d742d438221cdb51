"""A user's terms: one a line, followed by its aliases in further cells or after bars.

Under a header, only the columns named term, alias or synonym count.
"""

import csv
import re
import reprlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from indexer.textfiles.delimiters import split_cells
from lra.errors import InputError
from lra.files.sheets import cells_at, column_names, is_blank, opening
from lra.files.textfile import read_lines
from lra.pairs import is_member, normalise

MOST_ALIASES = 100
LONGEST_TERM = 200

_TITLE = 6  # The lines in which a header is looked for.
_TERM = re.compile(r"(preferred|canonical)?(terms?|names?)|canonical")
_ALIAS = re.compile(r"(alias(es)?|synonyms?|variants?)\d*")
_JSON = re.compile(r'\s*(\{\s*"|\[\s*["\[{]|[\[{]\s*$)')
_LOCANTS = re.compile(r"\b\w{1,2}'?(,\w{1,2}'?)+-")  # "2,4-D" is one term.
_KEPT_COMMA = "\ue000"


def read_terms(path: Path) -> list[list[str]]:
    lines = read_lines(path)
    if any(map(_JSON.match, opening(lines)[:1])):
        raise InputError(f"{path} is JSON: give a term on each line, and then its aliases")
    try:
        terms = _checked(_rows(lines), "line")
    except InputError as error:
        raise InputError(f"{path}, {error}") from None
    if not terms:
        raise InputError(f"{path} holds no terms")
    return terms


def listed_terms(entries: Sequence[str | Sequence[str]]) -> list[list[str]]:
    """Each entry is a term, or a term and its aliases."""
    return _checked(
        enumerate(([each] if isinstance(each, str) else each for each in entries), 1), "term"
    )


def _checked(listed: Iterable[tuple[int, Sequence[str]]], unit: str) -> list[list[str]]:
    """Each term with its aliases, from numbered entries. Entries of one term are joined."""
    terms: dict[str, list[str]] = {}
    owners: dict[str, str] = {}
    for number, spellings in listed:
        for written in spellings:
            place = f"{unit} {number}: {reprlib.repr(written)}"
            if not is_member(written) or len(written) > LONGEST_TERM:
                raise InputError(f"{place} needs a word, and at most {LONGEST_TERM} characters")
            name = normalise(written)
            term = owners.get(normalise(spellings[0]), name)
            if owners.get(name, term) != term:
                raise InputError(f"{place} is already a name of {terms[owners[name]][0]!r}")
            if name not in owners:
                owners[name] = term
                terms.setdefault(term, []).append(" ".join(written.split()))
            if len(terms[term]) > 1 + MOST_ALIASES:
                raise InputError(f"{place} is too much: a term has up to {MOST_ALIASES} aliases")
    return list(terms.values())


def term_columns(header: Sequence[str]) -> list[int]:
    """The term's column and then its aliases', if the row is a header."""
    names = list(enumerate(column_names(header)))
    own, others = ([n for n, name in names if kind.fullmatch(name)] for kind in (_TERM, _ALIAS))
    return own and own[:1] + others


def _rows(lines: Sequence[str]) -> Iterator[tuple[int, list[str]]]:
    table = list(_cells(lines))
    # Below a title, a header is known by naming the aliases too.
    named = (at for at, (_, cells) in enumerate(table[:_TITLE]) if len(term_columns(cells)) > 1)
    table = table[next(named, 0) :]
    own = term_columns(table[0][1] if table else [])
    for number, cells in table[bool(own) :]:
        chosen = cells_at(cells, own) if own else cells
        if not chosen[0]:
            raise InputError(f"line {number}: there is no term before the aliases")
        marks = "[|;]" if own else "[|]"
        yield (
            number,
            [part.strip() for cell in chosen for part in re.split(marks, cell) if part.strip()],
        )


def _cells(lines: Sequence[str]) -> Iterator[tuple[int, list[str]]]:
    """Most terms have no alias, so the first lines may not show what separates cells."""
    said = {
        number: _LOCANTS.sub(lambda found: found[0].replace(",", _KEPT_COMMA), line)
        for number, line in enumerate(lines, 1)
        if not is_blank(line)
    }
    unquoted = [re.sub(r'"[^"]*"', "", line).strip() for line in said.values()]
    uses = {mark: sum(mark in line for line in unquoted) for mark in ",;|"}
    mark = "\t" if any("\t" in line for line in said.values()) else max(uses, key=uses.__getitem__)
    for number, line in said.items():
        try:
            cells = split_cells(line, mark)
        except csv.Error as error:
            raise InputError(f"line {number}: {error}") from None
        yield number, [cell.replace(_KEPT_COMMA, ",").strip() for cell in cells]
