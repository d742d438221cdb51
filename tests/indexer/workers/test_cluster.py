import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from dataclasses import replace
from functools import partial

import pytest

from indexer import deadline
from indexer.errors import QueryError, TimeLimitError, UnavailableError
from indexer.store.manifest import Manifest
from indexer.workers.threads import Threads
from service import Engine
from service.data.models import MODEL
from tests.cluster import CONFINED, DaskProcesses
from tests.server import environment, free_port, serving, wait_for

distributed = pytest.importorskip("distributed", reason="the cluster extra is not installed")

from indexer.workers import cluster  # noqa: E402

QUERIES = ["the", '"of total"', '[5]>("quart"^"volume")', '"meas* in *"']


@pytest.fixture(scope="module")
def processes(tmp_path_factory):
    started = DaskProcesses(tmp_path_factory.mktemp("dask"))
    yield started
    for client in list(distributed.Client._instances):  # Or each would try to reconnect.
        client.close()
    started.stop()


@pytest.fixture
def dask(processes):
    """The cluster, with two workers again if an earlier test killed some."""
    processes.workers = [worker for worker in processes.workers if worker.poll() is None]
    for _ in range(2 - len(processes.workers)):
        processes.start_worker()
    with distributed.Client(processes.address, timeout=120, set_as_default=False) as client:
        wait_for(lambda: len(client.nthreads()) == 2)
    return processes


def manifest(data):
    return Manifest.read(data / "manifest.json")


def answers(engine):
    return [
        engine.counts(QUERIES),
        engine.search("the", offset=100, limit=200),
        engine.group('"the *"'),
        engine.collocates("stone"),
        engine.phrases("quart:volume"),
        engine.count('[lemma="measure"] []{0,2} [word=".*e"] + ="in the"', by="source"),
        engine.search("the", sort="right", sample=50, where={"source": "toy.txt"}),
        engine.passage("100-0-1", before=500, after=500),
        engine.documents("the"),
        engine.words(n=2),
        engine.similarity("quart:volume", "mile:distance"),
    ]


def kill(process):
    process.kill()
    process.wait()


def where_open(shard):
    return os.getpid(), id(shard), threading.current_thread().name


def work_until(stop_at):
    for _ in range(6000):
        deadline.check(stop_at)
        time.sleep(0.01)


def die_once(marker, shard):
    try:
        marker.touch(exist_ok=False)
    except FileExistsError:
        return len(shard.tokens.all())
    os.kill(os.getpid(), signal.SIGKILL)


def fail(error, _):
    raise error


@pytest.mark.parametrize("fatal_stage", [None, "Indexing words", "Mining pairs"])
def test_the_same_shards_model_and_answers_as_one_machine(
    dask, toy_text, toy_data, engine, tmp_path, fatal_stage
):
    def progress(stage, done, total):
        if stage == fatal_stage and done:
            kill(dask.workers[0])

    shard_bytes = toy_text.stat().st_size // 3 + 50
    clustered = Engine(tmp_path, scheduler=dask.address, shard_bytes=shard_bytes)
    clustered.index(toy_text, passage="line", progress=progress)
    clustered.build(progress=progress)

    assert [worker.poll() is None for worker in dask.workers] == [not fatal_stage, True]
    ours, theirs = manifest(tmp_path), manifest(toy_data)
    assert [(s.name, s.words) for s in ours.shards] == [(s.name, s.words) for s in theirs.shards]
    assert ours.attachments[MODEL].checksums == theirs.attachments[MODEL].checksums
    assert answers(clustered) == answers(engine)


def test_a_task_whose_worker_dies_under_it_is_run_again(dask, toy_data, tmp_path):
    workers, shards = cluster.Cluster(dask.address, 60), manifest(toy_data).shards
    handles = workers.open([toy_data / "shards" / shard.name for shard in shards])
    sizes = workers.search(partial(die_once, tmp_path / "died"), handles)
    assert list(sizes) == [shard.words for shard in shards]
    assert wait_for(lambda: sum(worker.poll() is not None for worker in dask.workers)) == 1


def test_a_worker_keeps_its_shard_open_and_calls_java_from_the_pool(dask, toy_data):
    workers = cluster.Cluster(dask.address, 60)
    handles = workers.open([toy_data / "shards" / manifest(toy_data).shards[0].name])
    seen = [place for _ in range(20) for place in workers.search(where_open, handles)]
    assert len({place[:2] for place in seen}) == 1
    assert seen[0][0] in {worker.pid for worker in dask.workers}
    assert all(thread.startswith("jvm") for _, _, thread in seen)


