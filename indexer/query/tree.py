"""GCL queries as trees, and the programs that carry them to java/Compiler.java."""

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum

from indexer.text.words import term

Slots = Sequence[Sequence[str]]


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

    slots: Slots


@dataclass(frozen=True)
class Window:
    width: int


@dataclass(frozen=True)
class Operation:
    """A chain of one operator, grouped to the left."""

    operator: Operator
    operands: Sequence["Query"]


Query = Phrase | Window | Operation


def program(queries: Iterable[Query]) -> bytes:
    """The queries in prefix notation: each node's kind, its size, then its parts."""
    return " ".join(map(_written, queries)).encode()


def pair_program(pairs: Iterable[Sequence[Slots]]) -> bytes:
    """Each member of each pair on a line, for java/Pairs.java. Members recur, in many pairs."""
    line = functools.cache(lambda slots: _written(Phrase(slots)))
    return "\n".join(line(tuple(map(tuple, each))) for pair in pairs for each in pair).encode()


def _written(query: Query) -> str:
    match query:
        case Phrase(slots):
            parts = ("|".join(map(_term, dict.fromkeys(slot))) for slot in slots)
            return f"PHRASE {len(slots)} {' '.join(parts)}"
        case Window(width):
            return f"WINDOW {width}"
        case Operation(operator, operands):
            return f"{operator.name} {len(operands)} {' '.join(map(_written, operands))}"


def _term(word: str) -> str:
    return word if word.endswith("*") else term(word)
