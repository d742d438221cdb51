"""Jobs in SQLite. It is the queue too, so they outlive the server and servers can share them."""

import json
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field

from indexer.store.errors import FolderError
from service.data.upkeep import Activity
from service.errors import JobEndedError, NoSuchJobError, OverloadError
from service.settings import Settings

State = Literal["queued", "running", "cancelling", "succeeded", "failed", "cancelled"]

# Bodies have a table of their own, because SQLite rewrites a whole row for each step of progress.
_SCHEMA = """
PRAGMA auto_vacuum = FULL;
CREATE TABLE IF NOT EXISTS jobs (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, state TEXT NOT NULL, crashes INTEGER DEFAULT 0,
    created TEXT NOT NULL, started TEXT, finished TEXT, progress TEXT, error TEXT, result TEXT
);
CREATE TABLE IF NOT EXISTS bodies (id TEXT PRIMARY KEY, body BLOB NOT NULL);
"""
_BRIEF = "id, kind, state, created, started, finished, progress, error"


class Job(BaseModel):
    id: str
    kind: str
    state: State
    created: datetime
    started: datetime | None
    finished: datetime | None
    progress: Activity | None
    error: str | None = Field(description="Why it failed.")
    result: dict[str, Any] | None = Field(
        None, description="What the command of the same name prints with --json."
    )


@dataclass(frozen=True)
class Claim:
    """`crashes` is how often a server has died while running the job.

    `started` is when it was last started, if a restart has interrupted it.
    """

    id: str
    kind: str
    body: bytes
    crashes: int
    started: str | None


class History:
    """A job is unfinished for as long as it has a body."""

    def __init__(self, path: Path, settings: Settings) -> None:
        self._path, self._settings = path, settings

    def add(self, kind: str, body: bytes) -> Job:
        id, most = uuid.uuid4().hex[:16], self._settings.max_jobs
        with self._transaction(create=True) as db:
            db.execute(
                "INSERT INTO jobs (id, kind, state, created) VALUES (?, ?, 'queued', ?)",
                (id, kind, _now()),
            )
            if db.execute("SELECT count(*) FROM bodies").fetchone()[0] >= most:
                raise OverloadError(f"{most:,} jobs are already unfinished (LRA_MAX_JOBS)")
            db.execute("INSERT INTO bodies VALUES (?, ?)", (id, body))
            return _job(db, id)

    def get(self, id: str) -> Job:
        with self._transaction() as db:
            return _job(db, id)

    def latest(self, limit: int, offset: int) -> list[Job]:
        with self._transaction() as db:
            rows = db.execute(f"SELECT {_BRIEF} FROM jobs ORDER BY rowid DESC").fetchall()
        return list(map(_parsed, rows[offset : offset + limit]))

    def cancel(self, id: str) -> Job:
        with self._transaction() as db:
            db.execute(
                "UPDATE jobs SET state = 'cancelling' WHERE id = ? AND state = 'running'", (id,)
            )
            if (state := _job(db, id).state) == "queued":
                self._end(db, id, "cancelled")
            elif state in ("succeeded", "failed"):
                raise JobEndedError(f"the job has already {state}")
            return _job(db, id)

    def has_work(self) -> bool:
        with self._transaction() as db:
            return db.execute("SELECT 1 FROM bodies").fetchone() is not None

    def claim(self) -> Claim | None:
        """Start the oldest job. Only the one runner may call it: any running job was cut short."""
        with self._transaction() as db:
            db.execute(
                "UPDATE jobs SET state = 'queued', crashes = crashes + 1 WHERE state = 'running'"
            )
            row = db.execute(
                "SELECT id, kind, body, crashes, started FROM bodies JOIN jobs USING (id) "
                "ORDER BY bodies.rowid LIMIT 1"
            ).fetchone()
            if row is None:
                return None
            db.execute(
                "UPDATE jobs SET state = 'running', started = ? WHERE id = ? AND state = 'queued'",
                (_now(), row["id"]),
            )
            return Claim(*row)

    def report(self, id: str, activity: Activity) -> bool:
        """Record progress, and say whether the job is still wanted."""
        with self._transaction() as db:
            change = "UPDATE jobs SET progress = ? WHERE id = ? AND state = 'running'"
            return db.execute(change, (activity.model_dump_json(), id)).rowcount == 1

    def put_back(self, id: str) -> None:
        with self._transaction() as db:
            db.execute("UPDATE jobs SET state = 'queued' WHERE id = ? AND state = 'running'", (id,))

    def end(
        self, id: str, state: State, error: str | None = None, result: BaseModel | None = None
    ) -> None:
        with self._transaction() as db:
            self._end(db, id, state, error, result.model_dump_json() if result else None)

    def _end(
        self,
        db: sqlite3.Connection,
        id: str,
        state: State,
        error: str | None = None,
        result: str | None = None,
    ) -> None:
        db.execute("DELETE FROM bodies WHERE id = ?", (id,))
        db.execute(
            "UPDATE jobs SET state = ?, finished = ?, error = ?, result = ? WHERE id = ?",
            (state, _now(), error and error.encode(errors="replace").decode(), result, id),
        )
        db.execute(
            "DELETE FROM jobs WHERE id IN (SELECT id FROM jobs WHERE finished IS NOT NULL "
            "ORDER BY finished DESC LIMIT -1 OFFSET ?)",
            (self._settings.kept_jobs,),
        )

    @contextmanager
    def _transaction(self, create: bool = False) -> Iterator[sqlite3.Connection]:
        """Nothing is written before the first job, so a read-only folder can be served."""
        if create:
            self._path.parent.mkdir(parents=True, exist_ok=True)
        where = self._path if create or self._path.exists() else ":memory:"
        try:
            with closing(sqlite3.connect(where, timeout=30)) as db, db:
                db.row_factory = sqlite3.Row
                if not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'bodies'").fetchall():
                    db.executescript(_SCHEMA)
                yield db
        except sqlite3.Error as error:
            raise FolderError(f"cannot use the job history {self._path}: {error}") from None


def _job(db: sqlite3.Connection, id: str) -> Job:
    row = db.execute(f"SELECT {_BRIEF}, result FROM jobs WHERE id = ?", (id,)).fetchone()
    if row is None:
        raise NoSuchJobError(f"there is no job {id[:40]!r}")
    return _parsed(row)


def _parsed(row: sqlite3.Row) -> Job:
    fields = dict(row)
    return Job(**fields | {n: json.loads(fields.get(n) or "null") for n in ("progress", "result")})


def _now() -> str:
    return datetime.now(UTC).isoformat()
