"""Open analogy questions, A:B :: C:?, in the formats of Google's set and of BATS."""

import itertools
import re
import reprlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from pydantic import BaseModel, Field

from lra.errors import InputError
from lra.evaluation.report import Report, Result, tally
from lra.files.headers import member_columns
from lra.files.sheets import is_blank, on_line, opening
from lra.pairs import Pair, is_member, normalise
from lra.progress import Progress, silent, tracked

TOP = 10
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


class Filled(Result):
    section: str
    example: str
    known: str
    answers: list[str]
    guesses: list[str]
    rank: int | None = Field(description="Of the first right guess, from 1.")


class Accuracy(BaseModel):
    total: int
    top1: float
    top10: float


class CompletionReport(Report):
    """`score` is the top-1 accuracy. No question is skipped."""

    kind: str = "completions"
    top10: float = Field(description="The share with a right word among the first ten.")
    unanswered: int = Field(description="Questions with no guess, as for an unknown word: wrong.")
    sections: dict[str, Accuracy]
    results: Sequence[Filled] = Field(repr=False)

    def summary(self) -> list[tuple[str, str]]:
        return [
            *super().summary(),
            ("In the top ten", f"{self.top10:.1%}"),
            ("Wrong for want of a guess", f"{self.unanswered:,}"),
            *(
                (name, f"{each.top1:.1%}, top ten {each.top10:.1%}, of {each.total:,}")
                for name, each in self.sections.items()
            ),
        ]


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


def fill_blanks(
    blanks: Sequence[Blank],
    guess: Callable[[Pair, str], Sequence[str]],
    method: str,
    progress: Progress = silent,
) -> CompletionReport:
    """A guess is right only as the file spells it, in any letter case."""
    results = []
    sections = defaultdict(list)
    for blank in tracked(blanks, len(blanks), "Completing", progress):
        guesses = list(guess(blank.example, blank.known)[:TOP])
        rank = next((n for n, word in enumerate(guesses, 1) if word in blank.answers), None)
        result = Filled(
            credit=rank == 1,
            skipped=False,
            section=blank.section,
            example=str(blank.example),
            known=blank.known,
            answers=list(blank.answers),
            guesses=guesses,
            rank=rank,
        )
        results.append(result)
        sections[blank.section].append(result)
    return CompletionReport(
        **tally(results),
        method=method,
        top10=accuracy(results).top10,
        unanswered=sum(not result.guesses for result in results),
        sections={name: accuracy(each) for name, each in sections.items() if name},
    )


def accuracy(results: Sequence[Filled]) -> Accuracy:
    ranks = [result.rank for result in results if result.rank]
    total = len(results)
    return Accuracy(total=total, top1=ranks.count(1) / total, top10=len(ranks) / total)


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
