"""The real command and the real server, each in a process of its own."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

ROOT = Path(__file__).parent.parent
LRA = [sys.executable, "-m", "service"]
ADMIN = {"Authorization": "Bearer admin"}
# Uvicorn closes a connection that is idle for 5 s. A client must not reuse one just then.
POOL = httpx.Limits(keepalive_expiry=1)

TETHER = """
import os, threading
threading.Thread(target=lambda: (os.read(0, 1), os._exit(71)), daemon=True).start()
"""
"""Ends a child whose standard input is a pipe from the tests, even if they are killed."""

_SERVE = TETHER + "import runpy; runpy.run_module('service', run_name='__main__')"


def environment(**settings):
    """The test's settings, and none of the developer's own."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LRA_")}
    own = {f"LRA_{name.upper()}": str(value) for name, value in settings.items()}
    return {**inherited, **own, "PYTHONPATH": str(ROOT)}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)
    return result


@contextmanager
def serving(data, until="/ready", port=0, **settings):
    """A client of `lra serve`, once `until` gives 200. It carries the `process` and its `log`."""
    with (
        tempfile.NamedTemporaryFile() as log,
        httpx.Client(timeout=120, limits=POOL, trust_env=False) as client,
        subprocess.Popen(
            [sys.executable, "-c", _SERVE, "serve"],
            env=environment(data=data, port=port, **settings),
            stdin=subprocess.PIPE,
            stderr=log,
        ) as process,
    ):
        client.log, client.process = Path(log.name), process

        def address():
            assert process.poll() is None, client.log.read_text()
            return re.search(r"Serving .* at (\S+)\n", client.log.read_text())

        try:
            client.base_url = wait_for(address)[1]
            wait_for(lambda: address() and client.get(until).status_code == 200)
            yield client
        finally:
            process.terminate()
            try:
                process.wait(60)
            finally:
                process.kill()


def submit(client, kind, **body):
    """Start a job on a server whose admin key is "admin", and give its id."""
    response = client.post(f"/jobs/{kind}", json=body, headers=ADMIN)
    assert response.status_code == 202, response.text
    return response.json()["id"]


def finished(client, id):
    def job_if_finished():
        job = client.get(f"/jobs/{id}", headers=ADMIN).json()
        return job["finished"] and job

    return wait_for(job_if_finished)
