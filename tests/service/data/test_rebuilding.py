from types import SimpleNamespace

import pytest

from indexer.shard.reader import ShardInfo
from indexer.store.manifest import Attachment, Manifest
from lra.progress import silent
from service import Engine
from service.data.building import BuildChoices, build
from service.data.rebuilding import AbandonedError, Pace, rebuild
from service.data.store import Store
from service.settings import Settings

SMALL = {"k": 7, "num_patterns": 100, "mined_pairs": 100, "space_words": 12}


def starts(uploads, seconds):
    """When rebuilds begin, if there is an upload in each of the first seconds."""
    time = SimpleNamespace(now=0)
    pace, model, began = Pace(lambda: time.now), Attachment(name="", index="", checksums={}), []
    for time.now in range(seconds):
        manifest = Manifest(shards=[ShardInfo(str(min(time.now, uploads - 1)), 1, 1, 1, {})])
        if pace.is_due(manifest.holding("model", model)):
            began.append(time.now)
            model = model.model_copy(update={"index": manifest.index})
    return began


def test_a_run_of_uploads_begins_few_rebuilds():
    assert starts(uploads=1, seconds=200) == [2]
    assert starts(uploads=127, seconds=200) == [60, 121, 128]


def meanwhile(change):
    """A `progress` that makes a change when it is first called."""
    changes = [change]
    return lambda *_: changes and changes.pop()()


def test_a_rebuild_is_finished_although_text_arrives(own_data, tmp_path):
    store, engine = Store(Settings(data=own_data)), Engine(own_data)
    (tmp_path / "more.txt").write_text("A zebra.")
    before = store.folder.manifest().attachments["model"]
    rebuild(store, meanwhile(lambda: engine.index(tmp_path / "more.txt")))
    after = store.folder.manifest().attachments["model"]
    assert (after.name != before.name, after.index) == (True, before.index)
    assert (engine.count("zebra").count, engine.status().model.stale) == (1, True)


def test_a_rebuild_gives_way_to_a_build_that_was_asked_for(own_data):
    store = Store(Settings(data=own_data))
    with pytest.raises(AbandonedError):
        rebuild(store, meanwhile(lambda: build(store, BuildChoices(SMALL), silent)))
    assert Engine(own_data).status().model.k == 7


def test_a_builds_choices_last_until_they_are_reset(own_data, tmp_path):
    def choices(status):
        model = status.model
        return model.parameters.k, model.parameters.num_sim, model.given_pairs, model.thesaurus

    (tmp_path / "pairs.txt").write_text("mason:stone\n")
    (tmp_path / "sim.lsp").write_text("(mason (desc 1.0) (sims\npotter\t0.5\n))\n")
    engine = Engine(own_data)
    engine.build(**SMALL, pairs=tmp_path / "pairs.txt", thesaurus=tmp_path / "sim.lsp")
    assert choices(Engine(own_data, num_sim=4).build()) == (7, 4, 1, "Lin's")
    assert choices(engine.build(**SMALL | {"k": 6}, reset=True))[:3] == (6, 10, 0)
    assert engine.status().model.thesaurus != "Lin's"
