import shutil

import pytest

from service import Engine, LraError, ServiceError
from tests.clinic import RELATIONS, pairs

ASKED = ["morphine:pain", "ketamine:psychosis", "table:figure", "morphine:psychosis"]
LESSON = [(pair, name) for name in RELATIONS for pair in pairs(name) if pair not in ASKED]


@pytest.fixture(scope="module")
def taught(clinic_data, tmp_path_factory):
    data = shutil.copytree(clinic_data, tmp_path_factory.mktemp("taught") / "data")
    assert Engine(data).teach("drugs", LESSON).accuracy == 1
    return data


@pytest.fixture
def own(taught, tmp_path):
    return shutil.copytree(taught, tmp_path / "backup")


def labels(data):
    return [each.label for each in Engine(data).classify(pairs=ASKED, classifier="drugs").results]


def test_it_follows_the_text_and_can_say_none(taught):
    results = Engine(taught).classify(pairs=ASKED, classifier="drugs").results
    assert [each.label for each in results] == ["treats", "causes", None, None]
    assert all(0.5 < each.probability <= 1 for each in results)
    assert "none of the relations" in results[2].reason


def test_it_outlasts_a_backup_and_a_rebuild_and_so_do_the_terms(own):
    status = Engine(own).build(k=10, space_words=70)
    assert ([each.name for each in status.classifiers], status.model.given_terms) == (["drugs"], 1)
    assert labels(own)[:2] == ["treats", "causes"]
    assert not Engine(own).check().damaged


def test_it_is_fitted_again_if_the_model_changed_without_it(own, monkeypatch):
    monkeypatch.setattr("service.data.building.refit_all", lambda *_: None)
    Engine(own).build(space_words=60)
    assert labels(own)[:2] == ["treats", "causes"]


def test_a_taught_relation_can_be_extracted(taught):
    engine = Engine(taught)
    assert engine.extract(classifier="drugs", label="treats", limit=1).results[0].pair == ASKED[0]
    with pytest.raises(LraError, match="no label 'cures', only treats, causes"):
        engine.extract(classifier="drugs", label="cures")


def test_the_commands_teach_list_classify_and_forget(own, lra, tmp_path):
    (tmp_path / "pairs.csv").write_text("".join(f"{pair},{name}\n" for pair, name in LESSON))
    assert "100.0% by cross" in lra("teach", "new", tmp_path / "pairs.csv", "--data", own).stdout
    assert "new: 2 labels from 17 pairs" in lra("status", "--data", own).stdout
    printed = lra("classify", "--classifier", "new", ASKED[0], "--csv", "--data", own).stdout
    assert printed.startswith("pair,label,probability\nmorphine:pain,treats,0.")
    assert "new:" not in lra("forget", "new", "--data", own).stdout
    assert "there is drugs" in lra("forget", "new", "--data", own).stderr


def test_a_damaged_one_is_named(own):
    (weights,) = own.glob("models/*/classifier/weights.npy")
    weights.write_bytes(b"")
    with pytest.raises(ServiceError, match="drugs is damaged"):
        labels(own)
    assert "lra teach" in Engine(own).check().damaged[0].remedy


@pytest.mark.parametrize(
    ("name", "lesson", "message"),
    [
        ("../x", LESSON, "name"),
        ("x", LESSON[:1] * 9, "5 different pairs"),
        ("x", [["a:b"]], "a label"),
    ],
)
def test_a_bad_lesson_is_refused(taught, name, lesson, message):
    with pytest.raises(LraError, match=message):
        Engine(taught).teach(name, lesson)
