"""The thread that runs jobs, one at a time and oldest first."""

import contextlib
import json
import logging
import threading
import time

import filelock
from pydantic import BaseModel

from indexer.store.errors import BusyError
from lra.progress import Progress
from service.data.store import Store
from service.data.upkeep import Activity
from service.errors import EXPECTED, ServiceError, describe
from service.jobs.history import Claim, History, State
from service.jobs.kinds import KINDS

log = logging.getLogger(__name__)

_MOST_CRASHES = 3
_PAUSE_S = 0.25


class _CancelledError(Exception):
    pass


class Runner(threading.Thread):
    """`building` is set while a job runs that would make a rebuild in the background useless."""

    def __init__(self, store: Store, building: threading.Event) -> None:
        super().__init__(name="jobs", daemon=True)
        self.history = History(store.folder.state / "jobs.sqlite", store.settings)
        self._store, self._building = store, building
        self._stopping = threading.Event()
        self._running: str | None = None

    def run(self) -> None:
        # Of the servers that share a folder, the one with this lock runs the next job.
        lock = filelock.FileLock(self._store.folder.state / "jobs.lock", timeout=0)
        complaint = None
        while not self._stopping.wait(_PAUSE_S):
            try:
                if self.history.has_work():
                    with lock:
                        while not self._stopping.is_set() and (claim := self.history.claim()):
                            self._see_through(claim)
            except filelock.Timeout:
                continue
            except Exception as error:  # If this thread ended, jobs would stay queued for ever.
                if complaint != (complaint := describe(error)):
                    log.error(complaint, exc_info=not isinstance(error, EXPECTED))

    def stop(self) -> None:
        """Leave the running job for the next start, which does not count this as a crash."""
        self._stopping.set()
        if running := self._running:
            with contextlib.suppress(ServiceError):
                self.history.put_back(running)

    def _see_through(self, claim: Claim) -> None:
        state: State
        error, result, self._running = None, None, claim.id
        try:
            state, result = "succeeded", self._work(claim)
        except _CancelledError:
            state = "cancelled"
        except Exception as problem:
            state, error = "failed", describe(problem) or type(problem).__name__
            log.error("Job %s: %r", claim.id, error, exc_info=not isinstance(problem, EXPECTED))
        finally:
            self._building.clear()
        while state == "succeeded" or not self._stopping.is_set():
            try:
                self.history.end(claim.id, state, error, result)
                log.info("Job %s (%s) %s.", claim.id, claim.kind, state)
                break
            except ServiceError:  # The disk may be full. Giving up would run the job again.
                time.sleep(1)
        self._running = None

    def _work(self, claim: Claim) -> BaseModel:
        progress = self._reporter(claim.id)
        progress("Starting", 0, None)
        if claim.crashes >= _MOST_CRASHES:
            raise ServiceError(f"the server died {claim.crashes} times while running this job")
        request = KINDS[claim.kind].model_validate(json.loads(claim.body))
        if request.builds:
            self._building.set()
        run = request.run_again if claim.started else request.run
        while True:
            try:
                return run(self._store, progress)
            except BusyError as error:
                progress(f"Waiting: {error}", 0, None)
                time.sleep(_PAUSE_S)

    def _reporter(self, id: str) -> Progress:
        last_stage, due = "", 0.0

        def report(stage: str, done: int, total: int | None) -> None:
            nonlocal last_stage, due
            if stage != last_stage or time.monotonic() > due:
                last_stage, due = stage, time.monotonic() + _PAUSE_S
                if not self.history.report(id, Activity(stage=stage, done=done, total=total)):
                    raise _CancelledError

        return report
