"""Finding pairs by their relation: the word that fills a blank, and pairs like some examples."""

import reprlib
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

from pydantic import AliasChoices, BaseModel, BeforeValidator, Field, PlainValidator, WithJsonSchema

from lra.errors import InputError
from lra.methods.method import MethodName
from lra.methods.served import ServedMethod
from lra.pairs import Pair, is_member, normalise
from lra.tasks import completion
from lra.tasks import neighbours as nearest
from lra.tasks.ranking import Match
from service.data.snapshot import Snapshot
from service.operations.fields import (
    SEARCH_METHOD,
    WRITTEN_PAIR,
    Answer,
    PairField,
    Request,
    check_pairs,
    example,
)
from service.operations.relational.evidence import Evidence, doubts, evidence
from service.operations.relational.explanation import ExplainField, Explanation, explain
from service.settings import MethodChoice


class OpenPair(NamedTuple):
    known: str
    blank_first: bool


def _open_pair(value: object) -> OpenPair:
    sides = value.split(":") if isinstance(value, str) else value
    if isinstance(sides, list | tuple) and len(sides) == 2:
        for blank_first, (blank, known) in [(True, sides), (False, sides[::-1])]:
            if isinstance(blank, str) and normalise(blank) == "?" and is_member(known):
                return OpenPair(normalise(known), blank_first)
    raise InputError(f'{reprlib.repr(value)} needs one blank: write "carpenter:?" or "?:wood"')


def _one_or_more(value: object) -> object:
    """["mason", "stone"] is one pair, and ["mason:stone", "potter:clay"] is two."""
    if not isinstance(value, list | tuple):
        return [value]
    is_pair = len(value) == 2 and all(isinstance(each, str) and ":" not in each for each in value)
    return [value] if is_pair else value


_EXAMPLES: dict[str, Any] = {
    "description": "A pair that shows the relation, or a list of them.",
    "anyOf": [WRITTEN_PAIR, {"type": "array", "items": WRITTEN_PAIR, "minItems": 1}],
}
Examples = Annotated[
    list[PairField], Field(min_length=1), BeforeValidator(_one_or_more), WithJsonSchema(_EXAMPLES)
]


class _ByExample(Request):
    examples: Examples = Field(validation_alias=AliasChoices("example", "examples"))
    limit: int = Field(10, ge=0, description="How many results to give.")
    method: MethodChoice = Field(SEARCH_METHOD, description="How relations are compared.")
    explain: ExplainField = False

    def checked(self, snapshot: Snapshot) -> list[Pair]:
        """The distinct examples, once the request is known to be within the limits."""
        settings = snapshot.settings
        settings.check("max_search_examples", "example", len(self.examples))
        settings.check("max_batch", "limit", self.limit)
        settings.check("max_explained", "limit (with explain)", self.limit * self.explain)
        check_pairs(settings, "example", self.examples)
        return list(dict.fromkeys(self.examples))


class CompleteRequest(_ByExample):
    model_config = example(example="mason:stone", pair="carpenter:?")

    pair: Annotated[
        OpenPair,
        PlainValidator(_open_pair),
        WithJsonSchema(WRITTEN_PAIR | {"description": 'A pair with a blank, as "carpenter:?".'}),
    ]


class NeighboursRequest(_ByExample):
    model_config = example(example=["oak:tree", "salmon:fish", "sparrow:bird"])


class Found(BaseModel):
    pair: str
    score: float = Field(description="What the results are ranked by.")
    similarity: float = Field(description="The method's, averaged over the examples.")
    example: str = Field(description="The example that it is most like.")
    evidence: Evidence
    explanation: Explanation | None = Field(default=None, description="Against `example`.")


class Findings(Answer):
    results: list[Found]
    method: MethodName
    reason: str | None = Field(description="Why nothing was found.")


def complete(snapshot: Snapshot, request: CompleteRequest) -> Findings:
    """Fill the blank in a pair, so that its relation is like the examples'."""
    known, blank_first = request.pair
    check_pairs(snapshot.settings, "pair", [Pair(known, known)])

    def turned(pair: Pair) -> Pair:
        return pair.reversed() if blank_first else pair

    examples = list(map(turned, request.checked(snapshot)))
    size = max(completion.SHORTLIST, request.limit)
    method = snapshot.method(request.method)
    found = completion.complete(examples, known, snapshot.index, snapshot.model, method, size)
    ranked = [
        (Match(turned(match.pair), match.similarity, turned(match.example)), score)
        for match, score in found
    ]
    return _findings(snapshot, request, method, ranked, f"{known!r}, or of the examples")


def neighbours(snapshot: Snapshot, request: NeighboursRequest) -> Findings:
    """List the pairs mined from the corpus whose relation is most like the examples'."""
    examples = request.checked(snapshot)
    size = max(nearest.SHORTLIST, 2 * request.limit)
    method = snapshot.method(request.method)
    found = nearest.neighbours(examples, snapshot.model, snapshot.lra, method, size)
    return _findings(
        snapshot, request, method, [(each, each.similarity) for each in found], "the examples"
    )


def _findings(
    snapshot: Snapshot,
    request: _ByExample,
    method: ServedMethod,
    ranked: Sequence[tuple[Match, float]],
    needed: str,
) -> Findings:
    top = ranked[: request.limit]
    support = evidence(method, [match.pair for match, _ in top])
    results = [
        Found(
            pair=str(match.pair),
            score=round(score, 10),
            similarity=round(match.similarity, 10),
            example=str(match.example),
            evidence=its,
        )
        for (match, score), its in zip(top, support, strict=True)
    ]
    if request.explain:
        compared = [(match.example, match.pair) for match, _ in top]
        explanations = explain(snapshot, compared, method)
        for result, explanation in zip(results, explanations, strict=True):
            result.explanation = explanation
    reason = None if ranked else f"the corpus says too little of {needed}"
    warnings = doubts(request.method, method, request.examples)
    return Findings(results=results, method=method.name, reason=reason, warnings=warnings)
