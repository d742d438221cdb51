"""CQL's sequences of tokens as trees, and as the automata that java/Sequence.java runs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

Attribute = Literal["word", "lemma", "pos"]


@dataclass(frozen=True)
class Comparison:
    """All of a token's attribute matches a regular expression. The flags are c and d."""

    attribute: Attribute
    expression: str
    flags: str = ""

    def __str__(self) -> str:
        return f'{self.attribute}="{self.expression}"{"%" if self.flags else ""}{self.flags}'


@dataclass(frozen=True)
class Not:
    test: "Test"

    def __str__(self) -> str:
        if isinstance(self.test, Comparison):
            return str(self.test).replace("=", "!=", 1)
        return f"!({self.test})"


@dataclass(frozen=True)
class Junction:
    sign: Literal["&", "|"]
    tests: tuple["Test", ...]

    def __str__(self) -> str:
        parts = (f"({each})" if isinstance(each, Junction) else str(each) for each in self.tests)
        return f" {self.sign} ".join(parts)


Test = Comparison | Not | Junction


@dataclass(frozen=True)
class OneToken:
    """With no test, it is any token."""

    test: Test | None = None

    def __str__(self) -> str:
        return f"[{self.test or ''}]"


@dataclass(frozen=True)
class Series:
    parts: tuple["Pattern", ...]

    def __str__(self) -> str:
        return " ".join(f"({p})" if isinstance(p, Series) else str(p) for p in self.parts)


@dataclass(frozen=True)
class Alternatives:
    parts: tuple["Pattern", ...]

    def __str__(self) -> str:
        return f"({' | '.join(map(str, self.parts))})"


@dataclass(frozen=True)
class Repeat:
    """`most` is None for any number."""

    part: "Pattern"
    fewest: int
    most: int | None

    def __str__(self) -> str:
        part = self.part if isinstance(self.part, OneToken | Alternatives) else f"({self.part})"
        return f"{part}{{{self.fewest},{'' if self.most is None else self.most}}}"


Pattern = OneToken | Series | Alternatives | Repeat


def length(pattern: Pattern) -> int:
    """How many tokens it names, once its repeats are written out."""
    if isinstance(pattern, Repeat):
        return length(pattern.part) * (pattern.most or pattern.fewest + 1)
    return 1 if isinstance(pattern, OneToken) else sum(map(length, pattern.parts))


def is_optional(pattern: Pattern) -> bool:
    """Whether it can match no token at all."""
    if isinstance(pattern, Repeat):
        return pattern.fewest == 0 or is_optional(pattern.part)
    if isinstance(pattern, OneToken):
        return False
    return (all if isinstance(pattern, Series) else any)(map(is_optional, pattern.parts))


def comparisons(node: Pattern | Test | None) -> Iterator[Comparison]:
    match node:
        case Comparison():
            yield node
        case OneToken(inner) | Not(inner) | Repeat(inner):
            yield from comparisons(inner)
        case Junction(_, several) | Series(several) | Alternatives(several):
            for each in several:
                yield from comparisons(each)


@dataclass
class State:
    """A token that passes the `test` enters it."""

    test: Test | None
    accepts: bool = False
    following: set[int] = field(default_factory=set)


def automaton(pattern: Pattern) -> list[State]:
    """Glushkov's: state 0 is the start, and each other one is a token of the pattern."""
    states = [State(None)]

    def extend(ends: set[int], part: Pattern) -> set[int]:
        """Let the part follow each of some states, and give those at which it may end."""
        match part:
            case OneToken(test):
                for end in ends:
                    states[end].following.add(len(states))
                states.append(State(test))
                return {len(states) - 1}
            case Alternatives(parts):
                return set().union(*(extend(ends, each) for each in parts))
            case Series(parts):
                for each in parts:
                    ends = extend(ends, each)
                return ends
            case Repeat(inner, fewest, most):
                for _ in range(fewest):
                    ends = extend(ends, inner)
                return loop(ends, inner) if most is None else some(ends, inner, most - fewest)

    def some(ends: set[int], part: Pattern, times: int) -> set[int]:
        reached = set(ends)
        for _ in range(times):
            reached |= (ends := extend(ends, part))
        return reached

    def loop(ends: set[int], part: Pattern) -> set[int]:
        first_new = len(states)
        own_ends = extend(ends, part)
        entries = {number for number in states[min(ends)].following if number >= first_new}
        for end in own_ends:
            states[end].following |= entries
        return ends | own_ends

    for end in extend({0}, pattern):
        states[end].accepts = True
    return states
