"""What every evaluation reports, whatever it asked."""

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from pydantic import BaseModel, Field, SerializeAsAny
from scipy.special import betaincinv

_BANDS = {0: "none", 1: "1 to 4", 5: "5 to 19", 20: "20 to 99", 100: "100 or more"}


class Result(BaseModel):
    """How one item went. A kind of evaluation adds the item and the answer given."""

    credit: float = Field(description="1 if right, a share of 1 in a tie, chance if skipped.")
    skipped: bool


class Step(BaseModel):
    step: str
    description: str
    seconds: float = Field(description="Elapsed. 0 if an earlier fit's result was reused.")


class Refit(BaseModel):
    """The matrix that was fitted on the file's own pairs, and the paper's Table 9."""

    parameters: dict[str, Any]
    pairs: int = Field(description="Distinct pairs in the file.")
    rows: int
    columns: int
    density: float
    k: int = Field(description="Lower than asked if the matrix's rank is.")
    steps: list[Step]

    def summary(self) -> list[tuple[str, str]]:
        return [
            ("Refitted on", f"{self.pairs:,} pairs"),
            ("Matrix", f"{self.rows:,} × {self.columns:,}"),
            ("Density", f"{self.density:.1%}"),
            ("Dimensions", f"{self.k:,}" if self.k else "no SVD"),
        ]


class Band(BaseModel):
    """The items whose stem, or own pair, is joined by so many phrases in the corpus."""

    phrases: str
    total: int
    score: float


class Report(BaseModel):
    """A tie is partly correct and partly incorrect, so those two counts may have fractions."""

    kind: str
    method: str
    score: float = Field(description="The mean credit, from 0 to 1.")
    interval: tuple[float, float] = Field(description="Its exact binomial 95% interval.")
    correct: int | float
    incorrect: int | float
    skipped: int
    total: int
    refit: Refit | None = None
    by_evidence: list[Band] = Field(
        default=[], description="If the score rises with the phrases, more text should help."
    )
    results: Sequence[SerializeAsAny[Result]] = Field(repr=False)

    def summary(self) -> list[tuple[str, str]]:
        """The figures, named and written for a person."""
        counts = ("correct", "incorrect", "skipped", "total")
        return [
            ("Method", self.method),
            *(self.refit.summary() if self.refit else ()),
            *((name.title(), f"{round(getattr(self, name), 2):,}") for name in counts),
            ("Score", f"{self.score:.1%}"),
            ("95% interval", "{:.1%} to {:.1%}".format(*self.interval)),
        ]


def tally(results: Sequence[Result]) -> dict[str, Any]:
    """The fields of a `Report` that follow from its results. None leaves the denominator."""
    answered = [result.credit for result in results if not result.skipped]
    correct = math.fsum(answered)
    score = math.fsum(result.credit for result in results) / len(results)
    return {
        "score": score,
        "interval": exact_interval(score, len(results)),
        "correct": _count(correct),
        "incorrect": _count(len(answered) - correct),
        "skipped": len(results) - len(answered),
        "total": len(results),
        "results": results,
    }


def bands(results: Sequence[Result], phrases: Sequence[int] | None) -> list[Band]:
    """`phrases` has a number for each result. Empty bands are left out."""
    credits = defaultdict(list)
    for result, count in zip(results, phrases, strict=True) if phrases else ():
        credits[max(least for least in _BANDS if least <= count)].append(result.credit)
    return [
        Band(phrases=_BANDS[least], total=len(earned), score=fmean(earned))
        for least, earned in sorted(credits.items())
    ]


def points(score: float, total: int) -> int:
    """Exact tests need whole counts, so the paper rounds: 56.4% of 374 is 211."""
    return math.floor(score * total + 0.5 + 1e-9)


def exact_interval(score: float, total: int) -> tuple[float, float]:
    """The Clopper-Pearson interval at 95%, without the slow import of `scipy.stats`."""
    right = points(score, total)
    wrong = total - right
    low = betaincinv(right, wrong + 1, 0.025) if right else 0
    high = betaincinv(right + 1, wrong, 0.975) if wrong else 1
    return float(low), float(high)


def ratio(part: float, whole: float) -> float:
    """A precision or a recall, which is 0 when there is nothing to divide by."""
    return part / whole if whole else 0.0


def f_measure(precision: float, recall: float) -> float:
    return ratio(2 * precision * recall, precision + recall)


def _count(value: float) -> int | float:
    rounded = round(value, 9)
    return int(rounded) if rounded.is_integer() else rounded
