"""Comparing relations: two pairs, or a stem and its choices."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, Field

from lra.arrays import Floats
from lra.methods.hybrid import Hybrid, total
from lra.methods.weights import probabilities
from lra.pairs import Pair
from lra.tasks.answers import verdict
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, PairField, Request, check_pairs, example, score
from service.operations.relational.evidence import Evidence, evidence, why_no_score
from service.operations.relational.explanation import ExplainField, Explanation, explain
from service.settings import MethodName

Modules = Annotated[
    dict[str, float | None],
    Field(description="What each module adds to the score, or null if it has no evidence."),
]


class SimilarityRequest(Request):
    model_config = example(a="quart:volume", b="mile:distance")

    a: PairField
    b: PairField
    method: MethodName | None = Field(None, description="Unset, it is the server's default.")
    explain: ExplainField = False


class Similarity(Answer):
    similarity: float | None
    method: MethodName
    modules: Modules
    reason: str | None = Field(description="Why there is no similarity.")
    evidence: list[Evidence] = Field(description="For a, then for b.")
    explanation: Explanation | None = None


def similarity(snapshot: Snapshot, request: SimilarityRequest) -> Similarity:
    """Measure how alike the relations in two pairs are."""
    check_pairs(snapshot.settings, "a", [request.a])
    check_pairs(snapshot.settings, "b", [request.b])
    method = request.method or snapshot.settings.method
    scores, (modules,) = _scores(snapshot, method, request.a, [request.b])
    value = score(scores[0])
    found = evidence(snapshot, method, [request.a, request.b])
    reason = why_no_score(found, method) if value is None else None
    answer = Similarity(
        similarity=value, method=method, modules=modules, reason=reason, evidence=found
    )
    if request.explain:
        (answer.explanation,) = explain(snapshot, [(request.a, request.b)], method)
    return answer


class AnalogyRequest(Request):
    model_config = example(
        stem="quart:volume",
        choices=["day:night", "mile:distance", "decade:century", "friction:heat", "part:whole"],
    )

    stem: PairField
    choices: list[PairField] = Field(min_length=1)
    method: MethodName | None = Field(None, description="Unset, it is the server's default.")
    min_margin: float = Field(
        0, ge=0, description="Give no answer unless the best score leads by this much."
    )
    explain: ExplainField = False


class Choice(BaseModel):
    pair: str
    score: float | None
    probability: float | None = Field(description="That it is the answer, if one of them is.")
    modules: Modules
    evidence: Evidence
    explanation: Explanation | None = None


class Analogy(Answer):
    answer: str | None
    index: int | None
    choices: list[Choice]
    method: MethodName
    margin: float | None = Field(description="The best score's lead over the next.")
    tied: list[int] = Field(description="The choices in a tie for best. The first is the answer.")
    reason: str | None = Field(description="Why there is no answer.")
    evidence: Evidence = Field(description="For the stem.")


def analogy(snapshot: Snapshot, request: AnalogyRequest) -> Analogy:
    """Pick the choice whose relation is most like the stem's."""
    snapshot.settings.check("max_choices", "choices", len(request.choices))
    check_pairs(snapshot.settings, "stem", [request.stem])
    check_pairs(snapshot.settings, "choices", request.choices)
    method = request.method or snapshot.settings.method
    scores, modules = _scores(snapshot, method, request.stem, request.choices)
    chances = probabilities(scores, snapshot.sharpness(method))
    stem, *found = evidence(snapshot, method, [request.stem, *request.choices])
    outcome = verdict(scores)

    index, reason = None, None
    if not outcome.best:
        reason = why_no_score([stem, *found], method)
    elif outcome.margin is not None and outcome.margin < request.min_margin:
        reason = f"the best choice leads by {outcome.margin:.4f}, less than min_margin"
    else:
        index = outcome.best[0]
    answer = Analogy(
        answer=None if index is None else str(request.choices[index]),
        index=index,
        choices=[
            Choice(
                pair=each.pair,
                score=score(value),
                probability=score(chance),
                modules=parts,
                evidence=each,
            )
            for value, chance, parts, each in zip(scores, chances, modules, found, strict=True)
        ],
        method=method,
        margin=None if outcome.margin is None else score(outcome.margin),
        tied=outcome.best if len(outcome.best) > 1 else [],
        reason=reason,
        evidence=stem,
    )
    if request.explain:
        explanations = explain(snapshot, [(request.stem, pair) for pair in request.choices], method)
        for choice, explanation in zip(answer.choices, explanations, strict=True):
            choice.explanation = explanation
    return answer


def _scores(
    snapshot: Snapshot, method: MethodName, stem: Pair, others: Sequence[Pair]
) -> tuple[Floats, list[Modules]]:
    measure = snapshot.method(method)
    if isinstance(measure, Hybrid):
        parts = measure.parts([stem], others)
    else:
        parts = {method: measure.similarities([stem], others)}
    modules = [
        {name: score(row[0, at]) for name, row in parts.items()} for at in range(len(others))
    ]
    return total(parts)[0], modules
