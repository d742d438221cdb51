"""From what the user typed to sources."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from indexer.documents import Document, Source
from indexer.errors import SourceError
from indexer.sources.digests import digest
from indexer.sources.files import STDIN, path_name, path_sources, pipe_source
from indexer.sources.formats.records.fields import Record, record_documents
from indexer.sources.inputs import Input, in_memory, printable, well_formed
from indexer.sources.layout.passages import text_passages
from indexer.sources.log import ReadLog
from indexer.sources.metadata.table import read_table_of, table_digest, with_table
from indexer.sources.named.starter import STARTER, starter_source
from indexer.sources.named.wikipedia import WIKIPEDIA, wikipedia_sources
from indexer.sources.options import OptionsFor, ReadOptions


def check_max_words(specs: Sequence[str], max_words: int | None) -> None:
    if max_words and not any(spec.startswith(WIKIPEDIA) for spec in specs):
        raise SourceError("--max-words applies only to Wikipedia: other sources are read whole")


def find_sources(
    specs: Sequence[str], options: ReadOptions, log: ReadLog, options_for: OptionsFor | None = None
) -> Iterator[Source]:
    """The sources for files, folders, `-` and named corpora, in order.

    Every spec is checked first, so that a slip in the last is not found after hours of work.
    `options_for` gives each source its own options, in place of `options`.
    """
    check_max_words(specs, options.max_words)
    read_table_of(options)
    choose = options_for or (lambda name: options)
    return chain.from_iterable([_find(spec, choose, log) for spec in dict.fromkeys(specs)])


def source_name(spec: str) -> str:
    """The name of a spec's source. Where it has several, their names start with this and "/"."""
    if spec == "-":
        return STDIN
    piped = spec.partition("/")[0] == STDIN and not Path(spec).exists()
    if spec == STARTER or spec.startswith(WIKIPEDIA) or piped:
        return spec
    return path_name(_path(spec))


def text_source(name: str, documents: Iterable[tuple[str, str]], options: ReadOptions) -> Source:
    """A source for (id, text) documents that are already in memory."""
    texts = [(well_formed(title), text) for title, text in documents]
    return Source(
        well_formed(name),
        digest(options.passage, *(digest(*document) for document in texts)),
        lambda: (Document(title, text_passages(text, options)) for title, text in texts),
    )


def records_source(
    name: str, records: Iterable[Record], options: ReadOptions, log: ReadLog
) -> Source:
    """A source for records that are already in memory, read as those of a JSON file are."""
    rows = [{str(key): value for key, value in record.items()} for record in records]
    file = Input(well_formed(name), in_memory(b""), options, log)

    def read() -> Iterator[Document]:
        for number, row in enumerate(rows, 1):
            yield from with_table(file, record_documents(file, f"record {number}", row))

    choices = options.passage, options.field, options.strip_html, *table_digest(options)
    contents = (digest(json.dumps(row, default=str, skipkeys=True)) for row in rows)
    return Source(file.name, digest(*choices, *contents), read)


def _find(spec: str, options_for: OptionsFor, log: ReadLog) -> Iterable[Source]:
    """Check a spec now, and leave the work on its sources for later."""
    if spec == "-":
        if sys.stdin is None:
            raise SourceError("-: standard input is closed")
        return (pipe_source(stdin.buffer, options_for(STDIN), log) for stdin in [sys.stdin])
    if spec == STARTER:
        return [starter_source(options_for(spec))]
    if spec.startswith(WIKIPEDIA):
        return wikipedia_sources(spec, options_for(spec), log)
    path = _path(spec)
    try:
        path.stat()
    except OSError as error:
        raise SourceError(
            f"{printable(spec)}: {error.strerror}. A source is a file, a folder, - for standard "
            f"input, {STARTER}, {WIKIPEDIA}simple or {WIKIPEDIA}en."
        ) from error
    return path_sources(path, options_for, log)


def _path(spec: str) -> Path:
    if not spec or "\0" in spec:  # To Path, an unset shell variable is the current folder.
        raise SourceError(f"{spec!r} is not the name of a source.")
    # No shell has expanded the ~ of a spec that comes from a setting.
    return Path(spec).expanduser() if spec.startswith("~/") else Path(spec)
