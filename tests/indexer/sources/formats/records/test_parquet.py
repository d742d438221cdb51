import gzip
import io
import sys

import pyarrow
import pyarrow.parquet
import pytest

from indexer.errors import SourceError


def parquet(**columns):
    stream = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.table(columns), stream, compression="zstd")
    return stream.getvalue()


TREES = parquet(id=[1, 2, None], text=["Oak.\nElm.", None, "Ash."], height=[1.5, 2.5, 3.5])


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_document_a_row(documents, write, pack):
    found = documents(write("a.parquet", pack(TREES)))
    assert found == [("1", ["Oak.", "Elm."]), ("a.parquet, row 3", ["Ash."])]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (TREES[:-9], {}, "cannot be read as Parquet"),
        (TREES, {"field": "body"}, "found 'id', 'text', 'height'"),
        (TREES, {"field": "height"}, "row 1: 'height' is neither text"),
        (parquet(text=["oak " * 1000] * 100), {"max_expansion": 2}, "LRA_MAX_EXPANSION"),
    ],
    ids=["cut", "no column", "numbers", "expansion"],
)
def test_faults_are_named(passages, content, options, message):
    with pytest.raises(SourceError, match=message):
        passages("a.parquet", content, **options)


def test_without_the_extra_it_says_what_to_install(passages, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(SourceError, match="pip install pyarrow"):
        passages("a.parquet", TREES)


def test_other_columns_are_fields(read):
    columns = {
        "post": [{"body": "Oak."}],
        "at": pyarrow.array([1], pyarrow.timestamp("ns")),
        "tags": [["a", "b"]],
        "vector": [[0.5, 0.25]],
        "picture": [b"x"],
    }
    stream = pyarrow.BufferOutputStream()
    pyarrow.parquet.write_table(pyarrow.table(columns), stream)
    (row,) = read("a.parquet", stream.getvalue().to_pybytes(), field="post.body")
    assert row.passages == ["Oak."]
    assert row.fields == {"path": "a.parquet", "at": "1970-01-01T00:00:00", "tags": ["a", "b"]}
