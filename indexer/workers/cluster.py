"""`Workers` on a Dask cluster whose machines see the shards under the same paths.

An open shard is a Dask future. So it is Dask that sends a search to the worker which has the shard
open, opens it elsewhere when that worker dies, and closes it when no index refers to it.
"""

import functools
import hashlib
import pickle
import re
import threading
import time
import uuid
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from indexer import deadline, jvm
from indexer.cleanup import when_dropped
from indexer.errors import UnavailableError
from indexer.shard.reader import Shard

try:
    from distributed import Client, Future, KilledWorker
    from distributed.comm import CommClosedError
except ModuleNotFoundError:
    raise UnavailableError(
        'a cluster needs Dask: run `make install-cluster`, or `pip install ".[cluster]"` in a clone'
    ) from None

T = TypeVar("T")
R = TypeVar("R")

_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[0-9a-fA-F:]+\]):\d{1,5}")

# Text goes by way of the scheduler on purpose: what it holds, it can send again to another worker.
warnings.filterwarnings("ignore", "Sending large graph")


@dataclass
class Handle:
    folder: Path
    opened: Future | None = None


class Cluster:
    """It connects at first use, and again after the scheduler was lost."""

    def __init__(self, address: str, wait_s: int, heap_mb: int | None = None) -> None:
        if not _ADDRESS.fullmatch(address):
            raise UnavailableError(
                f"{address!r} is not a scheduler's address, such as tcp://head:8786 or "
                "tls://head:8786 (LRA_SCHEDULER)"
            )
        self._address, self._wait_s, self._heap_mb = address, wait_s, heap_mb
        self._connecting = threading.Lock()
        self._client: Client | None = None

    def map(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        jobs = (self._job(functools.partial(task, item)) for item in items)
        return self._in_order((self._submit(_run, job) for job in jobs), per_thread=1)

    def open(self, folders: Sequence[Path]) -> Sequence[Handle]:
        handles = [Handle(folder.absolute()) for folder in folders]
        if handles:
            self.gather(bool, handles)  # A missing shard fails now.
        return handles

    def search(self, task: Callable[[Shard], R], shards: Sequence[Handle]) -> Iterator[R]:
        job = self._job(task)
        futures = (self._submit(_search, job, self._opened(shard)) for shard in shards)
        return self._in_order(futures, per_thread=4)  # Most are quicker than a round trip.

    def gather(self, task: Callable[[Shard], R], shards: Sequence[Handle]) -> list[R]:
        return list(self.search(task, shards))

    def abandon(self, stop_at: int) -> None:
        deadline.abandon(stop_at)
        if self._client:  # Dask runs this at once, though a worker's threads are all busy.
            jvm.POOL.submit(self._client.run, deadline.abandon, stop_at)

    def _job(self, task: Callable[..., Any]) -> "_Job":
        return _Job(pickle.dumps(task), _code_digest(), self._heap_mb)

    def _opened(self, shard: Handle) -> Future:
        if shard.opened is None or shard.opened.status in ("cancelled", "error"):
            shard.opened = self._submit(_Held, shard.folder)
        return shard.opened

    def _submit(self, function: Callable[..., Any], *arguments: object) -> Future:
        # Each task is a group of its own: Dask spreads a large group with no regard to locality.
        key = (f"{function.__name__}-{uuid.uuid4().hex}", 0)
        future: Future = self._connected().submit(function, *arguments, key=key)
        return future

    def _in_order(self, futures: Iterator[Future], per_thread: int) -> Iterator[Any]:
        """Draw only as many futures as keep the workers busy, which bounds the memory in use."""
        running: deque[Future] = deque()
        with self._explained():
            threads = self._threads()
        try:
            while True:
                # Drawing reads the user's files, whose errors are not the cluster's.
                while len(running) <= per_thread * threads and (future := next(futures, None)):
                    running.append(future)
                if not running:
                    return
                with self._explained():
                    while not _ends_soon(running[0]):
                        threads = self._threads()
                    result = running[0].result()
                running.popleft()
                yield result
        finally:
            # After a failure, nothing may still be writing or searching.
            with suppress(UnavailableError), self._explained():
                for future in running:
                    while not _ends_soon(future) and future.client.nthreads():
                        pass

    def _threads(self) -> int:
        """The workers' threads. Dask would wait for ever for a first worker."""
        give_up = time.monotonic() + self._wait_s
        while not (threads := sum(self._connected().nthreads().values())):
            if time.monotonic() > give_up:
                raise UnavailableError(
                    f"the scheduler at {self._address} has had no worker for {self._wait_s} s "
                    "(LRA_SCHEDULER_WAIT_S): start one with `dask worker`"
                )
            time.sleep(0.2)
        return int(threads)

    def _connected(self) -> Client:
        give_up = time.monotonic() + self._wait_s  # Threads that queue here share one wait.
        with self._connecting:
            while self._client and self._client.status == "connecting":  # Dask is reconnecting.
                time.sleep(0.1)
            if self._client is None or self._client.status != "running":
                seconds = max(1.0, give_up - time.monotonic())
                try:
                    self._client = Client(self._address, timeout=seconds, set_as_default=False)
                except (OSError, TypeError, RuntimeError) as error:  # TLS raises the last two.
                    raise UnavailableError(
                        f"cannot reach the scheduler at {self._address}: {error}"
                    ) from None
                when_dropped(self, self._client.close)
            return self._client

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except KilledWorker as error:
            raise UnavailableError(
                f"{error.allowed_failures + 1} workers died on one task, the last at "
                f"{error.last_worker.address}: they may be short of memory"
            ) from None
        except (CancelledError, CommClosedError):
            raise UnavailableError(f"lost the scheduler at {self._address}") from None


def _ends_soon(future: Future) -> bool:
    with suppress(TimeoutError, CancelledError):
        if not future.done():
            future.exception(timeout=1)
    return bool(future.done())


# What follows runs on the workers.


@dataclass(frozen=True, repr=False)  # Dask logs a failed task's arguments, and these hold text.
class _Job:
    """A task, pickled once however many shards it goes to."""

    task: bytes
    code_digest: str
    heap_mb: int | None

    def run(self, arguments: Callable[[], Sequence[Shard]]) -> Any:
        if self.code_digest != _code_digest():
            raise UnavailableError("a worker has another version of LRA: install this one on all")
        jvm.limit_heap(self.heap_mb)
        task = pickle.loads(self.task)
        return jvm.POOL.submit(lambda: task(*arguments())).result()


class _Held:
    """A shard that opens at first use. Dask moves it to another worker as its path alone."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._shard: Shard | None = None

    def shard(self) -> Shard:
        self._shard = self._shard or Shard(self._folder)
        return self._shard

    def __sizeof__(self) -> int:
        return 64 << 20  # Opening is dear, so Dask should move a shard only for long work.

    def __reduce__(self) -> tuple[type["_Held"], tuple[Path]]:
        return _Held, (self._folder,)


def _run(job: _Job) -> Any:
    return job.run(list)


def _search(job: _Job, held: _Held) -> Any:
    return job.run(lambda: [held.shard()])


@functools.cache
def _code_digest() -> str:
    """Workers that tokenised or counted in different ways would give a wrong sum in silence."""
    package = Path(__file__).parent.parent
    files = sorted([*package.rglob("*.py"), *package.rglob("*.class")])
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
