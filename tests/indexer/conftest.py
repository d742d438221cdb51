import itertools

import pytest

from indexer.documents import Document, Source
from indexer.search.index import Index
from indexer.store.folder import DataFolder
from indexer.store.manifest import Manifest
from indexer.store.update import SHARD_BYTES, Updater
from indexer.workers.threads import Threads


@pytest.fixture
def index_of(tmp_path):
    """Index passages, or documents, into real Lucene shards."""
    folders = (tmp_path / f"shards é 𠮷 {number}" for number in itertools.count())

    def build(passages, shard_bytes=SHARD_BYTES, **options):
        folder, workers = DataFolder(next(folders)), Threads()
        given = passages if isinstance(passages[0], Document) else [Document("text", passages)]
        source = Source("text", "digest", lambda: iter(given))
        made, _ = Updater(folder, workers, shard_bytes).update(Manifest(), [source])
        return Index(folder.staging, made.shards, workers, **options)

    return build
