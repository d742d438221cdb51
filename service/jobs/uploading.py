"""The job that adds files, in any format that `lra index` reads."""

from base64 import b64decode
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Annotated, Self

from pydantic import BaseModel, Field, PlainValidator, model_validator

from indexer.documents import Document, Source
from indexer.sources import bytes_source
from indexer.sources.inputs import FileError
from indexer.sources.options import Passage
from lra.progress import Progress
from service.data.store import Store
from service.data.text.choices import ReadChoices
from service.data.text.intake import Intake
from service.data.text.uploads import upload_name
from service.jobs.request import AddingJob
from service.operations.fields import Request, example

_STEP = r"[^/\x00-\x1f]+"


def _decoded(text: object) -> bytes:
    """Strictly, or text that was sent unencoded would be read as noise."""
    if not isinstance(text, str):
        raise ValueError("expected text in base64")
    return b64decode("".join(text.splitlines()), validate=True)


class File(Request):
    name: Annotated[str, Field(pattern=rf"^{_STEP}(/{_STEP})*$", max_length=1000)] = Field(
        description="With its suffix, and any folders before it. The source is upload:NAME."
    )
    base64: Annotated[bytes, PlainValidator(_decoded, json_schema_input_type=str)]


class UploadJob(AddingJob):
    """Add files of any format. Each is a source, and replaces an earlier upload of its name.

    **The first upload also replaces a starter corpus that the server installed by itself**,
    unless `keep_starter` is set, as it is in the example.
    """

    model_config = example(
        files=[{"name": "notes/bees.txt", "base64": "QmVlcyBtYWtlIGhvbmV5Lg=="}], keep_starter=True
    )

    files: list[File] = Field(min_length=1)
    passage: Passage | None = Field(None, description="What no match may cross. Unset, auto.")
    field: str | None = Field(None, description="The field or column that holds a record's text.")
    strip_html: bool | None = Field(None, description="Take markup out of records' text.")
    skip_bad: bool | None = Field(None, description="Go on past bad records and damaged files.")

    @model_validator(mode="after")
    def _distinct_names(self) -> Self:
        seen = set()
        for file in self.files:
            if (name := upload_name(file.name)) in seen:
                raise ValueError(f"two of the files are called {file.name}")
            seen.add(name)
        return self

    def run(self, store: Store, progress: Progress) -> BaseModel:
        return self.add(store, partial(self._sources, progress), progress)

    def _sources(self, progress: Progress, intake: Intake) -> Iterator[Source]:
        given = ReadChoices(**self.model_dump(include=set(ReadChoices.model_fields))).recorded()
        for number, file in enumerate(self.files):
            options = intake.for_upload(file.name, given, reset=True)
            try:
                source = bytes_source(file.name, file.base64, options, intake.log)
            except FileError as error:
                intake.log.unread.append((error.file, error.reason))
            else:
                read = partial(_reported, source, progress, number, len(self.files))
                yield replace(source, name=upload_name(source.name), read=read)


def _reported(source: Source, progress: Progress, done: int, total: int) -> Iterator[Document]:
    for document in source.read():
        progress("Reading files", done, total)
        yield document
    progress("Reading files", done + 1, total)
