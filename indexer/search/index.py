"""An open index. Every answer is a sum over its shards, and is exact or an error."""

from indexer.search.concordancing import Concordancing
from indexer.search.lists.rankings import Lists
from indexer.search.statistics import Statistics


class Index(Statistics, Lists, Concordancing):
    """All the searches. `within` and `where` give views of it."""
