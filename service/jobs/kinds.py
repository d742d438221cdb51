"""What a job may be. Each brings its own data: none can name a file or an address to read."""

import json
from functools import partial
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from indexer.documents import Source
from indexer.sources.options import Passage
from indexer.store.sources import UPLOAD, indexed_sources, lineage
from lra.errors import InputError
from lra.files.termfile import listed_terms
from lra.files.textfile import split_lines
from lra.pairs import in_language
from lra.parameters import Parameters
from lra.progress import Progress
from service.data import classifiers
from service.data.building import BuildChoices, build
from service.data.status import status
from service.data.store import Store
from service.data.text import indexing
from service.data.text.choices import ReadChoices
from service.data.text.intake import Intake
from service.data.text.uploads import Uploaded, UploadName, upload_name, upload_source
from service.jobs.request import AddingJob, JobRequest
from service.jobs.uploading import UploadJob
from service.operations.evaluation import EvaluateOptions, Kind, parse_items
from service.operations.fields import PairField, check_pairs, example, expecting
from service.operations.relational import extraction, teaching
from service.settings import Settings


class Upload(BaseModel):
    """Pyserini's form of a document. Its other fields are its metadata."""

    model_config = ConfigDict(extra="allow")

    id: Annotated[str | int | None, expecting("text or a whole number")] = Field(
        None, description="Unset, the document is named by the upload and its position from 1."
    )
    contents: str


class IndexJob(AddingJob):
    """Add documents as one source, which replaces an earlier upload of the same name.

    **The first upload also replaces a starter corpus that the server installed by itself**,
    unless `keep_starter` is set, as it is in the example.
    """

    model_config = example(
        name="trades",
        documents=[{"id": "1", "contents": "A mason builds walls of stone."}],
        keep_starter=True,
    )

    name: UploadName | None = Field(None, description="Unset, it is a hash of the documents.")
    documents: list[Upload] = Field(min_length=1)
    passage: Passage | None = Field(
        None, description="What no match may cross. Unset, it is as before for the name, or auto."
    )

    def run(self, store: Store, progress: Progress) -> BaseModel:
        documents = [Uploaded(d.id, d.contents, d.model_extra or {}) for d in self.documents]

        def find(intake: Intake) -> list[Source]:
            options = intake.for_upload(self.name, ReadChoices(passage=self.passage).recorded())
            return [upload_source(self.name, documents, options, intake.log)]

        return self.add(store, find, progress)


class RemoveJob(JobRequest):
    """Take an upload out of the index, or any sources that /status lists."""

    model_config = example(name="trades")

    name: UploadName | None = Field(None, description=f"An upload's, with or without {UPLOAD}")
    sources: list[str] | None = Field(
        None, min_length=1, description="As /status lists them, or the folders that they lie in."
    )

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.name is None) == (self.sources is None):
            raise ValueError("give either name or sources")
        return self

    def run(self, store: Store, progress: Progress) -> BaseModel:
        listed = _listed(store)
        # Any other name would be looked for on the server's disk.
        if absent := [name for name in self._names(listed) if name not in listed]:
            raise InputError(f"{absent[0]} is not in the index: /status lists the sources")
        return indexing.remove_sources(store, self._names(listed), progress)

    def run_again(self, store: Store, progress: Progress) -> BaseModel:
        listed = _listed(store)
        # Beside a default starter corpus nothing has been removed, so the name is wrong.
        if store.folder.manifest().default_starter or listed.intersection(self._names(listed)):
            return self.run(store, progress)
        return indexing.remove_sources(store, [], progress)

    def _names(self, listed: set[str]) -> list[str]:
        if self.name is None:
            return self.sources or []
        literal = UPLOAD + self.name  # In format 1, a name could itself start with the prefix.
        return [literal if literal in listed else upload_name(self.name)]


def _listed(store: Store) -> set[str]:
    """The sources, and the folders that they lie in."""
    folder = store.folder
    sources = folder.reading(partial(indexed_sources, folder.shards), is_whole=lambda _: True)
    return {name for source in sources for name in lineage(source)}


class BuildJob(JobRequest):
    """Rebuild the model. What is not given stays as in the last build."""

    model_config = example(parameters={"k": 300})
    builds: ClassVar[bool] = True

    parameters: Parameters | None = None
    pairs: list[PairField] | None = Field(None, description="To fit on besides the mined ones.")
    terms: list[str | Annotated[list[str], Field(min_length=1)]] | None = Field(
        None, description="Your own. Each is a term, or a list of a term and its aliases."
    )
    reset: bool = Field(False, description="Forget the choices of the last build.")

    def check(self, settings: Settings) -> None:
        check_pairs(settings, "pairs", self.pairs or [])
        self._terms()

    def run(self, store: Store, progress: Progress) -> BaseModel:
        changes = self.parameters.model_dump(exclude_unset=True) if self.parameters else {}
        build(
            store,
            BuildChoices(changes, self.pairs, reset=self.reset, terms=self._terms()),
            progress,
        )
        return status(store.folder)

    def _terms(self) -> list[list[str]] | None:
        return None if self.terms is None else listed_terms(self.terms)


class ExtractJob(extraction.ExtractRequest, JobRequest):
    """As /extract, with no time limit."""

    def run(self, store: Store, progress: Progress) -> BaseModel:
        snapshot = store.snapshot()
        return extraction.extract(snapshot, in_language(self, snapshot.index.language), progress)


class TeachJob(teaching.TeachRequest, JobRequest):
    """Store a classifier, which replaces one of the same name."""

    def run(self, store: Store, progress: Progress) -> BaseModel:
        return teaching.teach(store, self, progress)


class ForgetJob(JobRequest):
    """Remove a classifier."""

    model_config = example(name="trades")

    name: str = Field(max_length=100)

    def run(self, store: Store, progress: Progress) -> BaseModel:
        classifiers.forget(store.folder, self.name)
        return status(store.folder)

    def run_again(self, store: Store, progress: Progress) -> BaseModel:
        is_there = self.name in classifiers.names(store.folder.manifest())
        return self.run(store, progress) if is_there else status(store.folder)


class EvaluateJob(JobRequest, EvaluateOptions):
    """Score a method on questions whose answers are known."""

    model_config = example(
        questions=[{"stem": "quart:volume", "choices": ["day:night", "mile:distance"], "answer": 1}]
    )

    questions: list[dict[str, Any]] | None = Field(None, description="As the lines of JSONL.")
    contents: str | None = Field(None, description="The text of any file for `lra evaluate`.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.questions is None) == (self.contents is None):
            raise ValueError("give either questions or contents")
        return self

    def check(self, settings: Settings) -> None:
        self._items()
        self.refit_parameters(settings)

    def run(self, store: Store, progress: Progress) -> BaseModel:
        kind, items = self._items()
        return kind.evaluate(store.snapshot(), items, self, progress)

    def _items(self) -> tuple[Kind[Any], Any]:
        if self.contents is not None:
            return parse_items(split_lines(self.contents), "contents")
        return parse_items(list(map(json.dumps, self.questions or [])), "questions")


KINDS: dict[str, type[JobRequest]] = {
    "index": IndexJob,
    "upload": UploadJob,
    "remove": RemoveJob,
    "build": BuildJob,
    "evaluate": EvaluateJob,
    "extract": ExtractJob,
    "teach": TeachJob,
    "forget": ForgetJob,
}
