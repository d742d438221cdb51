import itertools

import pytest

from indexer.documents import Document, Source
from indexer.search.index import Index
from indexer.store.update import SHARD_BYTES, update
from indexer.workers.threads import Threads


@pytest.fixture
def index_of(tmp_path):
    """Index passages into real Lucene shards."""
    folders = (tmp_path / f"shards é 𠮷 {number}" for number in itertools.count())

    def build(passages, shard_bytes=SHARD_BYTES, **options):
        folder, workers = next(folders), Threads()
        source = Source("text", "digest", lambda: iter([Document("text", passages)]))
        made = update(
            folder, [], add=[source], staging=folder, workers=workers, shard_bytes=shard_bytes
        )
        return Index(folder, made.shards, workers, **options)

    return build
