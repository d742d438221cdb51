import json
import re
import shutil
import subprocess
import sys

import pytest

from indexer.store.folder import DataFolder
from indexer.store.manifest import Manifest
from indexer.store.migrations import FORMAT_VERSION
from lra.progress import silent
from service import Engine, ServiceError
from service.data.store import Store
from service.jobs.kinds import IndexJob
from service.settings import Settings
from tests import toy
from tests.server import ROOT, environment
from tests.snapshots import FORMATS


def shards(data):
    """A shard's name is a hash of all that it was made from."""
    return [shard.name for shard in DataFolder(data).manifest().shards]


def test_an_upgraded_folder_equals_a_fresh_index_of_its_text(tmp_path):
    old, fresh = shutil.copytree(FORMATS / "1", tmp_path / "old"), tmp_path / "fresh"
    upload = {"id": "toy", "contents": "\n".join(toy.passages())}
    job = IndexJob(name="toy", documents=[upload], passage="line")
    job.run(Store(Settings(data=fresh)), silent)
    assert "run `lra build`" in Engine(old).upgrade().notices[-1]
    assert shards(old) == shards(fresh)
    assert Engine(old).build().model.k == 8


def test_old_word_rules_stay_until_the_upgrade_which_finds_the_language(tmp_path):
    old, fresh = (Engine(tmp_path / name, shard_bytes=700) for name in ("old", "fresh"))
    folder = DataFolder(tmp_path / "old")
    with folder.writing("a test") as manifest:
        folder.commit(manifest.but(word_rules=1))
    line = "L'eau de la rivière était froide, et les enfants ne voulaient pas y entrer.\n"
    (tmp_path / "a.txt").write_text(line * 20, "utf-8")
    for engine in (old, fresh):
        engine.index(tmp_path / "a.txt", passage="line")
    assert (old.count("eau").count, fresh.count("eau").count) == (0, 20)
    assert old.upgrade().language == "fr"
    assert old.count("eau").count == 20
    assert shards(tmp_path / "old") == shards(tmp_path / "fresh")


def test_newer_word_rules_are_refused(tmp_path):
    (tmp_path / "manifest.json").write_bytes(Manifest(word_rules=99).encode())
    with pytest.raises(ServiceError, match="word rules 99"):
        Engine(tmp_path).count("a")


@pytest.mark.parametrize("command", ["status", "check", "build", "serve", "count a", "remove a"])
def test_a_newer_format_is_refused_untouched(lra, tmp_path, command):
    newer = json.dumps({"format_version": FORMAT_VERSION + 1})
    (tmp_path / "manifest.json").write_text(newer)
    result = lra(*command.split(), "--data", tmp_path)
    assert result.exit_code == 1
    assert re.search(rf"format {FORMAT_VERSION + 1}\b.*format {FORMAT_VERSION}\b", result.output)
    assert [path.read_text() for path in tmp_path.iterdir()] == [newer]


def test_backup_and_restore_as_documented(own_data, engine):
    section = (ROOT / "docs/data.md").read_text("utf-8").partition("## Backup and restore")[2]
    script = f'lra() {{ "{sys.executable}" -m service "$@"; }}\n' + section.split("```")[1][2:]
    subprocess.run(["sh", "-ec", script], cwd=own_data.parent, env=environment(), check=True)
    shutil.rmtree(own_data)
    question = "mason:stone", "potter:clay"
    restored = Engine(own_data.parent / "restored")
    assert restored.similarity(*question) == engine.similarity(*question)
