"""Which fields of a record hold its text and its name, in JSON, tables and Parquet alike."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from indexer.documents import Document
from indexer.sources.formats.documents.html import fragment_passages
from indexer.sources.inputs import Input, well_formed
from indexer.sources.layout.passages import text_passages
from indexer.sources.metadata.values import as_fields, is_empty

Record = Mapping[str, object]

TEXT_FIELDS = ("contents", "text")
NAME_FIELDS = ("id", "_id", "docid", "title")

_HTML = re.compile(
    r"</[a-zA-Z][a-zA-Z1-6]{0,9}>|<(br|BR|p) ?/?>|&(amp|quot|[lg]t|nbsp|#x?\w{2,5});"
)


def text_fields(file: Input) -> Sequence[str]:
    """The names that the text's field may have, best first."""
    return (file.options.field,) if file.options.field else TEXT_FIELDS


def find_fields(wanted: Sequence[str], present: Iterable[str]) -> list[str]:
    """The wanted fields that are present, as they are spelled there: "Text " is "text"."""
    return list(_find_fields(tuple(wanted), tuple(present)))


@lru_cache(maxsize=64)  # Millions of records have the same fields.
def _find_fields(wanted: tuple[str, ...], present: tuple[str, ...]) -> list[str]:
    spellings = {name.strip().casefold(): name for name in present}
    spellings |= {name.casefold(): name for name in present if name in wanted}
    return [spellings[key] for name in wanted if (key := name.strip().casefold()) in spellings]


def missing_field(file: Input, present: Iterable[str]) -> str:
    """Explain that none of the fields holds the text."""
    wanted = " or ".join(map(repr, text_fields(file)))
    found = ", ".join(repr(name[:40]) for name in list(present)[:20]) or "none"
    return f"no field {wanted} (found {found}): name the one with the text in --field"


def has_text(file: Input, record: Record) -> bool:
    return bool(_text_values(file, record))


def record_documents(file: Input, place: str, record: Record) -> Iterator[Document]:
    """The document in a record, unless it is empty or bad. `place` is its line or row."""
    if not (values := _text_values(file, record)):
        file.bad_record(place, missing_field(file, record))
        return
    field = next((name for name, value in values.items() if not is_empty(value)), None)
    if field is None:
        return
    value = values[field]
    items = value if isinstance(value, list) else [value]
    texts = [item for item in items if isinstance(item, str)]
    if len(texts) < len(items):
        file.bad_record(place, f"{field!r} is neither text nor a list of texts")
    elif any(text.strip() for text in texts):
        passages = chain.from_iterable(_passages(file, text) for text in texts)
        fields = as_fields(record, file.note, without=field)
        yield Document(record_name(file, place, record), passages, fields)


def record_name(file: Input, place: str, record: Record) -> str:
    for field in find_fields(NAME_FIELDS, record):
        if isinstance(value := record[field], str | int) and (name := str(value).strip()):
            return well_formed(name)
    return f"{file.name}, {place}"


def strips_html(file: Input, text: str) -> bool:
    """Whether a record's text is to be read as HTML. If it is not, but looks so, say so."""
    if file.options.strip_html:
        return "<" in text or "&" in text
    if ("<" in text or "&" in text) and _HTML.search(text):
        file.note("HTML in its records was read as words (--strip-html removes it)")
    return False


def _passages(file: Input, text: str) -> Iterator[str]:
    if strips_html(file, text):
        return fragment_passages(file, text)
    return text_passages(text, file.options, file.note)


def _text_values(file: Input, record: Record) -> dict[str, object]:
    """The fields that may hold the text, best first. A name with a dot may be a path."""
    if fields := find_fields(text_fields(file), record):
        return {field: record[field] for field in fields}
    if "." not in (path := file.options.field or ""):
        return {}
    values: list[object] = [record]
    for step in path.split("."):
        if not (objects := [each for each in values if not is_empty(each)]):
            break  # A null on the way, or an empty list, is an empty text.
        found = [
            each[name]
            for each in objects
            if isinstance(each, Mapping)
            for name in find_fields([step], each)
        ]
        if not found:
            return {}
        values = [item for each in found for item in (each if isinstance(each, list) else [each])]
    return {path: [value for value in values if not is_empty(value)]}
