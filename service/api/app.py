"""The FastAPI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware
from fastapi_offline import FastAPIOffline
from pydantic import SecretStr

from service.api.access import Access
from service.api.answering import Answering
from service.api.failures import handle_failures
from service.api.jobs import job_routes
from service.api.monitoring import Metrics, Monitoring
from service.api.page import add_page
from service.api.probes import probe_routes, report_routes
from service.api.proxy import Prefixing, add_docs_page
from service.api.routes import OPERATIONS, operation_routes
from service.data.store import Store
from service.data.upkeep import Upkeep
from service.jobs.runner import Runner
from service.settings import listed


def create_app(store: Store, link_key: SecretStr | None = None) -> FastAPI:
    settings, upkeep, answering = store.settings, Upkeep(store), Answering(store)
    runner, metrics = Runner(store, upkeep.giving_way), Metrics(answering, upkeep)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        upkeep.start()
        runner.start()
        yield
        upkeep.stopping.set()
        runner.stop()

    app: FastAPI = FastAPIOffline(
        title="Latent Relational Analysis",
        summary="Relational similarity and exact search over a corpus of your own.",
        version=version("lra-service"),
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,  # ReDoc loads its logo from another host.
        servers=[{"url": "."}],  # Beside the schema, wherever a proxy has put that.
        openapi_tags=[{"name": name} for name in OPERATIONS],  # They come first on the docs page.
    )
    handle_failures(app)
    app.add_middleware(Access, settings, link_key)
    if origins := [origin.rstrip("/") for origin in listed(settings.cors_origins)]:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization"],
        )
    app.add_middleware(Prefixing)
    app.add_middleware(Monitoring, metrics)

    app.include_router(probe_routes(upkeep))
    app.include_router(operation_routes(store, answering))
    app.include_router(job_routes(runner.history, settings))
    app.include_router(report_routes(store, answering, metrics))
    add_page(app, settings)
    add_docs_page(app)
    return app
