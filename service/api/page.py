"""The web page: static files that call the same routes as any other client."""

import typing
from pathlib import Path
from string import Template

from fastapi import FastAPI, HTTPException, Response

from lra.methods.method import MethodName
from service.settings import Settings

_HOME = Path(__file__).parent.parent / "web"
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    # With Trusted Types required and no policy allowed, the browser refuses to parse any string
    # as markup, so text stays text even if a script errs.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'; trusted-types 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",  # An upgrade must not mix old scripts with new.
}


def add_page(app: FastAPI, settings: Settings) -> None:
    """The files hold nothing of the corpus, so they need no key."""
    html = Template((_HOME / "index.html").read_text("utf-8")).substitute(
        methods=" ".join(typing.get_args(MethodName)), max_upload_bytes=settings.max_upload_bytes
    )
    files = {
        path.relative_to(_HOME).as_posix(): (path.read_bytes(), _TYPES[path.suffix])
        for path in _HOME.rglob("*")
        if path.suffix in _TYPES
    }

    @app.get("/", include_in_schema=False)
    async def page() -> Response:
        return Response(html, headers=_HEADERS, media_type="text/html")

    @app.get("/web/{name:path}", include_in_schema=False)
    async def asset(name: str) -> Response:
        if name not in files:
            raise HTTPException(404)
        content, media_type = files[name]
        return Response(content, headers=_HEADERS, media_type=media_type)
