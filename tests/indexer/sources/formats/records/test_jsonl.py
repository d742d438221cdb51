import json

import pytest

from indexer.errors import SourceError

RECORDS = [{"id": 7, "contents": "Oak.\nElm."}, {"title": "Ash", "Text": ["Ash.", "Fir."]}]
LINES = "\n\n".join(map(json.dumps, RECORDS))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", LINES),
        ("a.json", LINES),
        ("no-suffix", LINES),
        ("a.json", json.dumps(RECORDS)),
        ("a.json", json.dumps(RECORDS, indent=2)),
        ("a.jsonl", "\n".join(json.dumps(record, indent=2) for record in RECORDS)),
    ],
)
def test_every_layout(documents, write, name, content):
    assert documents(write(name, content)) == [("7", ["Oak.", "Elm."]), ("Ash", ["Ash.", "Fir."])]


def test_a_named_field_and_a_record_with_no_name(documents, write):
    path = write("a.jsonl", '{"body": null}\n{"body": "oak", "text": "elm"}')
    assert documents(path, field="body") == [("a.jsonl, line 2", ["oak"])]


def test_half_a_surrogate_pair_is_replaced(documents, write):
    path = write("a.jsonl", r'{"id": "\udc00", "text": "a\ud83d b \ud83d\ude42"}')
    assert documents(path) == [("\ufffd", ["a\ufffd b 🙂"])]


@pytest.mark.parametrize(
    ("record", "problem"),
    [
        ('{"text": "cut', "not valid JSON"),
        ('{"body": "x"}', "found 'body'.*--field"),
        ('{"text": 3}', "neither text"),
        ("[1, 2]", "not an object"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_record_is_named_or_skipped(passages, log, record, problem):
    content = f'{{"text": "oak"}}\n\n{record}\n{{"text": "elm"}}'
    with pytest.raises(SourceError, match=f"a.jsonl, line 3: .*{problem}"):
        passages("a.jsonl", content)
    assert passages("a.jsonl", content, skip_bad=True) == ["oak", "elm"]
    assert log.bad_records == 1


def test_many_bad_records_are_counted_but_not_all_listed(passages, log):
    passages("a.jsonl", "oops\n" * 500 + '{"text": "oak"}', skip_bad=True)
    assert (log.bad_records, len(log.notices)) == (500, 10)


@pytest.mark.parametrize("indent", [2, None])
def test_a_broken_array_is_an_unread_file_and_not_one_bad_record(passages, log, indent):
    assert passages("a.json", json.dumps(RECORDS, indent=indent)[:-1], skip_bad=True) == []
    assert (log.bad_records, [name for name, _ in log.unread]) == (0, ["a.json"])


@pytest.mark.parametrize("indent", [2, None])
@pytest.mark.parametrize(
    "wrapper",
    [
        {"count": 2, "tags": ["a"], "items": RECORDS},
        {"result": {"pages": RECORDS}},
        {"train": RECORDS[:1], "test": RECORDS[1:]},
        {"7": {"text": "Oak.\nElm."}, "Ash": {"text": ["Ash.", "Fir."]}},
    ],
)
def test_records_under_a_key(documents, write, wrapper, indent):
    found = documents(write("a.json", json.dumps(wrapper, indent=indent)))
    assert found == [("7", ["Oak.", "Elm."]), ("Ash", ["Ash.", "Fir."])]


def test_a_nested_field(read):
    records = [
        {"text": "cut", "post": {"Body": "Eiche.", "by": "Ute"}},
        {"post": None},
        {"post": [{"body": "Ulme."}, {"body": "Esche."}]},
        {"post.body": "Tanne."},
    ]
    found = read("a.json", json.dumps(records), field="post.body")
    assert [each.passages for each in found] == [["Eiche."], ["Ulme.", "Esche."], ["Tanne."]]
    assert found[0].fields == {"path": "a.json", "text": "cut", "post.by": "Ute"}
    with pytest.raises(SourceError, match=r"no field 'post\.title'"):
        read("a.json", json.dumps(records), field="post.title")


def test_html_in_records_is_pointed_out_once_and_stripped_on_request(passages, log):
    texts = ["Très <b>bon</b>.<br /><br />Thé &amp; café", "a &lt; b\nc < d"]
    content = "\n".join(json.dumps({"text": text}) for text in texts)
    assert passages("a.jsonl", content)[0] == texts[0]
    assert log.notices == [
        "a.jsonl: HTML in its records was read as words (--strip-html removes it)"
    ]
    stripped = passages("a.jsonl", content, strip_html=True)
    assert stripped == ["Très bon.", "Thé & café", "a < b", "c < d"]
