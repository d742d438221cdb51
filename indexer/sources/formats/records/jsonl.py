"""JSON records: one a line, in an array, or printed over several lines."""

import json
import re
from collections.abc import Iterator
from itertools import chain

from indexer.documents import Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.records.fields import record_documents
from indexer.sources.inputs import FileError, Input

_DECODER = json.JSONDecoder(strict=False)  # A raw tab in a string is harmless.
_OPENS_DOCUMENT = re.compile(r"\s*(\[\s*(\{|\]?\s*$)|\{\s*$)")
_SPACE = re.compile(r"\s*")


def read_json(file: Input) -> Iterator[Document]:
    """One document a record. Only the form with one record a line is streamed."""
    lines = read_lines(file)
    filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    if (first := next(filled, None)) is None:
        return
    if _OPENS_DOCUMENT.match(first[1]):
        yield from _documents(file, first[0], "\n".join([first[1], *lines]), whole=True)
    else:
        for number, line in chain([first], filled):
            yield from _documents(file, number, line, whole=False)


def _documents(file: Input, line: int, text: str, whole: bool) -> Iterator[Document]:
    """The documents of the JSON values in `text`, which starts on the given line."""
    end = previous = 0
    first_line = line
    while (space := _SPACE.match(text, end)) and (start := space.end()) < len(text):
        line += text.count("\n", previous, start)
        previous = start
        try:
            value, end = _DECODER.raw_decode(text, start)
        except json.JSONDecodeError as error:
            problem = f"not valid JSON at column {error.colno}: {error.msg.removesuffix(' at')}"
            return _malformed(file, whole, first_line + error.lineno - 1, problem)
        except (ValueError, RecursionError):
            return _malformed(file, whole, line, "JSON nested too deeply, or a number too long")
        if isinstance(value, list) and (not value or any(isinstance(v, dict) for v in value)):
            for number, record in enumerate(value, 1):
                yield from _record(file, f"record {number}", record)
        else:
            yield from _record(file, f"line {line}", value)


def _malformed(file: Input, whole: bool, line: int, problem: str) -> None:
    if whole:  # More than one record may be lost.
        raise FileError(file.name, f"line {line}: {problem}")
    file.bad_record(f"line {line}", problem)


def _record(file: Input, place: str, record: object) -> Iterator[Document]:
    if isinstance(record, dict):
        yield from record_documents(file, place, record)
    else:
        file.bad_record(place, 'not an object such as {"contents": "some text"}')
