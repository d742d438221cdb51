"""The methods that change or describe the data folder."""

import os
from pathlib import Path
from typing import Any

from indexer.sources import ReadLog, find_sources
from indexer.sources.options import Passage
from lra.files.lin import read_lin
from lra.files.pairfile import read_pairs
from lra.parameters import Parameters
from lra.progress import Progress, silent
from service.data import building, indexing
from service.data.check import Check, check
from service.data.indexing import IndexChange
from service.data.status import Status, status
from service.engine.base import Base, PathLike, validated


class FolderMethods(Base):
    def index(
        self,
        *sources: PathLike,
        passage: Passage = "auto",
        field: str | None = None,
        skip_bad: bool = False,
        max_words: int | None = None,
        prune: bool = False,
        progress: Progress = silent,
    ) -> IndexChange:
        """Add files, folders or named corpora, or bring them up to date."""
        store, log = self._store, ReadLog()
        options = store.read_options(
            passage=passage, field=field, skip_bad=skip_bad, max_words=max_words
        )
        found = find_sources([os.fspath(each) for each in sources], options, log)
        return indexing.add_sources(store, found, log, progress, prune=prune)

    def remove(self, *sources: PathLike, progress: Progress = silent) -> IndexChange:
        return indexing.remove_sources(self._store, [os.fspath(each) for each in sources], progress)

    def build(
        self,
        *,
        pairs: PathLike | None = None,
        thesaurus: PathLike | None = None,
        progress: Progress = silent,
        **parameters: Any,
    ) -> Status:
        """Fit and store a model. Keywords are the parameters of LRA, such as `k`."""
        store = self._store
        chosen = validated(Parameters, store.settings.parameters.model_dump() | parameters)
        given_pairs = read_pairs(Path(pairs)) if pairs else []
        given_thesaurus = read_lin(Path(thesaurus)) if thesaurus else None
        with store.folder.writing("building a model") as manifest:
            model = building.fit_model(
                store.snapshot(), chosen, given_pairs, given_thesaurus, progress
            )
            building.store_model(store.folder, manifest, model)
        return self.status()

    def status(self) -> Status:
        return status(self._store.folder)

    def check(self, *, progress: Progress = silent) -> Check:
        """Verify the checksum of every stored file."""
        return check(self._store.folder, progress)
