"""Labelling pairs by their likeness to examples."""

from typing import Annotated, Self

import numpy as np
from pydantic import BaseModel, Field, StrictInt, model_validator

from lra.methods.method import MethodName
from lra.methods.served import ServedMethod
from lra.pairs import Pair
from lra.tasks.classification import nearest_examples
from lra.tasks.teaching import features
from service.data import teaching
from service.data.snapshot import Snapshot
from service.operations.fields import (
    Answer,
    MethodField,
    PairField,
    Request,
    check_pairs,
    example,
    expecting,
    score,
)
from service.operations.filters import Filtered
from service.operations.relational.evidence import Evidence, doubts, evidence
from service.operations.relational.explanation import ExplainField, Explanation, explain

_NONE = "it has none of the relations that were taught"

Label = Annotated[
    Annotated[str, Field(min_length=1, max_length=1000)] | StrictInt,
    expecting("a whole number, or text of 1 to 1,000 characters"),
]


class Example(Request):
    pair: PairField
    label: Label


class ClassifyRequest(Filtered):
    model_config = example(
        examples=[
            {"pair": "mile:distance", "label": "measures"},
            {"pair": "mason:stone", "label": "works with"},
        ],
        pairs=["quart:volume", "carpenter:wood"],
    )

    examples: Annotated[list[Example], Field(min_length=1)] | None = None
    classifier: str | None = Field(None, description="A taught one, in place of the examples.")
    pairs: list[PairField] = Field(min_length=1)
    method: MethodField = None
    explain: ExplainField = False

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.examples is None) == (self.classifier is None):
            raise ValueError("give either examples or a classifier")
        if self.classifier is not None and (self.explain or self.method not in (None, "best")):
            raise ValueError("a classifier takes neither a method nor explain")
        return self


class Classified(BaseModel):
    pair: str
    label: str | int | None
    probability: float | None = Field(
        description="From a classifier: that the label is right, or that none is."
    )
    neighbour: str | None = Field(description="The nearest example. In a tie, the first.")
    score: float | None
    tied: int = Field(description="How many other examples are as near.")
    reason: str | None = Field(description="Why there is no label.")
    evidence: Evidence
    explanation: Explanation | None = None


class Classification(Answer):
    results: list[Classified]
    method: MethodName


def classify(snapshot: Snapshot, request: ClassifyRequest) -> Classification:
    """Label each pair: by a taught classifier, or as the example that is most like it."""
    snapshot.settings.check("max_batch", "pairs", len(request.pairs))
    check_pairs(snapshot.settings, "pairs", request.pairs)
    snapshot = snapshot.where(request.where)
    if request.classifier is None:
        answer = _by_examples(snapshot, request, request.examples or [])
    else:
        answer = _by_classifier(snapshot, request.pairs, request.classifier)
    answer.warnings[:0] = snapshot.index.warnings
    return answer


def _by_classifier(snapshot: Snapshot, pairs: list[Pair], name: str) -> Classification:
    taught, method = teaching.usable(snapshot, name), teaching.hybrid(snapshot)
    labels, probabilities = taught.classifier.classify(features(method, pairs))
    classes, results = taught.lesson.classes, []
    for pair, label, probability, support in zip(
        pairs, labels, probabilities, evidence(method, pairs), strict=True
    ):
        reason = "the corpus says nothing of it" if np.isnan(probability) else _NONE
        results.append(
            Classified(
                pair=str(pair),
                label=None if label < 0 else classes[label],
                probability=score(round(probability, 4)),
                neighbour=None,
                score=None,
                tied=0,
                reason=reason if label < 0 else None,
                evidence=support,
            )
        )
    return Classification(
        results=results, method=method.name, warnings=doubts("best", method, pairs)
    )


def _by_examples(
    snapshot: Snapshot, request: ClassifyRequest, labelled: list[Example]
) -> Classification:
    settings, pairs = snapshot.settings, request.pairs
    examples = [each.pair for each in labelled]
    settings.check("max_examples", "examples", len(examples))
    settings.check("max_explained", "explain (comparisons)", len(pairs) * request.explain)
    check_pairs(settings, "examples", examples)

    choice = request.method or settings.method
    method = snapshot.method(choice)
    found = list(nearest_examples(pairs, examples, method))
    results = []
    for pair, nearest, support in zip(pairs, found, evidence(method, pairs), strict=True):
        chosen = labelled[nearest.examples[0]] if nearest.examples else None
        result = Classified(
            pair=str(pair),
            label=chosen.label if chosen else None,
            probability=None,
            neighbour=str(chosen.pair) if chosen else None,
            score=score(nearest.score),
            tied=len(nearest.examples[1:]),
            reason=None if chosen else _why_no_label(pair, support, method),
            evidence=support,
        )
        if chosen and request.explain:
            (result.explanation,) = explain(snapshot, [(pair, chosen.pair)], method)
        results.append(result)
    return Classification(
        results=results, method=method.name, warnings=doubts(choice, method, [*examples, *pairs])
    )


def _why_no_label(pair: Pair, support: Evidence, method: ServedMethod) -> str:
    if support.phrases or any(support.alternates.values()):
        return "the corpus gives no evidence to compare it with any of the examples"
    return method.why_no_score([pair])
