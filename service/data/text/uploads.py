"""Documents that come in a request or from memory, and not from a file."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, NamedTuple

from pydantic import Field

from indexer.documents import Document, Fields, Source
from indexer.sources import ReadOptions, text_source
from indexer.sources.digests import digest
from lra.errors import InputError

UPLOAD = "upload:"

UploadName = Annotated[
    str,
    Field(
        pattern=r"^[^/\\\x00-\x1f]+$",
        max_length=200 + len(UPLOAD),
        description=f"The source is called {UPLOAD}NAME. A name holds no slash.",
    ),
]


class Uploaded(NamedTuple):
    id: str | int | None
    contents: str
    fields: Fields


def upload_name(name: str) -> str:
    """The source's name, from itself or from the part that the user chose."""
    return UPLOAD + name.removeprefix(UPLOAD)


def named_upload(source: Source, name: str | None) -> Source:
    return replace(source, name=upload_name(name or source.digest[:16]))


def upload_source(name: str | None, documents: Sequence[Uploaded], options: ReadOptions) -> Source:
    """With no text it is refused, because it would erase an earlier upload of the name."""
    if not any(each.contents.strip() for each in documents):
        raise InputError("found no text to index: the contents of every document are empty")
    ids = [str(number if each.id is None else each.id) for number, each in enumerate(documents, 1)]
    texts = text_source("", zip(ids, (each.contents for each in documents), strict=True), options)
    fields = [each.fields for each in documents]
    whole = (
        digest(texts.digest, json.dumps(fields, sort_keys=True)) if any(fields) else texts.digest
    )

    def read() -> Iterator[Document]:
        for each, document in zip(documents, texts.read(), strict=True):
            title = f"{source.name}, document {document.name}" if each.id is None else document.name
            yield replace(document, name=title, fields=each.fields)

    source = named_upload(Source("", whole, read), name)
    return source
