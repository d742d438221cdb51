from indexer.documents import Document, Source
from indexer.search.index import Index
from indexer.store.folder import DataFolder
from indexer.store.update import Updater
from indexer.workers.threads import Threads


def test_an_index_is_changed_and_opened_without_the_service(tmp_path):
    folder, workers = DataFolder(tmp_path), Threads()

    def change(text="", **options):
        add = [Source("a", "same digest", lambda: iter([Document("a", [text])]))] if text else []
        with folder.writing("a test") as manifest:
            changed, fates = Updater(folder, workers).update(manifest, add, **options)
            folder.commit(changed)
        return fates, Index(folder.shards, folder.manifest().shards, workers).size

    fates, words = change("oak")
    assert (fates.added, words) == (["a"], 1)
    fates, words = change("oak elm")
    assert (fates.unchanged, words) == (["a"], 1)
    fates, words = change("oak elm", reread=True)
    assert (fates.replaced, words) == (["a"], 2)
    fates, words = change(remove=["a"])
    assert (fates.removed, words) == (["a"], 0)
