"""The real `huggingface_hub` client against a local server with the hub's tree and file routes."""

import hashlib
import io
import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pyarrow
import pyarrow.parquet
import pytest
from huggingface_hub import constants

from indexer.errors import SourceError
from indexer.sources import ReadLog, ReadOptions, find_sources


def part(**articles):
    stream = io.BytesIO()
    table = pyarrow.table({"title": list(articles), "text": list(articles.values())})
    pyarrow.parquet.write_table(table, stream)
    return stream.getvalue()


FILES = {
    "20231101.simple/train-0.parquet": part(Oak="A tree.\n\nUses \nfor ships", Elm="Also a tree."),
    "20231101.simple/train-1.parquet": part(Ash="A third tree.", Fir="A fourth."),
    "20231101.simple/train-2.parquet": part(Yew="The last."),
}


class Hub(BaseHTTPRequestHandler):
    def do_GET(self):
        path = unquote(urlsplit(self.path).path)
        file = path.partition("/datasets/wikimedia/wikipedia/resolve/")[2].partition("/")[2]
        if path == "/api/datasets/wikimedia/wikipedia/tree/main/20231101.simple":
            self.answer(200, json.dumps([self.entry(name) for name in reversed(FILES)]).encode())
        elif file in FILES and not self.server.refusing:
            self.server.fetched += [file[-9]] * (self.command == "GET")
            self.answer(200, FILES[file], ETag=f'"{self.entry(file)["oid"]}"')
        else:
            self.answer(404, b"{}", **{"X-Error-Code": "EntryNotFound"})

    def do_HEAD(self):
        self.do_GET()

    def entry(self, name):
        size, oid = len(FILES[name]), hashlib.sha256(FILES[name]).hexdigest()
        lfs = {"oid": oid, "size": size, "pointerSize": 134}
        return {"type": "file", "path": name, "size": size, "oid": oid, "lfs": lfs}

    def answer(self, status, body, **headers):
        self.send_response(status)
        for header in {"Content-Length": len(body), "X-Repo-Commit": "a" * 40, **headers}.items():
            self.send_header(*header)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def hub(monkeypatch, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        server.fetched, server.refusing = [], False
        connect = socket.create_connection

        def connect_here_only(address, *arguments, **options):
            assert address == server.server_address, f"the test reached for {address}"
            return connect(address, *arguments, **options)

        monkeypatch.setattr(socket, "create_connection", connect_here_only)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        # The client derives these two from HF_ENDPOINT when it is imported.
        endpoint = f"http://127.0.0.1:{server.server_port}"
        template = constants.HUGGINGFACE_CO_URL_TEMPLATE.replace(constants.ENDPOINT, endpoint)
        monkeypatch.setattr(constants, "ENDPOINT", endpoint)
        monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
        monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "cache"))
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        monkeypatch.setattr(constants, "HF_HUB_DISABLE_TELEMETRY", True)
        monkeypatch.setattr(constants, "HF_HUB_DISABLE_IMPLICIT_TOKEN", True)
        yield server
        server.shutdown()


def digests(**options):
    found = find_sources(["wikipedia:simple"], ReadOptions(**options), ReadLog())
    return {source.name: source.digest for source in found}


def test_articles_are_read_and_the_downloads_removed(hub, documents, tmp_path):
    found = documents("wikipedia:simple", downloads=tmp_path)
    assert [name for name, _ in found] == ["Oak", "Elm", "Ash", "Fir", "Yew"]
    assert found[0][1] == ["A tree.", "Uses", "for ships"]
    assert not list(tmp_path.rglob("*.parquet"))


def test_a_file_is_only_fetched_to_be_read(hub):
    assert list(digests()) == [f"wikipedia:simple/train-{n}.parquet" for n in range(3)]
    assert hub.fetched == []


def test_max_words_stops_after_an_article_and_resumes_without_fetching(hub, documents, tmp_path):
    found = documents("wikipedia:simple", downloads=tmp_path, max_words=10)
    assert [name for name, _ in found] == ["Oak", "Elm", "Ash"]
    limited, whole = digests(downloads=tmp_path, max_words=10), digests()
    assert [limited[name] == whole[name] for name in limited] == [True, False]
    assert hub.fetched == ["0", "1"]


def test_failures_are_explained(hub, documents):
    with pytest.raises(SourceError, match="no edition 'elvish'"):
        documents("wikipedia:elvish")
    hub.refusing = True
    with pytest.raises(SourceError, match="cannot fetch wikimedia/wikipedia"):
        documents("wikipedia:simple")
