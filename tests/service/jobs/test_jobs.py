import shutil
import sqlite3
import threading
from concurrent.futures import CancelledError
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

from indexer.store.errors import BusyError, FolderError
from indexer.store.folder import DataFolder
from indexer.store.lock import STORING
from lra.progress import silent
from service import Engine
from service.data.store import Store
from service.data.upkeep import set_up_index
from service.errors import OverloadError
from service.jobs.history import History
from service.jobs.kinds import KINDS
from service.jobs.runner import Runner
from service.settings import Settings
from tests.server import ADMIN, finished, serving, submit, wait_for


@pytest.fixture(scope="module")
def server(toy_data, tmp_path_factory):
    data = shutil.copytree(toy_data, tmp_path_factory.mktemp("jobs") / "data")
    with serving(data, admin_key="admin") as client:
        client.folder = DataFolder(data)
        yield client


def run(client, kind, **body):
    return finished(client, submit(client, kind, **body))


def count(client, query):
    return client.post("/count", json={"query": query}).json()["count"]


def upload(*texts, **fields):
    return {"documents": [{"contents": text} for text in texts], **fields}


def waits(client, id):
    progress = client.get(f"/jobs/{id}", headers=ADMIN).json()["progress"]
    return progress and "being written by process" in progress["stage"]


def test_an_upload_is_added_replaced_and_removed(server):
    assert count(server, "zebra") == 0
    job = run(server, "index", **upload("A zebra.", "The zebra and a zebra.", name="zoo"))
    assert (job["state"], job["result"]["added"]) == ("succeeded", ["upload:zoo"])
    assert count(server, "zebra") == 3
    assert run(server, "index", **upload("One zebra.", name="zoo"))["result"]["replaced"]
    assert count(server, "zebra") == 1
    assert run(server, "index", **upload("One zebra.", name="park"))["result"]["duplicates"]
    assert run(server, "remove", name="zoo")["state"] == "succeeded"
    assert count(server, "zebra") == 1
    assert run(server, "remove", name="park")["state"] == "succeeded"
    assert count(server, "zebra") == 0
    listed = server.get("/jobs?limit=2", headers=ADMIN).json()["jobs"]
    assert [job["kind"] for job in listed] == ["remove", "remove"]


def test_a_build_keeps_what_it_is_not_given(server):
    run(server, "build", parameters={"k": 7}, pairs=["mason:stone"])
    model = run(server, "build", parameters={"num_sim": 4})["result"]["model"]
    assert (model["k"], model["parameters"]["num_sim"], model["stale"]) == (7, 4, False)


def test_an_evaluation_takes_questions_or_the_text_of_a_file(server):
    question = {"stem": "quart:volume", "choices": ["bee:hive", "mile:distance"], "answer": 1}
    assert run(server, "evaluate", questions=[question])["result"]["correct"] == 1
    result = run(server, "evaluate", contents="quart:volume,bee:hive,mile:distance,a\r\n")["result"]
    assert (result["incorrect"], result["total"]) == (1, 1)
    response = server.post("/jobs/evaluate", json={"questions": [{"stem": "a:b"}]}, headers=ADMIN)
    assert response.status_code == 422
    assert "line 1" in response.text


def test_a_failed_job_says_why_and_changes_nothing(server):
    before = server.folder.manifest().shards
    job = run(server, "remove", name="absent")
    assert job["state"] == "failed"
    assert "upload:absent is not in the index" in job["error"]
    assert server.folder.manifest().shards == before
    assert server.post(f"/jobs/{job['id']}/cancel", headers=ADMIN).status_code == 409
    assert server.get("/jobs/absent", headers=ADMIN).status_code == 404


def test_no_job_can_name_a_file(server, toy_text):
    for kind, body in [
        ("remove", {"name": f"../../../..{toy_text}"}),
        ("index", {"sources": [str(toy_text)]}),
        ("build", {"pairs": str(toy_text)}),
        ("build", {"thesaurus": str(toy_text)}),
        ("evaluate", {"contents": str(toy_text)}),
    ]:
        assert server.post(f"/jobs/{kind}", json=body, headers=ADMIN).status_code == 422


