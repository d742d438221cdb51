"""Labelling pairs by their likeness to examples."""

from typing import Annotated

from pydantic import BaseModel, Field, StrictInt

from lra.tasks.classification import nearest_examples
from service.data.snapshot import Snapshot
from service.operations.fields import (
    Answer,
    PairField,
    Request,
    check_pairs,
    example,
    expecting,
    score,
)
from service.operations.relational.evidence import Evidence, evidence, why_no_score
from service.operations.relational.explanation import ExplainField, Explanation, explain
from service.settings import MethodName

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
    method: MethodName | None = Field(None, description="Unset, it is the server's default.")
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
    method = request.method or settings.method
    examples = [each.pair for each in request.examples]
    settings.check("max_examples", "examples", len(examples))
    settings.check("max_batch", "pairs", len(pairs))
    settings.check("max_explained", "explain (comparisons)", len(pairs) * request.explain)
    check_pairs(settings, "examples", examples)
    check_pairs(settings, "pairs", pairs)

    found = list(nearest_examples(pairs, examples, snapshot.method(method)))
    results = []
    for pair, nearest, support in zip(pairs, found, evidence(snapshot, method, pairs), strict=True):
        chosen = request.examples[nearest.examples[0]] if nearest.examples else None
        result = Classified(
            pair=str(pair),
            label=chosen.label if chosen else None,
            neighbour=str(chosen.pair) if chosen else None,
            score=score(nearest.score),
            tied=len(nearest.examples[1:]),
            reason=None if chosen else _why_no_label(support, method),
            evidence=support,
        )
        if chosen and request.explain:
            (result.explanation,) = explain(snapshot, [(pair, chosen.pair)], method)
        results.append(result)
    return Classification(results=results, method=method)


def _why_no_label(support: Evidence, method: MethodName) -> str:
    if support.phrases or any(support.alternates.values()):
        return "the corpus gives no evidence to compare it with any of the examples"
    return why_no_score([support], method)
