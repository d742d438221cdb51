import json

import pytest

from lra.errors import InputError

SOURCE = ["Mason", "stone", "bee", "hive"]
TARGET = ["nest", "Wood", "bird", "carpenter"]
MAPPING = {"Mason": "carpenter", "stone": "Wood", "bee": "bird", "hive": "nest"}


def test_terms_are_mapped_and_come_back_as_typed(client):
    answer = client.post("/map", json={"source": SOURCE, "target": TARGET}).json()
    assert list(answer["mapping"].items()) == list(MAPPING.items())
    assert answer["exact"]


def test_the_score_is_the_total_of_the_similarities(engine):
    answer = engine.map(["mason", "stone"], ["wood", "carpenter"], method="lra", explain=True)
    direct = engine.similarity("mason:stone", "carpenter:wood", method="lra", explain=True)
    assert answer.score == pytest.approx(direct.similarity)
    assert answer.terms[0].explanation == direct.explanation


def test_a_term_without_evidence_is_marked_as_a_guess(engine):
    answer = engine.map([*SOURCE, "zork blivet"], [*TARGET, "quux"], method="lra")
    assert answer.mapping == MAPPING | {"zork blivet": "quux"}
    assert [term.score is None for term in answer.terms] == [False] * 4 + [True]


def test_no_evidence_gives_no_mapping(engine):
    answer = engine.map(["zork", "blivet"], TARGET)
    assert (answer.mapping, answer.score) == ({}, None)
    assert answer.reason


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (["bee"], "at least 2"),
        (["bee", "BEE"], "'BEE' is listed twice"),
        (["bee", "?"], "no word"),
        (["bee", "x" * 201], "LRA_MAX_WORD_LENGTH"),
        ([f"w{n}" for n in range(21)], "LRA_MAX_TERMS"),
        ("bee hive", "list"),
    ],
)
def test_bad_terms_are_refused(engine, source, message):
    with pytest.raises(InputError, match=f"^source.*{message}"):
        engine.map(source, TARGET)


def test_the_command_takes_two_lists_with_commas(lra):
    result = lra("map", ", ".join(SOURCE), ",".join(TARGET), "--json")
    assert json.loads(result.output)["mapping"] == MAPPING
    assert "bee:hive :: bird:nest" in lra("map", "bee, hive", "nest, bird").output
