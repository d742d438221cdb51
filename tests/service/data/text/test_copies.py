"""Text stays while any source holds it, and counts once."""

import pytest

from service import LraError


def documents(engine, query):
    return [hit.document for hit in engine.search(query, limit=100).hits]


def test_a_folder_that_has_moved_is_followed(engine, folder, tmp_path):
    for name, text in {"a.txt": "oak elm", "b.txt": "ash", "c.txt": "fir"}.items():
        (folder / name).write_text(text)
    engine.index(folder)
    moved = folder.rename(tmp_path / "moved")
    assert len(engine.index(moved, prune=True).removed) == 3
    (moved / "a.txt").write_text("oak yew")
    (moved / "b.txt").unlink()
    engine.index(moved, prune=True)
    assert [engine.count(w).count for w in ("oak", "elm", "yew", "ash", "fir")] == [1, 0, 1, 0, 1]
    assert engine.status().sources == [str(moved / "c.txt"), str(moved / "a.txt")]


def test_a_file_that_was_edited_as_its_folder_moved_is_pointed_out(engine, folder, tmp_path):
    for word in ("oak", "elm"):
        (folder / f"{word}.txt").write_text(word)
    engine.index(folder)
    (folder.rename(tmp_path / "moved") / "elm.txt").write_text("elm ash")
    left, moved = engine.index(tmp_path / "moved", prune=True).notices[-2:]
    assert left.startswith(f"{folder / 'elm.txt'}: gone from a folder")
    assert moved.endswith("oak.txt: no longer in its folder: its text is now under another name")


@pytest.mark.parametrize("fate", ["removed", "edited"])
def test_a_copy_that_is_out_of_reach_takes_over_under_its_own_name(engine, folder, tmp_path, fate):
    records = '{"text": "oak"}\n{"id": "tree", "text": "oak"}\n'
    original, copy = tmp_path / "first.jsonl", folder / "inner/second.jsonl"
    copy.parent.mkdir()
    for path in (original, copy):
        path.write_text(records)
    assert engine.index(original, folder).duplicates == [str(copy)]
    copy.unlink()
    original.write_text('{"text": "elm"}')
    engine.remove(original) if fate == "removed" else engine.index(original)
    assert documents(engine, "oak") == ["inner/second.jsonl, line 1", "tree"]
    fields = {f.name: {v.value: v.words for v in f.values} for f in engine.status().fields}
    assert fields["source"][str(copy)] == fields["path"]["inner/second.jsonl"] == 2
    assert fields["folder"] == {"inner": 2}
    engine.remove(copy)
    assert str(copy) not in engine.status().sources


def test_a_link_is_a_copy_until_its_file_is_pruned(engine, folder, monkeypatch):
    (folder / "a.txt").write_text("oak")
    (folder / "z.txt").write_text("elm")
    (folder / "b.txt").symlink_to(folder / "a.txt")
    engine.index(folder)
    monkeypatch.chdir(folder)
    assert engine.remove("b.txt").removed == [str(folder / "b.txt")]
    engine.index(folder)
    engine.remove("a.txt")
    assert documents(engine, "oak") == ["b.txt"]
    engine.index(folder)
    (folder / "a.txt").unlink()
    engine.index(folder, prune=True)
    assert documents(engine, "oak") == []


def test_a_shard_that_is_built_again_as_it_was_stays_whole(engine, folder):
    (folder / "big.txt").write_text("oak.\n" * 39)
    (folder / "small.txt").write_text("elm")
    engine.index(folder / "big.txt")
    engine.index(folder / "small.txt")
    engine.remove(folder / "big.txt")
    assert not engine.check().damaged
    assert documents(engine, "elm") == ["small.txt"]


def test_an_empty_upload_erases_nothing(engine, job):
    job("index", name="zoo", documents=[{"contents": "A zebra."}])
    with pytest.raises(LraError, match="found no text"):
        job("index", name="zoo", documents=[{"contents": " "}])
    assert documents(engine, "zebra") == ["upload:zoo, document 1"]


def test_an_upload_is_removed_by_the_name_that_is_listed(engine, job):
    for name in ("zoo", "park"):
        job("index", name=name, documents=[{"contents": "A zebra."}])
    assert job("remove", name=engine.status().sources[0]).removed == ["upload:zoo"]
    assert documents(engine, "zebra") == ["upload:park, document 1"]
