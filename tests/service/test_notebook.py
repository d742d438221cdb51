"""Tables in, and arrays and tables out."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from indexer.errors import SourceError
from indexer.sources.named.starter import wordnet_folder
from service import LraError
from service.engine.inputs import terms_in
from tests import toy
from tests.server import ROOT

PAIRS = [pair.split(":") for pair in ("mason:stone", "potter:clay", "bee:hive")]
FRAME = pd.DataFrame(PAIRS, columns=["word1", "word2"])


@pytest.mark.parametrize(
    "given",
    [
        FRAME,
        FRAME.assign(note="x")[["note", "word2", "word1"]],
        FRAME.set_axis(["trade", "material"], axis=1),
        FRAME.to_dict("records"),
        FRAME.to_records(index=False),
        FRAME.word1 + ":" + FRAME.word2,
        np.array(PAIRS),
    ],
)
def test_pairs_may_come_in_any_table(engine, given):
    assert np.array_equal(engine.vectors(given), engine.vectors(PAIRS))
    assert engine.analogy("smith:iron", given) == engine.analogy("smith:iron", PAIRS)


def test_a_table_whose_pair_is_not_clear_is_refused(engine):
    with pytest.raises(LraError, match="word1 and word2"):
        engine.vectors(pd.DataFrame([["a", "b", "c"]]))


def test_the_matrix_holds_the_similarities_and_the_vectors_agree(engine, client):
    matrix, vectors = engine.matrix(PAIRS, [*PAIRS[:2], "zorbix:quux"]), engine.vectors(PAIRS)
    assert matrix[0, 1] == pytest.approx(engine.similarity(*PAIRS[:2]).similarity)
    assert np.isnan(matrix[:, 2]).all()
    assert vectors[0] @ vectors[1] > 0.5 > vectors[0] @ vectors[2]
    served = client.post("/vectors", json={"pairs": PAIRS}).json()["vectors"]
    assert np.allclose(served, vectors, atol=1e-6)


def test_labelled_pairs_may_be_a_table_and_results_become_one(engine):
    rows = [
        (*pair.split(":"), n)
        for n, name in enumerate(toy.RELATIONS)
        for pair in toy.pairs(name)[:3]
    ]
    examples = pd.DataFrame(rows, columns=["word1", "word2", "label"])
    frame = engine.classify(examples, np.array(["smith:iron", "lion:cave"])).to_frame()
    assert frame.label.tolist() == [0, 2]
    assert frame["evidence.phrases"].min() > 0
    assert engine.evaluate(examples).score == 1


def test_other_lists_may_be_tables_too(engine):
    assert engine.counts(pd.Series(['"mason"', '"zorbix"'])) == engine.counts(
        ['"mason"', '"zorbix"']
    )
    compared = engine.similarities(pd.DataFrame({"a": ["mason:stone"], "b": ["potter:clay"]}))
    assert len(compared.to_frame()) == 1
    assert len(engine.search('"mason"', limit=4).to_frame()) == 4


def test_terms_may_be_a_list_a_dict_or_a_table():
    table = pd.DataFrame({"id": [1, 2], "term": ["TNF-α", "aspirin"], "alias": ["TNFα", None]})
    for given in table, {"TNF-α": ["TNFα"], "aspirin": []}, [("TNF-α", "TNFα"), "aspirin"]:
        assert terms_in(given) == [["TNF-α", "TNFα"], ["aspirin"]]


def test_the_engine_does_not_import_pandas():
    code = "import sys, service.engine; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_guide_runs_on_real_text(tmp_path, monkeypatch):
    try:
        wordnet = wordnet_folder(Path(os.environ.get("WORDNET_DOWNLOADS", tmp_path)))
    except SourceError as error:
        pytest.skip(str(error))
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/notebook.md").read_text(), re.S)
    monkeypatch.chdir(tmp_path)
    exec("".join(blocks).replace("/usr/share/wordnet", str(wordnet)), made := {})
    assert made["facts"].text.str.contains("capital").mean() >= 0.8
    assert any("capital" in pattern for own in made["relations"].patterns for pattern in own)
    assert made["labels"].label.fillna("").tolist() == ["capital of", "town in", ""]
    assert made["matrix"][0].mean() > made["matrix"][2].mean()
