"""Data from a notebook as plain Python. It knows tables by their methods, and imports none."""

from collections.abc import Iterable, Mapping
from typing import Any

from lra.errors import InputError


def plain_rows(data: Any, what: str) -> list[Any]:
    """A dict for each row of a table or each record. Other items become lists or single values."""
    if hasattr(data, "to_dicts"):  # Polars.
        rows = data.to_dicts()
    elif hasattr(data, "to_pylist"):  # Arrow.
        rows = data.to_pylist()
    elif hasattr(data, "to_dict") and hasattr(data, "columns"):  # pandas.
        labels = [name for name in data.index.names if name and name not in data.columns]
        rows = (data.reset_index(labels) if labels else data).to_dict("records")
    elif names := getattr(getattr(data, "dtype", None), "names", None):  # NumPy's records.
        rows = [dict(zip(names, row, strict=True)) for row in data.tolist()]
    elif isinstance(data, Mapping):
        rows = _from_columns(data)
    elif isinstance(data, Iterable) and not isinstance(data, str | bytes):
        rows = data
    else:
        raise InputError(
            f"{what} is a path, a list, a table or an array, not {type(data).__name__}"
        )
    return list(map(_plain, rows))


def _from_columns(data: Mapping[Any, Any]) -> list[Any]:
    """A dict of lists that are equally long is a table. Any other dict is one record."""
    columns = [_plain(column) for column in data.values()]
    if all(isinstance(each, list) for each in columns) and len(set(map(len, columns))) == 1:
        return [dict(zip(data, row, strict=True)) for row in zip(*columns, strict=True)]
    return [data]


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        value = value._asdict()
    elif hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return None if type(value).__name__ in ("NAType", "NaTType") else value
