"""What a server does unasked: get an index, and keep a model fitted to it."""

import logging
import threading
from collections.abc import Iterator
from dataclasses import replace

from pydantic import BaseModel, Field

from indexer.documents import Source
from indexer.sources.named.starter import demonstration
from indexer.store.errors import BusyError
from lra.cache import Cache
from lra.progress import Progress
from service.data.memory import release_memory
from service.data.models import MODEL
from service.data.rebuilding import AbandonedError, Pace, rebuild
from service.data.store import Store
from service.data.text import indexing
from service.data.text.intake import Intake
from service.errors import EXPECTED, describe
from service.settings import listed

log = logging.getLogger(__name__)

_WARMING_PAIRS = 100


class Activity(BaseModel):
    stage: str
    done: int
    total: int | None


class Readiness(BaseModel):
    ready: bool = Field(description="Whether /similarity can answer.")
    words: int = Field(description="In the index. The search routes work if there are any.")
    stale: bool = Field(description="The model was fitted before the index last changed.")
    progress: Activity | None
    reason: str | None = Field(description="Why it is not ready, or why the last attempt failed.")
    final: bool = Field(description="It is not ready, and waiting will not help.")


def set_up_index(store: Store, progress: Progress) -> None:
    """Bring LRA_CORPUS up to date. With no text at all, install the starter corpus."""
    specs = listed(store.settings.corpus)

    def find(intake: Intake) -> Iterator[Source]:
        if specs:
            return intake.find(specs, {})
        if intake.manifest.shards:  # The starter corpus must never join the user's text.
            raise BusyError(f"another process has just indexed text in {store.folder.root}")
        corpus = demonstration(store.folder.downloads)
        log.info("There is no text yet, so the corpus `%s` is indexed to start with.", corpus)
        return intake.find([corpus], {})

    if specs or not store.folder.manifest().shards:
        change = indexing.add_sources(store, find, progress, by_default=not specs, prune=True)
        for notice in change.notices + [f"Not read: {u.file}: {u.reason}" for u in change.unread]:
            log.info(notice)


class Upkeep(threading.Thread):
    def __init__(self, store: Store) -> None:
        super().__init__(name="upkeep", daemon=True)
        self.stopping = threading.Event()
        self.giving_way = threading.Event()  # Set while a job of this server's builds a model.
        self._store, self._pace = store, Pace()
        self._activity: Activity | None = Activity(stage="Starting", done=0, total=None)
        self._failure: tuple[object, str] | None = None  # With the folder's stamp at the time.

    def run(self) -> None:
        indexed = warm = False
        stamp = self._store.folder.stamp()
        while not self.stopping.is_set():
            if stamp != (stamp := self._store.folder.stamp()):
                release_memory()
            try:
                if not indexed:
                    indexed = True
                    set_up_index(self._store, self._report)
                    continue
                self._keep_model()
                warm = warm or self._warm_up()
            except BusyError:
                indexed = False
            except AbandonedError:
                continue
            except Exception as error:
                self._failure = stamp, describe(error) or type(error).__name__
                log.error(self._failure[1], exc_info=not isinstance(error, EXPECTED))
            self._activity = None
            self.stopping.wait(0.5)

    def readiness(self) -> Readiness:
        activity, failure = self._activity, self._current_failure()
        try:
            snapshot = self._store.snapshot()
        except EXPECTED as error:
            return Readiness(
                ready=False, words=0, stale=False, progress=None, reason=describe(error), final=True
            )
        ready = bool(snapshot.manifest.shards) and snapshot.loaded_model is not None
        if MODEL in snapshot.manifest.attachments and not snapshot.loaded_model:
            failure = failure or snapshot.why_no_model
        waiting = (
            "the model is being built" if snapshot.manifest.shards else "there is no index yet"
        )
        return Readiness(
            ready=ready,
            words=snapshot.opened_index.size,
            stale=snapshot.manifest.is_stale(MODEL),
            progress=activity,
            reason=failure or (None if ready else waiting),
            final=not ready and failure is not None and activity is None,
        )

    def _current_failure(self) -> str | None:
        failure = self._failure
        return failure[1] if failure and failure[0] == self._store.folder.stamp() else None

    def _keep_model(self) -> None:
        def report(stage: str, done: int, total: int | None) -> None:
            if self.giving_way.is_set():
                raise AbandonedError
            self._report(stage, done, total)

        if self._current_failure() or self.giving_way.is_set():
            return
        if self._pace.is_due(self._store.snapshot().manifest):
            rebuild(self._store, report)
            log.info("The model is ready.")

    def _warm_up(self) -> bool:
        """Load the tables and let Java compile its loops, or the first requests would pay."""
        snapshot = None if self._current_failure() else self._store.snapshot()
        if not (snapshot and snapshot.manifest.shards and snapshot.loaded_model):
            return False
        self._activity = None
        rows = snapshot.model.rows
        sample = [rows[at] for at in range(0, len(rows), 1 + len(rows) // _WARMING_PAIRS)]
        replace(snapshot.lra, cache=Cache(0)).fold(sample)
        snapshot.unrelated_scores(snapshot.method().name)
        return True

    def _report(self, stage: str, done: int, total: int | None) -> None:
        if self.stopping.is_set():
            raise AbandonedError
        if self._activity is None or self._activity.stage != stage:
            log.info("%s...", stage)
        self._activity = Activity(stage=stage, done=done, total=total)
