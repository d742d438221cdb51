"""Nested records on disk: a folder for each, with .npy files for its arrays and JSON for the rest.

Between a dataclass and its folder stands a plain `Record`, which a migration can rearrange.
"""

import dataclasses
import json
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

T = TypeVar("T")

_FIELDS = "fields.json"
_FILES = "@files"  # Those beside it, so that a missing one is noticed. Format 1 has no such list.


class Record(dict[str, Any]):
    """Its values are arrays, other records, and what JSON can hold."""


def write(record: Record, folder: Path) -> None:
    folder.mkdir(parents=True)
    plain = {}
    for name, value in record.items():
        if isinstance(value, np.ndarray):
            np.save(folder / f"{name}.npy", value, allow_pickle=False)
        elif isinstance(value, Record):
            write(value, folder / name)
        else:
            plain[name] = value
    (folder / _FIELDS).write_text(json.dumps(plain | {_FILES: _files(folder)}))


def read(folder: Path, map_array: Callable[[Path], NDArray[Any]]) -> Record:
    record = Record(json.loads((folder / _FIELDS).read_text()))
    for name in record.pop(_FILES) if _FILES in record else _files(folder):
        path = folder / name
        record[path.stem] = map_array(path) if path.suffix == ".npy" else read(path, map_array)
    return record


def to_record(instance: Any) -> Record:
    """Of a dataclass. Each field that is itself one becomes a record."""
    record = Record()
    for field in dataclasses.fields(instance):
        value = getattr(instance, field.name)
        if dataclasses.is_dataclass(value):
            value = to_record(value)
        record[field.name] = value.model_dump() if isinstance(value, BaseModel) else value
    return record


def from_record(kind: type[T], record: Record) -> T:
    """A field that the record lacks must have a default."""
    values = {}
    for name, hint in typing.get_type_hints(kind).items():
        if name not in record:
            continue
        values[name] = value = record[name]
        if isinstance(value, Record):
            (nested,) = filter(dataclasses.is_dataclass, (hint, *typing.get_args(hint)))
            values[name] = from_record(typing.cast(type, nested), value)
        elif isinstance(hint, type) and issubclass(hint, BaseModel):
            values[name] = hint(**value)
    return kind(**values)


def _files(folder: Path) -> list[str]:
    """Not what a file manager or a backup has left there."""
    paths = [*folder.glob("*.npy"), *(each.parent for each in folder.glob(f"*/{_FIELDS}"))]
    return sorted(path.name for path in paths if not path.name.startswith("."))
