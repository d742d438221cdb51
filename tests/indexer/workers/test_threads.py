"""What one thread does must not disturb another."""

import ast
import itertools
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from indexer import jvm
from indexer.query.gcl import parse
from indexer.workers.threads import Threads
from service import Engine
from tests.server import wait_for


@pytest.fixture
def interrupted_calls(monkeypatch):
    """Let other threads run between the look-up of a Java method and its call."""
    call, threads = jvm.call, set()

    def late(*arguments):
        threads.add(threading.get_ident())
        time.sleep(0.002)
        return call(*arguments)

    monkeypatch.setattr(jvm, "call", late)
    yield
    assert len(threads) > 1


def test_shards_that_are_written_and_searched_at_once(tmp_path, interrupted_calls):
    lines = [f"{'oak tree ' * n}{'elm ' * (40 - n)}" for n in range(40)]
    (tmp_path / "text.txt").write_text("\n".join(lines))
    engine = Engine(tmp_path / "data", shard_bytes=1000, threads=4)
    assert engine.index(tmp_path / "text.txt", passage="line").shards > 4
    with ThreadPoolExecutor(4) as pool:
        counts = set(pool.map(lambda _: engine.count('"oak tree"').count, range(20)))
    assert counts == {sum(range(40))}


def test_shards_may_be_dropped_at_any_step_of_a_search(index_of, tmp_path, monkeypatch):
    """The garbage collector frees them wherever it happens to run, even under the pool's lock."""
    index, query = index_of(["oak tree"]), parse("oak ^ tree")
    assert index.count([query])[0].matches == 1
    doomed = list(Threads().open(list(tmp_path.glob("*/state/staging/*/")) * 400))
    unclosed = {id(shard._postings[0]) for shard in doomed}
    invoke = jvm.invoke

    def watched(method, receiver, *arguments):
        if method == "close":
            unclosed.discard(id(receiver))
        return invoke(method, receiver, *arguments)

    def drop_one(frame, event, _):
        if event == "call":
            del doomed[-1:]

    monkeypatch.setattr(jvm, "invoke", watched)
    sys.setprofile(drop_one)
    try:
        (count,) = index.count([query])
    finally:
        sys.setprofile(None)
    assert count.matches == 1
    assert 0 < len(doomed) < 400  # There was one to drop at every step.
    doomed.clear()
    wait_for(lambda: not unclosed)


@pytest.mark.parametrize("first_fault", [0, 20])  # In a shard, and in the model.
def test_a_folder_opens_when_another_thread_upsets_the_parser(toy_data, monkeypatch, first_fault):
    literal_eval, calls = ast.literal_eval, itertools.count()

    def upset(text):
        if next(calls) == first_fault:
            raise SystemError("AST constructor recursion depth mismatch")
        return literal_eval(text)

    monkeypatch.setattr(ast, "literal_eval", upset)
    assert Engine(toy_data).similarity("mason:stone", "carpenter:wood").similarity > 0.5
    assert next(calls) > first_fault
