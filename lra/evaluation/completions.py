"""Scoring the guesses for open analogy questions, A:B :: C:?."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from pydantic import BaseModel, Field

from lra.evaluation.report import Report, Result, tally
from lra.files.blanks import Blank
from lra.pairs import Pair
from lra.progress import Progress, silent, tracked

TOP = 10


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
    warnings: list[str] = Field([], description="Whatever makes the score less than it seems.")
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
