"""The methods that search the corpus."""

from collections.abc import Sequence
from typing import Any

from service.engine.base import Base, PairLike
from service.operations.search import searching


class SearchMethods(Base):
    def count(self, query: str) -> searching.Count:
        answer = self._ask(searching.count, searching.CountRequest, query=query)
        assert isinstance(answer, searching.Count)
        return answer

    def counts(self, queries: Sequence[str]) -> searching.Counts:
        answer = self._ask(searching.count, searching.CountRequest, queries=queries)
        assert isinstance(answer, searching.Counts)
        return answer

    def search(self, query: str, **options: Any) -> searching.Concordance:
        return self._ask(searching.search, searching.SearchRequest, query=query, **options)

    def group(self, query: str, **options: Any) -> searching.Groups:
        return self._ask(searching.group, searching.GroupRequest, query=query, **options)

    def collocates(self, query: str, **options: Any) -> searching.Collocates:
        return self._ask(searching.collocates, searching.CollocatesRequest, query=query, **options)

    def phrases(self, pair: PairLike, **options: Any) -> searching.Phrases:
        return self._ask(searching.phrases, searching.PhrasesRequest, pair=pair, **options)
