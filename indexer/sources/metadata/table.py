"""The table of `--metadata`, whose rows are joined to documents by id or by file name."""

import functools
import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from indexer.documents import Document, Fields
from indexer.errors import SourceError
from indexer.sources.formats.detection import detect_format
from indexer.sources.formats.records.fields import NAME_FIELDS, Record, find_fields
from indexer.sources.formats.records.jsonl import json_records
from indexer.sources.formats.records.tables import NoHeaderError, table_records
from indexer.sources.inputs import FileError, Input, in_memory, printable
from indexer.sources.log import ReadLog
from indexer.sources.metadata.values import as_fields
from indexer.sources.options import ReadOptions
from indexer.sources.unpacking import is_packed, unpack


def _spellings(*names: str) -> tuple[str, ...]:
    return tuple(name.replace(" ", mark) for name in names for mark in ("", " ", "_", "-"))


FILE_COLUMNS = _spellings("path", "file path", "file name", "file")
ID_COLUMNS = ("_id", *_spellings("id", "doc id", "document id", "text id", "xml id", "pmid"))

_SUFFIXES = re.compile(r"(\.[a-z]\w{0,7})?(\.(gz|bz2|xz|zstd?))*$", re.IGNORECASE)
_Rows = dict[str, list[tuple[str, Fields]]]  # The rows with each key, and their places.


@dataclass
class Table:
    name: str
    digest: str
    notes: list[str] = field(default_factory=list)
    by_id: _Rows = field(default_factory=dict)
    by_file: _Rows = field(default_factory=dict)
    by_stem: _Rows = field(default_factory=dict)

    def add(self, place: str, record: Record) -> None:
        row = place, as_fields(record, self.notes.append)
        for name in _values(row[1], ID_COLUMNS):
            self.by_id.setdefault(name, []).append(row)
        for path in _values(row[1], FILE_COLUMNS):
            self.by_file.setdefault(path, []).append(row)
            self.by_stem.setdefault(_stem(path.rpartition("/")[2]), []).append(row)

    def row(self, path: str, fields: Fields) -> Fields | None:
        """By the document's id, else by the longest end of its path, else by its file's stem."""
        steps = _key(path).split("/")
        ends = ["/".join(steps[at:]) for at in range(len(steps))]
        files = self.by_file or self.by_id  # An id may be a file's name.
        for rows, key in [
            *((self.by_id, name) for name in _values(fields, NAME_FIELDS)[:1]),
            *((files, name) for end in ends for name in (end, _stem(end))),
            (self.by_stem, _stem(steps[-1])),
        ]:
            if found := _narrowed(rows.get(key, []), ends[0]):
                (first, row), *others = found
                if other := next((place for place, each in others if each != row), None):
                    raise SourceError(f"{self.name}: {first} and {other} both describe {key!r}")
                return row
        return None


def read_table_of(options: ReadOptions) -> Table | None:
    """The table that the options name, read once for as long as it is unchanged."""
    if options.metadata is None:
        return None
    try:
        status = options.metadata.stat()
        return _read(options.metadata.absolute(), status.st_mtime_ns, status.st_size)
    except OSError as error:
        raise SourceError(f"--metadata {printable(options.metadata)}: {error.strerror}") from error
    except FileError as error:  # No other file is to blame, and --skip-bad must not pass it over.
        raise SourceError(f"--metadata {error}") from error


def table_digest(options: ReadOptions) -> list[str]:
    """What the table adds to a source's digest, so that editing it changes the fields."""
    return [table.digest] if (table := read_table_of(options)) else []


def with_table(file: Input, documents: Iterable[Document]) -> Iterator[Document]:
    """A file's documents, in which the table's fields overrule their own."""
    if (table := read_table_of(file.options)) is None:
        yield from documents
        return
    for message in dict.fromkeys(table.notes):
        file.log.note(table.name, message)
    for document in documents:
        if (row := table.row(file.name, document.fields)) is None:
            file.note(f"has a document with no row in {table.name}")
        yield replace(document, fields={**document.fields, **(row or {})})


@functools.lru_cache(maxsize=2)
def _read(path: Path, *version: int) -> Table:
    content = path.read_bytes()
    table = Table(printable(path.name), hashlib.sha256(content).hexdigest())
    file = Input(table.name, in_memory(content), ReadOptions(), ReadLog())
    file.budget.size = len(content)
    try:
        for place, record in _records(file):
            table.add(place, record)
    except NoHeaderError:
        pass
    if not (table.by_id or table.by_file):
        raise FileError(table.name, "has no rows, or no column named id or file to join them by")
    return table


def _records(file: Input) -> Iterator[tuple[str, Record]]:
    kind = detect_format(file)
    if is_packed(file.head()):
        for inner in unpack(file):
            yield from _records(inner)
    elif kind == "json":
        yield from json_records(file)
    elif kind in ("csv", "tsv", "text"):
        yield from table_records(file, ",", FILE_COLUMNS + ID_COLUMNS)
    else:
        raise FileError(file.name, "is no table: save it as CSV, TSV or JSON")


def _narrowed(rows: list[tuple[str, Fields]], path: str) -> list[tuple[str, Fields]]:
    """Of several rows with one key, those that name this file, if some do."""
    if len(rows) < 2:
        return rows
    named = [(row, f"/{name}") for row in rows for name in _values(row[1], FILE_COLUMNS)]
    path = f"/{path}"
    return [row for row, name in named if name.endswith(path) or path.endswith(name)] or rows


def _values(fields: Fields, columns: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(_key(str(fields[name])) for name in find_fields(columns, fields)))


def _key(name: str) -> str:
    """macOS decomposes the accents in a file's name, and Windows turns its slashes."""
    composed = unicodedata.normalize("NFC", name).replace("\xa0", " ")
    return composed.replace("\\", "/").removeprefix("./")


def _stem(name: str) -> str:
    return _SUFFIXES.sub("", name, count=1)
