"""Being served below a path, by a proxy that takes the path off before it passes a request on."""

import re
from urllib.parse import urlsplit

from fastapi import FastAPI, Response
from fastapi.openapi.docs import get_swagger_ui_html
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_PATH = re.compile(r"(/[\w.~%@:+=-]+)+", re.ASCII)  # Nothing that could name another site.


class Prefixing:
    """Puts the path back into `Location`. Every other address that we give out is relative."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(raw=list(scope.get("headers", ())))
        prefix = headers.get("x-forwarded-prefix", "").rstrip("/")

        async def prefixed(message: Message) -> None:
            if message["type"] == "http.response.start":
                answered = MutableHeaders(scope=message)
                if location := answered.get("location"):
                    local = urlsplit(location)._replace(scheme="", netloc="")
                    answered["location"] = prefix + local.geturl()
            await send(message)

        await self._app(scope, receive, prefixed if _PATH.fullmatch(prefix) else send)


def add_docs_page(app: FastAPI) -> None:
    """FastAPI's own names its files from the site's root."""

    @app.get("/docs", include_in_schema=False)
    async def docs() -> Response:
        return get_swagger_ui_html(
            openapi_url="openapi.json",
            title=app.title,
            swagger_js_url="static-offline-docs/swagger-ui-bundle.js",
            swagger_css_url="static-offline-docs/swagger-ui.css",
            swagger_favicon_url="web/icon.svg",
            swagger_ui_parameters={"tryItOutEnabled": True, "validatorUrl": None},
        )
