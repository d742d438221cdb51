"""Fitting classifiers to a folder's model: new ones, and old ones after the model has changed."""

import contextlib

import numpy as np

from indexer.store.errors import BusyError, FolderError
from indexer.store.folder import DataFolder
from indexer.store.lock import STORING
from lra.errors import InputError
from lra.interruption import interruptible
from lra.methods.hybrid import Hybrid
from lra.progress import Progress, silent
from lra.tasks import teaching
from service.data import classifiers
from service.data.classifiers import Lesson, Taught
from service.data.models import MODEL
from service.data.snapshot import Snapshot
from service.data.store import Store


def hybrid(snapshot: Snapshot) -> Hybrid:
    """The method whose vectors a classifier takes."""
    method = snapshot.method("best")
    assert isinstance(method, Hybrid)
    return method


def teach(store: Store, name: str, lesson: Lesson, progress: Progress) -> Taught:
    with store.folder.writing("teaching a classifier") as manifest:
        taught = _fit(store.snapshot(), lesson, progress)
        classifiers.save(store.folder, manifest, name, taught)
    return taught


def refit_all(store: Store, progress: Progress) -> None:
    """For a new model. It holds no lock while it fits. What it cannot store, `usable` fits."""
    folder = store.folder
    for name in classifiers.names(folder.manifest()):
        with contextlib.suppress(BusyError, FolderError, InputError):
            snapshot = store.snapshot()
            lesson = classifiers.load(folder, snapshot.manifest, name).lesson
            taught = _fit(snapshot, lesson, progress)
            with folder.writing(STORING) as manifest:
                if classifiers.load(folder, manifest, name).lesson == lesson:
                    classifiers.save(folder, manifest, name, taught)


def stored(snapshot: Snapshot, name: str) -> Taught:
    folder = DataFolder(snapshot.settings.data)
    return folder.reading(lambda manifest: classifiers.load(folder, manifest, name), bool)


def usable(snapshot: Snapshot, name: str) -> Taught:
    """One that was fitted to another model or encoder is fitted again, in memory."""
    whole, taught = snapshot.whole or snapshot, stored(snapshot, name)
    if taught.fitted_to == (makers := _makers(whole)):
        return taught
    key = repr((taught.lesson, makers))
    with interruptible(lambda: None):  # If it were stopped, it might never end.
        cache = whole.cache.scope(Taught)
        return cache.get([key], lambda _: [_fit(whole, taught.lesson, silent)])[0]


def _fit(snapshot: Snapshot, lesson: Lesson, progress: Progress) -> Taught:
    method, examples = hybrid(snapshot), lesson.examples(snapshot.index.language)
    strangers = teaching.strangers(examples, snapshot.model.rows)
    vectors = teaching.features(method, [*examples, *strangers], progress)
    own, others = np.split(vectors, [len(examples)])
    labels = np.array(list(map(lesson.classes.index, lesson.labels)))
    classifier = teaching.teach(own, labels, teaching.folds_of(examples, labels), others, progress)
    return Taught(lesson, method.name, _makers(snapshot), classifier)


def _makers(snapshot: Snapshot) -> list[str]:
    encoder = hybrid(snapshot).materials.encoder
    return [snapshot.manifest.attachments[MODEL].name, encoder.fingerprint if encoder else ""]
