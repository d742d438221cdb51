"""What lets a user judge an answer: percentiles, warnings, grounds, and its evidence's source."""

import json
import re

import pytest

from lra.tasks import percentiles
from service import Engine
from service.data.store import Store
from service.settings import Settings
from tests import toy


@pytest.mark.parametrize("method", ["lra", "vsm", "hybrid"])
def test_a_percentile_is_the_share_of_unrelated_comparisons_that_score_lower(
    engine, toy_data, method
):
    snapshot = Store(Settings(data=toy_data)).snapshot()
    unrelated = percentiles.unrelated_scores(snapshot.method(method), snapshot.model.rows)
    alike, unlike = (
        engine.similarity("quart:volume", b, method=method) for b in ("mile:distance", "bee:hive")
    )
    for answer in (alike, unlike):
        lower = sum(score < answer.similarity - 1e-8 for score in unrelated)
        assert answer.percentile == pytest.approx(100 * lower / len(unrelated), abs=0.051)
    assert alike.percentile > 85 > unlike.percentile
    assert engine.similarity("zork:blivet", "bee:hive", method=method).percentile is None


def test_the_unrelated_scores_are_found_once_for_each_state_of_the_folder(
    own_data, tmp_path, monkeypatch
):
    def percentile():
        return Engine(own_data).similarity("quart:volume", "mile:distance").percentile

    first, kept = percentile(), own_data / "state/baselines"
    with monkeypatch.context() as patch:
        patch.setattr(percentiles, "unrelated_scores", lambda *_: pytest.fail("found again"))
        assert percentile() == first
    for path in (earlier := set(kept.iterdir())):
        path.write_bytes(b"damaged")
    assert percentile() == first
    (tmp_path / "more.txt").write_text("A zebra.")
    Engine(own_data).index(tmp_path / "more.txt")
    percentile()
    assert len(now := set(kept.iterdir())) == 1 and now.isdisjoint(earlier)


@pytest.mark.parametrize(
    ("a", "method", "warning"),
    [
        ("quart:volume", "lra", None),
        ("quart:volume", "hybrid", None),
        ("acre:volume", "lra", "acre:volume: its score rests on alternates alone"),
        ("quart:volumme", "lra", "'volumme' does not occur"),
        ("the quarrt:volume", "hybrid", "'the quarrt' does not occur"),
    ],
)
def test_warnings_name_what_is_lacking(engine, a, method, warning):
    found = engine.similarity(a, "mile:distance", method=method).warnings
    assert warning in found[0] if warning else not found


def test_a_hybrid_is_explained_by_its_modules_and_their_sentences(engine, lra):
    answer = engine.similarity("stone:mason", "wood:carpenter", method="hybrid", explain=True)
    explanation = answer.explanation
    assert (explanation.method, explanation.similarity) == ("hybrid", answer.similarity)
    assert {row.module: row.share for row in explanation.modules} == answer.modules
    assert (
        explanation.pattern_similarity
        == engine.similarity("stone:mason", "wood:carpenter").similarity
    )
    (context,) = (row for row in explanation.modules if row.module == "context")
    assert context.b.sentences
    for each in context.b.sentences:
        assert each.text in toy.passages()
        assert each.text[slice(*each.first)] == "wood"
        assert each.text[slice(*each.second)] in ("carpenter", "carpenters")
    printed = lra("similarity", "stone:mason", "wood:carpenter", "--method", "hybrid", "--explain")
    assert re.search(r"\[carpenters?\].*\[wood\]", printed.stdout)
    assert "% of unrelated pairs" in printed.stdout


@pytest.mark.parametrize(
    ("a", "b"), [("acre:volume", "mile:distance"), ("quart:volume", "liter:volume")]
)
def test_an_alternates_evidence_is_marked_and_shown_on_one_side(engine, a, b):
    patterns = engine.explain(a, b).patterns
    for row in patterns:
        assert all(
            use.alternate == (use.pair != pair) for use, pair in [(row.a, a), (row.b, b)] if use
        )
        if row.a and row.b:
            assert row.shared == (row.a.pair == a and row.b.pair == b)
            assert not set(row.a.passages) & set(row.b.passages)
    assert any(row.shared for row in patterns) == (a != "acre:volume")


def test_where_confines_the_evidence_and_leaves_nothing_in_the_cache(own_data, tmp_path):
    (text := tmp_path / "hives.txt").write_text(
        "The mason lives in a stone. Masons leave the stone."
    )
    engine, there = Engine(own_data), {"source": str(text)}
    engine.index(text)
    question = {"stem": "mason:stone", "choices": ["carpenter:wood"], "method": "hybrid"}
    before = engine.analogy(**question)
    confined, whole = engine.analogies([question | {"where": there}, question]).results
    assert whole == before
    assert (confined.evidence.phrases, confined.choices[0].evidence.phrases) == (2, 0)
    assert "'carpenter' does not occur in the corpus." in confined.warnings
    nowhere = engine.similarity("mason:stone", "bee:hive", where={"source": "none"})
    assert nowhere.similarity is None and "No document" in "".join(nowhere.warnings)


def test_evaluation_gives_accuracy_by_the_stems_evidence(engine, lra, tmp_path):
    asked = [("mason:stone", 0), ("potter:clay", 1), ("zork:blivet", 0)]
    questions = [{"stem": s, "choice": ["smith:iron", "bee:hive"], "answer": n} for s, n in asked]
    (file := tmp_path / "questions.jsonl").write_text("\n".join(map(json.dumps, questions)))
    bands = [(band.phrases, band.total, band.score) for band in engine.evaluate(file).by_evidence]
    assert bands == [("none", 1, 0.5), ("5 to 19", 1, 0), ("20 to 99", 1, 1)]
    assert re.search(r"20 to 99 +1 +100.0%", lra("evaluate", file).stdout)
