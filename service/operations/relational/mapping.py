"""Mapping the terms of one domain onto those of another."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, Field

from lra.methods.method import MethodName
from lra.methods.served import unknown_terms
from lra.pairs import in_language, normalise
from lra.tasks.mapping import EXACT_TERMS, check_terms, map_terms
from service.data.snapshot import Snapshot
from service.operations.fields import SEARCH_METHOD, Answer, example, score
from service.operations.filters import Filtered
from service.operations.relational.evidence import caveats
from service.operations.relational.explanation import ExplainField, Explanation, explain
from service.settings import MethodChoice, Settings

Terms = Annotated[list[str], Field(min_length=2), AfterValidator(check_terms)]


class MapRequest(Filtered):
    model_config = example(source=["bird", "wing", "air"], target=["water", "fish", "fin"])

    source: Terms
    target: Terms
    method: MethodChoice = Field(SEARCH_METHOD, description="How relations are compared.")
    explain: ExplainField = False


class Link(BaseModel):
    source: str
    target: str
    score: float


class MappedTerm(BaseModel):
    source: str
    target: str
    score: float | None = Field(description="The mean of its links. Null: the match is a guess.")
    strongest: Link | None = Field(description="The best of its links.")
    runner_up: str | None = Field(description="Its target in the best mapping that changes it.")
    margin: float = Field(description="By how much that mapping's total is lower.")
    uncertain: bool = Field(description="That mapping is nearly as good.")
    explanation: Explanation | None = Field(default=None, description="Of the strongest link.")


class Mapped(Answer):
    mapping: dict[str, str]
    score: float | None = Field(description="The total similarity of all the links.")
    method: MethodName
    exact: bool = Field(description=f"All mappings were tried, as up to {EXACT_TERMS} terms.")
    terms: list[MappedTerm]
    reason: str | None = Field(description="Why there is no mapping.")


def check_sizes(settings: Settings, field: str, terms: list[str]) -> None:
    settings.check("max_terms", field, len(terms))
    longest = max(len(normalise(term)) for term in terms)
    settings.check("max_word_length", f"{field} (characters in a term)", longest)


def map(snapshot: Snapshot, request: MapRequest) -> Mapped:
    """Match two lists of terms one to one, so that the relations within them agree most."""
    check_sizes(snapshot.settings, "source", request.source)
    check_sizes(snapshot.settings, "target", request.target)
    source, target = (
        {in_language(normalise(term), snapshot.index.language): term for term in terms}
        for terms in (request.source, request.target)
    )
    snapshot = snapshot.where(request.where)
    method = snapshot.method(request.method)
    found = map_terms(list(source), list(target), method)
    links = found.links

    def described(term: str) -> MappedTerm:
        rival = found.rivals[term]
        entry = MappedTerm(
            source=source[term],
            target=target[found.targets[term]],
            score=None,
            strongest=None,
            runner_up=rival.target and target[rival.target],
            margin=round(rival.margin, 10),
            uncertain=rival.close,
        )
        if own := [link for link in links if term in link.source]:
            best = max(own, key=lambda link: link.similarity)
            entry.score = score(sum(link.similarity for link in own) / len(own))
            entry.strongest = Link(
                source=str(best.source), target=str(best.target), score=round(best.similarity, 10)
            )
            if request.explain:
                (entry.explanation,) = explain(snapshot, [(best.source, best.target)], method)
        return entry

    mapped = [described(term) for term in source if term in found.targets]
    warnings = [*snapshot.index.warnings, *caveats(request.method, method)]
    warnings += unknown_terms(method.patterned.corpus, [*source, *target])
    if doubted := [entry.source for entry in mapped if entry.uncertain]:
        warnings.append(f"A nearly as good mapping would change: {', '.join(doubted)}.")
    return Mapped(
        warnings=warnings,
        mapping={entry.source: entry.target for entry in mapped},
        score=score(sum(link.similarity for link in links)) if links else None,
        method=method.name,
        exact=found.exact,
        terms=mapped,
        reason=None if links else "the corpus shows no relation that both lists share",
    )
