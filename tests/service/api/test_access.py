import re

import pytest

from service import Engine, LraError
from service.commands.serve import _print_private_link
from service.settings import Settings
from tests.server import serving

QUERY = {"query": "mason"}
PUBLIC = {"/health", "/ready"}


def key(text):
    return {"Authorization": f"Bearer {text}"}


@pytest.fixture(scope="module")
def locked(toy_data):
    settings = {"read_key": "reading-secret", "admin_key": "admin-secret\n"}
    with serving(toy_data, cors_origins="https://friend.example/", **settings) as client:
        yield client


def routes(client):
    paths = client.get("/openapi.json").json()["paths"]
    return [(method, path) for path in paths.keys() - PUBLIC for method in paths[path]]


@pytest.mark.parametrize(
    "headers", [{}, key("wrong"), key("reading-secre"), {"Authorization": b"Bearer \xff"}]
)
def test_every_route_but_the_probes_needs_a_key(locked, headers):
    for method, path in routes(locked):
        response = locked.request(method, path, headers=headers)
        assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer"), path


def test_the_probes_and_the_pages_need_none(locked):
    assets = re.findall(r'(?:src|href)="([^"]+)"', locked.get("/docs").text)
    for path in [*PUBLIC, "/docs", *assets, "/", "/web/main.js"]:
        assert locked.get(path).status_code == 200, path


def test_a_remembered_answer_needs_a_key_too(locked):
    assert locked.post("/count", json=QUERY, headers=key("reading-secret")).status_code == 200
    assert locked.post("/count", json=QUERY).status_code == 401


def test_only_the_admin_key_opens_the_jobs(locked):
    assert locked.post("/jobs/build", json={}, headers=key("reading-secret")).status_code == 403
    assert locked.get("/jobs", headers=key("admin-secret")).json() == {"jobs": []}
    assert locked.post("/count", json=QUERY, headers=key("admin-secret")).status_code == 200


def test_jobs_are_refused_until_an_admin_key_is_set(client):
    for method, path in routes(client):
        if path.startswith("/jobs"):
            response = client.request(method, path, headers=key("any"))
            assert response.status_code == 403
            assert "LRA_ADMIN_KEY" in response.text


def test_keys_are_never_logged_or_shown(locked):
    locked.post("/count?key=admin-secret", json=QUERY, headers=key("reading-secret"))
    shown = locked.get("/metrics", headers=key("admin-secret")).text
    assert "secret" not in shown + locked.log.read_text()
    with pytest.raises(LraError, match="read_key: a key is made of") as refusal:
        Engine(read_key="sécret")
    assert "cret" not in str(refusal.value)


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8000", 200),
        ("LocalHost.", 200),
        ("[::1]:8000", 200),
        ("192.0.2.7:8000", 200),
        ("rebound.example:8000", 403),
        ("localhost.rebound.example", 403),
        ("127.0.0.1.rebound.example", 403),
    ],
)
def test_with_no_key_the_host_header_is_checked(client, locked, host, status):
    assert client.post("/count", json=QUERY, headers={"Host": host}).status_code == status
    headers = {"Host": host, **key("reading-secret")}
    assert locked.post("/count", json=QUERY, headers=headers).status_code == 200


def test_another_site_cannot_use_a_browser_unless_it_is_listed(client, locked):
    def allowed(server, origin):
        headers = {"Origin": origin, "Access-Control-Request-Method": "POST"}
        return server.options("/count", headers=headers).headers.get("Access-Control-Allow-Origin")

    assert allowed(client, "https://friend.example") is None
    assert allowed(locked, "https://friend.example") == "https://friend.example"
    assert allowed(locked, "https://other.example") is None
    for unasked in [{}, {"Content-Type": "text/plain"}]:  # These need no preflight.
        assert client.post("/count", content='{"query": "a"}', headers=unasked).status_code == 422


def test_the_private_link_opens_the_jobs_and_is_printed_only_without_a_key(client, locked):
    (granted,) = re.findall(r"/#index\?key=(\S+)", client.log.read_text())
    assert client.get("/jobs", headers=key(granted)).status_code == 200
    assert client.log.read_text().count(granted) == 1
    assert "private link" not in locked.log.read_text()


@pytest.mark.parametrize(
    ("setting", "host", "printed"),
    [
        ("", "::1", "http://[::1]:80/#"),
        ("", "0.0.0.0", None),
        ("none", "127.0.0.1", None),
        ("http://127.0.0.1:9000/", "0.0.0.0", "http://127.0.0.1:9000/#"),
    ],
)
def test_only_loopback_has_a_link_unasked(setting, host, printed, caplog):
    caplog.set_level("INFO")
    granted = _print_private_link(Settings(private_link=setting), host, 80)
    assert (granted is None) == (printed is None)
    assert printed in caplog.text if printed else not caplog.text
