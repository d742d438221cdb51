"""Accuracy on real text, which the toy corpus is too easy to guard."""

import pytest

from service import Engine
from tests.server import ROOT

IN_TEXT = ROOT.parent / "shared/in-text"

pytestmark = pytest.mark.skipif(not IN_TEXT.is_dir(), reason="the data sets are not here")


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    engine = Engine(tmp_path_factory.mktemp("real"))
    engine.index(IN_TEXT / "wiki-fit.jsonl", IN_TEXT / "nouns-fit.jsonl")
    engine.build(mined_pairs=10_000, k=100)
    return engine


@pytest.mark.parametrize(
    ("questions", "method", "least"),
    [("wiki-fit", "hybrid", 0.7), ("nouns-fit", "hybrid", 0.4), ("nouns-fit", "lra", 0.25)],
)
def test_a_small_real_corpus_answers_well_above_chance(engine, questions, method, least):
    """Chance is 0.2. Each floor is some five points below what was measured."""
    assert engine.evaluate(IN_TEXT / f"{questions}-questions.jsonl", method=method).score >= least
