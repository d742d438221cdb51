import json
import re
import shutil
import subprocess
import sys

import pytest

from indexer.store.migrations import FORMAT_VERSION
from service import Engine
from tests import toy
from tests.server import ROOT, environment
from tests.snapshots import FORMATS


@pytest.mark.parametrize("version", sorted(path.name for path in FORMATS.iterdir()))
def test_a_folder_of_each_format_opens_and_takes_more_text(version, tmp_path):
    engine = Engine(shutil.copytree(FORMATS / str(version), tmp_path / "data"))
    assert not engine.check().damaged
    assert engine.count("hive").count == sum("hive" in line for line in toy.passages())
    assert engine.search('"bee lives in"').hits[0].match == "bee lives in"
    assert engine.analogy("quart:volume", ["bee:hive", "mile:distance"]).index == 1
    (tmp_path / "more.txt").write_text("A zebra.")
    engine.index(tmp_path / "more.txt")
    assert engine.count("zebra").count == 1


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
