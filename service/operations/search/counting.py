"""Counting matches, in all or by a field of the documents. No search needs a model."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from indexer.search.counting import Share
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, example, expecting
from service.operations.filters import Filtered
from service.operations.search.asking import QueryAnswer, ask
from service.operations.tables import Table

Step = Annotated[
    Annotated[int, Field(ge=1, le=10**15)] | Literal["month", "day"],
    expecting("a whole number from 1 up, month or day"),
]


class CountRequest(Filtered):
    model_config = example(query='[5]>("mile"^"distance")')

    query: str | None = None
    queries: list[str] | None = Field(None, description="Several at once, in place of `query`.")
    by: str | None = Field(None, description="A field of the documents, to split the count by.")
    step: Step | None = Field(
        None, description="Put the field's values in bins: 10 gives decades. Or month, or day."
    )

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.query is None) == (self.queries is None):
            raise ValueError("give either query or queries")
        if self.step and self.by is None:
            raise ValueError("step needs by")
        return self


class Count(QueryAnswer):
    query: str
    count: int = Field(description="Matches.")
    passages: int = Field(description="Passages with a match.")
    per_million: float = Field(description="Matches per million words of the chosen documents.")
    groups: list[Share] | None = Field(None, description="With `by`, one for each value.")


class Counts(Answer):
    results: list[Count]


def count(snapshot: Snapshot, request: CountRequest) -> Count | Counts:
    """Count the matches of a query, or of several."""
    answer = _counts(snapshot, request, snapshot.settings.max_results)
    return answer.results[0] if request.queries is None else answer


def count_table(snapshot: Snapshot, request: CountRequest) -> Table:
    answer = _counts(snapshot, request, None)
    if request.by is None:
        rows = [
            (each.query, each.count, each.passages, each.per_million) for each in answer.results
        ]
        return Table(["query", "count", "passages", "per_million"], rows, answer.warnings)
    shares = (
        (each.query, share.value, share.count, share.words, share.per_million)
        for each in answer.results
        for share in each.groups or ()
    )
    return Table(["query", "value", "count", "words", "per_million"], shares, answer.warnings)


def _counts(snapshot: Snapshot, request: CountRequest, most_groups: int | None) -> Counts:
    if request.queries is None:
        texts = {"query": request.query or ""}
    else:
        snapshot.settings.check("max_batch", "queries", len(request.queries))
        texts = {f"queries.{number}": text for number, text in enumerate(request.queries)}
    index = snapshot.index.where(request.where)
    asked = [ask(snapshot, index, text, field) for field, text in texts.items()]
    counts, results, held = index.count([each.query for each in asked]), [], 0
    for text, each, found in zip(texts.values(), asked, counts, strict=True):
        rate = 1e6 * found.matches / max(index.size, 1)
        result = Count(
            query=text, count=found.matches, passages=found.passages, per_million=rate, **each.said
        )
        if request.by is not None:
            shares = index.split(each.query, request.by, request.step)
            result.groups = shares[:most_groups]
            index.check_held(held := held + len(result.groups), "by")
            if len(result.groups) < len(shares):
                result.warnings.append(
                    f"These are only the first {most_groups:,} of {len(shares):,} values "
                    "(LRA_MAX_RESULTS): give a step, or ask for CSV."
                )
        results.append(result)
    warnings = dict.fromkeys(warning for result in results for warning in result.warnings)
    return Counts(results=results, warnings=list(warnings))
