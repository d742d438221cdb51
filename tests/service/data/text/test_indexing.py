import gzip

import pytest

from indexer.shard import writer
from service import Engine, IndexerError, LraError


def counts(engine, *queries):
    return [result.count for result in engine.counts(queries).results]


def test_append_replace_and_remove(engine, folder):
    (folder / "a.txt").write_text("oak oak.\n" * 40)
    (folder / "b.txt").write_text("elm.\n" * 30)
    engine.index(folder / "a.txt")
    change = engine.index(folder)
    assert (len(change.added), len(change.unchanged)) == (1, 1)
    assert counts(engine, "oak", "elm") == [80, 30]

    (folder / "a.txt").write_text("ash.\n")
    assert engine.index(folder).replaced == [str(folder / "a.txt")]
    assert counts(engine, "oak", "elm", "ash") == [0, 30, 1]
    assert engine.search("elm", limit=1).hits[0].document == "b.txt"

    engine.remove(folder / "b.txt")
    assert counts(engine, "elm", "ash") == [0, 1]
    assert engine.status().sources == [str(folder / "a.txt")]
    with pytest.raises(LraError, match="is not in the index"):
        engine.remove(folder / "b.txt")


def test_indexing_again_changes_nothing_under_any_path(engine, folder, tmp_path):
    (folder / "a.txt").write_text("oak")
    engine.index(folder)
    manifest = tmp_path / "data/manifest.json"
    (tmp_path / "copy.txt").write_text("oak")
    engine.index(tmp_path / "copy.txt")
    before = manifest.stat().st_mtime_ns
    change = engine.index(folder, tmp_path / "copy.txt")
    assert change.duplicates == [str(tmp_path / "copy.txt")]
    assert (counts(engine, "oak"), manifest.stat().st_mtime_ns) == ([1], before)


def test_two_files_that_swap_contents_both_stay(engine, folder):
    for first, second in [("oak", "elm"), ("elm", "oak")]:
        (folder / "a.txt").write_text(first)
        (folder / "b.txt").write_text(second)
        engine.index(folder)
    assert counts(engine, "oak", "elm") == [1, 1]
    assert engine.search("oak").hits[0].document == "b.txt"


def test_small_files_and_small_additions_share_shards(tmp_path, folder):
    engine = Engine(tmp_path / "data")
    for number in range(300):
        (folder / f"{number}.txt").write_text(f"note {number}")
        if number % 100 == 99:
            change = engine.index(folder)
    assert (change.shards, counts(engine, "note")) == (1, [300])


def test_a_bad_record_leaves_the_index_as_it_was(engine, folder):
    (folder / "a.txt").write_text("oak")
    engine.index(folder)
    lines = '{"id": 1, "contents": "elm"}\n' * 200 + "{broken\n"
    (folder / "b.jsonl.gz").write_bytes(gzip.compress(lines.encode()))
    with pytest.raises(IndexerError, match=r"b\.jsonl.*201"):
        engine.index(folder)
    assert counts(engine, "oak", "elm") == [1, 0]
    assert engine.index(folder, skip_bad=True).bad_records == 1
    assert counts(engine, "oak", "elm") == [1, 200]


def test_an_interrupted_run_resumes_from_its_finished_shards(engine, folder, monkeypatch):
    (folder / "a.txt").write_text("".join(f"line {number}.\n" for number in range(200)))

    def interrupt(stage, done, total):
        if stage == "Indexing words" and done > 150:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        engine.index(folder, progress=interrupt)
    assert engine.status().words == 0

    built, tokenise = [], writer.tokenise
    monkeypatch.setattr(writer, "tokenise", lambda *args: built.append(args[0]) or tokenise(*args))
    change = engine.index(folder)
    assert counts(engine, "line") == [200]
    assert len(built) <= change.shards - 4


def test_a_stale_model_answers_from_the_live_index(own_data, folder):
    engine = Engine(own_data)
    assert engine.similarity("cobbler:leather", "mason:stone").similarity is None
    (folder / "a.txt").write_text("The cobbler shapes the leather. A cobbler works with leather.")
    engine.index(folder)
    assert engine.status().model.stale
    assert engine.similarity("cobbler:leather", "mason:stone").similarity > 0.5


def test_renamed_and_deleted_files_keep_their_text_until_it_is_pruned(engine, folder, tmp_path):
    other = tmp_path / "texts-2.txt"
    files = {folder / "a.txt": "oak", folder / "b.txt": "elm", folder / ".c": "fir", other: "yew"}
    for path, text in files.items():
        path.write_text(text)
    engine.index(*files)
    other.unlink()
    (folder / "a.txt").rename(folder / "d.txt")
    (folder / "b.txt").unlink()
    (folder / "e.txt").write_text("elm ash")
    change = engine.index(folder)
    assert "a.txt and 1 more: no longer in its folder: its text stays" in change.notices[-1]
    assert (change.removed, counts(engine, "oak", "elm")) == ([], [1, 2])
    change = engine.index(folder, prune=True)
    assert change.removed == [str(folder / "a.txt"), str(folder / "b.txt")]
    assert counts(engine, "oak", "elm", "ash", "fir", "yew") == [1, 1, 1, 1, 1]
    assert engine.search("oak").hits[0].document == "d.txt"


def test_a_folder_that_is_not_mounted_keeps_its_text(engine, folder, tmp_path):
    (folder / "a.txt").write_text("oak")
    engine.index(folder)
    (folder / "a.txt").unlink()
    (tmp_path / "b.txt").write_text("elm")
    engine.index(folder, tmp_path / "b.txt", prune=True)
    assert counts(engine, "oak", "elm") == [1, 1]


def test_empty_files_are_not_added_and_disturb_no_shard(engine, folder, tmp_path):
    for name, text in {"a.txt": "oak.\n" * 42, "b.txt": "", "c.txt": ""}.items():
        (folder / name).write_text(text)
    assert engine.index(folder).added == [str(folder / "a.txt")]
    before = (tmp_path / "data/manifest.json").read_text()
    change = engine.index(folder)
    assert (change.added, change.duplicates) == ([], [])
    assert change.notices == ["b.txt and 1 more: holds no text"]
    assert (tmp_path / "data/manifest.json").read_text() == before


def test_a_run_that_finds_no_text_fails_and_says_why(engine, folder):
    (folder / "a.txt").write_text("oak")
    engine.index(folder)
    (folder / "b.jsonl").write_text('{"body": "elm"}')
    with pytest.raises(LraError, match=r"found no text to index\n.*found 'body'.*--field"):
        engine.index(folder / "b.jsonl", skip_bad=True)


def test_a_word_limit_that_would_do_nothing_is_refused(engine, folder):
    (folder / "a.txt").write_text("oak elm")
    with pytest.raises(IndexerError, match="only to Wikipedia"):
        engine.index(folder, max_words=1)


def test_closed_standard_input_is_named(engine, monkeypatch):
    monkeypatch.setattr("sys.stdin", None)
    with pytest.raises(IndexerError, match="standard input is closed"):
        engine.index("-")
