"""One POST route for each operation."""

import typing
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel

from service.api import exporting
from service.api.access import KEY
from service.api.answering import Answering, watching
from service.api.bodies import Handler, OwnBodyRoute, parse_body, read_body, taking
from service.api.failures import documented
from service.data.snapshot import Snapshot
from service.data.store import Store
from service.operations.relational import (
    batches,
    classification,
    discovery,
    extraction,
    finding,
    mapping,
    relations,
    vectors,
)
from service.operations.search import concordance, counting, lists
from service.operations.search.exports import EXPORTS
from service.operations.timing import perform

Operation = Callable[[Snapshot, Any], Any]

OPERATIONS: dict[str, list[Operation]] = {
    "Relations": [relations.similarity, relations.analogy, classification.classify],
    "Relational search": [finding.complete, finding.neighbours, mapping.map],
    "Extraction": [extraction.extract, discovery.discover],
    "Batches": [batches.similarities, batches.analogies, vectors.vectors],
    "Search": [
        counting.count,
        concordance.search,
        concordance.passage,
        concordance.documents,
        lists.group,
        lists.collocates,
        lists.phrases,
        lists.words,
        lists.keywords,
    ],
}


def operation_routes(store: Store, answering: Answering) -> APIRouter:
    router = APIRouter(
        route_class=OwnBodyRoute, dependencies=[Depends(KEY)], responses=documented(413)
    )
    for tag, operations in OPERATIONS.items():
        for operation in operations:
            name, hints = operation.__name__, typing.get_type_hints(operation)
            router.post(
                f"/{name}",
                name=name,
                operation_id=name,
                description=operation.__doc__,
                tags=[tag],
                response_model=hints["return"],
                openapi_extra=exporting.DOCUMENTED if name in EXPORTS else None,
            )(_handler(store, answering, operation, hints["request"]))
    return router


def _handler(
    store: Store, answering: Answering, operation: Operation, kind: type[BaseModel]
) -> Handler:
    def compute(body: bytes, left: Future[None]) -> bytes:
        request = parse_body(kind, body)
        answer: BaseModel = perform(operation, store.snapshot(), request, left)
        return answer.model_dump_json(by_alias=True).encode()

    async def handler(request: Request) -> Response:
        body = await read_body(request, store.settings, "max_body_bytes")
        if exporting.wants_csv(request, operation.__name__):
            return await exporting.export(store, answering, operation.__name__, request, body)
        with watching(request) as left:
            answer = await answering.answer(
                (operation.__name__, body), partial(compute, body, left)
            )
        return Response(answer, media_type="application/json")

    return taking(kind, handler)
