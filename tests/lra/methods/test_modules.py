"""The seam between a hybrid and its modules."""

from dataclasses import dataclass

import numpy as np
import pytest

from lra.methods.method import Grounds
from lra.methods.modules import MODULES
from lra.methods.modules.module import Module
from service import Engine

ASKED = "mason:stone", "potter:clay"


@dataclass(frozen=True)
class Mean:
    letters: np.ndarray


class Lengths(Module):
    """All that a new module needs."""

    name = "lengths"
    State = Mean

    @classmethod
    def fit(cls, materials, training):
        return Mean(np.array([np.mean([len(pair.a) for pair in training.sample])]))

    def vectors(self, pairs):
        return {"lengths": np.array([list(map(len, pair)) for pair in pairs]) - self.state.letters}

    def grounds(self, pair):
        return Grounds(f"{pair} has {len(pair.a + pair.b)} letters")


def test_a_new_module_joins_new_models_and_leaves_old_ones_as_they_were(own_data, monkeypatch):
    before = Engine(own_data).similarity(*ASKED, method="hybrid")
    monkeypatch.setattr("lra.methods.fitted.MODULES", [*MODULES, Lengths])
    assert Engine(own_data).similarity(*ASKED, method="hybrid") == before

    assert "lengths" in Engine(own_data).build(k=20).model.modules
    answer = Engine(own_data).similarity(*ASKED, method="hybrid", explain=True)
    (row,) = (row for row in answer.explanation.modules if row.module == "lengths")
    assert row.share == answer.modules["lengths"] != 0
    assert row.a.note == "mason:stone has 10 letters"


def test_context_reads_sentences_that_are_too_long_for_a_phrase(own_data, tmp_path):
    (tmp_path / "names.txt").write_text(
        "Ada Quill often works with and shapes the cut Zinnel.\n"
        "Bo Varga works with and often shapes a cut Oxterite.\n"
        "Cy Morrow lives in a full lodge and leaves the Undercroft.\n"
    )
    engine = Engine(own_data)
    engine.index(tmp_path / "names.txt", passage="line")
    choices = ["Cy Morrow:Undercroft", "Bo Varga:Oxterite", "Oxterite:Bo Varga"]
    assert engine.analogy("Ada Quill:Zinnel", choices).answer is None
    found = engine.analogy("Ada Quill:Zinnel", choices, method="hybrid").choices
    shares = [choice.modules["context"] for choice in found]
    assert np.argmax(shares) == 1
    turned = engine.similarity("Zinnel:Ada Quill", "Oxterite:Bo Varga", method="hybrid")
    assert turned.similarity == pytest.approx(found[1].score)
