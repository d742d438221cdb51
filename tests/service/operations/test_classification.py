import json

import pytest

from lra.errors import InputError
from service import Engine
from tests import toy

EXAMPLES = [{"pair": toy.pairs(label)[0], "label": label} for label in toy.RELATIONS]


@pytest.fixture
def labelled(tmp_path):
    rows = [
        f"{pair.replace(':', ',')},{label}" for label in toy.RELATIONS for pair in toy.pairs(label)
    ]
    path = tmp_path / "labelled.csv"
    path.write_text("\n".join([*rows, "zork,blip,causes"]))
    return path


def test_a_pair_takes_the_label_of_its_nearest_example(client, engine):
    body = {"examples": EXAMPLES, "pairs": ["hour:time", ["rain", "flood"], "zork:blip"]}
    options = {"method": "lra", "explain": True}
    hour, rain, zork = client.post("/classify", json=body | options).json()["results"]
    assert (hour["label"], hour["neighbour"], rain["label"]) == (
        "measures",
        "quart:volume",
        "causes",
    )
    assert hour["score"] == engine.similarity("hour:time", "quart:volume").similarity
    assert hour["explanation"]["similarity"] == hour["score"]
    assert (zork["label"], zork["neighbour"], zork["score"]) == (None, None, None)
    assert "zork:blip" in zork["reason"]


def test_a_tie_goes_to_the_first_example_and_is_reported(engine):
    examples = [{"pair": "quart:volume", "label": number} for number in (0, 1)]
    (result,) = engine.classify(examples, ["hour:time"], method="vsm").results
    assert (result.label, result.tied) == (0, 1)


@pytest.mark.parametrize("label", [1.5, "", True, ["a"]])
def test_a_bad_label_is_told_what_a_label_is(client, label):
    body = {"examples": [{"pair": "quart:volume", "label": label}], "pairs": ["hour:time"]}
    assert client.post("/classify", json=body).json()["detail"] == (
        "examples.0.label: expected a whole number, or text of 1 to 1,000 characters"
    )


def test_examples_without_evidence_give_no_label(engine):
    (result,) = engine.classify(
        [{"pair": "zork:blip", "label": "x"}], ["hour:time"], method="lra"
    ).results
    assert result.label is None
    assert "any of the examples" in result.reason


@pytest.mark.parametrize("limit", ["max_examples", "max_batch", "max_word_length"])
def test_limits_are_named(toy_data, limit):
    with pytest.raises(InputError, match=limit.upper()):
        Engine(toy_data, **{limit: 1}).classify(EXAMPLES, ["a:b", "c:d"])


def test_the_command_reads_examples_and_pairs_from_files(lra, labelled, tmp_path):
    (tmp_path / "pairs.txt").write_text("bird:nest\n")
    printed = lra("classify", labelled, "hour:time", "--pairs", tmp_path / "pairs.txt", "--csv")
    assert [line.split(",")[:2] for line in printed.stdout.splitlines()[1:]] == [
        ["hour:time", "measures"],
        ["bird:nest", "lives in"],
    ]
    assert "name the pairs" in lra("classify", labelled).stderr


@pytest.mark.parametrize("options", [["--method", "lra"], ["--refit"]])
def test_leave_one_out_gives_nothing_for_a_skipped_pair(lra, labelled, options):
    report = json.loads(lra("evaluate", labelled, *options, "--json").stdout)
    assert [report[name] for name in ("correct", "incorrect", "skipped", "total")] == [32, 0, 1, 33]
    assert (report["score"], report["baseline"], report["precision"]) == (32 / 33, 9 / 33, 1)
    assert report["recall"] == pytest.approx((3 + 8 / 9) / 4)


def test_labelled_pairs_are_compared_by_their_classes_too(lra, labelled, tmp_path):
    assert "Paired t" in lra("compare", labelled, "vsm", "lra").stdout
    assert "analogy questions" in lra("evaluate", labelled, "--plot", tmp_path / "a.png").stderr
