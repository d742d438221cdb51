"""Open analogy questions, A:B :: C:?, in the formats of Google's set and of BATS."""

import csv
import itertools
import re
import reprlib
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from indexer.textfiles.delimiters import likely_delimiters, split_cells
from lra.errors import InputError
from lra.files.headers import member_columns
from lra.files.sheets import is_blank, on_line, opening
from lra.pairs import Pair, is_member, normalise

MAX_BATS_LINES = 1000  # Every two lines make a question.

_HINT = "Write several words as new_york, or put tabs between the columns"
_HEADING = re.compile(r":\s*[^\W\d_].*")
_WORDS = re.compile(r"([^\W\d_][^\s:;\d]*+ +){3}[^\W\d_][^\s:;\d]*+(?<![.!?])(?:(?<=,) \w+,?)*\s*")
_PHRASE = re.compile(r"[^\s:{\[]+( [^\s:]+){0,3}")
_ALTERNATIVES = re.compile("[/,]")
_DELIMITED = re.compile(r'[\t,;|][ "/]*\w')
_SPACED = re.compile(r'"([^"]*)"|(\S+)')
_SENTENCE_END = re.compile(r"\w\w[.!?]$")


@dataclass(frozen=True)
class Blank:
    """`example` :: `known`:?, where any of `answers` is right."""

    section: str
    example: Pair
    known: str
    answers: tuple[str, ...]


def holds_google(lines: Sequence[str]) -> bool:
    """Without a heading only spaces may part the words, or a table of four columns would pass."""
    sample = opening(lines)
    if any(_HEADING.fullmatch(_plain(line)) for line in sample):
        delimiter = _delimiter(lines)
        return any(_cells(line, delimiter, 4) for line in sample if _plain(line)[:1] != ":")
    return not _delimiter(lines) and _mostly(map(_WORDS.fullmatch, sample))


def parse_google(lines: Sequence[str]) -> list[Blank]:
    """Four words a line, under headings such as `: family`. The last may list several."""
    blanks, section, delimiter = [], "", _delimiter(lines)
    for number, line in _numbered(lines):
        with on_line(number):
            if (heading := _plain(line)).startswith(":"):
                section = heading[1:].strip()
            elif cells := _cells(line, delimiter, 4):
                a, b, known, answers = cells
                example = Pair(_word(a), _answers(b)[0])
                blanks.append(Blank(section, example, _word(known), _answers(answers)))
            else:
                raise InputError(f'expected four words, or a heading such as ": family". {_HINT}')
    return blanks


def holds_bats(lines: Sequence[str]) -> bool:
    delimiter = _delimiter(lines)
    return _mostly(_is_entry(_cells(line, delimiter, 2)) for line in opening(lines))


def parse_bats(lines: Sequence[str]) -> list[Blank]:
    """A word and its answers a line. Each line, with its first answer, is each other's example."""
    entries: list[tuple[str, tuple[str, ...]]] = []
    delimiter = _delimiter(lines)
    for number, line in _numbered(lines):
        with on_line(number):
            is_title = delimiter and not _DELIMITED.search(line)
            if is_title or not (cells := _cells(line, delimiter, 2)):
                raise InputError(
                    f'expected a word and its answers, as in "bear cub/whelp". {_HINT}'
                )
            if not entries and member_columns(cells) == [0, 1]:
                continue
            if len(entries) == MAX_BATS_LINES:
                raise InputError(f"a BATS file may have {MAX_BATS_LINES:,} lines at most")
            entries.append((_word(cells[0]), _answers(cells[1])))
    if len(entries) < 2:
        raise InputError("a BATS file needs two lines, so that one can be the other's example")
    return [
        Blank("", Pair(word, its[0]), known, answers)
        for (word, its), (known, answers) in itertools.permutations(entries, 2)
    ]


def _numbered(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in enumerate(lines, 1) if not is_blank(line))


def _delimiter(lines: Sequence[str]) -> str | None:
    """None for spaces."""
    sample = [line for line in opening(lines) if not _plain(line).startswith(":")]
    for mark in likely_delimiters(sample):
        rows = [line.strip(f' "{mark}').split(mark) for line in sample]
        if _mostly(len(row) > 1 for row in rows) and not (mark == "," and _lists_answers(rows)):
            return mark
    return None


def _lists_answers(rows: Sequence[Sequence[str]]) -> bool:
    """Whether commas are those of `bear cub,whelp`, and not of `polar bear,ice,habitat`."""
    width = statistics.mode(map(len, rows))
    is_table = width > 2 and _mostly(len(row) == width for row in rows)
    return _mostly(len(row[0].split()) >= (4 if is_table else 2) for row in rows)


def _cells(line: str, delimiter: str | None, count: int) -> list[str] | None:
    """A line's `count` cells, of which the last lists the answers, or None."""
    try:
        cells = list(filter(None, map(str.strip, split_cells(line, delimiter or "\t"))))
    except csv.Error:
        return None
    if len(cells) == 1 or not delimiter:
        cells = [a or b for a, b in _SPACED.findall(line.strip(" \t,;"))]
        if len(cells) < count:  # A spreadsheet had the whole line in one cell.
            cells = " ".join(cells).split()
        if len(cells) > count and _ALTERNATIVES.search(cells[count - 1] + cells[count][:1]):
            cells[count - 1 :] = [" ".join(cells[count - 1 :])]
    return cells if len(cells) == count else None


def _is_entry(cells: Sequence[str] | None) -> bool:
    if not cells or _SENTENCE_END.search(cells[1]):
        return False
    phrases = [cells[0], *filter(None, map(str.strip, _ALTERNATIVES.split(cells[1])))]
    return "," not in cells[0] and all(map(_PHRASE.fullmatch, phrases))


def _plain(line: str) -> str:
    """Without the delimiters and quotation marks that a spreadsheet adds."""
    return " ".join(re.sub('[,;"]', " ", line).split())


def _answers(cell: str) -> tuple[str, ...]:
    """`cub/whelp` or `cub, whelp`. The comma of 1,000 parts nothing."""
    listed = re.split(r"/|(?<!\d),|,(?!\d{3})", cell)
    return tuple(dict.fromkeys(map(_word, [each for each in listed if each.strip()] or [cell])))


def _word(text: str) -> str:
    if not is_member(text):
        raise InputError(f"{reprlib.repr(text)} has no word in it")
    return normalise(text.replace("_", " "))


def _mostly(matches: Iterator[object]) -> bool:
    """So that a file with a bad line is still recognised, and the line is named."""
    found = list(matches)
    return 2 * sum(map(bool, found)) > len(found)
