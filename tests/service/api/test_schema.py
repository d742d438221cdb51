"""The API as its OpenAPI schema describes it."""

import subprocess
import sys

from filelock import FileLock

from tests import snapshots
from tests.server import ADMIN, finished, serving


def test_no_route_or_field_has_gone(client):
    promised = set(snapshots.API.read_text().splitlines())
    present = set(snapshots.outline(client.get("/openapi.json").json()))
    assert sorted(promised - present) == []


def test_the_outline_notices_a_lost_field(client):
    schema = client.get("/openapi.json").json()
    before = set(snapshots.outline(schema))
    del schema["components"]["schemas"]["Choice"]["properties"]["pair"]
    assert "POST /analogy 200.choices[].pair string" in before - set(snapshots.outline(schema))


def test_every_example_on_the_docs_page_works(own_data):
    """In the page's order, so the upload that one job adds is there for the next to remove."""
    with serving(own_data, admin_key="admin") as client:
        schema, tried = client.get("/openapi.json").json(), set()
        for route, methods in schema["paths"].items():
            if body := methods.get("post", {}).get("requestBody"):
                name = body["content"]["application/json"]["schema"]["$ref"].split("/")[-1]
                for example in schema["components"]["schemas"][name]["examples"]:
                    response = client.post(route, json=example, headers=ADMIN)
                    assert response.is_success, (route, response.text)
                    if response.status_code == 202:
                        job = finished(client, response.json()["id"])
                        assert job["state"] == "succeeded", (route, job["error"])
                    tried.add(route)
    assert tried >= {"/similarity", "/map", "/analogies", "/count", "/jobs/index"}


def test_schemathesis_finds_no_server_error(own_data, tmp_path):
    # Jobs are accepted, but none runs: it could leave the queries with no model to ask.
    # The encoder is given an empty folder, so that asking for it downloads nothing.
    (empty := tmp_path / "encoder").mkdir()
    with (
        serving(own_data, admin_key="admin", max_jobs=10**6, encoder_model=empty) as client,
        FileLock(own_data / "state/jobs.lock"),
    ):
        options = {
            "checks": "not_a_server_error,status_code_conformance,response_schema_conformance",
            "phases": "examples,coverage,fuzzing",
            "max-examples": 15,
            "seed": 1,
            "request-timeout": 120,  # A job's routes may wait for a slow machine.
            "header": "Authorization: Bearer admin",
            "suppress-health-check": "all",
        }
        command = [sys.executable, "-c", "from schemathesis.cli import schemathesis as s; s()"]
        command += ["run", str(client.base_url.join("/openapi.json"))]
        command += [f"--{name}={value}" for name, value in options.items()]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
        assert "Traceback" not in client.log.read_text()
        assert "POST /analogy 200" in client.log.read_text()
