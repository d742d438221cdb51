"""Failures whose message is written for the user."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from zstandard import ZstdError


class IndexerError(Exception):
    """The base of them all."""


class SourceError(IndexerError):
    """A source cannot be read. The message names the file and, where there is one, the line."""


class QueryError(IndexerError):
    """A query is malformed or past a limit."""


class LanguageError(IndexerError):
    """A language is unknown."""


class TimeLimitError(IndexerError):
    """A request was stopped at its time limit."""

    def __str__(self) -> str:
        return "the request was stopped at its time limit (LRA_TIME_LIMIT_MS)"


class UnavailableError(IndexerError):
    """Java or a shard cannot be reached, so there is no exact answer."""


@contextmanager
def reading_shard(folder: Path) -> Iterator[None]:
    """Explain what a missing or damaged file raises."""
    try:
        yield
    except (OSError, ValueError, ZstdError, UnavailableError) as error:
        raise UnavailableError(f"cannot read shard {folder}: {error}. Run `lra check`.") from None
