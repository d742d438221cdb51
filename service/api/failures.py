"""Errors as HTTP answers."""

import json

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ValidationError

from indexer.errors import IndexerError, UnavailableError
from indexer.store.errors import BusyError
from lra.errors import LraError
from service.errors import (
    ClientLeftError,
    JobEndedError,
    NoSuchJobError,
    ServiceError,
    TooLargeError,
    describe,
)

_STATUS: dict[type[Exception], int] = {
    NoSuchJobError: 404,
    BusyError: 409,
    JobEndedError: 409,
    TooLargeError: 413,
    RequestValidationError: 422,
    ValidationError: 422,
    LraError: 422,
    IndexerError: 422,
    ClientLeftError: 499,  # For the log and the metrics, as nginx has it.
    UnavailableError: 503,
    ServiceError: 503,
    OSError: 503,
}
_MEANINGS = {
    401: "The key is missing or wrong.",
    403: "The key, or the Host header, does not allow this.",
    404: "There is no such job.",
    409: "The job has ended.",
    413: "The body is too large.",
    422: "Bad input, or input past a limit.",
    503: "Not ready, or overloaded. Try again after Retry-After.",
}
_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    500: {"Connection": "close"},  # Uvicorn drops it, perhaps under the client's next request.
    503: {"Retry-After": "5"},
}
_UNFORESEEN = "the server failed, and its log says how: `lra check` finds a damaged file"


class Failure(BaseModel):
    detail: str


def failure(status: int, detail: str) -> Response:
    content = json.dumps({"detail": detail})
    return Response(content, status, _HEADERS.get(status), "application/json")


def documented(*statuses: int) -> dict[int | str, dict[str, object]]:
    """The `responses` of a route that needs a key, and may also fail in these ways."""
    return {
        status: {"model": Failure, "description": _MEANINGS[status]}
        for status in sorted({401, 403, 422, 503, *statuses})
    }


def handle_failures(app: FastAPI) -> None:
    async def answer(request: Request, error: Exception) -> Response:
        status = next(_STATUS[kind] for kind in type(error).__mro__ if kind in _STATUS)
        return failure(status, describe(error))

    async def answer_unforeseen(request: Request, error: Exception) -> Response:
        return failure(500, _UNFORESEEN)

    for kind in _STATUS:
        app.add_exception_handler(kind, answer)
    app.add_exception_handler(Exception, answer_unforeseen)