def test_a_job_waits_for_another_writer_and_can_be_cancelled(server):
    wait_for(lambda: not server.get("/ready").json()["stale"])
    with server.folder.writing("a test"):
        running, queued, kept = (
            submit(server, "index", **upload(w)) for w in ["yak", "gnu", "emu"]
        )
        wait_for(lambda: waits(server, running))
        assert count(server, "mason") > 0
        for id in queued, running:
            server.post(f"/jobs/{id}/cancel", headers=ADMIN).raise_for_status()
            assert finished(server, id)["state"] == "cancelled"
    assert finished(server, kept)["state"] == "succeeded"
    assert [count(server, word) for word in ["yak", "gnu", "emu"]] == [0, 0, 1]


@pytest.mark.parametrize(("kind", "body"), [("index", upload("A zebra.")), ("build", {})])
def test_a_job_stopped_at_its_last_report_changes_nothing(own_data, tmp_path, kind, body):
    request, reports = KINDS[kind](**body), []
    rehearsal = Store(Settings(data=shutil.copytree(own_data, tmp_path / "rehearsal")))
    request.run(rehearsal, lambda *report: reports.append(report))

    def cancel(*report):
        if report == reports[-1]:
            raise CancelledError

    store = Store(Settings(data=own_data))
    before = store.folder.manifest()
    with pytest.raises(CancelledError):
        request.run(store, cancel)
    assert store.folder.manifest() == before != rehearsal.folder.manifest()


def test_a_second_writer_is_told_who_holds_the_folder(lra, own_data):
    with DataFolder(own_data).writing("a test"):
        result = lra("build", "--data", own_data)
    assert result.exit_code == 1
    assert "is being written by process" in result.output
    assert "(a test)" in result.output


def test_a_writer_waits_while_a_server_stores_its_model(own_data, monkeypatch):
    with ExitStack() as server:
        server.enter_context(DataFolder(own_data).writing(STORING))
        clock = SimpleNamespace(monotonic=lambda: 0, sleep=lambda _: server.close())
        monkeypatch.setattr("indexer.store.lock.time", clock)
        assert Engine(own_data).build(k=7).model.k == 7


def test_a_writer_does_not_wait_for_ever(own_data, monkeypatch):
    clock = SimpleNamespace(monotonic=iter(range(1000)).__next__, sleep=lambda _: None)
    monkeypatch.setattr("indexer.store.lock.time", clock)
    with DataFolder(own_data).writing(STORING), pytest.raises(BusyError, match=STORING):
        Engine(own_data).build()


def test_the_starter_corpus_never_joins_text_that_has_just_come(tmp_path, toy_text, monkeypatch):
    store = Store(Settings(data=tmp_path))
    writing = store.folder.writing

    def overtaken(purpose):
        Engine(tmp_path).index(toy_text)
        return writing(purpose)

    monkeypatch.setattr(store.folder, "writing", overtaken)
    monkeypatch.setattr(
        "service.data.upkeep.demonstration", lambda *_: pytest.fail("it was sought")
    )
    with pytest.raises(BusyError):
        set_up_index(store, silent)
    assert not store.folder.manifest().default_starter


def test_the_listed_corpus_follows_its_folder_at_each_start(tmp_path):
    texts, data = tmp_path / "texts", tmp_path / "data"
    texts.mkdir()
    for word in ("okapi", "tapir"):
        (texts / f"{word}.txt").write_text(f"One {word}.")
    store = Store(Settings(data=data, corpus=str(texts)))
    set_up_index(store, silent)
    (texts / "tapir.txt").unlink()
    (texts / "zebu.txt").write_text("One zebu.")
    set_up_index(store, silent)
    assert [Engine(data).count(word).count for word in ("okapi", "tapir", "zebu")] == [1, 0, 1]


