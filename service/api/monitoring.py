"""A log line for each request, and Prometheus metrics."""

import logging
import time
from collections.abc import Iterator
from urllib.parse import quote

from prometheus_client import CollectorRegistry, Counter, Histogram, Metric, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from indexer import jvm
from service.api.answering import Answering
from service.data.upkeep import Upkeep

log = logging.getLogger(__name__)

_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30)


class Metrics:
    def __init__(self, answering: Answering, upkeep: Upkeep) -> None:
        self._answering, self._upkeep = answering, upkeep
        self.registry = registry = CollectorRegistry()
        self.requests = Counter("lra_requests", "Requests.", ["route", "status"], registry=registry)
        self.seconds = Histogram(
            "lra_request_seconds", "Time to answer.", ["route"], buckets=_SECONDS, registry=registry
        )
        ProcessCollector(registry=registry)
        registry.register(self)

    def collect(self) -> Iterator[Metric]:
        state, answering, (threads, heap) = self._upkeep.readiness(), self._answering, jvm.usage()
        yield CounterMetricFamily("lra_cached_answers", "From memory.", answering.remembered)
        yield GaugeMetricFamily("lra_waiting_requests", "Being answered.", answering.waiting)
        yield GaugeMetricFamily("lra_ready", "1 if /similarity can answer.", state.ready)
        yield GaugeMetricFamily("lra_model_stale", "1 if the index is newer.", state.stale)
        yield GaugeMetricFamily("lra_index_words", "Words in the index.", state.words)
        yield GaugeMetricFamily("lra_jvm_threads", "Live threads in Java.", threads)
        yield GaugeMetricFamily("lra_jvm_heap_bytes", "Java's heap in use.", heap)


class Monitoring:
    """It records no header, query string or body, so neither a key nor a user's text."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        start, status = time.perf_counter(), 500

        async def noting_status(message: Message) -> None:
            nonlocal status
            status = message.get("status", status)
            await send(message)

        try:
            await self._app(scope, receive, noting_status)
        finally:
            seconds = time.perf_counter() - start
            # A label for each path asked for would let clients fill the memory.
            route = getattr(scope.get("route"), "path", None) or "other"
            self._metrics.requests.labels(route, status).inc()
            self._metrics.seconds.labels(route).observe(seconds)
            client, path = (scope.get("client") or "-")[0], quote(scope["path"][:200])
            log.info("%s %s %s %d %.1f ms", client, scope["method"], path, status, 1000 * seconds)
