"""A folder that has lost its manifest is left alone until it is repaired."""

import shutil

import pytest

from indexer.store.folder import DataFolder
from service import Engine, ServiceError
from tests.snapshots import FORMATS


def stored(data):
    return {path: path.stat().st_size for path in data.glob("[sm][ho]*/**/*")}


@pytest.mark.parametrize("command", ["status", "index -", "build", "serve", "remove a", "upgrade"])
@pytest.mark.parametrize("with_state", [False, True])
def test_no_command_touches_it(lra, own_data, command, with_state):
    (own_data / "manifest.json").unlink()
    if not with_state:
        shutil.rmtree(own_data / "state")
    before = stored(own_data)
    result = lra(*command.split(), "--data", own_data, input="A zebra.")
    assert (result.exit_code, "run `lra repair`" in result.output) == (1, True)
    assert stored(own_data) == before != {}


@pytest.mark.parametrize("harm", ["missing", "damaged"])
def test_the_spare_copy_loses_nothing(lra, own_data, harm):
    path = own_data / "manifest.json"
    before = path.read_bytes()
    path.unlink() if harm == "missing" else path.write_bytes(before[:100])
    assert "spare copy" in lra("repair", "--data", own_data).output
    assert path.read_bytes() == before
    assert "needs no repair" in lra("repair", "--data", own_data).output


def test_without_it_the_shards_tell_their_text_language_and_attachments(tmp_path):
    (tmp_path / "a.txt").write_text("L'eau.\n\n" * 60)
    engine, folder = Engine(tmp_path / "data", shard_bytes=200), DataFolder(tmp_path / "data")
    engine.index(tmp_path / "a.txt", language="fr")
    with folder.writing("a test") as manifest:
        folder.commit(folder.attach(manifest, "notes/first", lambda home: home.mkdir()))
    before = folder.manifest()
    folder.manifest_path.unlink()
    shutil.rmtree(folder.state)
    engine.repair()
    after = folder.manifest()
    assert sorted(after.shards, key=str) == sorted(before.shards, key=str)
    assert (after.language, after.attachments) == ("fr", before.attachments)


def test_a_folder_of_format_1_keeps_its_model(tmp_path):
    data = shutil.copytree(FORMATS / "1", tmp_path / "data")
    question = "quart:volume", "mile:distance"
    before = Engine(data).similarity(*question)
    (data / "manifest.json").unlink()
    Engine(data).repair()
    assert Engine(data).similarity(*question).similarity == before.similarity
    assert not Engine(data).check().damaged


def test_a_shard_that_cannot_be_read_is_set_aside(own_data):
    (own_data / "manifest.json").unlink()
    shutil.rmtree(own_data / "state")
    shard = min(own_data.glob("shards/*"))
    (shard / "text.zst").write_bytes(b"lost")
    engine = Engine(own_data)
    assert f"Set aside as {shard}.unused" in engine.repair().notices[-1]
    assert engine.status().shards == 2
    engine.remove(*engine.status().sources)
    assert shard.with_suffix(".unused").is_dir()


def test_an_empty_folder_has_nothing_to_repair(tmp_path):
    with pytest.raises(ServiceError, match="holds no index"):
        Engine(tmp_path).repair()