def test_a_bad_document_id_is_told_what_an_id_is(server):
    body = {"name": "a", "documents": [{"id": 1.5, "contents": "Text."}]}
    detail = server.post("/jobs/index", json=body, headers=ADMIN).json()["detail"]
    assert detail == "documents.0.id: expected text or a whole number"


def test_the_server_notices_another_process_committing(server, tmp_path):
    wait_for(lambda: not server.get("/ready").json()["stale"])
    assert count(server, "okapi") == 0
    (tmp_path / "new.txt").write_text("An okapi.")
    Engine(server.folder.root).index(tmp_path / "new.txt")
    assert count(server, "okapi") == 1


def test_an_interrupted_job_runs_again(own_data):
    folder = DataFolder(own_data)
    with folder.writing("a test"), serving(own_data, "/health", admin_key="admin") as client:
        id = submit(client, "index", **upload("A zebra."))
        wait_for(lambda: waits(client, id))
        client.process.kill()

    # This one has killed the server too often to be tried again.
    deadly = History(folder.state / "jobs.sqlite", Settings()).add("build", b"{}").id
    with closing(sqlite3.connect(folder.state / "jobs.sqlite")) as db, db:
        db.execute("UPDATE jobs SET state = 'running', crashes = 2 WHERE id = ?", [deadly])

    with serving(own_data, admin_key="admin") as client:
        assert finished(client, id)["state"] == "succeeded"
        assert count(client, "zebra") == 1
        assert "died 3 times" in finished(client, deadly)["error"]


def ended(runner, id):
    runner.start()
    try:
        wait_for(lambda: runner.history.get(id).finished)
    finally:
        runner.stop()
        runner.join(60)
    return runner.history.get(id)


@pytest.mark.parametrize("committed", [False, True])
def test_a_removal_succeeds_on_either_side_of_a_restart(own_data, committed):
    store = Store(Settings(data=own_data))
    runner = Runner(store, threading.Event())
    KINDS["index"](**upload("A zebra.", name="zoo")).run(store, silent)
    id = runner.history.add("remove", b'{"name": "zoo"}').id
    runner.history.claim()
    if committed:
        KINDS["remove"](name="zoo").run(store, silent)
    assert ended(runner, id).state == "succeeded"
    assert Engine(own_data).count("zebra").count == 0


def test_jobs_go_on_after_an_unforeseen_failure_between_them(own_data, monkeypatch):
    runner = Runner(Store(Settings(data=own_data)), threading.Event())
    id = runner.history.add("index", b'{"documents": [{"contents": "A zebra."}]}').id

    def fail_once():
        monkeypatch.undo()
        raise MemoryError

    monkeypatch.setattr(runner.history, "claim", fail_once)
    assert ended(runner, id).state == "succeeded"


def test_a_clean_stop_does_not_count_against_a_job(tmp_path):
    history = History(tmp_path / "jobs.sqlite", Settings())
    id = history.add("build", b"{}").id
    assert [history.claim().crashes, history.claim().crashes] == [0, 1]
    history.put_back(id)
    assert history.claim().crashes == 1


def test_the_queue_and_the_history_are_bounded(tmp_path):
    history = History(tmp_path / "jobs.sqlite", Settings(max_jobs=3, kept_jobs=2))
    ids = [history.add("build", b"{}").id for _ in range(3)]
    with pytest.raises(OverloadError, match="LRA_MAX_JOBS"):
        history.add("build", b"{}")
    for id in ids:
        history.cancel(id)
    assert [job.id for job in history.latest(10, 0)] == [ids[2], ids[1]]


def test_a_damaged_history_is_named(tmp_path):
    (tmp_path / "jobs.sqlite").write_text("not a database" * 100)
    with pytest.raises(FolderError, match=r"jobs\.sqlite"):
        History(tmp_path / "jobs.sqlite", Settings()).latest(1, 0)
