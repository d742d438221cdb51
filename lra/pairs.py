"""Word pairs, the things whose relations LRA compares."""

import dataclasses
import reprlib
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

from pydantic import BaseModel

from lra.corpus import Language
from lra.errors import InputError

T = TypeVar("T")


class Pair(NamedTuple):
    """A:B. A member is one word or several, in the form that `normalise` gives."""

    a: str
    b: str

    def __str__(self) -> str:
        return f"{self.a}:{self.b}"

    def reversed(self) -> "Pair":
        return Pair(self.b, self.a)


class _Provisional(str):
    """A folded member that a language may fold otherwise, as Turkish does an I."""

    written: str


def normalise(member: str) -> str:
    """Fold case, Unicode form and spacing, which the corpus does not tell apart either.

    Requests and files are read before their corpus is known. `in_language` then has the last word.
    """
    if isinstance(member, _Provisional):
        return member
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", member).casefold())
    folded = _spaced(folded.replace("’", "'"))
    if member.isascii() and "I" not in member and "`" not in member:
        return folded
    provisional = _Provisional(folded)
    provisional.written = member
    return provisional


def in_language(value: T, language: Language) -> T:
    """The value, with each member in it folded as the language folds what was written."""
    return cast(T, _refolded(value, language))


def as_asked(written: Iterable[Sequence[str]], language: Language) -> list[Pair]:
    """Pairs as a corpus or a file has them, folded as a request's are."""
    return in_language(list(map(parse_pair, written)), language)


def as_written(member: str) -> str:
    """Enough of how it was typed for any language to fold it."""
    return member.written if isinstance(member, _Provisional) else member


def _refolded(value: Any, language: Language) -> Any:
    if isinstance(value, _Provisional):
        return _fold(value.written, language)
    if isinstance(value, list | tuple):
        items = [_refolded(item, language) for item in value]
        return getattr(value, "_make", type(value))(items)
    if isinstance(value, BaseModel):
        given = {name: _refolded(getattr(value, name), language) for name in value.model_fields_set}
        return value.model_copy(update=given)  # A field that was not given must not seem to be.
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        names = (field.name for field in dataclasses.fields(value))
        return dataclasses.replace(
            value, **{n: _refolded(getattr(value, n), language) for n in names}
        )
    return value


def _fold(written: str, language: Language) -> str:
    if not (words := language.words(written)):
        raise InputError(f"{reprlib.repr(written)} holds no word")
    folded = _spaced(language.fold(written))
    # Folding can glue a sign to its neighbour, as in Brightex™.
    return folded if language.words(folded) == words else " ".join(words)


def _spaced(text: str) -> str:
    return " ".join(text.replace(":", " ").split())


def parse_pair(value: object) -> Pair:
    """Read `"a:b"` or `["a", "b"]`."""
    members = value.split(":") if isinstance(value, str) else value
    if not isinstance(members, Sequence) or len(members) != 2 or not all(map(is_member, members)):
        raise InputError(
            f'{reprlib.repr(value)} is not a pair: write "mason:stone" or ["mason", "stone"]'
        )
    return Pair(*map(normalise, members))


def is_member(value: object) -> bool:
    """Whether it is text with a word in it. Half of a surrogate pair is not text."""
    if not isinstance(value, str) or any("\ud800" <= character <= "\udfff" for character in value):
        return False
    return any(map(str.isalnum, normalise(value)))
