"""Each operation whose answer is a list, as a table of all its rows."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pydantic import BaseModel

from service.data.snapshot import Snapshot
from service.operations.fields import Paged
from service.operations.relational import extraction
from service.operations.search import concordance, counting, lists
from service.operations.search.asking import Listing
from service.operations.tables import Table


@dataclass(frozen=True)
class Export:
    request: type[BaseModel]
    table: Callable[[Snapshot, Any], Table]


def _whole(
    listed: Callable[[Snapshot, Any, slice], Listing[Any]], snapshot: Snapshot, request: Paged
) -> Table:
    """Only a limit that was given ends it."""
    end = request.offset + request.limit if "limit" in request.model_fields_set else None
    stepping = replace(snapshot, opened_index=snapshot.index.in_steps())
    return listed(stepping, request, slice(request.offset, end)).table()


EXPORTS = {
    "count": Export(counting.CountRequest, counting.count_table),
    "search": Export(concordance.SearchRequest, partial(_whole, concordance.list_hits)),
    "documents": Export(concordance.DocumentsRequest, partial(_whole, concordance.list_documents)),
    "group": Export(lists.GroupRequest, partial(_whole, lists.list_groups)),
    "collocates": Export(lists.CollocatesRequest, partial(_whole, lists.list_collocates)),
    "phrases": Export(lists.PhrasesRequest, partial(_whole, lists.list_phrases)),
    "words": Export(lists.WordsRequest, partial(_whole, lists.list_words)),
    "keywords": Export(lists.KeywordsRequest, partial(_whole, lists.list_keywords)),
    "extract": Export(extraction.ExtractRequest, extraction.extract_table),
}
