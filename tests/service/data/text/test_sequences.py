"""Whatever is done to the files, the index agrees with a plain model of what they hold."""

import os
import random
from collections import Counter
from pathlib import Path

import pytest

from lra.progress import silent
from service import Engine
from service.data.store import Store
from service.data.upkeep import set_up_index
from service.settings import Settings

WORDS = ["oak", "elm", "ash", "fir", "yew"]
# Few, so that equal ones meet often. Some fill more than a shard.
TEXTS = [f"{word} wood.\n\n" * times for word, times in zip(WORDS, [1, 2, 3, 9, 25], strict=True)]


class World:
    """`held` is the model: the text of each source, as it was when it was last indexed."""

    def __init__(self, root, job, seed):
        self.data, self.job, self.random = root / "data", job, random.Random(seed)
        self.folders = [root / name for name in "abc"]
        self.engine = Engine(self.data, shard_bytes=200)
        self.held = {}
        for folder in self.folders:
            folder.mkdir()
        self.add()

    def files(self, *folders):
        return [file for folder in folders or self.folders for file in sorted(folder.iterdir())]

    def any_file(self):
        return self.random.choice(self.files())

    def any_place(self):
        return self.random.choice(self.folders) / f"{self.random.randrange(4)}.txt"

    def write(self, path, text):
        path.write_text(text)
        self.index(path.parent, prune=self.random.random() < 0.3)

    def add(self):
        self.write(self.any_place(), self.random.choice(TEXTS))

    def edit(self):
        self.write(self.any_file(), self.random.choice(TEXTS))

    def copy(self):
        self.write(self.any_place(), self.any_file().read_text())

    def move(self):
        self.index(self.any_file().rename(self.any_place()).parent, prune=True)

    def delete(self):
        if len(self.files()) > 1:
            self.any_file().unlink()

    def prune(self):
        self.index(self.any_file().parent, prune=True)

    def remove(self):
        if len(self.held) > 1:
            name = self.random.choice(sorted(self.held))
            self.job("remove", name=name) if "/" not in name else self.engine.remove(name)
            del self.held[name]

    def upload(self):
        name, text = self.random.choice("xy"), self.random.choice(TEXTS[:3])
        self.job("index", name=name, documents=[{"contents": text}])
        self.held[f"upload:{name}"] = text

    def restart(self):
        corpus = self.any_file().parent
        set_up_index(Store(Settings(data=self.data, corpus=str(corpus), shard_bytes=200)), silent)
        self.engine = Engine(self.data, shard_bytes=200)
        self.expect(corpus, prune=True)

    def index(self, folder, prune):
        self.engine.index(folder, prune=prune)
        self.expect(folder, prune)

    def expect(self, folder, prune):
        """Pruning drops each missing file that was here, or whose text is or was here."""
        now = {str(file): file.read_text() for file in self.files(folder)}
        here = {*now.values(), *(t for n, t in self.held.items() if Path(n).parent == folder)}
        for name, text in list(self.held.items()) if prune else []:
            if "/" in name and not os.path.lexists(name) and text in here:
                del self.held[name]
        self.held |= now

    def agrees(self):
        distinct = {("/" in name, text) for name, text in self.held.items()}
        counts = Counter(word for _, text in distinct for word in text.split())
        assert sorted(self.engine.status().sources) == sorted(self.held)
        for word in WORDS:
            found = self.engine.search(word, limit=100)
            assert len(found.hits) == counts[word]
            holders = [name for name, text in self.held.items() if word in text]
            names = {Path(n).name if "/" in n else f"{n}, document 1" for n in holders}
            assert {hit.document for hit in found.hits} <= names
        assert not self.engine.check().damaged


STEPS = ["add", "edit", "copy", "move", "delete", "prune", "remove", "upload", "restart"]


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEQUENCES", 2))))
def test_a_random_sequence_of_changes(tmp_path, job, seed):
    world = World(tmp_path, job, seed)
    for step in world.random.choices(STEPS, k=50):
        print(step)  # Shown if it fails.
        getattr(world, step)()
        world.agrees()
