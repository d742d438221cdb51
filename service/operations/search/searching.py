"""Searching the corpus. These need an index and no model."""

import heapq
from collections import Counter
from typing import Self

from pydantic import BaseModel, Field, model_validator

from indexer.errors import QueryError
from indexer.query.gcl import parse
from indexer.query.tree import Query
from indexer.search import collocates as collocation
from indexer.search.concordance import Hit
from lra.words.inflection import members
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, Paged, PairField, Request, check_pairs, example


class CountRequest(Request):
    model_config = example(query='[5]>("mile"^"distance")')

    query: str | None = None
    queries: list[str] | None = Field(None, description="Several at once, in place of `query`.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.query is None) == (self.queries is None):
            raise ValueError("give either query or queries")
        return self


class Count(Answer):
    query: str
    count: int = Field(description="Matches.")
    passages: int = Field(description="Passages with a match.")
    per_million: float = Field(description="Matches per million words of the corpus.")


class Counts(Answer):
    results: list[Count]


def count(snapshot: Snapshot, request: CountRequest) -> Count | Counts:
    """Count the matches of a GCL query, or of several."""
    if request.queries is None:
        asked = {"query": request.query or ""}
    else:
        snapshot.settings.check("max_batch", "queries", len(request.queries))
        asked = {f"queries.{number}": text for number, text in enumerate(request.queries)}
    queries = [_parsed(snapshot, text, field) for field, text in asked.items()]
    index = snapshot.index
    results = [
        Count(
            query=text,
            count=found.matches,
            passages=found.passages,
            per_million=1e6 * found.matches / max(index.size, 1),
        )
        for text, found in zip(asked.values(), index.count(queries), strict=True)
    ]
    return results[0] if request.queries is None else Counts(results=results)


class SearchRequest(Paged):
    model_config = example(query='"unit of *"', limit=5)

    query: str
    context: int = Field(10, ge=0, le=1000, description="Words shown on each side of a match.")


class Concordance(Answer):
    count: int
    hits: list[Hit]


def search(snapshot: Snapshot, request: SearchRequest) -> Concordance:
    """Show matches in context, as they were written, in the order of the index."""
    query, page = _parsed(snapshot, request.query), request.page(snapshot.settings)
    total, hits = snapshot.index.search(query, request.limit, page.start, request.context)
    return Concordance(count=total, hits=hits)


class GroupRequest(Paged):
    model_config = example(query='"made of *"', limit=10)

    query: str


class Tally(BaseModel):
    text: str
    count: int


class Groups(Answer):
    count: int = Field(description="All matches.")
    distinct: int
    groups: list[Tally]


def group(snapshot: Snapshot, request: GroupRequest) -> Groups:
    """List the distinct strings that match a query, commonest first."""
    query, page = _parsed(snapshot, request.query), request.page(snapshot.settings)
    found = snapshot.index.group(query)
    return Groups(count=found.total(), distinct=len(found), groups=_commonest(found, page))


class PhrasesRequest(Paged):
    model_config = example(pair="bee:honey", limit=10)

    pair: PairField


class Phrases(Answer):
    count: int = Field(description="All occurrences, in both orders.")
    distinct: int
    phrases: list[Tally]


def phrases(snapshot: Snapshot, request: PhrasesRequest) -> Phrases:
    """List the phrases that join a pair (step 3 of LRA), commonest first."""
    check_pairs(snapshot.settings, "pair", [request.pair])
    page, index = request.page(snapshot.settings), snapshot.index
    parameters = snapshot.loaded_model.parameters if snapshot.loaded_model else snapshot.settings
    found = index.phrases(
        *members(request.pair, index.language), parameters.min_inter, parameters.max_inter
    )
    return Phrases(count=found.total(), distinct=len(found), phrases=_commonest(found, page))


class CollocatesRequest(Paged):
    model_config = example(query="honey", limit=10)

    query: str
    left: int = Field(4, ge=0, le=50, description="Words looked at before a match.")
    right: int = Field(4, ge=0, le=50, description="Words looked at after a match.")
    measure: collocation.Measure = "logdice"
    min_count: int = Field(2, ge=1, description="Leave out words seen less often near a match.")


class Collocates(Answer):
    measure: collocation.Measure
    distinct: int
    collocates: list[collocation.Collocate]


def collocates(snapshot: Snapshot, request: CollocatesRequest) -> Collocates:
    """Rank the words that stand near a query's matches, by log-Dice or PMI."""
    query, page = _parsed(snapshot, request.query), request.page(snapshot.settings)
    found = collocation.collocates(
        snapshot.index, query, request.left, request.right, request.measure, request.min_count
    )
    return Collocates(measure=request.measure, distinct=len(found), collocates=found[page])


def _parsed(snapshot: Snapshot, text: str, field: str = "query") -> Query:
    try:
        return parse(text, snapshot.settings.query_limits, snapshot.opened_index.language)
    except QueryError as error:
        raise QueryError(f"{field}: {error}") from None


def _commonest(found: Counter[str], page: slice) -> list[Tally]:
    """Ties are in alphabetical order."""
    top = heapq.nsmallest(min(page.stop, len(found)), found, key=lambda text: (-found[text], text))
    return [Tally(text=text, count=found[text]) for text in top[page]]
