"""Rebuilding a stale model in the background, while text may go on arriving."""

import time
from collections.abc import Callable

from indexer.store.errors import BusyError
from indexer.store.folder import LEMMAS
from indexer.store.lock import STORING
from indexer.store.manifest import Manifest
from lra.progress import Progress
from service.data.building import BuildChoices, fit_model
from service.data.models import MODEL, store_model
from service.data.store import Store
from service.data.teaching import refit_all

QUIET_S = 2
LONGEST_WAIT_S = 60


class AbandonedError(Exception):
    """The work in the background is no longer wanted."""


class Pace:
    """When to rebuild: once a run of changes has ended, or has gone on for too long."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._index: str | None = None
        self._first_change = self._last_change = 0.0

    def is_due(self, manifest: Manifest) -> bool:
        """Ask often: this is how it learns of changes."""
        now, has_model = self._clock(), MODEL in manifest.attachments
        if not manifest.shards or (has_model and not manifest.is_stale(MODEL)):
            self._index = None
            return False
        if self._index is None:
            self._first_change = now
        if self._index != manifest.index:
            self._index, self._last_change = manifest.index, now
        due = now >= min(self._last_change + QUIET_S, self._first_change + LONGEST_WAIT_S)
        if due:
            self._index = None
        return due or not has_model


def rebuild(store: Store, progress: Progress) -> None:
    """It holds no lock while it fits. If text comes meanwhile, the model is stale, but less so."""
    folder, seen = store.folder, store.folder.stamp()
    snapshot = store.snapshot()

    def report(stage: str, done: int, total: int | None) -> None:
        nonlocal seen
        changed = seen != (seen := folder.stamp())
        if changed and _grounds(folder.manifest()) != _grounds(snapshot.manifest):
            raise AbandonedError
        progress(stage, done, total)

    model = fit_model(snapshot, BuildChoices(), report)
    while True:
        try:
            with folder.writing(STORING) as manifest:
                report("Storing the model", 0, None)
                store_model(folder, manifest, model, snapshot.manifest.index)
            return refit_all(store, progress)
        except BusyError:
            report("Waiting for another writer", 0, None)


def _grounds(manifest: Manifest) -> object:
    """If any of these changes, the model would undo another build, or be of no use."""
    attachments = [manifest.attachments.get(key) for key in (MODEL, LEMMAS)]
    return attachments, manifest.language, manifest.word_rules, manifest.default_starter
