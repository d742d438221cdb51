"""What a file says of a document, as flat fields. Values stay as the file spells them."""

import datetime
import decimal
import math
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from indexer.documents import Fields, Value
from indexer.sources.inputs import well_formed
from indexer.textfiles.encodings import Note

MAX_FIELDS = 200
MAX_CHARACTERS = 500  # A longer value is more text, such as a translation.
MAX_VALUES = 1000
MAX_DEPTH = 4


def is_empty(value: object) -> bool:
    """A data frame's empty cell is NaN."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or (isinstance(value, str | list) and not value)


def as_fields(record: Mapping[Any, object], note: Note, without: str = "") -> Fields:
    """The values of a record, but for the field `without`. Nested ones are named as in `a.b`."""
    fields: dict[str, Value | list[Value]] = {}
    leaves, without = _leaves(record, "", 1), without.strip().casefold()
    for name, given in islice(leaves, MAX_FIELDS):
        if not name or name.casefold() == without:
            continue
        listed = given if isinstance(given, list | tuple) else [given]
        values = [value for value in map(_value, listed[: MAX_VALUES + 1]) if value is not None]
        if len(values) > MAX_VALUES or any(map(_is_long, values)):
            note(f"the field {name[:40]!r} is not kept as metadata where it is long")
        elif values:
            fields[name] = values if len(values) > 1 else values[0]
    if next(leaves, None):
        note(f"only the first {MAX_FIELDS} fields of a document are kept as metadata")
    return fields


def _leaves(record: Mapping[Any, object], prefix: str, depth: int) -> Iterator[tuple[str, object]]:
    for key, value in record.items():
        name = prefix + well_formed(str(key).strip())
        if isinstance(value, dict) and value and depth < MAX_DEPTH:
            yield from _leaves(value, f"{name}.", depth + 1)
        else:
            yield name, value


def _value(given: object) -> Value | None:
    if isinstance(given, str):
        return well_formed(given.strip().replace("\xa0", " ")) or None
    if isinstance(given, int):
        return given
    if isinstance(given, float | decimal.Decimal):
        return float(given) if math.isfinite(given) else None
    if isinstance(given, datetime.date) and given == given:  # A data frame's NaT is not.
        return given.isoformat()
    return None


def _is_long(value: Value) -> bool:
    return isinstance(value, str) and len(value) > MAX_CHARACTERS
