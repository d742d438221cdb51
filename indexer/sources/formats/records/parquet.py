"""Parquet files, a batch of rows at a time."""

from collections.abc import Callable, Iterator
from typing import IO, Any

from indexer.documents import Document
from indexer.errors import SourceError
from indexer.sources.formats.records.fields import (
    NAME_FIELDS,
    find_fields,
    missing_field,
    record_documents,
    text_fields,
)
from indexer.sources.inputs import BLOCK_BYTES, FileError, Input

BATCH_ROWS = 256


def missing_extra(what: str, extra: str, packages: str) -> SourceError:
    """The error for an optional dependency that is not installed."""
    return SourceError(f"{what} needs the '{extra}' extra: pip install {packages}")


def read_parquet(file: Input, spend: Callable[[int], None]) -> Iterator[Document]:
    """One document a row. `spend` is told how many bytes each batch unpacked to."""

    def choose(columns: list[str]) -> list[str]:
        if not (text := find_fields(text_fields(file), columns)):
            raise FileError(file.name, missing_field(file, columns))
        return list(dict.fromkeys(text + find_fields(NAME_FIELDS, columns)))

    with file.seekable() as stream:
        for number, row in enumerate(parquet_rows(stream, file.name, choose, spend), 1):
            yield from record_documents(file, f"row {number}", row)


def parquet_rows(
    stream: IO[bytes],
    name: str,
    choose: Callable[[list[str]], list[str]],
    spend: Callable[[int], None] = lambda size: None,
) -> Iterator[dict[str, Any]]:
    """The rows of a file, with only the columns that `choose` picks."""
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError as error:
        raise missing_extra(f"{name}: Parquet", "parquet", "pyarrow") from error
    try:
        table = pyarrow.parquet.ParquetFile(stream, buffer_size=BLOCK_BYTES, pre_buffer=False)
        columns = choose(table.schema_arrow.names)
        for batch in table.iter_batches(BATCH_ROWS, columns=columns, use_threads=False):
            spend(batch.nbytes)
            yield from batch.to_pylist()
    except (pyarrow.ArrowException, OSError, ValueError) as error:
        raise FileError(name, f"cannot be read as Parquet: {error}") from error
