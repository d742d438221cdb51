"""The value of a document's field, typed in one way however its file or a query spells it."""

import datetime
import email.utils
import math
import re
from contextlib import suppress
from enum import IntEnum

from indexer.documents import Value

_INTEGER = re.compile(r"[+-]?(?:[0-9]{1,2}|[1-9][0-9]{0,99}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,30})")
_DECIMAL = re.compile(
    r"[+-]?(?:[0-9]*\.[0-9]+(?:[eE][+-]?[0-9]+)?|[0-9]+[eE][+-][0-9]+|[0-9]+,[0-9]{1,2})"
)
_DATE = re.compile(r"[0-9]{4}-(?:0[1-9]|1[0-2])(?:-[0-9]{2}(?:T[0-9:]{8})?)?")
_HAS_YEAR = re.compile(r"(?<![0-9])[0-9]{4}(?![0-9])")
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.])([0-9]{1,2})\2([0-9]{1,2})((?:[T ].+)?)")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4})((?: .+)?)")
_MONTHS = "january february march april may june july august september october november december"
_MONTH = r"(?P<month>[A-Za-z]{3,9})\.?"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_WORDED = [
    re.compile(rf"(?:{_DAY}[ -])?{_MONTH},?[ -](?P<year>[0-9]{{4}})"),
    re.compile(rf"{_MONTH} {_DAY},? (?P<year>[0-9]{{4}})"),
]
_WITH_WEEKDAY = re.compile(r"(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? .* [0-9]{2}:[0-9]{2}.*")


class Kind(IntEnum):
    NUMBER = 0
    DATE = 1
    TEXT = 2
    BOOLEAN = 3


Key = tuple[Kind, Value]
"""A value that sorts among values of other kinds, and where `True` is not 1."""


def key(value: Value) -> Key:
    """Of a value that `typed` gave."""
    if isinstance(value, str):
        return Kind.DATE if _DATE.fullmatch(value) else Kind.TEXT, value
    return Kind.BOOLEAN if isinstance(value, bool) else Kind.NUMBER, value


def typed(value: Value) -> Value | None:
    """A number, a truth value, a date as ISO 8601 text in UTC, other text, or nothing.

    Digits such as 007 stay text, since they are a code.
    """
    if isinstance(value, float):
        if not math.isfinite(value):
            return None
        return int(value) if value.is_integer() and abs(value) < 2**53 else value
    if not isinstance(value, str):
        return value
    text = value.strip().encode(errors="replace").decode()
    if _INTEGER.fullmatch(text):
        return int(text.replace(",", ""))
    if _DECIMAL.fullmatch(text) and math.isfinite(number := float(text.replace(",", "."))):
        return typed(number)
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    if len(text) < 50 and _HAS_YEAR.search(text):
        with suppress(ValueError, OverflowError):
            return _date(text)
    return text or None


def _date(text: str) -> str:
    if found := _YEAR_FIRST.fullmatch(text):
        return _iso(found[1], found[3], found[4], found[5])
    if found := _YEAR_LAST.fullmatch(text):
        day, month = int(found[1]), int(found[3])
        if found[2] != "." and day != month and max(day, month) <= 12:
            raise ValueError("nothing says which of the two is the month")
        return _iso(found[4], *((day, month) if month > 12 else (month, day)), found[5])
    if found := next(filter(None, (form.fullmatch(text) for form in _WORDED)), None):
        named = found["month"].lower()
        (month,) = (n for n, name in enumerate(_MONTHS.split(), 1) if name.startswith(named))
        return _iso(found["year"], month, found["day"] or 1, "")[: None if found["day"] else 7]
    if _WITH_WEEKDAY.fullmatch(text):  # As in mail and in tweets.
        return _in_utc(email.utils.parsedate_to_datetime(text))
    raise ValueError("not a date")


def _iso(year: str, month: str | int, day: str | int, time: str) -> str:
    time = re.sub(r" ?(UTC|GMT)$", "Z", time)
    return _in_utc(datetime.datetime.fromisoformat(f"{year}-{month:0>2}-{day:0>2}{time}"))


def _in_utc(moment: datetime.datetime) -> str:
    if moment.tzinfo:
        moment = moment.astimezone(datetime.UTC).replace(tzinfo=None)
    return moment.isoformat(timespec="seconds").removesuffix("T00:00:00")
