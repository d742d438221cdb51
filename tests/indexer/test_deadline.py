import pytest

from indexer import deadline
from indexer.errors import TimeLimitError
from indexer.query.gcl import parse
from tests.server import wait_for


def test_abandoning_stops_one_view_in_python_and_in_java(index_of):
    index, query = index_of(["a b"] * 10), parse("a ^ b")
    left, waiting = index.within(10**9), index.within(10**9)

    def java_stops():
        try:
            list(index._workers.search(lambda s: s.matches(query, left._stop_at), index._shards))
        except TimeLimitError:
            return True

    assert not java_stops()
    left.abandon()
    with pytest.raises(TimeLimitError):
        left.check_time()
    wait_for(java_stops)
    assert waiting.count([query])[0].matches == 10


def test_a_deadline_is_forgotten_once_it_has_passed():
    deadline.abandon(passed := deadline.after(-1))
    deadline.abandon(deadline.after(1000))
    assert passed not in deadline._abandoned


def test_a_limit_of_centuries_is_none(index_of):
    endless = index_of(["a b"]).within(10**15)
    endless.abandon()
    assert endless.count([parse("a ^ b")])[0].matches == 1
