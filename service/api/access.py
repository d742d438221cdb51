"""Who may ask what: keys, and the Host header."""

import functools
import hashlib
import hmac
import ipaddress
import re

from fastapi import Response
from fastapi.security import HTTPBearer
from pydantic import SecretStr
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send

from service.api.failures import failure
from service.settings import Settings, listed

KEY = HTTPBearer(scheme_name="key", auto_error=False)
"""Tells OpenAPI that a route takes a key. `Access` is what checks it."""

# The probes, the web page and the docs page hold nothing of the corpus.
_PUBLIC = re.compile(r"/(|health|ready|web/.*|docs|openapi\.json|static-offline-docs/.*)")
_ONLY_BY_LINK = (
    "jobs need the key in the private link that the server printed when it last started, "
    "or LRA_ADMIN_KEY set"
)


class Access:
    """`link_key` is that of the private link. It stands in for an admin key that is not set."""

    def __init__(self, app: ASGIApp, settings: Settings, link_key: SecretStr | None) -> None:
        self._app, self._admin_key_is_set = app, settings.admin_key is not None
        self._read_key = _stored(settings.read_key)
        self._admin_key = _stored(settings.admin_key or link_key)
        self._hosts = {settings.host.lower(), *map(_name, listed(settings.allowed_hosts))}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = self._refusal(scope) if scope["type"] == "http" else None
        await (refusal or self._app)(scope, receive, send)

    def _refusal(self, scope: Scope) -> Response | None:
        headers, path = Headers(scope=scope), scope["path"]
        offered = _offered(headers.get("authorization", ""))
        if _opens(offered, self._admin_key):
            return None
        is_reader = _opens(offered, self._read_key)
        if path.startswith("/jobs"):
            if self._admin_key is None:
                return failure(403, "jobs are refused until the server has LRA_ADMIN_KEY set")
            if not self._admin_key_is_set:
                return failure(403, _ONLY_BY_LINK)
            problem = "jobs need the admin key, in the header Authorization: Bearer KEY"
            return failure(403 if is_reader else 401, problem)
        if self._read_key is None:
            return self._refusal_of_host(_name(headers.get("host", "localhost")))
        if is_reader or _PUBLIC.fullmatch(path):
            return None
        return failure(401, "a valid key is needed, in the header Authorization: Bearer KEY")

    def _refusal_of_host(self, host: str) -> Response | None:
        """Another site can point a name of its own at this machine, and so pass for our page."""
        if host in self._hosts or _is_nobodys(host) or "*" in self._hosts:
            return None
        return failure(403, f"the Host {host[:100]!r} is not in LRA_ALLOWED_HOSTS")


def _stored(key: SecretStr | None) -> bytes | None:
    """Digests are compared, so that the time taken does not show even a key's length."""
    return None if key is None else hashlib.sha256(key.get_secret_value().encode()).digest()


def _offered(authorization: str) -> bytes | None:
    scheme, _, key = authorization.partition(" ")
    if scheme.lower() != "bearer":
        return None
    return hashlib.sha256(key.encode("latin-1").strip()).digest()


def _opens(offered: bytes | None, key: bytes | None) -> bool:
    return offered is not None and key is not None and hmac.compare_digest(offered, key)


def _name(host: str) -> str:
    return re.sub(r"\.?(:\d*)?$", "", host.lower(), count=1)


@functools.lru_cache(64)
def _is_nobodys(host: str) -> bool:
    """Whether it is an address or localhost, whose meaning no name server can change."""
    try:
        ipaddress.ip_address(host.removeprefix("[").removesuffix("]"))
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return True
