from collections import namedtuple

import numpy as np
import pyarrow
import pytest

from service import LraError

RECORDS = [{"id": "a", "text": "An oak.", "year": 1850}, {"id": "b", "text": "Oak.", "year": 1900}]
Row = namedtuple("Row", "id text year")


def data_frame(records):
    return pytest.importorskip("pandas").DataFrame(records).set_index("id")


def columns(records):
    return {name: np.array([record[name] for record in records]) for name in records[0]}


@pytest.mark.parametrize(
    "form",
    [
        list,
        iter,
        data_frame,
        columns,
        pyarrow.Table.from_pylist,
        lambda records: [Row(**record) for record in records],
        lambda records: np.rec.fromrecords([Row(**each) for each in records], names=Row._fields),
    ],
)
def test_a_table_in_any_form_is_the_same_source(engine, form):
    engine.index(RECORDS, name="trees")
    assert engine.index(form(RECORDS), name="trees").unchanged == ["upload:trees"]


def test_a_tables_other_columns_are_fields(engine, lra, tmp_path):
    engine.index([*RECORDS, {"text": float("nan")}])
    shown = lra("status", "--data", tmp_path / "data").output
    assert "year (number): 3 words in 2 documents" in shown
    assert "1850: 2 words in 1 document" in shown


def test_an_uploads_other_fields_are_kept(engine, job):
    for year in (1850, 1900):
        job("index", name="a", documents=[{"contents": "Oak.", "about": {"year": year}}])
    assert [(each.name, each.least) for each in engine.status().fields[1:]] == [
        ("about.year", 1900)
    ]


@pytest.mark.parametrize(
    ("texts", "document"),
    [
        (["Elm.", None, "Oak."], "upload:t, record 3"),
        (np.array(["Elm.", "Oak."]), "upload:t, record 2"),
        (np.array([["x", "Elm."], ["y", "Oak."]]), "y"),
    ],
)
def test_plain_texts_are_documents(engine, texts, document):
    engine.index(texts, name="t")
    assert engine.search("oak").hits[0].document == document


def test_a_list_of_paths_is_files_and_one_of_their_names_is_refused(engine, folder):
    (folder / "a.txt").write_text("oak")
    assert engine.index(folder.glob("*")).added == [str(folder / "a.txt")]
    with pytest.raises(LraError, match="names of files"):
        engine.index([str(folder / "a.txt")])


@pytest.mark.parametrize(
    ("source", "cause"), [(3, "not int"), ([3], "row 1 is not"), ([], "no text"), ([""], "no text")]
)
def test_what_holds_no_text_is_refused_and_erases_nothing(engine, source, cause):
    engine.index(["Oak."], name="t")
    with pytest.raises(LraError, match=cause):
        engine.index(source, name="t")
    assert engine.count("oak").count == 1
