import re

import numpy as np
import pytest

from lra.errors import InputError
from service import Engine

COMPARED = [
    ("quart:volume", "mile:distance"),
    ("stone:mason", "wood:carpenter"),
    ("acre:volume", "mile:distance"),  # The first has no row of its own.
    ("mason:stone", "bee:hive"),
    ("the mason:stone", "carpenter:the wood"),
]


def assert_adds_up(answer):
    explanation = answer.explanation
    cosines = np.array(explanation.cosines.values, float)[np.array(explanation.cosines.averaged)]
    parts = sum(row.contribution for row in explanation.patterns) + explanation.remainder
    assert [explanation.similarity, cosines.mean(), parts] == pytest.approx(
        [answer.similarity] * 3, abs=1e-8
    )


@pytest.mark.parametrize(("a", "b"), COMPARED)
def test_the_cosines_and_the_patterns_both_add_up_to_the_score(engine, a, b):
    assert_adds_up(engine.similarity(a, b, explain=True))


@pytest.mark.parametrize("parameters", [{"k": 0}, {"k": 5, "exponent": 0.5, "weighting": "ppmi"}])
def test_they_add_up_under_other_parameters(own_data, parameters):
    engine = Engine(own_data)
    engine.build(**parameters)
    assert_adds_up(engine.similarity(*COMPARED[0], explain=True))


@pytest.mark.parametrize(("a", "b"), COMPARED)
def test_a_patterns_query_finds_the_phrases_that_were_counted(engine, a, b):
    patterns = engine.similarity(a, b, explain=True).explanation.patterns
    uses = [use for row in patterns for use in (row.a, row.b) if use]
    assert uses
    for use in uses:
        found = engine.search(use.query, limit=2)
        assert (found.count, found.hits) == (use.count, use.passages)


def test_a_passage_has_its_pattern_with_the_members_in_the_right_places(engine):
    patterns = engine.similarity("bee:hive", "bird:nest", explain=True).explanation.patterns
    assert patterns[0].a and patterns[0].b
    for row in patterns:
        x, y = row.b.pair.split(":")
        shape = row.pattern.replace("*", r"\w+").replace("X", f"{x}s?").replace("Y", y)
        assert all(re.fullmatch(shape, hit.match) for hit in row.b.passages)


def test_the_alternates_are_listed_with_their_fates(engine):
    answer = engine.similarity("quart:volume", "zork:blivet", explain=True)
    original, *others = answer.explanation.alternates[0]
    assert (original.pair, original.score, original.fate) == ("quart:volume", None, "original")
    kept = {row.pair: row.phrases for row in others if row.fate == "kept"}
    assert kept == answer.evidence[0].alternates
    assert all((row.frequency == 0) == (row.fate == "never occurs") for row in others)
    assert (answer.explanation.similarity, answer.explanation.patterns) == (None, [])


def test_each_choice_is_explained_only_on_request(client):
    question = {"stem": "quart:volume", "choices": ["bee:hive", "mile:distance"]}
    assert client.post("/analogy", json=question).json()["choices"][0]["explanation"] is None
    for choice in client.post("/analogy", json=question | {"explain": True}).json()["choices"]:
        explanation = choice["explanation"]
        assert explanation["b"] == choice["pair"]
        assert explanation["similarity"] == pytest.approx(choice["score"])


def test_too_many_explanations_are_refused(toy_data):
    with pytest.raises(InputError, match="LRA_MAX_EXPLAINED"):
        Engine(toy_data, max_explained=1).analogy("bee:hive", ["a:b", "c:d"], explain=True)


def test_the_command_prints_the_tables_and_the_passages(lra):
    output = lra("similarity", "quart:volume", "mile:distance", "--explain").output
    assert re.search(r"liter:volume +0\.\d+ +\d+ +kept", output)
    assert re.search(r"^quart:volume +[01]\.\d{4}\*", output, re.MULTILINE)
    assert re.search(r"\[(distance .*miles|mile .*distance)\].*toy\.txt", output)
