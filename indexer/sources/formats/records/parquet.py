"""Parquet files, a batch of rows at a time."""

import re
from collections.abc import Callable, Iterator
from typing import IO, Any

from indexer.documents import Document
from indexer.errors import SourceError
from indexer.sources.formats.records.fields import (
    find_fields,
    missing_field,
    record_documents,
    text_fields,
)
from indexer.sources.inputs import BLOCK_BYTES, FileError, Input

BATCH_ROWS = 256

# Pictures and vectors are no metadata.
_BULKY = re.compile(
    r"binary|list<\w+: (halffloat|float|double|u?int)|time64|duration|[<:] ?timestamp\[ns"
)


def missing_extra(what: str, extra: str, packages: str) -> SourceError:
    """The error for an optional dependency that is not installed."""
    return SourceError(f"{what} needs the '{extra}' extra: pip install {packages}")


def read_parquet(file: Input) -> Iterator[Document]:
    """One document a row."""

    def choose(schema: Any) -> list[str]:
        wanted = [*text_fields(file), *(name.partition(".")[0] for name in text_fields(file))]
        if not (text := find_fields(wanted, schema.names)):
            raise FileError(file.name, missing_field(file, schema.names))
        others = [column.name for column in schema if not _BULKY.search(str(column.type))]
        return list(dict.fromkeys(text + others))

    with file.seekable() as stream:
        for number, row in enumerate(parquet_rows(stream, file.name, choose, file.spend), 1):
            yield from record_documents(file, f"row {number}", row)


def parquet_rows(
    stream: IO[bytes],
    name: str,
    choose: Callable[[Any], list[str]],
    spend: Callable[[int], None] = lambda size: None,
) -> Iterator[dict[str, Any]]:
    """The rows of a file, with only the columns that `choose` picks from its schema."""
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError as error:
        raise missing_extra(f"{name}: Parquet", "parquet", "pyarrow") from error
    try:
        table = pyarrow.parquet.ParquetFile(stream, buffer_size=BLOCK_BYTES, pre_buffer=False)
        columns = choose(table.schema_arrow)
        for batch in table.iter_batches(BATCH_ROWS, columns=columns, use_threads=False):
            spend(batch.nbytes)
            yield from batch.cast(_in_microseconds(batch.schema), safe=False).to_pylist()
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError) as error:
        raise FileError(name, f"cannot be read as Parquet: {error}") from error


def _in_microseconds(schema: Any) -> Any:
    """Python's times have no nanoseconds, which are what a data frame saves."""
    import pyarrow

    for at, column in enumerate(schema):
        if pyarrow.types.is_timestamp(column.type):
            schema = schema.set(at, column.with_type(pyarrow.timestamp("us", column.type.tz)))
    return schema
