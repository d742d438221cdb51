"""JSON records: one a line, in an array, under a key, or printed over several lines."""

import json
import re
from collections.abc import Iterator
from itertools import chain

from indexer.documents import Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.records.fields import Record, has_text, record_documents
from indexer.sources.inputs import FileError, Input
from indexer.sources.metadata.values import MAX_DEPTH

_DECODER = json.JSONDecoder(strict=False)  # A raw tab in a string is harmless.
_OPENS_DOCUMENT = re.compile(r"\s*(\[\s*(\{|\]?\s*$)|\{\s*$)")
_SPACE = re.compile(r"\s*")
_NOT_AN_OBJECT = 'not an object such as {"contents": "some text"}'


def read_json(file: Input) -> Iterator[Document]:
    """One document a record."""
    for place, record in json_records(file):
        inner = [] if has_text(file, record) else list(_under_keys(file, record))
        if not inner:
            yield from record_documents(file, place, record)
        for number, each in enumerate(inner, 1):
            where = f"{place}, record {number}"
            if isinstance(each, dict):
                yield from record_documents(file, where, each)
            else:
                file.bad_record(where, _NOT_AN_OBJECT)


def json_records(file: Input) -> Iterator[tuple[str, Record]]:
    """Each object with its place. Only the form with one record a line is streamed."""
    lines = read_lines(file)
    filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    if (first := next(filled, None)) is None:
        return
    if _OPENS_DOCUMENT.match(first[1]):
        yield from _records(file, first[0], "\n".join([first[1], *lines]), whole=True)
    else:
        for number, line in chain([first], filled):
            yield from _records(file, number, line, whole=False)


def _records(file: Input, line: int, text: str, whole: bool) -> Iterator[tuple[str, Record]]:
    """The records among the JSON values in `text`, which starts on the given line."""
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


def _record(file: Input, place: str, record: object) -> Iterator[tuple[str, Record]]:
    if isinstance(record, dict):
        yield place, record
    else:
        file.bad_record(place, _NOT_AN_OBJECT)


def _under_keys(file: Input, wrapper: Record, depth: int = 1) -> Iterator[object]:
    """The records inside an object: `{"data": [records]}`, or `{"id1": record, "id2": record}`."""
    keyed = all(isinstance(value, dict) and has_text(file, value) for value in wrapper.values())
    for key, value in wrapper.items():
        if isinstance(value, list):
            if any(isinstance(each, dict) and has_text(file, each) for each in value):
                yield from value
        elif isinstance(value, dict):
            if keyed and len(wrapper) > 1:
                yield {"id": key, **value}
            elif depth < MAX_DEPTH:
                yield from _under_keys(file, value, depth + 1)
