"""The routes that say how the server is."""

from fastapi import APIRouter, Depends, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import generate_latest

from service.api.access import KEY
from service.api.answering import Answering
from service.api.failures import documented
from service.api.monitoring import Metrics
from service.data.status import Status, status
from service.data.store import Store
from service.data.upkeep import Readiness, Upkeep


def probe_routes(upkeep: Upkeep) -> APIRouter:
    router = APIRouter(tags=["Service"])

    @router.get("/health", operation_id="health")
    async def health() -> dict[str, str]:
        """200 once the process serves."""
        return {"status": "ok"}

    @router.get("/ready", operation_id="ready", responses={503: {"model": Readiness}})
    def ready(response: Response) -> Readiness:
        """200 once /similarity can answer. Until then 503, with the progress."""
        readiness = upkeep.readiness()
        response.status_code = 200 if readiness.ready else 503
        return readiness

    return router


def report_routes(store: Store, answering: Answering, metrics: Metrics) -> APIRouter:
    router = APIRouter(tags=["Service"], dependencies=[Depends(KEY)])

    @router.get("/status", operation_id="status", response_model=Status, responses=documented())
    async def describe_folder() -> Response:
        """The index and the model, as `lra status` describes them."""
        answer = await answering.answer(
            ("status", b""), lambda: status(store.folder).model_dump_json().encode()
        )
        return Response(answer, media_type="application/json")

    @router.get("/metrics", operation_id="metrics", response_class=PlainTextResponse)
    def prometheus() -> Response:
        """Metrics in Prometheus's text format."""
        return Response(generate_latest(metrics.registry), media_type="text/plain; version=0.0.4")

    return router
