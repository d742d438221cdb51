"""Runs inside the image, beside its server. Its argument is the compose service."""

import http.client
import json
import os
import subprocess
import sys
import time
from pathlib import Path

from lra.encoder import ready_model


def ask(route, body=None):
    connection = http.client.HTTPConnection("127.0.0.1", 8000, timeout=120)
    method, content = ("POST", json.dumps(body)) if body else ("GET", None)
    connection.request(method, route, content, {"Content-Type": "application/json"})
    response = connection.getresponse()
    assert response.status == 200, (route, response.status, response.read())
    return response.read()


def wait_until_serving():
    for _ in range(120):
        try:
            return ask("/health")
        except ConnectionError:
            time.sleep(0.5)
    raise SystemExit("The server did not start.")


if __name__ == "__main__":
    assert os.getuid() != 0, "the image runs as root"
    assert os.access("/data", os.W_OK), "the data folder is not writable"
    routes = Path("/proc/net/route").read_text().splitlines()[1:]
    assert not routes, f"the container has a network: {routes}"
    wait_until_serving()
    readiness = json.loads(ask("/ready"))  # At once: nothing is left to build.
    assert not readiness["stale"], readiness
    ask("/docs")
    answer = json.loads(ask("/similarity", {"a": "quart:volume", "b": "mile:distance"}))
    assert isinstance(answer["similarity"], float), answer
    ask("/similarity", {"a": "quart:volume", "b": "mile:distance", "method": "hybrid+encoder"})
    size = "large" if sys.argv[1] == "encoder" else "base"
    assert ready_model() == f"FacebookAI/roberta-{size}", ready_model()
    if sys.argv[1] == "cluster":
        subprocess.run(["dask", "worker", "--version"], check=True)
    print(f"{readiness['words']:,} words; the similarity is {answer['similarity']}.")
