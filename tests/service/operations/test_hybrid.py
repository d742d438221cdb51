import subprocess
import sys

import numpy as np
import pytest

from indexer.text.language import Language
from lra.methods.modules.spelling import change
from lra.methods.weights import probabilities
from lra.pairs import parse_pair
from service import Engine

CHOICES = ["bee:hive", "carpenter:wood", "wood:carpenter", "friction:heat"]


def hybrid(engine, a, b):
    return engine.similarity(a, b, method="hybrid").similarity


def test_the_modules_add_up_to_the_score_and_the_probabilities_to_one(client):
    body = {"stem": "mason:stone", "choices": CHOICES, "method": "hybrid"}
    answer = client.post("/analogy", json=body).json()
    assert (answer["answer"], answer["method"]) == ("carpenter:wood", "hybrid")
    assert sum(choice["probability"] for choice in answer["choices"]) == pytest.approx(1)
    for choice in answer["choices"]:
        assert set(choice["modules"]) == {"lra", "ppmi", "word_space", "spelling", "context"}
        assert sum(filter(None, choice["modules"].values())) == pytest.approx(choice["score"])


def test_a_score_depends_on_its_two_pairs_alone(engine, toy_data):
    together = engine.analogy("mason:stone", CHOICES, method="hybrid").choices
    fresh = Engine(toy_data, cache_pairs=0)
    for choice in together:
        assert hybrid(fresh, "mason:stone", choice.pair) == pytest.approx(choice.score)
        assert hybrid(fresh, choice.pair, "mason:stone") == pytest.approx(choice.score)
        mirrored = parse_pair(choice.pair).reversed()
        assert hybrid(fresh, "stone:mason", mirrored) == pytest.approx(choice.score)


def test_only_an_unknown_word_gives_no_score(engine):
    assert engine.similarity("laughter:lodge", "mason:stone").similarity is None
    assert hybrid(engine, "laughter:lodge", "mason:stone") is not None
    answer = engine.similarity("zork:blivet", "mason:stone", method="hybrid")
    assert answer.similarity is None
    assert "unknown" in answer.reason


def test_a_word_outside_the_space_is_placed_by_its_neighbours(own_data, tmp_path):
    text = tmp_path / "new.txt"
    text.write_text("the cooper shapes the oak\na cooper works with oak\noak cut by the cooper\n")
    engine = Engine(own_data)
    engine.index(text, passage="line")
    choices = engine.analogy("cooper:oak", CHOICES, method="hybrid").choices
    assert max(choices, key=lambda choice: choice.modules["word_space"]).pair == "carpenter:wood"


def test_the_default_method_is_a_setting(toy_data):
    assert Engine(toy_data, method="hybrid").similarity("a:b", "c:d").method == "hybrid"


@pytest.mark.parametrize(
    ("a", "b", "alike"),
    [
        ("walk:walked", "sing:sang", True),
        ("cat:cats", "mouse:mice", True),
        ("kind:kindness", "happy:happiness", True),
        ("able:unable", "fair:unfair", True),
        ("walk:walked", "walked:walk", False),
        ("walk:walked", "sing:singing", False),
        ("able:unable", "write:rewrite", False),
    ],
)
def test_changes_of_spelling(a, b, alike):
    first, second = change(parse_pair(a), Language()), change(parse_pair(b), Language())
    assert None not in (first, second)
    assert (first == second) == alike
    assert change(parse_pair(a).reversed(), Language()) == first[::-1]


@pytest.mark.parametrize("pair", ["mason:stone", "car:carpet", "bee:bee", "a:at"])
def test_a_chance_likeness_is_no_change_of_spelling(pair):
    assert change(parse_pair(pair), Language()) is None


def test_a_choice_with_no_score_gets_no_even_share(engine):
    found = probabilities(np.array([np.log(3.5), np.nan, 0, np.nan]), 1, [False] * 3 + [True])
    assert found == pytest.approx([0.7, 0.1, 0.2, 0])
    assert np.isnan(probabilities(np.array([np.nan]), 1, [False])).all()
    answer = engine.analogy("mason:stone", ["zork:blivet", "carpenter:wood"])
    assert [choice.probability for choice in answer.choices] == [0, 1]
    unjoined = engine.analogy("mason:stone", ["laughter:lodge", "carpenter:wood"]).choices
    assert [choice.probability for choice in unjoined] == pytest.approx([1 / 3, 2 / 3])
    assert ["zork" in warning for warning in answer.warnings] == [True, False, True]


def test_without_a_language_model_best_is_hybrid_and_says_how_to_get_one(engine):
    answer = engine.similarity("mason:stone", "bee:hive", method="best")
    assert (answer.method, answer.similarity) == (
        "hybrid",
        hybrid(engine, "mason:stone", "bee:hive"),
    )
    assert "lra.encoder.fetch" in answer.warnings[0]


def test_the_hybrid_imports_no_torch(toy_data):
    program = (
        "import sys; from service import Engine;"
        "Engine(sys.argv[1]).similarity('mason:stone', 'bee:hive', method='hybrid');"
        "print('torch' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program, toy_data]) == b"False\n"