@pytest.mark.parametrize("error", [QueryError("too many"), TimeLimitError(), OSError(28, "full")])
def test_errors_arrive_as_themselves(dask, error):
    with pytest.raises(type(error)) as raised:
        list(cluster.Cluster(dask.address, 60).map(partial(fail, error), range(5)))
    assert str(raised.value) == str(error)


def test_abandoning_reaches_a_busy_worker(dask):
    workers, stop_at = cluster.Cluster(dask.address, 60), deadline.after(10**9)

    def first_then_abandon():
        yield stop_at
        workers.abandon(stop_at)

    with pytest.raises(TimeLimitError):
        list(workers.map(work_until, first_then_abandon()))


def test_a_missing_shard_is_an_error(dask, own_data):
    name = manifest(own_data).shards[1].name
    shutil.rmtree(own_data / "shards" / name)
    with pytest.raises(UnavailableError, match=f"cannot read shard .*{name}"):
        Engine(own_data, scheduler=dask.address).count("the")


def test_a_worker_with_other_code_is_refused(dask, monkeypatch):
    workers = cluster.Cluster(dask.address, 60)
    job = workers._job
    monkeypatch.setattr(workers, "_job", lambda task: replace(job(task), code_digest="older"))
    with pytest.raises(UnavailableError, match="another version"):
        list(workers.map(abs, [1]))


def test_shards_written_to_storage_that_is_not_shared_are_not_committed(
    own_data, tmp_path, monkeypatch
):
    def elsewhere(self, task, items):
        return real_map(self, partial(task.func, tmp_path / "local"), items)

    real_map, before = Threads.map, manifest(own_data)
    monkeypatch.setattr(Threads, "map", elsewhere)
    (tmp_path / "more.txt").write_text("one more line")
    with pytest.raises(UnavailableError, match="must share the data folder"):
        Engine(own_data).index(tmp_path / "more.txt")
    assert manifest(own_data) == before


def test_the_flag_works_and_the_command_stays_on_loopback(dask, toy_data, engine):
    command = [*CONFINED, "service", "count", "the", "--json", "--scheduler", dask.address]
    run = subprocess.run(command, env=environment(data=toy_data), capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert json.loads(run.stdout)["count"] == engine.count("the").count


def test_a_server_refuses_while_the_cluster_is_down_and_then_recovers(dask, toy_data, engine):
    def count():
        return client.post("/count", json={"query": QUERIES[1]})

    right = engine.count(QUERIES[1]).count
    settings = {"scheduler": dask.address, "scheduler_wait_s": 3, "cache_answers_mb": 0}
    with serving(toy_data, **settings) as client:
        assert count().json()["count"] == right
        for worker in dask.workers:
            kill(worker)
        refusal = count()
        assert refusal.status_code == 503 and "no worker" in refusal.json()["detail"]
        kill(dask.scheduler)
        refusal = count()
        assert refusal.status_code == 503 and dask.address in refusal.json()["detail"]

        dask.start_scheduler()
        dask.start_worker()
        wait_for(lambda: count().status_code != 503)
        assert count().json()["count"] == right


@pytest.mark.parametrize("address", ["head", "inproc://a/1/2", "http://127.0.0.1:8787", " "])
def test_a_malformed_address_is_refused(lra, address):
    assert "not a scheduler's address" in lra("count", "the", "--scheduler", address).stderr
    assert lra("count", "the").exit_code == 0  # The flag did not outlive its command.


@pytest.mark.parametrize("protocol", ["tcp", "tls"])
def test_an_absent_scheduler_is_named(toy_data, protocol):
    address = f"{protocol}://127.0.0.1:{free_port()}"
    with pytest.raises(UnavailableError, match=f"cannot reach the scheduler at {address}"):
        Engine(toy_data, scheduler=address, scheduler_wait_s=1).count("the")


def test_only_a_cluster_needs_dask(toy_data):
    script = (
        "import sys; sys.modules['dask'] = sys.modules['distributed'] = None\n"
        "import service.api.app, service.commands; service.commands.main()"
    )
    command = [sys.executable, "-c", script, "count", "the"]
    run = partial(subprocess.run, env=environment(data=toy_data), capture_output=True, text=True)
    assert run(command).returncode == 0
    assert "make install-cluster" in run([*command, "--scheduler", "127.0.0.1:1"]).stderr
