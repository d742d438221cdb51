"""Section 5 of the paper: answering analogy questions, and scoring the answers."""

import math
from collections.abc import Sequence

import numpy as np
from pydantic import BaseModel, Field

from lra.arrays import Floats
from lra.evaluation.report import Report, Result, bands, f_measure, ratio, tally
from lra.files.questions import Question
from lra.methods.method import Method
from lra.pairs import Pair
from lra.progress import Progress, silent
from lra.tasks.answers import verdict

_QUESTIONS_AT_ONCE = 32


class Marked(Result):
    stem: str
    choices: list[str]
    answer: int
    scores: list[float | None]
    chosen: list[int] = Field(description="The best choice, or those that tie. None if skipped.")
    margin: float | None


class Threshold(BaseModel):
    """What /analogy would achieve with this `min_margin`."""

    min_margin: float
    answered: int
    precision: float
    recall: float


class QuestionReport(Report):
    kind: str = "questions"
    chance: float = Field(description="The score of guessing.")
    precision: float = Field(description="Correct, of those answered.")
    recall: float = Field(description="Correct, of all.")
    f: float
    evidence: float = Field(description="The share of distinct pairs that the method can score.")
    trade_off: list[Threshold] = Field(repr=False, description="Up to ten points of the curve.")
    results: Sequence[Marked] = Field(repr=False)

    def summary(self) -> list[tuple[str, str]]:
        shares = [
            ("Chance", self.chance),
            ("Precision", self.precision),
            ("Recall", self.recall),
            ("F", self.f),
            ("Pairs with evidence", self.evidence),
        ]
        return [*super().summary(), *((name, f"{share:.1%}") for name, share in shares)]


def answer_questions(
    questions: Sequence[Question], method: Method, name: str, progress: Progress = silent
) -> QuestionReport:
    """Questions go to the method in batches, which it serves far faster than single ones."""
    answers, has_evidence, phrases = [], dict[Pair, bool](), list[int]()
    progress("Answering questions", 0, len(questions))
    for start in range(0, len(questions), _QUESTIONS_AT_ONCE):
        batch = questions[start : start + _QUESTIONS_AT_ONCE]
        pairs = list(dict.fromkeys(pair for question in batch for pair in question.pairs))
        place = {pair: number for number, pair in enumerate(pairs)}
        scores = method.similarities(pairs, pairs)
        has_evidence.update(zip(pairs, ~np.isnan(scores.diagonal()), strict=True))
        # Of the stem alone: going by the right choice would flatter the well-attested questions.
        phrases += method.phrases([question.stem for question in batch]) or []
        for question in batch:
            choices = [place[choice] for choice in question.choices]
            answers.append(mark(question, scores[place[question.stem], choices]))
        progress("Answering questions", len(answers), len(questions))
    found = report(answers, name, float(np.mean(list(has_evidence.values()))))
    found.by_evidence = bands(answers, phrases)
    return found


def mark(question: Question, scores: Floats) -> Marked:
    """A skipped question earns what a guess would, and so does a tie among its choices."""
    outcome = verdict(scores)
    guessed = outcome.best or range(len(scores))
    return Marked(
        credit=(question.answer in guessed) / len(guessed),
        skipped=not outcome.best,
        stem=str(question.stem),
        choices=list(map(str, question.choices)),
        answer=question.answer,
        scores=[None if math.isnan(score) else round(score, 10) for score in scores.tolist()],
        chosen=outcome.best,
        margin=None if outcome.margin is None else round(outcome.margin, 10),
    )


def report(answers: Sequence[Marked], method: str, evidence: float) -> QuestionReport:
    counts = tally(answers)
    precision = ratio(counts["correct"], counts["total"] - counts["skipped"])
    recall = ratio(counts["correct"], counts["total"])
    curve = trade_off(answers)
    return QuestionReport(
        **counts,
        method=method,
        chance=math.fsum(1 / len(answer.choices) for answer in answers) / len(answers),
        precision=precision,
        recall=recall,
        f=f_measure(precision, recall),
        evidence=evidence,
        trade_off=curve[:: math.ceil(len(curve) / 10) or 1],
    )


def trade_off(answers: Sequence[Marked]) -> list[Threshold]:
    """A point for each set of questions that some `min_margin` leaves answered.

    Each threshold lies halfway between two margins, where rounding cannot move a question across.
    """
    answered = [answer for answer in answers if not answer.skipped]
    margins = np.array([math.inf if each.margin is None else each.margin for each in answered])
    credits = np.array([answer.credit for answer in answered])
    steps = np.unique(margins[np.isfinite(margins)])
    curve = []
    for threshold in [0, *(steps[:-1] + steps[1:]) / 2] if answered else ():
        kept = credits[margins >= threshold]
        precision, recall = kept.mean(), kept.sum() / len(answers)
        curve.append(
            Threshold(min_margin=threshold, answered=len(kept), precision=precision, recall=recall)
        )
    return curve
