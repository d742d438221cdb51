import json

import numpy as np
import pytest

from indexer.text.language import Language
from lra.errors import InputError
from lra.files.pairfile import read_pairs
from lra.tasks import neighbours
from lra.words.inflection import one_lemma
from service import Engine
from tests import toy


def pairs(answer):
    return [result.pair for result in answer.results]


@pytest.mark.parametrize("relation", toy.RELATIONS)
def test_a_blank_on_either_side_is_filled(engine, relation):
    example, *_, asked = toy.pairs(relation)
    a, b = asked.split(":")
    assert pairs(engine.complete(example, f"{a}:?"))[0] == asked
    assert pairs(engine.complete(example, ["?", b]))[0] == asked


@pytest.mark.parametrize(
    "given",
    [
        {"example": "mason:stone"},
        {"example": ["mason", "stone"]},
        {"example": ["mason:stone", "potter:clay"]},
        {"examples": [["mason", "stone"], "potter:clay", "zork:blivet"]},
    ],
)
def test_one_example_or_several_in_any_form(client, given):
    best = client.post("/complete", json={**given, "pair": "Carpenter: ?"}).json()["results"][0]
    assert best["pair"] == "carpenter:wood"
    assert best["example"] in ("mason:stone", "potter:clay")
    assert best["evidence"]["phrases"] > 0


def test_the_similarity_and_explanation_are_those_of_the_similarity_route(engine):
    (best,) = engine.complete("bee:hive", "?:nest", method="lra", explain=True, limit=1).results
    assert best.explanation == engine.explain("bee:hive", "bird:nest")
    assert best.similarity == pytest.approx(best.explanation.similarity)


def test_no_word_comes_twice_or_from_the_question(engine):
    answer = engine.complete("masons:stone", "carpenter:?", limit=200)
    words = ["mason", "stone", "carpenter", *(pair.split(":")[1] for pair in pairs(answer))]
    assert len(words) > 10
    assert not [
        (a, b) for n, a in enumerate(words) for b in words[:n] if one_lemma(a, b, Language())
    ]
    scores = [result.score for result in answer.results]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) == pytest.approx(1)


def test_an_answer_is_inflected_as_the_example_is(engine):
    assert pairs(engine.complete("bees:hive", "?:nest"))[0] == "birds:nest"


def test_an_inflection_and_a_term_of_several_words(tmp_path, toy_text):
    text = tmp_path / "more.txt"
    lines = ["a bee among bees", "a goose among geese", "the sea otter lives in a holt"]
    text.write_text("\n".join([toy_text.read_text(), *lines * 5]))
    engine = Engine(tmp_path / "data")
    engine.index(text, passage="line")
    engine.build(k=0)
    assert pairs(engine.complete("bee:bees", "goose:?")) == ["goose:geese"]
    assert pairs(engine.complete("bee:bees", "?:geese")) == ["goose:geese"]
    assert pairs(engine.complete("bee:hive", "sea otter:?"))[0] == "sea otter:holt"
    assert pairs(engine.neighbours("mason:stone"))[0] in toy.pairs("works with")


def test_unknown_words_give_a_reason_and_no_guess(engine):
    for answer in [
        engine.complete("mason:stone", "zork:?"),
        engine.complete("zork:blivet", "carpenter:?"),
        engine.neighbours("zork:blivet"),
    ]:
        assert answer.results == []
        assert "too little" in answer.reason


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"pair": "carpenter:wood"}, "pair.*one blank"),
        ({"pair": "?:?"}, "pair.*one blank"),
        ({"pair": 7}, "pair.*one blank"),
        ({"pair": "x" * 201 + ":?"}, "pair.*LRA_MAX_WORD_LENGTH"),
        ({"example": "mason"}, "example.*not a pair"),
        ({"example": []}, "example.*at least 1"),
        ({"example": ["a:b"] * 101}, "example.*LRA_MAX_SEARCH_EXAMPLES"),
        ({"limit": 1001}, "limit.*LRA_MAX_BATCH"),
        ({"limit": 101, "explain": True}, "limit.*LRA_MAX_EXPLAINED"),
    ],
)
def test_bad_requests_are_refused(engine, fields, message):
    with pytest.raises(InputError, match=f"^{message}"):
        engine.complete(**{"example": "mason:stone", "pair": "carpenter:?"} | fields)


def test_neighbours_share_the_relation_and_its_direction(engine):
    known = toy.pairs("lives in")
    assert set(pairs(engine.neighbours(known[:2], limit=6))) == set(known[2:])
    turned = [":".join(pair.split(":")[::-1]) for pair in known]
    assert set(pairs(engine.neighbours(turned[:2], limit=6))) == set(turned[2:])


def test_an_example_is_not_its_own_neighbour_in_any_form(engine):
    assert not {"bee:hive", "hive:bee"} & set(pairs(engine.neighbours("bees:hives", limit=500)))


def test_a_shortlist_finds_what_comparing_every_pair_finds(engine, monkeypatch):
    monkeypatch.setattr(neighbours, "SHORTLIST", 20)
    snapshot = engine._store.snapshot()
    rows = snapshot.model.rows
    every = [pair for n in range(len(rows)) for pair in (rows[n], rows[n].reversed())]
    assert len(rows) > 40
    example = next(pair for pair in every if str(pair) == "rain:flood")
    every.remove(example)
    scores = snapshot.lra.similarities([example], every)[0]
    found = engine.neighbours(example, method="lra", limit=5).results
    assert [each.score for each in found] == pytest.approx(-np.sort(-scores)[:5])


def test_the_commands_and_a_tsv_that_build_can_read(lra, tmp_path):
    answer = json.loads(lra("complete", "mason:stone", "smith:iron", "potter:?", "--json").stdout)
    assert answer["results"][0]["pair"] == "potter:clay"
    assert "X" in lra("complete", "mason:stone", "potter:?", "--explain", "--limit", 1).stdout
    (saved := tmp_path / "pairs.tsv").write_text(
        lra("neighbours", "bee:hive", "--tsv", "--limit", 3).stdout
    )
    assert len(set(map(str, read_pairs(saved))) & set(toy.pairs("lives in"))) == 3
