"""Comparing relations: two pairs, or a stem and its choices."""

import itertools
from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import BaseModel, Field

from lra.arrays import Floats
from lra.methods.hybrid import total
from lra.methods.method import MethodName
from lra.methods.served import ServedMethod
from lra.pairs import Pair
from lra.tasks.answers import verdict
from lra.tasks.percentiles import percentile
from service.data.snapshot import Snapshot
from service.operations.fields import (
    Answer,
    MethodField,
    PairField,
    check_pairs,
    example,
    score,
)
from service.operations.filters import Filtered
from service.operations.relational.evidence import Evidence, doubts, evidence
from service.operations.relational.explanation import ExplainField, Explanation, explain

Modules = Annotated[
    dict[str, float | None],
    Field(description="What each module adds to the score, or null if it has no evidence."),
]


class SimilarityRequest(Filtered):
    model_config = example(a="quart:volume", b="mile:distance")

    a: PairField
    b: PairField
    method: MethodField = None
    explain: ExplainField = False


class Similarity(Answer):
    similarity: float | None
    percentile: float | None = Field(
        description="The per cent of comparisons between unrelated pairs here that score lower."
    )
    method: MethodName
    modules: Modules
    reason: str | None = Field(description="Why there is no similarity.")
    evidence: list[Evidence] = Field(description="For a, then for b.")
    explanation: Explanation | None = None


def similarity(snapshot: Snapshot, request: SimilarityRequest) -> Similarity:
    """Measure how alike the relations in two pairs are."""
    check_pairs(snapshot.settings, "a", [request.a])
    check_pairs(snapshot.settings, "b", [request.b])
    snapshot = snapshot.where(request.where)
    choice = request.method or snapshot.settings.method
    method = snapshot.method(choice)
    scores, (modules,) = _scores(method, request.a, [request.b])
    pairs = [request.a, request.b]
    return Similarity(
        similarity=score(scores[0]),
        method=method.name,
        modules=modules,
        reason=method.why_no_score(pairs) if np.isnan(scores[0]) else None,
        evidence=evidence(method, pairs),
        explanation=explain(snapshot, [(request.a, request.b)], method)[0]
        if request.explain
        else None,
        warnings=[*snapshot.index.warnings, *doubts(choice, method, pairs)],
        # The first one takes seconds, and must not use up the time limit of the searches above.
        percentile=percentile(scores[0], snapshot.unrelated_scores(method.name)),
    )


class AnalogyRequest(Filtered):
    model_config = example(
        stem="quart:volume",
        choices=["day:night", "mile:distance", "decade:century", "friction:heat", "part:whole"],
    )

    stem: PairField
    choices: list[PairField] = Field(min_length=1)
    method: MethodField = None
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
    snapshot = snapshot.where(request.where)
    choice = request.method or snapshot.settings.method
    method, pairs = snapshot.method(choice), [request.stem, *request.choices]
    scores, modules = _scores(method, request.stem, request.choices)
    chances = method.probabilities(request.choices, scores)
    stem, *found = evidence(method, pairs)
    outcome = verdict(scores)

    index, reason = None, None
    if not outcome.best:
        reason = method.why_no_score(pairs)
    elif outcome.margin is not None and outcome.margin < request.min_margin:
        reason = f"the best choice leads by {outcome.margin:.4f}, less than min_margin"
    else:
        index = outcome.best[0]
    unscored = [
        f"{pair} has no score, so its probability is no more than a guess."
        for pair in itertools.compress(request.choices, np.isnan(scores))
        if outcome.best
    ]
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
        method=method.name,
        margin=None if outcome.margin is None else score(outcome.margin),
        tied=outcome.best if len(outcome.best) > 1 else [],
        reason=reason,
        evidence=stem,
        warnings=[*snapshot.index.warnings, *doubts(choice, method, pairs), *unscored],
    )
    if request.explain:
        explanations = explain(snapshot, [(request.stem, pair) for pair in request.choices], method)
        for each, explanation in zip(answer.choices, explanations, strict=True):
            each.explanation = explanation
    return answer


def _scores(
    method: ServedMethod, stem: Pair, others: Sequence[Pair]
) -> tuple[Floats, list[Modules]]:
    parts = method.parts([stem], others)
    modules = [
        {name: score(row[0, at]) for name, row in parts.items()} for at in range(len(others))
    ]
    return total(parts)[0], modules
