import http.client
import itertools
import json
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import httpx
import pytest
import uvicorn
from pydantic import ValidationError

from indexer.shard.reader import Shard
from lra.interruption import checkpoint
from service.api.answering import Answers
from service.api.app import create_app
from service.data.store import Store
from service.jobs.kinds import IndexJob
from service.operations.relational.batches import AnalogiesRequest
from service.operations.relational.finding import NeighboursRequest
from service.operations.search.counting import CountRequest
from service.settings import Settings
from tests.server import ADMIN, POOL, wait_for

JSON = {"Content-Type": "application/json"}
DEFAULTS = Settings.model_construct()
PAIRS = {"a": "mason:stone", "b": "bee:hive"}


@contextmanager
def serving_here(data, **settings):
    """A server in this process, whose searches a test can hold up."""
    app = create_app(Store(Settings(data=data, **settings)))
    server = uvicorn.Server(uvicorn.Config(app, log_config=None))
    with socket.create_server(("127.0.0.1", 0), backlog=200) as listener:
        thread = threading.Thread(target=server.run, args=[[listener]], daemon=True)
        thread.start()
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        try:
            with httpx.Client(base_url=url, timeout=120, limits=POOL, trust_env=False) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


@pytest.mark.parametrize(
    ("limit", "route", "body_of"),
    [
        ("max_word_length", "/similarity", lambda n: {**PAIRS, "a": "x" * n + ":y"}),
        ("max_choices", "/analogy", lambda n: {"stem": "a:b", "choices": ["c:d"] * n}),
        ("max_batch", "/count", lambda n: {"queries": ["oak"] * n}),
        ("max_batch", "/similarities", lambda n: {"comparisons": [PAIRS] * n}),
        ("max_query_length", "/count", lambda n: {"query": "oak".ljust(n)}),
        ("max_query_depth", "/count", lambda n: {"query": "(" * n + "oak" + ")" * n}),
        ("max_query_words", "/count", lambda n: {"query": "+".join("a" * n)}),
        ("max_window", "/count", lambda n: {"query": f"[{n}] > oak"}),
        ("max_results", "/search", lambda n: {"query": "oak", "limit": n}),
    ],
)
def test_a_limit_can_be_reached_and_not_passed(client, limit, route, body_of):
    most = getattr(DEFAULTS, limit)
    assert client.post(route, json=body_of(most)).status_code == 200
    refusal = client.post(route, json=body_of(most + 1))
    assert refusal.status_code == 422
    assert f"LRA_{limit.upper()}" in refusal.text


def test_a_large_body_is_refused_before_it_is_sent(client):
    with closing(http.client.HTTPConnection("127.0.0.1", client.base_url.port)) as connection:
        connection.request("POST", "/count", headers={**JSON, "Content-Length": str(10**12)})
        response = connection.getresponse()
        assert response.status == 413
        assert b"LRA_MAX_BODY_BYTES" in response.read()


def test_a_body_of_undeclared_size_is_counted(own_data):
    def chunks(size):
        yield b'{"query": "oak"}'
        yield b" " * (size - 16)

    limits = {"max_body_bytes": 100, "max_upload_bytes": 200}
    with serving_here(own_data, admin_key="admin", allowed_hosts="a, Lra:80", **limits) as client:
        client.headers.update({**JSON, "Host": "lra:8000"})
        assert client.post("/count", content=chunks(100)).status_code == 200
        assert client.post("/count", content=chunks(101)).status_code == 413
        assert client.post("/jobs/index", content=chunks(200), headers=ADMIN).status_code == 422
        refusal = client.post("/jobs/index", content=chunks(201), headers=ADMIN)
        assert "LRA_MAX_UPLOAD_BYTES" in refusal.text


@pytest.mark.parametrize(
    "body", [b"", b"[" * 100_000, b"\xff", b"[]", rb'{"\ud800": 1}', rb'{"query": "\ud800"}']
)
def test_a_malformed_body_is_a_422(client, body):
    assert client.post("/count", content=body, headers=JSON).status_code == 422


