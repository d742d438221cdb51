"""Open analogy questions, A:B :: C:?, in the formats of Google's set and of BATS."""

import itertools
import re
import reprlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lra.errors import InputError
from lra.files.headers import member_columns
from lra.files.sheets import is_blank, on_line, opening
from lra.pairs import Pair, is_member, normalise

MAX_BATS_LINES = 1000  # Every two lines make a question.

_HEADING = re.compile(r":\s*[^\W\d_].*")
_BATS_LINE = re.compile(r"[^\s:/{\[]+ [^\s:]+")
_DELIMITED = re.compile(r'[\t,;][ "/]*\w')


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
        return any(len(_plain(line).split()) == 4 for line in sample)
    return _mostly(re.fullmatch(r"([^\W\d_]+ +){3}[^\W\d_]+\s*", line) for line in sample)


def parse_google(lines: Sequence[str]) -> list[Blank]:
    """Four words a line, under headings such as `: family`."""
    blanks, section = [], ""
    for number, line in _numbered(lines):
        with on_line(number):
            if line.startswith(":"):
                section = line[1:].strip()
            elif len(words := line.split()) == 4:
                a, b, known, answer = map(_word, words)
                blanks.append(Blank(section, Pair(a, b), known, (answer,)))
            else:
                raise InputError('expected four words, or a heading such as ": family"')
    return blanks


def holds_bats(lines: Sequence[str]) -> bool:
    return _mostly(_BATS_LINE.fullmatch(_plain(line)) for line in opening(lines))


def parse_bats(lines: Sequence[str]) -> list[Blank]:
    """A word and its answers a line. Each line, with its first answer, is each other's example."""
    entries: list[tuple[str, tuple[str, ...]]] = []
    delimited = _mostly(_DELIMITED.search(line) for line in opening(lines))
    for number, line in _numbered(lines):
        with on_line(number):
            is_title = delimited and not _DELIMITED.search(lines[number - 1])
            if len(cells := line.split()) != 2 or not cells[1].strip("/") or is_title:
                raise InputError('expected a word and its answers, as in "bear cub/whelp"')
            if not entries and member_columns(cells) == [0, 1]:
                continue
            if len(entries) == MAX_BATS_LINES:
                raise InputError(f"a BATS file may have {MAX_BATS_LINES:,} lines at most")
            answers = tuple(map(_word, filter(None, cells[1].split("/"))))
            entries.append((_word(cells[0]), answers))
    if len(entries) < 2:
        raise InputError("a BATS file needs two lines, so that one can be the other's example")
    return [
        Blank("", Pair(word, its[0]), known, answers)
        for (word, its), (known, answers) in itertools.permutations(entries, 2)
    ]


def _numbered(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    return ((number, _plain(line)) for number, line in enumerate(lines, 1) if not is_blank(line))


def _plain(line: str) -> str:
    """Without the delimiters and quotation marks that a spreadsheet adds."""
    return " ".join(re.sub('[,;"]', " ", line).split())


def _word(text: str) -> str:
    if not is_member(text):
        raise InputError(f"{reprlib.repr(text)} has no word in it")
    return normalise(text.replace("_", " "))


def _mostly(matches: Iterator[object]) -> bool:
    """So that a file with a bad line is still recognised, and the line is named."""
    found = list(matches)
    return 2 * sum(map(bool, found)) > len(found)
