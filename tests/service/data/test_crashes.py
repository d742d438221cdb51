"""Whatever stops a write, the index and the model are the old ones or the new ones."""

import re
import shutil
import signal
import subprocess
import sys

import pytest

from indexer.shard.checksums import damaged
from indexer.store.folder import DataFolder
from service import Engine
from tests.server import ROOT, environment
from tests.snapshots import FORMATS

NAME = "[0-9a-f]" * 20


@pytest.fixture
def text(toy_text, tmp_path):
    path = tmp_path / "more.txt"
    path.write_text("A zebra.\n\n" + toy_text.read_text())
    return path


def kill(stage, data, *command):
    run = subprocess.run(
        [sys.executable, "-m", "tests.service.data.dying", stage, data, *command],
        env=environment(),
        capture_output=True,
    )
    assert run.returncode == -signal.SIGKILL, run.stderr.decode()


def leftovers(data):
    folder = DataFolder(data)
    manifest = folder.manifest()
    named = {shard.name for shard in manifest.shards} | {manifest.attachments["model"].name}
    homes = folder.shards, folder.attachments, folder.staging
    return [path for home in homes for path in home.glob("*/") if path.name not in named]


@pytest.mark.parametrize(
    ("stage", "committed"),
    [
        ("open *.partial/catalogue*", False),
        ("os.rename *.partial", False),
        (f"os.rename staging/{NAME}", False),
        ("os.rename manifest.json", False),
        ("shutil.rmtree state/staging", True),
    ],
)
def test_killed_indexing(own_data, text, stage, committed):
    kill(stage, own_data, "index", text)
    engine = Engine(own_data)
    assert not engine.check().damaged
    assert engine.count("zebra").count == committed
    engine.index(text)
    assert engine.count("zebra").count == 1
    assert not engine.check().damaged
    assert not leftovers(own_data)


def test_a_killed_first_commit_resumes_from_its_shards(tmp_path, text, monkeypatch):
    data = tmp_path / "data"
    kill("os.rename manifest.json", data, "index", text)
    assert list(data.glob("shards/*"))
    assert Engine(data).status().words == 0
    monkeypatch.setattr("indexer.shard.writer.tokenise", lambda *_: pytest.fail("built again"))
    Engine(data).index(text)
    assert Engine(data).count("zebra").count == 1
    assert not Engine(data).check().damaged


@pytest.mark.parametrize(
    ("stage", "rules"), [("os.rename manifest.json", 1), ("os.rename spare-manifest.json", 2)]
)
def test_a_killed_upgrade(tmp_path, stage, rules):
    data = shutil.copytree(FORMATS / "1", tmp_path / "data")
    engine = Engine(data)
    before = engine.count("hive").count
    kill(stage, data, "upgrade")
    assert (engine.status().word_rules, engine.count("hive").count) == (rules, before)
    assert not engine.check().damaged
    assert engine.upgrade().rewritten == (rules == 1)
    assert not leftovers(data)


@pytest.mark.parametrize(
    ("stage", "committed"),
    [
        ("open *.partial/fields.json", False),
        (f"os.rename staging/{NAME}", False),
        ("os.rename manifest.json", False),
        ("shutil.rmtree models/{old}", True),
    ],
)
def test_a_killed_build(own_data, stage, committed):
    old = DataFolder(own_data).manifest().attachments["model"].name
    kill(stage.format(old=old), own_data, "build", "--k", "7")
    engine = Engine(own_data)
    assert not engine.check().damaged
    assert (engine.status().model.k == 7) == committed
    assert engine.similarity("mason:stone", "potter:clay").similarity > 0.8
    assert leftovers(own_data)
    with DataFolder(own_data).writing("a test"):
        assert not leftovers(own_data)


def test_a_full_disk(own_data, text, tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = f'mount -t tmpfs -o size=32m tmpfs "{disk}"'
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    if not shutil.which("unshare") or subprocess.run([*private, mount]).returncode:
        pytest.skip("a small disk needs Linux's user namespaces")
    script = [sys.executable, "-m", "tests.service.data.full_disk", own_data, disk, text]
    subprocess.run([*private, f'{mount} && exec "$@"', "sh", *script], cwd=ROOT, check=True)


def flip_a_bit(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize("harm", [flip_a_bit, lambda content: content[:-1], None])
def test_check_names_any_damaged_file(lra, own_data, harm):
    files = [path for path in own_data.rglob("*") if path.is_file()]
    files = [path for path in files if not path.is_relative_to(own_data / "state")]
    assert f"{len(files)} files checked, 0 damaged" in lra("check", "--data", own_data).output
    for path in files:
        content = path.read_bytes()
        path.write_bytes(harm(content)) if harm else path.unlink()
        result = lra("check", "--data", own_data)
        assert result.exit_code == 1
        assert str(path) in result.output
        path.write_bytes(content)


@pytest.mark.parametrize("reader", ["status", "check"])
@pytest.mark.parametrize("write", ["index", "build"])
def test_a_commit_under_a_reader_is_not_damage(own_data, text, monkeypatch, reader, write):
    writer, manifest = Engine(own_data), DataFolder.manifest
    writer.index(text)

    def overtaken(folder):
        monkeypatch.undo()
        old = manifest(folder)
        writer.build() if write == "build" else writer.remove(text)
        return old

    monkeypatch.setattr(DataFolder, "manifest", overtaken)
    assert getattr(Engine(own_data), reader)() == getattr(writer, reader)()


def test_a_check_reads_nothing_twice_for_a_commit(own_data, monkeypatch):
    read = []

    def overtaken(home, checksums):
        read.append(home)
        if home.name == old:  # The model comes last, and goes as its first file is opened.
            Engine(own_data).build()
            raise FileNotFoundError
        return damaged(home, checksums)

    old = DataFolder(own_data).manifest().attachments["model"].name
    monkeypatch.setattr("service.data.check.damaged", overtaken)
    assert not Engine(own_data).check().damaged
    assert len(read) == len(set(read)) == 5  # Three shards and two models.


def test_a_damaged_model_is_reported_with_the_command_that_mends_it(lra, own_data):
    largest = max(own_data.glob("models/*/projection/**/*.npy"), key=lambda p: p.stat().st_size)
    largest.write_bytes(largest.read_bytes()[:-100])
    for command in [["similarity", "bee:hive", "bird:nest"], ["status"], ["check"]]:
        output = lra(*command, "--data", own_data).output
        assert re.search(rf"{re.escape(largest.name)}.*run `lra build`", output)
    assert lra("count", "bee", "--data", own_data).exit_code == 0
    assert lra("build", "--data", own_data).exit_code == 0
    assert lra("check", "--data", own_data).exit_code == 0
