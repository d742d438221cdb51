import http.client
import re
import socket
import subprocess
import sys
from contextlib import closing

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.server import LRA, environment, serving, wait_for


def metric(client, name, **labels):
    families = text_string_to_metric_families(client.get("/metrics").text)
    samples = (sample for family in families for sample in family.samples)
    return sum(s.value for s in samples if (s.name, s.labels) == (name, labels))


def test_metrics_count_requests_by_route(client):
    def counts():
        answered = metric(client, "lra_requests_total", route="/group", status="200")
        return answered, metric(client, "lra_cached_answers_total")

    answered, cached = counts()
    first, second = (client.post("/group", json={"query": "glazier", "limit": 7}) for _ in "12")
    assert first.content == second.content
    assert counts() == (answered + 2, cached + 1)
    assert metric(client, "lra_index_words") == client.get("/ready").json()["words"]
    assert metric(client, "lra_jvm_threads") > 0
    client.get("/made-up")
    assert "made-up" not in client.get("/metrics").text


def test_each_request_is_one_line_of_the_log(client):
    client.get("/forged%0Aline")
    wait_for(lambda: re.search(r"GET /forged%0Aline 404 [\d.]+ ms\n", client.log.read_text()))
    assert client.log.read_text().count("/forged") == 1


def test_sigterm_lets_a_request_finish(toy_data):
    def refuses_connections():
        try:
            httpx.get(client.base_url.join("/health"), trust_env=False)
        except httpx.TransportError:
            return True

    body = b'{"query": "mason"}'
    headers = {"Content-Type": "application/json", "Content-Length": str(len(body))}
    with (
        serving(toy_data) as client,
        closing(http.client.HTTPConnection("127.0.0.1", client.base_url.port)) as connection,
    ):
        connection.request("POST", "/count", body[:5], headers)
        client.get("/health")  # By now the server has seen the start of the other request.
        client.process.terminate()
        wait_for(refuses_connections)
        connection.send(body[5:])
        assert connection.getresponse().status == 200
        assert client.process.wait(60) == 0
        assert "Traceback" not in client.log.read_text()


def test_a_port_in_use_is_one_sentence(lra):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = lra("serve", "--port", taken.getsockname()[1])
    assert result.exit_code == 1
    assert re.fullmatch(r"Error: cannot listen on .* in use\).*--port.*\n", result.output)


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        (
            {"JAVA_HOME": "/nowhere", "JVM_PATH": "/no.so", "_JAVA_OPTIONS": "-XX:MaxPermSize=1g"},
            r"JAVA_HOME \(/nowhere\) holds no Java.*\nJVM_PATH \(/no.so\) is ignored.*\n"
            r"Java cannot start with _JAVA_OPTIONS.*MaxPermSize.*\n",
        ),
        ({"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC"}, r"Picked up JAVA_TOOL_OPTIONS: -XX:\+UseG1GC\n"),
    ],
)
def test_another_program_s_java_variables_are_no_obstacle(toy_data, variables, said):
    variables = environment(data=toy_data) | variables
    run = subprocess.run([*LRA, "count", "mason"], env=variables, capture_output=True, text=True)
    assert run.returncode == 0
    assert re.fullmatch(said, run.stderr)


def test_help_starts_no_jvm_and_the_heap_follows_its_setting():
    script = """
import sys
from service.commands import main
main(["--help"], standalone_mode=False)
assert "jnius" not in sys.modules

from indexer import jvm
from service import Engine
Engine()
runtime = jvm.POOL.submit(lambda: jvm.java_class("java.lang.Runtime").getRuntime().maxMemory())
assert 90 < runtime.result() / 2**20 <= 100
"""
    subprocess.run([sys.executable, "-c", script], env=environment(jvm_heap_mb=100), check=True)


def test_the_first_requests_together_load_the_inflections_once():
    script = """
import gzip
from concurrent.futures import ThreadPoolExecutor
from indexer.text.language import Language

opened, plain = [], gzip.open
gzip.open = lambda path, *rest, **options: opened.append(path) or plain(path, *rest, **options)
list(ThreadPoolExecutor(4).map(Language().forms, ["mason", "stone", "bee", "hive"]))
assert len(opened) == len(set(opened)) > 0, opened
"""
    subprocess.run([sys.executable, "-c", script], env=environment(), check=True)
