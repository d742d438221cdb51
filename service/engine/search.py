"""The methods that search the corpus."""

from collections.abc import Mapping, Sequence
from typing import Any

from indexer.query.filters import Where
from indexer.search.fields import Step
from indexer.search.lists.association import Association
from indexer.shard.types import View
from lra.errors import InputError
from service.engine.base import Base, PairLike
from service.operations.search import concordance, counting, lists
from service.operations.search.exports import EXPORTS
from service.operations.tables import Table


class SearchMethods(Base):
    def count(
        self,
        query: str,
        *,
        where: Where | None = None,
        by: str | None = None,
        step: Step | None = None,
    ) -> counting.Count:
        fields = {"query": query, "where": where, "by": by, "step": step}
        answer = self._ask(counting.count, counting.CountRequest, **fields)
        assert isinstance(answer, counting.Count)
        return answer

    def counts(
        self,
        queries: Sequence[str],
        *,
        where: Where | None = None,
        by: str | None = None,
        step: Step | None = None,
    ) -> counting.Counts:
        fields = {"queries": queries, "where": where, "by": by, "step": step}
        answer = self._ask(counting.count, counting.CountRequest, **fields)
        assert isinstance(answer, counting.Counts)
        return answer

    def search(
        self,
        query: str,
        *,
        where: Where | None = None,
        context: int = 10,
        sort: str | None = None,
        sample: int | None = None,
        seed: int = 0,
        limit: int | None = None,
        offset: int = 0,
    ) -> concordance.Concordance:
        """With no `limit`, it gives 20 hits, or all of a sample."""
        fields = {"query": query, "where": where, "context": context, "sort": sort}
        fields |= {"sample": sample, "seed": seed, "offset": offset}
        fields |= {} if limit is None else {"limit": limit}
        return self._ask(concordance.search, concordance.SearchRequest, **fields)

    def passage(self, id: str, *, before: int = 1, after: int = 1) -> concordance.HitPassage:
        fields = {"id": id, "before": before, "after": after}
        return self._ask(concordance.passage, concordance.PassageRequest, **fields)

    def documents(
        self, query: str, *, where: Where | None = None, limit: int = 20, offset: int = 0
    ) -> concordance.DocumentList:
        fields = {"query": query, "where": where, "limit": limit, "offset": offset}
        return self._ask(concordance.documents, concordance.DocumentsRequest, **fields)

    def group(
        self,
        query: str,
        *,
        where: Where | None = None,
        by: View = "folded",
        limit: int = 20,
        offset: int = 0,
    ) -> lists.Groups:
        fields = {"query": query, "where": where, "by": by, "limit": limit, "offset": offset}
        return self._ask(lists.group, lists.GroupRequest, **fields)

    def collocates(
        self,
        query: str,
        *,
        where: Where | None = None,
        left: int = 4,
        right: int = 4,
        measure: Association = "logdice",
        min_count: int = 2,
        by: View = "folded",
        limit: int = 20,
        offset: int = 0,
    ) -> lists.Collocates:
        fields = {"query": query, "where": where, "left": left, "right": right, "measure": measure}
        fields |= {"min_count": min_count, "by": by, "limit": limit, "offset": offset}
        return self._ask(lists.collocates, lists.CollocatesRequest, **fields)

    def phrases(
        self, pair: PairLike, *, where: Where | None = None, limit: int = 20, offset: int = 0
    ) -> lists.Phrases:
        fields = {"pair": pair, "where": where, "limit": limit, "offset": offset}
        return self._ask(lists.phrases, lists.PhrasesRequest, **fields)

    def words(
        self,
        *,
        where: Where | None = None,
        n: int = 1,
        by: View = "folded",
        min_count: int = 1,
        limit: int = 20,
        offset: int = 0,
    ) -> lists.Words:
        fields = {"where": where, "n": n, "by": by, "min_count": min_count}
        return self._ask(lists.words, lists.WordsRequest, **fields, limit=limit, offset=offset)

    def keywords(
        self,
        where: Where,
        *,
        against: Where | None = None,
        by: View = "folded",
        min_count: int = 1,
        limit: int = 20,
        offset: int = 0,
    ) -> lists.Keywords:
        fields = {"where": where, "against": against, "by": by, "min_count": min_count}
        return self._ask(
            lists.keywords, lists.KeywordsRequest, **fields, limit=limit, offset=offset
        )

    def export(self, search: str, request: Mapping[str, Any]) -> Table:
        """All the rows of a search's list. `request` is the body that its route takes."""
        if not (export := EXPORTS.get(search)):
            raise InputError(f"there is no list {search!r}: the lists are {', '.join(EXPORTS)}")
        return self._ask(export.table, export.request, **request)
