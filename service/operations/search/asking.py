"""What the searches share: reading a query, and giving a list as a page or as a whole table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pydantic import Field

from indexer.errors import QueryError
from indexer.query import advice, gcl, sequences
from indexer.query.tree import AsWritten, Cql, Query, leaves
from indexer.search.index import Index
from indexer.shard.types import View
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, Paged
from service.operations.filters import Filtered
from service.operations.tables import Table

A = TypeVar("A", bound=Answer)

_MOST_WARNINGS = 10
_NO_TAGS = "this corpus has no tags: they come from CoNLL-U, vertical and TEI files that have them"


class ListRequest(Paged, Filtered):
    details: bool = Field(
        False, description="In CSV, add columns for the spelling, or for a hit's id and fields."
    )


class QueryAnswer(Answer):
    read_as: str = Field(description="The query as it was read.")


@dataclass(frozen=True)
class Listing(Generic[A]):
    """An answer whose list, named `key`, is still to be filled with the `items`.

    In a table, each of the `columns` is an attribute of an item, and the `fields` are its metadata.
    """

    answer: A
    key: str
    items: Iterable[Any]
    columns: Sequence[str]
    fields: Sequence[str] = ()

    def filled(self) -> A:
        return self.answer.model_copy(update={self.key: list(self.items)})

    def table(self) -> Table:
        rows = (
            [getattr(item, column) for column in self.columns]
            + [item.metadata.get(name) for name in self.fields]
            for item in self.items
        )
        names = [f"metadata.{name}" if name in self.columns else name for name in self.fields]
        return Table([*self.columns, *names], rows, self.answer.warnings)


@dataclass(frozen=True)
class Asked:
    """A query as it was read, and the warnings of its answer."""

    query: Query
    warnings: list[str]

    @property
    def said(self) -> dict[str, Any]:
        """The fields of a `QueryAnswer`."""
        return {"read_as": str(self.query), "warnings": self.warnings}


def ask(snapshot: Snapshot, index: Index, text: str, field: str = "query") -> Asked:
    try:
        reading = gcl.read(text, snapshot.settings.query_limits, index.language)
        _check_possible(reading.query, index)
    except QueryError as error:
        raise QueryError(f"{field}: {error}") from None
    dropped = (
        advice.dropped(written, phrase, index.language, index.is_annotated)
        for written, phrase in reading.phrases
    )
    warnings = list(dict.fromkeys(filter(None, dropped)))
    if more := warnings[_MOST_WARNINGS:]:
        warnings[_MOST_WARNINGS:] = [f"{len(more):,} more phrases were read without a symbol."]
    return Asked(reading.query, warnings + index.warnings)


def check_view(view: View, index: Index) -> None:
    if view == "pos" and not index.is_annotated:
        raise QueryError(f"by: {_NO_TAGS}")


def _check_possible(query: Query, index: Index) -> None:
    """What plain text cannot match is an error, and not a count of 0."""
    for leaf in () if index.is_annotated else leaves(query):
        if isinstance(leaf, AsWritten) and not index.language.words(leaf.text):
            raise QueryError(f"{leaf} has no word, and symbols alone are not indexed")
        if isinstance(leaf, Cql) and any(
            each.attribute == "pos" for each in sequences.comparisons(leaf.pattern)
        ):
            raise QueryError(_NO_TAGS)
