"""Finding pairs by their relation: the word that fills a blank, and pairs like some examples."""

import itertools
import reprlib
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

from pydantic import AliasChoices, BaseModel, BeforeValidator, Field, PlainValidator, WithJsonSchema

from lra.errors import InputError
from lra.methods.method import MethodName
from lra.methods.served import ServedMethod, unknown_terms
from lra.pairs import Pair, as_asked, is_member, normalise
from lra.tasks import completion
from lra.tasks import neighbours as nearest
from lra.tasks.ranking import Match
from service.data.snapshot import Snapshot
from service.operations.fields import (
    SEARCH_METHOD,
    WRITTEN_PAIR,
    Answer,
    PairField,
    check_pairs,
    example,
)
from service.operations.filters import Filtered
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


class _ByExample(Filtered):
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
    pair: str = Field(description="A term of several words is as the corpus writes it.")
    written: str = Field(description="The pair as the corpus most often spells its words.")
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
    snapshot, (known, blank_first) = snapshot.where(request.where), request.pair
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
    answer = _findings(snapshot, request, method, ranked, f"{known!r}, or of the examples")
    answer.warnings += unknown_terms(snapshot.index, [known])
    return answer


def neighbours(snapshot: Snapshot, request: NeighboursRequest) -> Findings:
    """List the corpus's commoner pairs whose relation is most like the examples'."""
    examples, snapshot = request.checked(snapshot), snapshot.where(request.where)
    method = snapshot.method(request.method)
    found = nearest.neighbours(examples, snapshot.model, snapshot.index, snapshot.lra, method)
    ranked = list(itertools.islice(found, max(request.limit, 1)))
    return _findings(snapshot, request, method, ranked, "the examples")


def _findings(
    snapshot: Snapshot,
    request: _ByExample,
    method: ServedMethod,
    ranked: Sequence[tuple[Match, float]],
    needed: str,
) -> Findings:
    top = ranked[: request.limit]
    pairs = as_asked((match.pair for match, _ in top), snapshot.index.language)
    support = evidence(method, pairs)
    members = sorted({member for match, _ in top for member in match.pair})
    spelt = dict(zip(members, snapshot.index.spellings(members), strict=True))
    results = [
        Found(
            pair=str(match.pair),
            written=":".join(spelt[member] for member in match.pair),
            score=round(score, 10),
            similarity=round(match.similarity, 10),
            example=str(match.example),
            evidence=its,
        )
        for (match, score), its in zip(top, support, strict=True)
    ]
    if request.explain:
        compared = [(match.example, pair) for (match, _), pair in zip(top, pairs, strict=True)]
        explanations = explain(snapshot, compared, method)
        for result, explanation in zip(results, explanations, strict=True):
            result.explanation = explanation
    reason = None if ranked else f"the corpus says too little of {needed}"
    warnings = snapshot.index.warnings + doubts(request.method, method, request.examples)
    return Findings(results=results, method=method.name, reason=reason, warnings=warnings)
