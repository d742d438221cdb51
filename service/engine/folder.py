"""The methods that change or describe the data folder."""

import os
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from indexer.documents import Source
from indexer.sources.options import Passage
from indexer.store.repair import repair
from indexer.text.language import Language
from lra.errors import InputError
from lra.files.lin import read_lin
from lra.pairs import parse_pair
from lra.parameters import Parameters
from lra.progress import Progress, silent
from service.data.building import BuildChoices, build
from service.data.check import Check, check
from service.data.status import Status, status
from service.data.text import indexing
from service.data.text.choices import ReadChoices
from service.data.text.indexing import IndexChange
from service.data.text.intake import Intake
from service.data.text.upgrading import Upgrade, upgrade
from service.data.text.uploads import UploadName, rows_source
from service.engine.base import Base, PathLike, validated
from service.engine.frames import plain_rows
from service.engine.inputs import Table, several_pairs, terms_in


class _Run(BaseModel):
    name: UploadName | None
    reset: bool
    reread: bool
    prune: bool
    keep_starter: bool


class Repair(BaseModel):
    notices: list[str]


class FolderMethods(Base):
    def index(
        self,
        *sources: PathLike | Iterable[Any],
        name: str | None = None,
        passage: Passage | None = None,
        field: str | None = None,
        strip_html: bool | None = None,
        metadata: PathLike | None = None,
        skip_bad: bool | None = None,
        max_words: int | None = None,
        reset: bool = False,
        language: str | None = None,
        lemmas: PathLike | None = None,
        reread: bool = False,
        prune: bool = False,
        keep_starter: bool = False,
        progress: Progress = silent,
    ) -> IndexChange:
        """Add files, folders or named corpora, or bring them up to date.

        A DataFrame, an array, or a list of records or texts is added as the source `upload:NAME`.
        The options from `passage` to `max_words` last, until they are given again or `reset`.
        The first text replaces a starter corpus that a server installed, unless `keep_starter`.
        """
        choices: dict[str, Any] = {"passage": passage, "field": field, "strip_html": strip_html}
        choices |= {"metadata": metadata, "skip_bad": skip_bad, "max_words": max_words}
        given = validated(ReadChoices, choices).recorded()
        flags = {"reset": reset, "reread": reread, "prune": prune, "keep_starter": keep_starter}
        run, (specs, tables) = validated(_Run, {"name": name, **flags}), _sorted_out(sources)
        if name and len(tables) != 1:
            raise InputError(f"name is for one table or list of texts, and there are {len(tables)}")

        def find(intake: Intake) -> Iterator[Source]:
            yield from intake.find(specs, given, run.reset)
            for rows in tables:
                yield rows_source(name, rows, intake.for_upload(name, given, run.reset), intake.log)

        return indexing.add_sources(
            self._store,
            find,
            progress,
            language=_language(language),
            lemmas=_lemmas(lemmas),
            reread=run.reread,
            prune=run.prune,
            keep_starter=run.keep_starter,
        )

    def remove(self, *sources: PathLike, progress: Progress = silent) -> IndexChange:
        return indexing.remove_sources(self._store, _specs(sources), progress)

    def build(
        self,
        *,
        pairs: Table = None,
        thesaurus: PathLike | None = None,
        terms: Table = None,
        num_sim: int | None = None,
        max_phrase: int | None = None,
        num_filter: int | None = None,
        min_inter: int | None = None,
        max_inter: int | None = None,
        num_patterns: int | None = None,
        k: int | None = None,
        num_combinations: int | None = None,
        inflect_filter: bool | None = None,
        weighting: Literal["log-entropy", "ppmi"] | None = None,
        exponent: float | None = None,
        mined_pairs: int | None = None,
        mined_phrases: int | None = None,
        space_words: int | None = None,
        space_cells: int | None = None,
        reset: bool = False,
        progress: Progress = silent,
    ) -> Status:
        """Fit and store a model. What is not given stays as in the last build, unless `reset`."""
        arguments, settings, names = locals(), self._store.settings, set(Parameters.model_fields)
        parameters = settings.model_dump(include=names & settings.model_fields_set)
        parameters |= {name: arguments[name] for name in names if arguments[name] is not None}
        choices = BuildChoices(
            parameters,
            pairs=None if pairs is None else list(map(parse_pair, several_pairs(pairs, "pairs"))),
            thesaurus=None if thesaurus is None else read_lin(Path(_path("thesaurus", thesaurus))),
            reset=reset,
            terms=None if terms is None else terms_in(terms),
        )
        build(self._store, choices, progress)
        return self.status()

    def status(self) -> Status:
        return status(self._store.folder)

    def check(self, *, progress: Progress = silent) -> Check:
        """Verify the checksum of every stored file."""
        return check(self._store.folder, progress)

    def upgrade(
        self,
        *,
        language: str | None = None,
        lemmas: PathLike | None = None,
        progress: Progress = silent,
    ) -> Upgrade:
        """Rewrite the index from its stored text, by today's word rules or in another language."""
        return upgrade(self._store, _language(language), _lemmas(lemmas), progress)

    def repair(self, *, progress: Progress = silent) -> Repair:
        """Write a new manifest, if the folder's own is missing or damaged."""
        store = self._store
        notices = repair(store.folder, store.workers, partial(progress, "Reading shards"))
        return Repair(notices=notices)


def _sorted_out(sources: Iterable[object]) -> tuple[list[str], list[list[Any]]]:
    """What names a source, and the rows of what is one. A list of paths names several."""
    specs, tables = [], []
    for source in sources:
        if isinstance(source, str | os.PathLike):
            specs.append(source)
        elif (rows := plain_rows(source, "a source")) and isinstance(rows[0], os.PathLike):
            specs += rows
        else:
            tables.append(rows)
    return _specs(specs), tables


def _specs(sources: Iterable[object]) -> list[str]:
    return [os.fspath(_path("a source", each)) for each in sources]


def _language(name: str | None) -> Language | None:
    return None if name is None else Language.named(str(name))


def _lemmas(file: PathLike | None) -> str | None:
    return None if file is None else os.fspath(_path("lemmas", file))


def _path(what: str, given: object) -> PathLike:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"{what} is a name or a path, not {type(given).__name__}")
    return given
