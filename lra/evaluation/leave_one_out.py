"""Section 6 of the paper: classifying each labelled pair by all the others."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import fmean

from pydantic import BaseModel, Field

from lra.errors import InputError
from lra.evaluation.report import Report, Result, bands, f_measure, ratio, tally
from lra.files.labelled import Example
from lra.methods.method import Method
from lra.progress import Progress, silent
from lra.tasks.classification import nearest_examples


class Prediction(Result):
    pair: str
    label: str
    predicted: dict[str, float] = Field(description="Each label's share of the nearest neighbours.")
    neighbour: str | None
    score: float | None


class ClassFigures(BaseModel):
    examples: int
    precision: float
    recall: float
    f: float


class ClassReport(Report):
    """`score` is the accuracy. Precision, recall and F are each a mean over the classes."""

    kind: str = "labelled pairs"
    precision: float
    recall: float
    f: float
    baseline: float = Field(description="The accuracy of always giving the commonest class.")
    classes: dict[str, ClassFigures] = Field(repr=False)
    results: Sequence[Prediction] = Field(repr=False)

    def summary(self) -> list[tuple[str, str]]:
        return [
            *super().summary(),
            ("Classes", f"{len(self.classes):,}"),
            ("Commonest class", f"{self.baseline:.1%}"),
            ("Macro precision", f"{self.precision:.1%}"),
            ("Macro recall", f"{self.recall:.1%}"),
            ("Macro F", f"{self.f:.1%}"),
        ]


def leave_one_out(
    examples: Sequence[Example], method: Method, name: str, progress: Progress = silent
) -> ClassReport:
    """Neighbours that tie split the vote. A pair with no neighbour earns nothing."""
    pairs = [example.pair for example in examples]
    if len(set(pairs)) < 2:
        raise InputError("leave-one-out needs at least two different pairs")
    found = nearest_examples(pairs, pairs, method, progress, leave_out=True)
    predictions = []
    for example, nearest in zip(examples, found, strict=True):
        votes = Counter(examples[number].label for number in nearest.examples)
        shares = {label: count / votes.total() for label, count in votes.items()}
        predictions.append(
            Prediction(
                credit=shares.get(example.label, 0),
                skipped=not votes,
                pair=str(example.pair),
                label=example.label,
                predicted=shares,
                neighbour=str(pairs[nearest.examples[0]]) if votes else None,
                score=round(nearest.score, 10) if votes else None,
            )
        )
    scored = report(predictions, name)
    scored.by_evidence = bands(predictions, method.phrases(pairs))
    return scored


def report(predictions: Sequence[Prediction], method: str) -> ClassReport:
    credits, given = defaultdict(list), defaultdict[str, float](float)
    for prediction in predictions:
        credits[prediction.label].append(prediction.credit)
        for label, share in prediction.predicted.items():
            given[label] += share
    classes = {}
    for label, earned in sorted(credits.items()):
        precision, recall = ratio(math.fsum(earned), given[label]), fmean(earned)
        classes[label] = ClassFigures(
            examples=len(earned), precision=precision, recall=recall, f=f_measure(precision, recall)
        )
    return ClassReport(
        **tally(predictions),
        method=method,
        precision=fmean(each.precision for each in classes.values()),
        recall=fmean(each.recall for each in classes.values()),
        f=fmean(each.f for each in classes.values()),
        baseline=max(each.examples for each in classes.values()) / len(predictions),
        classes=classes,
    )
