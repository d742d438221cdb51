"""Commands that run the server."""

import ipaddress
import logging
import os
import secrets
import signal
import socket
import sys
from typing import Any

import click
from pydantic import SecretStr

from service.commands.options import data_option, field_options, given
from service.commands.output import progress_bars
from service.data.building import BuildChoices, build
from service.data.store import Store
from service.data.upkeep import set_up_index
from service.settings import Settings

_GRACE_S = 35  # Longer than the default time limit.


@click.command()
@field_options(Settings, "host", "port")
@data_option
def serve(**options: Any) -> None:
    """Serve the API.

    With no index it sets up the starter corpus. With no model, or a stale one, it builds one in
    the background.
    """
    import uvicorn

    from service.api.app import create_app

    store = Store(Settings(**given(options)))
    store.folder.manifest()  # A folder that cannot be opened is refused before serving.
    listener = _listen(store.settings.host, store.settings.port)
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    host, port = listener.getsockname()[:2]
    logging.info("Serving %s at http://%s:%d", store.folder.root, host, port)
    if not (store.settings.read_key or ipaddress.ip_address(host).is_loopback):
        logging.warning("LRA_READ_KEY is not set: whoever can reach this port can read the corpus.")
    app = create_app(store, _print_private_link(store.settings, host, port))
    config = uvicorn.Config(
        app, log_config=None, access_log=False, timeout_graceful_shutdown=_GRACE_S
    )
    for number in (signal.SIGINT, signal.SIGTERM):  # Uvicorn raises them again once it has stopped.
        signal.signal(number, _leave)
    # The event loop waits this long for each busy thread, after each of its system calls.
    sys.setswitchinterval(0.001)
    uvicorn.Server(config).run([listener])


@click.command(hidden=True)
@data_option
def prepare(**options: Any) -> None:
    """Do what `serve` does before it is ready, and stop. The image is built with this."""
    store = Store(Settings(**given(options)))
    with progress_bars() as progress:
        set_up_index(store, progress)
        build(store, BuildChoices(), progress)


def _print_private_link(settings: Settings, host: str, port: int) -> SecretStr | None:
    """Its key, if there is one. It is in the fragment, which a browser sends to no server."""
    address = settings.private_link
    if not address and ipaddress.ip_address(host).is_loopback:
        address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    if settings.admin_key or address in ("", "none"):
        return None
    key = secrets.token_urlsafe(24)
    link = f"{address.rstrip('/')}/#index?key={key}"
    logging.info("To add your own text, open this private link: %s", link)
    return SecretStr(key)


def _leave(*_: object) -> None:
    """Do not wait for a write in the background: it is safe to cut short, and may take minutes."""
    os._exit(0)  # Each line of the log has been flushed, and a handler must take no lock.


def _listen(host: str, port: int) -> socket.socket:
    try:
        family, kind, protocol, _, address = socket.getaddrinfo(
            host, port, type=socket.SOCK_STREAM
        )[0]
        # With the protocol named, asyncio turns Nagle's algorithm off on accepted connections.
        listener = socket.socket(family, kind, protocol)
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        listener.listen(2048)
    except OSError as error:
        raise click.ClickException(
            f"cannot listen on {host}:{port} ({error.strerror}): choose another --port or --host"
        ) from None
    return listener