def test_a_lone_surrogate_in_a_phrase_is_refused_and_not_echoed(client):
    refusal = client.post("/count", content=rb'{"query": "\"bee \ud800\""}', headers=JSON)
    assert refusal.status_code == 422
    assert refusal.json()["detail"].startswith("query: ")


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        (CountRequest, {"queries": [1] * 1000}),
        (CountRequest, {f"field{number}": 1 for number in range(1000)}),
        (AnalogiesRequest, {"questions": [{"stem": "a:b", "choices": [1] * 30}] * 30}),
        (NeighboursRequest, {"examples": [1] * 1000}),
        (IndexJob, {"documents": [{"text": "misnamed"}] * 1000}),
    ],
)
def test_a_body_full_of_errors_costs_only_the_first(kind, fields):
    with pytest.raises(ValidationError) as refusal:
        kind.model_validate(fields)
    assert refusal.value.error_count() == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_body_saved_on_windows_is_read(client, encoding):
    body = json.dumps({"query": "mason"}).encode(encoding)
    assert client.post("/count", content=body, headers=JSON).json()["count"] > 0


def test_slow_queries_hold_up_nothing_and_one_too_many_is_refused(toy_data, monkeypatch):
    release, counts = threading.Event(), Shard.counts
    monkeypatch.setattr(Shard, "counts", lambda *a, **k: release.wait() and counts(*a, **k))
    with (
        serving_here(toy_data, max_waiting=50, threads=2, time_limit_ms=10**6) as client,
        ThreadPoolExecutor(50) as pool,
    ):

        def ask(query):
            return client.post("/count", json={"query": query})

        def waiting(number):
            return f"lra_waiting_requests {number}.0" in client.get("/metrics").text

        try:
            slow = [pool.submit(ask, f'"the {number}"') for number in range(49)]
            wait_for(lambda: waiting(49))
            assert ask("mason").status_code == 200
            slow.append(pool.submit(ask, '"the last"'))
            wait_for(lambda: waiting(50))
            refusal = ask("stone")
            assert (refusal.status_code, refusal.headers["Retry-After"]) == (503, "5")
            assert "LRA_MAX_WAITING" in refusal.text
            assert ask("mason").status_code == client.get("/health").status_code == 200
        finally:
            release.set()
        assert {each.result().status_code for each in slow} == {200}
        assert ask("stone").status_code == 200


def test_a_search_is_stopped_at_the_time_limit(toy_data, monkeypatch):
    monkeypatch.setattr("indexer.deadline._now", itertools.count(0, 100 * 10**9).__next__)
    with serving_here(toy_data) as client:
        refusal = client.post("/count", json={"query": '"the *"'})
    assert refusal.status_code == 422
    assert "LRA_TIME_LIMIT_MS" in refusal.text


def test_work_stops_when_its_client_leaves(toy_data, monkeypatch):
    def endless(*_):
        while not over.wait(0.01):
            checkpoint()

    over = threading.Event()
    monkeypatch.setattr("service.operations.relational.mapping.map_terms", endless)
    body = json.dumps({"source": ["bee", "hive"], "target": ["bird", "nest"]})
    with serving_here(toy_data, time_limit_ms=10**9) as client:
        try:
            with closing(http.client.HTTPConnection("127.0.0.1", client.base_url.port)) as leaving:
                leaving.request("POST", "/map", body, JSON)
                wait_for(lambda: "lra_waiting_requests 1.0" in client.get("/metrics").text)
            wait_for(lambda: 'route="/map",status="499"' in client.get("/metrics").text)
        finally:
            over.set()
        assert client.post("/count", json={"query": '"the *"'}).status_code == 200


def test_remembered_answers_are_bounded_and_the_least_used_go_first():
    answers = Answers(None, 100_000)
    for number in range(1000):
        answers.put(("count", b"%d" % number), b"x" * 500)
        assert answers.get(("count", b"0"))
    assert 50 < sum(bool(answers.get(("count", b"%d" % n))) for n in range(1000)) < 100_000 / 500
    assert answers.get(("count", b"1")) is None
    answers.put(("search", b"large"), b"x" * 50_000)
    answers.put(("search", b"x" * 50_000), b"small")
    assert answers.get(("search", b"large")) is answers.get(("search", b"x" * 50_000)) is None


def test_an_unforeseen_failure_is_json_and_spoils_no_later_request(toy_data, monkeypatch):
    monkeypatch.setattr(Shard, "counts", lambda *_, **__: 1 / 0)
    with serving_here(toy_data) as client:
        failure = client.post("/count", json={"query": '"the *"'})
        assert (failure.status_code, failure.headers["Connection"]) == (500, "close")
        assert "`lra check`" in failure.json()["detail"]
        assert client.post("/count", json={"query": "mason"}).status_code == 200
