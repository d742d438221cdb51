"""Labelling pairs by their likeness to examples."""

from typing import Annotated

from pydantic import BaseModel, Field, StrictInt

from lra.methods.method import MethodName
from lra.methods.served import ServedMethod
from lra.pairs import Pair
from lra.tasks.classification import nearest_examples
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
from service.operations.relational.evidence import Evidence, doubts, evidence
from service.operations.relational.explanation import ExplainField, Explanation, explain

Label = Annotated[
    Annotated[str, Field(min_length=1, max_length=1000)] | StrictInt,
    expecting("a whole number, or text of 1 to 1,000 characters"),
]


class Example(Request):
    pair: PairField
    label: Label


class ClassifyRequest(Request):
    model_config = example(
        examples=[
            {"pair": "mile:distance", "label": "measures"},
            {"pair": "mason:stone", "label": "works with"},
        ],
        pairs=["quart:volume", "carpenter:wood"],
    )

    examples: list[Example] = Field(min_length=1)
    pairs: list[PairField] = Field(min_length=1)
    method: MethodField = None
    explain: ExplainField = False


class Classified(BaseModel):
    pair: str
    label: str | int | None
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
    """Give each pair the label of the example whose relation is most like its own."""
    settings, pairs = snapshot.settings, request.pairs
    examples = [each.pair for each in request.examples]
    settings.check("max_examples", "examples", len(examples))
    settings.check("max_batch", "pairs", len(pairs))
    settings.check("max_explained", "explain (comparisons)", len(pairs) * request.explain)
    check_pairs(settings, "examples", examples)
    check_pairs(settings, "pairs", pairs)

    choice = request.method or settings.method
    method = snapshot.method(choice)
    found = list(nearest_examples(pairs, examples, method))
    results = []
    for pair, nearest, support in zip(pairs, found, evidence(method, pairs), strict=True):
        chosen = request.examples[nearest.examples[0]] if nearest.examples else None
        result = Classified(
            pair=str(pair),
            label=chosen.label if chosen else None,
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
