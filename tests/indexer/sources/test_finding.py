import gzip
import hashlib
import io
import math
import os
import sys
from datetime import date

import pytest

from indexer.errors import SourceError
from indexer.sources import (
    ReadLog,
    ReadOptions,
    bytes_source,
    find_sources,
    records_source,
    source_name,
    text_source,
)


def sources(*specs, **options):
    return list(find_sources([str(spec) for spec in specs], ReadOptions(**options), ReadLog()))


def test_a_folder_is_read_in_order_and_the_rest_is_listed(documents, write, log, tmp_path):
    for name in ["b.txt", "a/z", ".git/config", "data/state/x.txt", "paper.pdf"]:
        write(name, name)
    write("photo.jpg", bytes(range(256)))
    (tmp_path / "gone").symlink_to("nowhere")
    (tmp_path / "loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe")
    assert documents(tmp_path, exclude=tmp_path / "data") == [
        ("a/z", ["a/z"]),
        ("b.txt", ["b.txt"]),
    ]
    unread = [name for name, _ in log.unread]
    assert unread == [".git", "data", "gone", "loop", "paper.pdf", "photo.jpg", "pipe"]
    assert log.notices == [
        "a/z and 1 more: read as one paragraph a line (--passage overrides this)"
    ]


def test_a_file_that_was_asked_for_by_name_must_be_readable(passages):
    with pytest.raises(SourceError, match=r"\.xlsx files are not read"):
        passages("prices.xlsx", b"PK\3\4")


@pytest.mark.parametrize("spec", ["missing.txt", "", "wikipedia:", "wikipedia:../x"])
def test_every_spec_is_checked_before_any_is_read(write, spec):
    with pytest.raises(SourceError):
        find_sources([str(write("a.txt", "oak")), spec], ReadOptions(), ReadLog())


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_odd_file_names_are_valid_and_distinct(write, tmp_path):
    paths = [write(os.fsdecode(name), "oak") for name in [b"-a [1]*", b"caf\xe8", b"caf\xe9"]]
    names = [source.name for source in sources(tmp_path)]
    assert names == [f"{tmp_path}/{name}" for name in ["-a [1]*", r"caf\xe8", r"caf\xe9"]]
    assert names == [source_name(str(path)) for path in paths]


def test_source_names(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert source_name("deleted/") == f"{tmp_path}/deleted"
    assert source_name("./starter") == f"{tmp_path}/starter"
    for name in ["starter", "wikipedia:simple", "stdin/0123"]:
        assert source_name(name) == name


def test_the_digest_follows_what_is_read_and_not_the_path(write):
    def digest(name, content='{"text": "oak"}', **options):
        return sources(write(name, content), **options)[0].digest

    assert digest("a.txt") == digest("b/c.txt") == digest("a.txt", field="x", skip_bad=True)
    different = [
        digest("a.txt"),
        digest("a.txt", "elm"),
        digest("a.txt", passage="line"),
        digest("a.jsonl"),
        digest("a.jsonl", field="x"),
    ]
    assert len(set(different)) == len(different)


def test_each_pipe_is_a_source_of_its_own(monkeypatch, tmp_path):
    def pipe(content):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        return sources("-", downloads=tmp_path)[0]

    first, second = pipe(b"Oak."), pipe(gzip.compress(b'{"id": "e", "text": "Elm."}'))
    assert first.name == pipe(b"Oak.").name != second.name
    assert first.name.startswith(source_name("-") + "/")
    found = [(d.name, list(d.passages)) for source in (first, second, first) for d in source.read()]
    assert found == [("stdin", ["Oak."]), ("e", ["Elm."]), ("stdin", ["Oak."])]
    assert not list(tmp_path.iterdir())


def test_process_substitution(documents):
    reader, writer = os.pipe()
    os.write(writer, b"Oak.")
    os.close(writer)
    assert documents(f"/dev/fd/{reader}") == [("stdin", ["Oak."])]
    os.close(reader)


def test_texts_from_memory():
    source = text_source("upload", iter([("a", "Oak.\r\nElm\ud800.")]), ReadOptions())
    assert [(d.name, list(d.passages)) for d in source.read()] == [("a", ["Oak.", "Elm\ufffd."])]
    one, other = (text_source("x", [pair], ReadOptions()) for pair in [("a", "bc"), ("ab", "c")])
    assert one.digest != other.digest


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.eaf", '<?xml version="1.0"?>\n<ANNOTATION>Oak.</ANNOTATION>'),
        ("letter", r"{\rtf1\ansi Oak.}"),
        ("a.conll", "Oak NN B-NP O"),
    ],
)
def test_markup_and_annotation_are_not_counted_as_words(passages, name, content):
    with pytest.raises(SourceError, match="files are not read: convert it to text"):
        passages(name, content)


def test_a_saved_page_is_known_behind_its_comments(passages):
    page = '<?xml version="1.0"?>\n<!-- saved\nfrom -->\n<!DOCTYPE html><p>Oak.'
    assert passages("index.php", page) == ["Oak."]


def test_a_digest_is_the_one_that_older_indexes_hold(write):
    content = hashlib.sha256(b"oak").hexdigest()
    held = hashlib.sha256(f'["{content}", "text", null, "auto", null]'.encode()).hexdigest()
    assert sources(write("a.txt", "oak"), strip_html=True)[0].digest == held


def test_an_upload_is_read_as_its_file_would_be(write, log):
    content = gzip.compress(b"id,text,year\na,Oak.,1901")
    source = bytes_source("trees.csv.gz", content, ReadOptions(), log)
    assert source.digest == sources(write("trees.csv.gz", content))[0].digest
    for _ in range(2):
        found = [(d.name, list(d.passages), d.fields["year"]) for d in source.read()]
        assert found == [("a", ["Oak."], "1901")]


def test_records_from_memory(log):
    rows = [{"text": "Oak.", "day": date(1901, 5, 2), "age": math.nan}, {"text": math.nan}]
    (document,) = records_source("frame", rows, ReadOptions(), log).read()
    assert (document.name, document.fields) == ("frame, record 1", {"day": "1901-05-02"})


def test_each_file_of_a_folder_may_have_its_own_options(write, tmp_path, log):
    special = str(write("a.txt", "Oak.\nElm."))
    write("b.txt", "Ash.\nFir.")
    found = find_sources(
        [str(tmp_path)],
        ReadOptions(),
        log,
        lambda name: ReadOptions("paragraph" if name == special else "line"),
    )
    passages = [list(d.passages) for source in found for d in source.read()]
    assert passages == [["Oak. Elm."], ["Ash.", "Fir."]]
