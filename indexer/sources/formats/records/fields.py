"""Which fields of a record hold its text and its name, in JSON, tables and Parquet alike."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from indexer.documents import Document
from indexer.sources.inputs import Input, well_formed
from indexer.sources.layout.passages import text_passages

TEXT_FIELDS = ("contents", "text")
NAME_FIELDS = ("id", "_id", "docid", "title")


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


def record_documents(file: Input, place: str, record: Mapping[str, object]) -> Iterator[Document]:
    """The document in a record, unless it is empty or bad. `place` is its line or row."""
    fields = find_fields(text_fields(file), record)
    if not fields:
        file.bad_record(place, missing_field(file, record))
        return
    value = next((record[field] for field in fields if record[field] not in (None, "")), "")
    items = value if isinstance(value, list) else [value]
    texts = [item for item in items if isinstance(item, str)]
    if len(texts) < len(items):
        file.bad_record(place, f"{fields[0]!r} is neither text nor a list of texts")
    elif any(text.strip() for text in texts):
        passages = (text_passages(text, file.options.passage) for text in texts)
        yield Document(_name(record) or f"{file.name}, {place}", chain.from_iterable(passages))


def _name(record: Mapping[str, object]) -> str | None:
    for field in find_fields(NAME_FIELDS, record):
        if isinstance(value := record[field], str | int) and (name := str(value).strip()):
            return well_formed(name)
    return None
