"""Documents that come in a request or from memory, and not from a file."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from indexer.documents import Document, Source
from indexer.sources import ReadLog, ReadOptions, records_source, text_source
from indexer.sources.digests import digest
from indexer.sources.metadata.values import as_fields, is_empty
from indexer.store.sources import UPLOAD
from lra.errors import InputError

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
    other_fields: Mapping[str, object]


def upload_name(name: str) -> str:
    """The source's name, from itself or from the part that the user chose."""
    return UPLOAD + name.removeprefix(UPLOAD)


def upload_source(
    name: str | None, documents: Sequence[Uploaded], options: ReadOptions, log: ReadLog
) -> Source:
    """Documents with no other fields have the digest that format 1 gave them."""
    ids = [str(number if each.id is None else each.id) for number, each in enumerate(documents, 1)]
    texts = text_source("", zip(ids, (each.contents for each in documents), strict=True), options)
    fields = [as_fields(each.other_fields, partial(log.note, "upload")) for each in documents]
    whole = (
        digest(texts.digest, json.dumps(fields, sort_keys=True)) if any(fields) else texts.digest
    )
    source = upload_name(name or whole[:16])

    def read() -> Iterator[Document]:
        for given, own, document in zip(documents, fields, texts.read(), strict=True):
            title = f"{source}, document {document.name}" if given.id is None else document.name
            yield replace(document, name=title, fields=own)

    return Source(source, whole, read)


def rows_source(
    name: str | None, rows: Sequence[Any], options: ReadOptions, log: ReadLog
) -> Source:
    """A row is a record, a text, or an id and a text."""
    if rows and all(isinstance(row, str) and os.path.isfile(row) for row in rows):  # noqa: PTH113
        raise InputError("the texts are names of files: to read those, write index(*names)")
    records = [_record(row, number, options.field or "text") for number, row in enumerate(rows, 1)]
    name = name or records_source("", records, options, log).digest[:16]
    return records_source(upload_name(name), records, options, log)


def _record(row: object, number: int, field: str) -> Mapping[str, object]:
    match row:
        case dict():
            return row
        case [text]:
            return {field: text}
        case [id, text]:
            return {"id": id, field: text}
        case _ if isinstance(row, str) or is_empty(row):
            return {field: row}
    raise InputError(f"row {number} is not a record, a text, or an id and a text")
