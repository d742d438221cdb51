"""The programs that carry queries to java/Compiler.java."""

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from indexer.query.tree import AsWritten, Cql, Member, Operation, Phrase, Query, Window, leaves
from indexer.text.words import term


@dataclass(frozen=True)
class Program:
    """Queries in prefix notation: each node's kind, its size, then its parts.

    Each shard works out the `operands` for itself, from its own words.
    """

    text: bytes
    operands: Sequence[AsWritten | Cql]


def program(queries: Sequence[Query]) -> Program:
    operands = [each for q in queries for each in leaves(q) if isinstance(each, AsWritten | Cql)]
    return Program(" ".join(map(_written, queries)).encode(), operands)


def pair_program(pairs: Iterable[Sequence[Member]]) -> bytes:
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
        case AsWritten() | Cql():
            return "OPERAND 0"


def _term(word: str) -> str:
    return word if word.endswith("*") else term(word)
