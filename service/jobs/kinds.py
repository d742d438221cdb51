"""What a job may be. Each brings its own data: none can name a file or an address to read."""

import json
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, Field, model_validator

from indexer.sources import ReadLog, text_source
from indexer.sources.options import Passage
from lra.files.textfile import split_lines
from lra.parameters import Parameters
from lra.progress import Progress
from service.data import building, indexing
from service.data.status import status
from service.data.store import Store
from service.operations.evaluation import EvaluateOptions, Kind, parse_items
from service.operations.fields import PairField, Request, check_pairs, example, expecting
from service.settings import Settings

UPLOAD = "upload:"

UploadName = Annotated[
    str,
    Field(
        pattern=r"^[^/\\\x00-\x1f]+$",
        max_length=200,
        description=f"The source is called {UPLOAD}NAME. A name holds no slash.",
    ),
]


class JobRequest(Request):
    writes: ClassVar[bool] = True

    def check(self, settings: Settings) -> None:
        """Refuse now what would fail later."""

    def run(self, store: Store, progress: Progress) -> BaseModel:
        raise NotImplementedError

    def run_again(self, store: Store, progress: Progress) -> BaseModel:
        """The server may have stopped between the job's commit and the record of it."""
        return self.run(store, progress)


class Upload(BaseModel):
    """Pyserini's form of a document. Other fields are ignored."""

    id: Annotated[str | int | None, expecting("text or a whole number")] = Field(
        None, description="Unset, it is the document's position from 1."
    )
    contents: str


class IndexJob(JobRequest):
    """Add documents as one source, which replaces an earlier upload of the same name."""

    model_config = example(
        name="trades", documents=[{"id": "1", "contents": "A mason builds walls of stone."}]
    )

    name: UploadName | None = Field(None, description="Unset, it is a hash of the documents.")
    documents: list[Upload] = Field(min_length=1)
    passage: Passage = Field("auto", description="What no match may cross.")

    def run(self, store: Store, progress: Progress) -> BaseModel:
        texts = [
            (str(number if each.id is None else each.id), each.contents)
            for number, each in enumerate(self.documents, 1)
        ]
        source = text_source("", texts, store.read_options(passage=self.passage))
        named = replace(source, name=UPLOAD + (self.name or source.digest[:16]))
        return indexing.add_sources(store, [named], ReadLog(), progress)


class RemoveJob(JobRequest):
    """Take an upload out of the index."""

    model_config = example(name="trades")

    name: UploadName

    def run(self, store: Store, progress: Progress) -> BaseModel:
        return indexing.remove_sources(store, [UPLOAD + self.name], progress)

    def run_again(self, store: Store, progress: Progress) -> BaseModel:
        # Beside a default starter corpus there has been no upload, so the name is wrong.
        folder = store.folder
        if folder.manifest().default_starter or UPLOAD + self.name in status(folder).sources:
            return self.run(store, progress)
        return indexing.remove_sources(store, [], progress)


class BuildJob(JobRequest):
    """Rebuild the model. What is not given stays as in the last build."""

    model_config = example(parameters={"k": 300})

    parameters: Parameters | None = None
    pairs: list[PairField] | None = Field(None, description="To fit on besides the mined ones.")

    def check(self, settings: Settings) -> None:
        check_pairs(settings, "pairs", self.pairs or [])

    def run(self, store: Store, progress: Progress) -> BaseModel:
        changes = self.parameters.model_dump(exclude_unset=True) if self.parameters else {}
        with store.folder.writing("building a model") as manifest:
            model = building.refit_model(store.snapshot(), progress, changes, self.pairs)
            progress("Storing the model", 0, None)
            building.store_model(store.folder, manifest, model)
        return status(store.folder)


class EvaluateJob(JobRequest, EvaluateOptions):
    """Score a method on questions whose answers are known."""

    model_config = example(
        questions=[{"stem": "quart:volume", "choices": ["day:night", "mile:distance"], "answer": 1}]
    )
    writes: ClassVar[bool] = False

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
    "remove": RemoveJob,
    "build": BuildJob,
    "evaluate": EvaluateJob,
}
