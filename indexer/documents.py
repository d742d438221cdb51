"""What the readers hand to the index: sources, which hold documents, which hold passages."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

Value = str | int | float | bool
Fields = Mapping[str, Value | Sequence[Value]]
"""A document's metadata, as its file gives it."""


class Token(NamedTuple):
    """`text[start:end]` of its passage, with what the file says of it. "" is nothing."""

    start: int
    end: int
    lemma: str = ""
    pos: str = ""


class Annotated(str):
    """A passage whose file has cut it into tokens. Those, in order, are its positions."""

    tokens: Sequence[Token]

    def __new__(cls, text: str, tokens: Sequence[Token]) -> Self:
        passage = super().__new__(cls, text)
        passage.tokens = tokens
        return passage

    def __reduce__(self) -> tuple[type[Self], tuple[str, Sequence[Token]]]:
        return type(self), (str(self), self.tokens)


@dataclass(frozen=True)
class Document:
    """A named text. No match crosses from one of its passages to the next."""

    name: str
    passages: Iterable[str]
    fields: Fields = field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    """The unit that is added, replaced or removed: a file, a named corpus or an upload.

    A source whose `name` is already indexed replaces that text, and one whose `digest` is
    already indexed, under any name, is left out. `read` is only called for new text.
    """

    name: str
    digest: str
    read: Callable[[], Iterator[Document]]
