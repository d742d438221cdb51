import json

import pytest

from indexer.errors import SourceError
from indexer.sources import ReadOptions, find_sources
from tests.indexer.sources.packing import zipped

ARCHIVE = zipped({"f/été.txt": "Un.", "b.txt": "Deux."})


def test_a_records_other_columns_and_its_path_are_fields(read, log):
    record = {"text": "Un.", "year": 1901, "by": {"name": " Anne "}, "tags": ["a", "b"]}
    content = json.dumps(record | {"none": None, "empty": "", "english": "One. " * 200})
    (document,) = read("a.zip", zipped({"f/a.jsonl": content}))
    assert document.fields == {
        **{"path": "a.zip/f/a.jsonl", "folder": "a.zip/f"},
        **{"year": 1901, "by.name": "Anne", "tags": ["a", "b"]},
    }
    assert "'english' is not kept as metadata" in log.notices[0]


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("m.csv", "file,sex\nf/été.txt,F\nb.txt,M\n"),
        ("m.csv", "Authors;\n;\nFile Name;sex\ne\u0301te\u0301;F\nb;M\n"),
        ("m.tsv", "id\tsex\nété\tF\nb.txt\tM\n"),
        ("m.txt", "id\tpath\tsex\nb\tC:\\texts\\été.docx\tF\nx\t./b.txt\tM\n"),
        ("m.jsonl", '{"filename": "été.txt", "sex": "F"}\n{"filename": "b", "sex": "M"}'),
    ],
)
def test_a_table_is_joined_by_file_name(read, write, name, table):
    found = read("a.zip", ARCHIVE, metadata=write(name, table.encode("utf-16")))
    assert [each.fields["sex"] for each in found] == ["F", "M"]


def test_a_table_is_joined_by_id_and_overrules_the_record(read, write, log):
    content = '{"id": 7, "text": "Un.", "sex": "?"}\n{"id": 8, "text": "Deux."}'
    found = read("a.jsonl", content, metadata=write("m.csv", "sex,doc_id\nF,7\n"))
    assert [each.fields.get("sex") for each in found] == ["F", None]
    assert log.notices == ["a.jsonl: has a document with no row in m.csv"]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("author,sex\nRoux,F\n", "no column named id or file"),
        ("file,sex\nb.txt,F\nb.txt,M\n", "line 2 and line 3 both describe 'b.txt'"),
        ("file,sex\nb.txt,F,M\n", "line 2: 3 cells"),
    ],
)
def test_a_bad_table_stops_the_run(read, write, table, message):
    with pytest.raises(SourceError, match=message):
        read("a.zip", ARCHIVE, metadata=write("m.csv", table), skip_bad=True)


def test_a_changed_table_changes_the_digest_and_is_itself_no_text(write, tmp_path, log):
    def digest(table):
        options = ReadOptions(metadata=write("m.csv", table))
        (source,) = find_sources([str(tmp_path)], options, log)
        return source.digest

    write("a.txt", "Un.")
    assert digest("id,sex\na,F") == digest("id,sex\na,F") != digest("id,sex\na,male")
