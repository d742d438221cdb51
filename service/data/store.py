"""Keeping up with a data folder, which this process or another may change."""

import threading

from indexer import jvm
from indexer.errors import UnavailableError
from indexer.search.index import Index
from indexer.store.errors import FolderError
from indexer.store.folder import DataFolder
from indexer.text.language import Language
from indexer.workers.threads import Threads, Workers
from lra.cache import PAIR_BYTES, Cache
from lra.methods.joining import load_terms
from service.data.baselines import Baselines
from service.data.encoders import EncoderSlot
from service.data.models import MODEL, load_model
from service.data.snapshot import Snapshot
from service.settings import Settings


class Store:
    def __init__(self, settings: Settings) -> None:
        jvm.limit_heap(settings.jvm_heap_mb)
        self.settings = settings
        self.folder = DataFolder(settings.data)
        load_terms(settings.joining_terms, Language().words)  # A bad file is refused at once.
        self.workers = _workers(settings)
        self._opening = threading.Lock()
        self.encoder = EncoderSlot(settings)
        self._latest: tuple[object, Snapshot] | None = None

    def snapshot(self) -> Snapshot:
        """The latest commit, opened if it is new."""
        latest = self._latest
        if latest and latest[0] == self.folder.stamp():
            return latest[1]
        with self._opening:
            while not (self._latest and self._latest[0] == self.folder.stamp()):
                stamp = self.folder.stamp()
                try:
                    self._latest = stamp, self._open()
                except UnavailableError:
                    if stamp == self.folder.stamp():  # Or a newer commit took the shards away.
                        raise
            return self._latest[1]

    def _open(self) -> Snapshot:
        settings, manifest = self.settings, self.folder.manifest()
        language, last = self.folder.language(manifest), self._latest and self._latest[1]
        if last and (last.manifest.shards, last.opened_index.language) == (
            manifest.shards,
            language,
        ):
            index = last.opened_index
        else:
            index = Index(
                self.folder.shards, manifest.shards, self.workers, settings.max_listed, language
            )
        model, why_no_model = None, "there is no model yet: run `lra build`"
        if info := manifest.attachments.get(MODEL):
            try:
                model = load_model(self.folder, info)
            except FolderError as error:
                why_no_model = str(error)
        return Snapshot(
            settings,
            manifest,
            index,
            model,
            why_no_model,
            Cache(settings.cache_pairs * PAIR_BYTES),
            load_terms(settings.joining_terms, language.words),
            self.encoder,
            Baselines(self.folder.state / "baselines", (manifest.index, info and info.name)),
        )


def _workers(settings: Settings) -> Workers:
    if not settings.scheduler:
        return Threads(settings.threads)
    from indexer.workers.cluster import Cluster  # Dask is an extra.

    return Cluster(settings.scheduler, settings.scheduler_wait_s, settings.jvm_heap_mb)
