"""The options that a source was read with last until the user changes them."""

import gzip
import json
import shutil

import pytest

from indexer.store.folder import DataFolder
from lra.progress import silent
from service import Engine, LraError
from service.data.store import Store
from service.data.upkeep import set_up_index
from service.settings import Settings

RECORD = json.dumps({"text": "A title.", "body": "One oak. Two elms."})


def state(engine):
    """Whether the body was read, and whether it was left whole."""
    return engine.count("oak").count, engine.count('"oak two"').count


def restart(tmp_path, corpus):
    set_up_index(Store(Settings(data=tmp_path / "data", corpus=str(corpus))), silent)


def test_they_last_for_a_folder_until_they_are_changed_or_reset(engine, folder, tmp_path):
    (folder / "a.jsonl").write_text(RECORD)
    engine.index(folder, field="body", passage="sentence")
    (folder / "b.jsonl").write_text(RECORD.replace("elms", "firs"))
    restart(tmp_path, folder)
    assert state(engine) == (2, 0)
    change = engine.index(folder / "a.jsonl")
    assert "read with --passage sentence --field body, as before" in change.notices[0]
    assert not change.replaced
    engine.index(folder, passage="auto")
    assert state(engine) == (2, 2)
    engine.index(folder, reset=True)
    engine.index(folder)
    assert state(engine) == (0, 0)


def test_a_file_keeps_its_own_inside_a_folder(engine, folder):
    (folder / "a.jsonl").write_text(RECORD)
    (folder / "b.jsonl").write_text(RECORD.replace("elms", "firs"))
    engine.index(folder / "a.jsonl", field="body")
    engine.index(folder)
    assert (state(engine), engine.count("title").count) == ((1, 1), 1)
    engine.index(folder, passage="sentence")
    assert (state(engine), engine.count("title").count) == ((1, 0), 1)


def test_they_follow_a_folder_that_has_moved(engine, folder, tmp_path):
    (folder / "a.jsonl").write_text(RECORD)
    engine.index(folder, field="body")
    engine.index(folder.rename(tmp_path / "moved"), prune=True)
    assert (state(engine), engine.count("title").count) == ((1, 1), 0)


def test_they_end_with_their_source(engine, folder):
    (folder / "a.jsonl").write_text(RECORD)
    engine.index(folder, field="body")
    engine.remove(folder)
    engine.index(folder)
    assert state(engine) == (0, 0)


def test_a_source_is_read_again_on_request(engine, folder, lra, tmp_path):
    (folder / "a.jsonl").write_text(RECORD)
    engine.index(folder, field="body")
    assert "1 replaced" in lra("index", folder, "--reread", "--data", tmp_path / "data").output
    assert (state(engine), engine.check().damaged) == ((1, 1), [])


def test_they_last_for_an_upload(engine, job):
    job("index", name="a", documents=[{"contents": "One oak."}], passage="sentence")
    job("index", name="a", documents=[{"contents": "One oak. Two elms."}])
    assert state(engine) == (1, 0)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", RECORD.encode()),
        ("a.jsonl.gz", gzip.compress(RECORD.encode())),
        ("a.csv", b"text;Body\nA title.;One oak. Two elms.\n"),
    ],
)
def test_those_that_format_1_forgot_are_found_out(engine, folder, tmp_path, name, content):
    (folder / name).write_bytes(content)
    engine.index(folder, field="body", passage="sentence")
    data = DataFolder(tmp_path / "data")
    with data.writing("a test") as manifest:
        data.commit(manifest.but(roots={}))
    restart(tmp_path, folder)
    assert state(engine) == (1, 0)
    assert data.manifest().shards == manifest.shards


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"passage": "sentences"}, "passage: .*'sentence'"),
        ({"field": 3}, "field: "),
        ({"max_words": "many"}, "max_words: "),
        ({"metadata": 3}, "metadata: "),
        ({"prune": "perhaps"}, "prune: "),
        ({"lemmas": 3}, "lemmas is a name or a path"),
    ],
)
def test_a_wrong_one_is_named(engine, folder, options, cause):
    with pytest.raises(LraError, match=cause):
        engine.index(folder, **options)


@pytest.mark.parametrize("keep", [False, True])
def test_the_first_text_replaces_a_default_corpus_unless_it_is_kept(
    tmp_path, folder, monkeypatch, keep
):
    corpus, data = tmp_path / "default", tmp_path / "data"
    corpus.mkdir()
    for word in ("oak", "elm"):
        (corpus / f"{word}.txt").write_text(word)
    monkeypatch.setattr("service.data.upkeep.demonstration", lambda downloads: str(corpus))
    set_up_index(Store(Settings(data=data)), silent)
    shutil.rmtree(corpus)
    engine = Engine(data)
    assert engine.status().default_starter
    for word in ("ash", "fir"):
        (folder / f"{word}.txt").write_text(word)
        engine.index(folder, keep_starter=keep and word == "ash")
    assert engine.status().words == (4 if keep else 2)
