"""Taught classifiers, as attachments of a data folder.

The labelled pairs are what lasts. The weights fit one model, and are fitted again for the next.
"""

from dataclasses import dataclass
from functools import partial

from indexer.shard.arrays import map_array
from indexer.store.errors import FolderError
from indexer.store.folder import DataFolder
from indexer.store.manifest import Manifest
from lra import storage
from lra.corpus import Language
from lra.errors import InputError
from lra.pairs import Pair, as_asked
from lra.tasks.teaching import Classifier

CLASSIFIER = "classifier"
"""The key of one is this, a slash and its name."""


@dataclass(frozen=True)
class Lesson:
    """Pairs as they were written, with a label each."""

    pairs: list[list[str]]
    labels: list[str | int]

    @property
    def classes(self) -> list[str | int]:
        """The distinct labels, in the order of the classifier's columns."""
        return list(dict.fromkeys(self.labels))

    def examples(self, language: Language) -> list[Pair]:
        return as_asked(self.pairs, language)


@dataclass(frozen=True)
class Taught:
    """`fitted_to` names the model and the encoder whose vectors `classifier` takes."""

    lesson: Lesson
    method: str
    fitted_to: list[str]
    classifier: Classifier


def names(manifest: Manifest) -> list[str]:
    keys = (key.partition("/") for key in manifest.attachments)
    return sorted(name for kind, _, name in keys if kind == CLASSIFIER)


def load(folder: DataFolder, manifest: Manifest, name: str) -> Taught:
    home = folder.home(manifest.attachments[key_of(manifest, name)])
    try:
        return storage.from_record(Taught, storage.read(home, map_array))
    except (OSError, ValueError, TypeError, KeyError) as error:
        raise FolderError(f"the classifier {name} is damaged ({error}): teach it again") from None


def save(folder: DataFolder, manifest: Manifest, name: str, taught: Taught) -> None:
    """The caller is `folder.writing`."""
    write = partial(storage.write, storage.to_record(taught))
    folder.commit(folder.attach(manifest, f"{CLASSIFIER}/{name}", write))


def forget(folder: DataFolder, name: str) -> None:
    with folder.writing("forgetting a classifier") as manifest:
        folder.commit(manifest.without(key_of(manifest, name)))


def key_of(manifest: Manifest, name: str) -> str:
    if name not in (known := names(manifest)):
        hint = f"there is {', '.join(known)}" if known else "`lra teach` makes one"
        raise InputError(f"there is no classifier called {name!r}: {hint}")
    return f"{CLASSIFIER}/{name}"
