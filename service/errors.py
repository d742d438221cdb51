"""Failures whose message is written for the user."""

from pydantic import ValidationError

from indexer.errors import IndexerError
from indexer.store.errors import StateError
from lra.errors import InputError, LraError

ServiceError = StateError
"""The base of them all, and of the data folder's own."""


class NotReadyError(ServiceError):
    """There is no index or no model yet."""


class OverloadError(ServiceError):
    """The server has all the work that it may take."""


class ClientLeftError(ServiceError):
    """Nobody waits for the answer any more."""


class TooLargeError(InputError):
    """A request's body is past its limit."""


class NoSuchJobError(ServiceError):
    """The history has no job with that id."""


class JobEndedError(ServiceError):
    """It is too late to cancel."""


EXPECTED = (ServiceError, LraError, IndexerError, ValidationError, OSError)
"""What is reported in a sentence, with no traceback."""


def describe(error: BaseException) -> str:
    """The message of an error. One from pydantic or FastAPI names each bad field."""
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    if not hasattr(error, "errors"):
        return str(error)
    problems = []
    for problem in error.errors()[:5]:
        field = ".".join(str(part) for part in problem["loc"]).removeprefix("body.")
        cause = problem["msg"].removeprefix("Value error, ")
        problems.append(f"{field}: {cause}" if field else cause)
    return "; ".join(problems)
