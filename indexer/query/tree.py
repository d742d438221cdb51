"""Queries as trees. `str` writes one as a query that means the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum

from indexer.query.sequences import Pattern
from indexer.text.language import Language

Member = Sequence[Sequence[str]]
"""Consecutive words, each given as the forms that it may take."""


class Operator(Enum):
    ONE_OF = "+"
    BOTH_OF = "^"
    FOLLOWED_BY = ".."
    CONTAINING = ">"
    NOT_CONTAINING = "/>"
    CONTAINED_IN = "<"
    NOT_CONTAINED_IN = "/<"


@dataclass(frozen=True)
class Phrase:
    """Consecutive words. A slot lists the words that may fill it, or holds "prefix*" or "*"."""

    slots: Member

    def __str__(self) -> str:
        return f'"{" ".join(map("|".join, self.slots))}"'


@dataclass(frozen=True)
class AsWritten:
    """Whole words, and what stands between and beside them, exactly as in `text`."""

    text: str
    language: Language

    def __str__(self) -> str:
        return '="' + self.text.replace('"', '""') + '"'


@dataclass(frozen=True)
class Cql:
    """A sequence of tokens. The `language` gives the lemmas that a file does not."""

    pattern: Pattern
    language: Language

    def __str__(self) -> str:
        return str(self.pattern)


@dataclass(frozen=True)
class Window:
    width: int

    def __str__(self) -> str:
        return f"[{self.width}]"


@dataclass(frozen=True)
class Operation:
    """A chain of one operator, grouped to the left."""

    operator: Operator
    operands: Sequence["Query"]

    def __str__(self) -> str:
        sides = (
            f"({each})" if isinstance(each, Operation) else str(each) for each in self.operands
        )
        return f" {self.operator.value} ".join(sides)


Query = Phrase | AsWritten | Cql | Window | Operation


def leaves(query: Query) -> Iterator[Phrase | AsWritten | Cql | Window]:
    """From left to right."""
    if isinstance(query, Operation):
        for operand in query.operands:
            yield from leaves(operand)
    else:
        yield query
