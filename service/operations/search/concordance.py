"""Matches in their context, and the documents that hold them."""

from dataclasses import asdict

from pydantic import Field

from indexer.search.concordance import Hit
from indexer.search.documents import Matching
from indexer.shard.fields import Metadata
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, Paged, Request, example
from service.operations.filters import Filtered
from service.operations.search.asking import Listing, ListRequest, QueryAnswer, ask


class SearchRequest(ListRequest):
    model_config = example(query='"unit of *"', limit=5)

    query: str
    context: int = Field(10, ge=0, le=1000, description="Words shown on each side of a match.")
    sort: str | None = Field(None, description="left, match, right, or a field of the documents.")
    sample: int | None = Field(None, ge=1, description="Take only this many matches, at random.")
    seed: int = Field(0, ge=0, description="The same seed gives the same sample.")


class Concordance(QueryAnswer):
    count: int = Field(description="All matches, also where the hits are a sample.")
    hits: list[Hit] = Field(default_factory=list)


def search(snapshot: Snapshot, request: SearchRequest) -> Concordance:
    """Show matches in context, as they were written: in the order of the index, or sorted."""
    page = request.page(snapshot.settings)
    if request.sample and "limit" not in request.model_fields_set:  # A sample is wanted whole.
        snapshot.settings.check("max_results", "sample", request.sample)
        page = slice(page.start, page.start + request.sample)
    return list_hits(snapshot, request, page).filled()


def list_hits(snapshot: Snapshot, request: SearchRequest, page: slice) -> Listing[Concordance]:
    asked = ask(snapshot, index := snapshot.index.where(request.where), request.query)
    selection = index.select(asked.query, request.sample, request.seed)
    hits = index.hits(selection, page, request.context, request.sort)
    answer = Concordance(count=selection.total, **asked.said)
    columns = ["document", "left", "match", "right"]
    if request.details:
        return Listing(answer, "hits", hits, [*columns, "id"], index.field_names())
    return Listing(answer, "hits", hits, columns)


class PassageRequest(Request):
    model_config = example(id="0-0-1", before=0, after=2)

    id: str = Field(description="A hit's id.")
    before: int = Field(1, ge=0, le=1000, description="Passages to give before it.")
    after: int = Field(1, ge=0, le=1000, description="Passages to give after it.")


class HitPassage(Answer):
    document: str
    metadata: Metadata
    before: list[str]
    text: str
    after: list[str]
    start: int = Field(description="The match is the characters of `text` from `start` to `end`.")
    end: int


def passage(snapshot: Snapshot, request: PassageRequest) -> HitPassage:
    """Show a hit's passage, with its neighbours in the document."""
    return HitPassage(**asdict(snapshot.index.passage(request.id, request.before, request.after)))


class DocumentsRequest(Paged, Filtered):
    model_config = example(query="honey", limit=5)

    query: str


class DocumentList(QueryAnswer):
    count: int = Field(description="All matches.")
    distinct: int = Field(description="Documents with a match.")
    documents: list[Matching] = Field(default_factory=list)


def documents(snapshot: Snapshot, request: DocumentsRequest) -> DocumentList:
    """List the documents with a match, and how many each has, most first."""
    return list_documents(snapshot, request, request.page(snapshot.settings)).filled()


def list_documents(
    snapshot: Snapshot, request: DocumentsRequest, page: slice
) -> Listing[DocumentList]:
    asked = ask(snapshot, index := snapshot.index.where(request.where), request.query)
    found = index.documents(asked.query)
    answer = DocumentList(count=int(found[:, 2].sum()), distinct=len(found), **asked.said)
    columns = ["document", "count", "words", "per_million"]
    return Listing(answer, "documents", index.described(found[page]), columns, index.field_names())
