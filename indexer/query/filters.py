"""Which documents a search is confined to: the `where` of a request."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from indexer.documents import Value
from indexer.errors import QueryError
from indexer.query.values import Key, Kind, key, typed

Bounds = Mapping[str, Value | None]
"""The ends of a range, both included, under "from" and "to". Either may be left out."""

Wanted = Value | Bounds | None
Where = Mapping[str, Wanted | Sequence[Wanted]]
"""For each field, what one of its values must be. None stands for having no value."""

_LAST = "\U0010ffff"


@dataclass(frozen=True)
class Condition:
    """One of a field's values lies in one of the `ranges`, or it has none and is `optional`."""

    field: str
    ranges: tuple[tuple[Key, Key], ...]
    optional: bool


def conditions(where: Where) -> tuple[Condition, ...]:
    return tuple(_condition(field, wanted) for field, wanted in sorted(where.items()))


def _condition(field: str, wanted: Wanted | Sequence[Wanted]) -> Condition:
    ranges, optional = [], False
    for each in (
        wanted if isinstance(wanted, Sequence) and not isinstance(wanted, str) else [wanted]
    ):
        if isinstance(each, Mapping):
            ranges += _ranges(field, _key(each.get("from")), _key(each.get("to")))
        elif exact := _key(each):
            ranges += _ranges(field, exact, exact)
        else:
            optional = True
    return Condition(field, tuple(ranges), optional)


def _key(given: Value | None) -> Key | None:
    value = None if given is None else typed(given)
    return None if value is None else key(value)


def _ranges(field: str, low: Key | None, high: Key | None) -> list[tuple[Key, Key]]:
    """A year or a month stands for all of its days, so 1850 is a number and a range of dates."""
    given = [end for end in (low, high) if end]
    if not given:
        raise QueryError(f"where: the range of {field} needs a from or a to")
    ranges: list[tuple[Key, Key]] = []
    kind = given[0][0]
    if kind != Kind.DATE and kind == given[-1][0]:
        least, most = ("", _LAST) if kind == Kind.TEXT else (float("-inf"), float("inf"))
        ranges.append((low or (kind, least), high or (kind, most)))
    if all(map(_as_date, given)):
        first, last = (_as_date(end) if end else "" for end in (low, high))
        ranges.append(((Kind.DATE, first), (Kind.DATE, last + _LAST)))
    if not ranges:
        raise QueryError(f"where: the ends of the range of {field} are not of one kind")
    if ranges[0][0] > ranges[0][1]:
        raise QueryError(f"where: the range of {field} ends before it starts")
    return ranges


def _as_date(end: Key) -> str:
    kind, value = end
    if kind == Kind.NUMBER and isinstance(value, int) and 0 <= value <= 9999:
        return f"{value:04}"
    return str(value) if kind == Kind.DATE else ""
