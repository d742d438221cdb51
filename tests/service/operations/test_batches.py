import itertools
import random
import time

import pytest

from indexer.errors import TimeLimitError
from service import Engine, LraError
from tests import toy

PAIRS = [pair for relation in toy.RELATIONS for pair in toy.pairs(relation)] + ["zork:blivet"]


@pytest.mark.parametrize("cache_pairs", [16, 5000])
def test_a_batch_equals_its_items_asked_alone(toy_data, engine, cache_pairs):
    generator = random.Random(0)
    drawn = [generator.sample(PAIRS, 4) for _ in range(8)]
    comparisons = [{"a": a, "b": b} for a, b, *_ in drawn]
    questions = [{"stem": stem, "choices": choices} for stem, *choices in drawn]
    fresh = Engine(toy_data, cache_pairs=cache_pairs)
    assert fresh.analogies(questions).results == [engine.analogy(**q) for q in questions]
    assert fresh.similarities(comparisons).results == [engine.similarity(**c) for c in comparisons]
    assert fresh.similarities([]).results == []


def test_an_error_names_the_item(engine):
    good = {"a": "bee:hive", "b": "bird:nest"}
    with pytest.raises(LraError, match=r"comparisons\.1\.b: 'nest' is not a pair"):
        engine.similarities([good, {**good, "b": "nest"}])
    with pytest.raises(LraError, match=r"comparisons\.1 .*LRA_MAX_WORD_LENGTH"):
        engine.similarities([good, {**good, "b": "x" * 999 + ":y"}])
    with pytest.raises(LraError, match="LRA_MAX_EXPLAINED"):
        engine.similarities([{**good, "explain": True}] * 101)


def test_the_time_limit_stops_a_batch_that_needs_no_search(toy_data, monkeypatch):
    engine = Engine(toy_data, time_limit_ms=600_000)
    comparison = {"a": "bee:hive", "b": "bird:nest"}
    assert len(engine.similarities([comparison] * 100).results) == 100
    minutes = itertools.count(time.time_ns(), 60 * 10**9)
    monkeypatch.setattr("indexer.deadline._now", minutes.__next__)
    with pytest.raises(TimeLimitError):
        engine.similarities([comparison] * 100)
