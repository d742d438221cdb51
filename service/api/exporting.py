"""Streaming a list whole, as CSV, to a client that asks for it."""

import itertools
import json
from collections.abc import Iterator
from concurrent.futures import Future
from functools import partial
from typing import Any

from fastapi import Request, Response
from fastapi.responses import StreamingResponse

from lra.errors import InputError
from service.api.answering import Answering, watching
from service.api.bodies import parse_body
from service.data.store import Store
from service.operations.search.exports import EXPORTS
from service.operations.tables import BYTE_ORDER_MARK
from service.operations.timing import perform

DOCUMENTED: dict[str, Any] = {
    "parameters": [
        {
            "name": "format",
            "in": "query",
            "description": "csv gives all the rows, as does the header Accept: text/csv.",
            "schema": {"type": "string", "enum": ["json", "csv"]},
        }
    ],
    "responses": {"200": {"content": {"text/csv": {}}}},
}

_MOST_WARNED = 3000  # A proxy refuses long headers.


def wants_csv(request: Request, name: str) -> bool:
    accepted = request.headers.get("accept", "").partition(",")[0].partition(";")[0].strip()
    wanted = request.query_params.get("format", "csv" if accepted == "text/csv" else "json")
    if wanted not in (formats := ["json", "csv"] if name in EXPORTS else ["json"]):
        raise InputError(f"format: /{name} gives {' or '.join(formats)}")
    return wanted == "csv"


async def export(
    store: Store, answering: Answering, name: str, request: Request, body: bytes
) -> Response:
    def begin(left: Future[None]) -> tuple[list[str], Iterator[str]]:
        """Until the first rows are found, a failure can still have its status."""
        asked = parse_body(EXPORTS[name].request, body)
        table = perform(EXPORTS[name].table, store.snapshot(), asked, left)
        pieces = table.csv()
        return table.warnings, itertools.chain([BYTE_ORDER_MARK + next(pieces)], pieces)

    with watching(request) as left:
        warnings, pieces = await answering.run(partial(begin, left))
    headers = {"Content-Disposition": f'attachment; filename="{name}.csv"'}
    if warnings:
        fits = len(said := json.dumps(warnings)) <= _MOST_WARNED
        headers["LRA-Warnings"] = (
            said if fits else '["There are warnings: ask for JSON to see them."]'
        )
    return StreamingResponse(answering.stream(pieces), media_type="text/csv", headers=headers)
