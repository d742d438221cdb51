"""How a pattern method came to a similarity, as in the paper's Tables 3 to 7, with passages."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, Field

from indexer.query.tree import Phrase
from indexer.search.concordance import Hit
from indexer.search.index import Index
from lra.corpus import Member
from lra.methods.contributions import contributions
from lra.methods.served import Folded, PatternMethod
from lra.pairs import Pair
from lra.steps.alternates import Fate
from lra.steps.similarity import averaged, evaluate_alternates, relational_similarity
from service.operations.fields import score

_PATTERNS = 8
_PASSAGES = 2
_CONTEXT_WORDS = 10


class AlternateRow(BaseModel):
    pair: str
    score: float | None = Field(description="The thesaurus's, for the word that was replaced.")
    frequency: int = Field(description="Windows that hold both members.")
    fate: Fate
    phrases: int | None = Field(description="Looked for only if the pair was kept.")


class Cosines(BaseModel):
    rows: list[str] = Field(description="The versions of a, the original first.")
    columns: list[str] = Field(description="The versions of b, the original first.")
    values: list[list[float | None]]
    averaged: list[list[bool]]


class Use(BaseModel):
    """A pattern in the corpus, with the first averaged version of a pair that has it."""

    pair: str
    alternate: bool = Field(description="It is an alternate: the pair itself is not its source.")
    count: int = Field(description="Its cell in the matrix, before weighting.")
    query: str = Field(description="Finds all of those phrases with /search.")
    passages: list[Hit]


class PatternRow(BaseModel):
    pattern: str = Field(description="X is a pair's first member, Y its second, * any word.")
    contribution: float
    a: Use | None
    b: Use | None
    shared: bool = Field(description="Both pairs themselves have it, not just their alternates.")


class Working(BaseModel):
    """Of the method itself or, in a hybrid, of its module lra."""

    pattern_similarity: float | None = Field(description="The mean of the averaged cosines.")
    alternates: tuple[list[AlternateRow], list[AlternateRow]] = Field(description="Of a, then b.")
    cosines: Cosines
    patterns: list[PatternRow] = Field(
        description="Those that contribute most, the ones that both pairs have first."
    )
    remainder: float = Field(description="The contribution of all the other patterns.")


def working(index: Index, method: PatternMethod, a: Folded, b: Folded) -> Working:
    """From the folded pairs that the score came from, by the functions that gave the score."""
    cosines = evaluate_alternates(a.vectors[None], b.vectors[None])[0, 0]
    chosen = averaged(cosines)
    parts = contributions(a, b, chosen, method.projection)
    left, right = _Rows.of(a, chosen), _Rows.of(b, chosen.T)
    shared = (a.counts[[0]].toarray() * b.counts[[0]].toarray())[0] > 0
    by_any = left.counts.any(axis=0) & right.counts.any(axis=0)
    ranked = np.lexsort((-parts.round(12), ~by_any, ~shared))
    top = ranked[parts[ranked] > 0][:_PATTERNS].tolist()
    grid = np.s_[: len(a.versions), : len(b.versions)]
    return Working(
        pattern_similarity=score(float(relational_similarity(cosines))),
        alternates=(_alternates(a), _alternates(b)),
        cosines=Cosines(
            rows=list(map(str, a.versions)),
            columns=list(map(str, b.versions)),
            values=[list(map(score, row)) for row in cosines[grid]],
            averaged=chosen[grid].tolist(),
        ),
        patterns=[_pattern(index, method, at, parts[at], left, right) for at in top],
        remainder=round(np.delete(parts, top).sum(), 10),
    )


@dataclass(frozen=True)
class _Rows:
    """The pattern counts of the versions of a pair that entered the mean."""

    original: Pair
    versions: list[Pair]
    counts: NDArray[np.float64]

    @classmethod
    def of(cls, folded: Folded, chosen: NDArray[np.bool_]) -> "_Rows":
        rows = np.flatnonzero(chosen.any(axis=1))
        versions = [folded.versions[row] for row in rows]
        return cls(folded.versions[0], versions, folded.counts.toarray()[rows])


def _alternates(folded: Folded) -> list[AlternateRow]:
    phrases = dict(zip(folded.versions, folded.phrases, strict=True))
    return [
        AlternateRow(
            pair=str(row.pair),
            score=row.score,
            frequency=row.frequency,
            fate=row.fate,
            phrases=phrases.get(row.pair),
        )
        for row in folded.alternates
    ]


def _pattern(
    index: Index, method: PatternMethod, column: int, part: float, a: _Rows, b: _Rows
) -> PatternRow:
    backward, number = divmod(column, a.counts.shape[1] // 2)
    term = method.pattern(number)

    def use(rows: _Rows) -> Use | None:
        having = np.flatnonzero(rows.counts[:, column])
        if not len(having):
            return None
        pair = rows.versions[having[0]]
        first, last = method.ends(pair.reversed() if backward else pair, term)
        phrase = Phrase([*first, *([word] for word in term.slots), *last])
        return Use(
            pair=str(pair),
            alternate=pair != rows.original,
            count=int(rows.counts[having[0], column]),
            query=_query(first, " ".join(term.slots), last),
            passages=index.search(phrase, _PASSAGES, 0, _CONTEXT_WORDS)[1],
        )

    left, right = use(a), use(b)
    if (
        left and right and left.pair == right.pair
    ):  # One pair's passages are not two pieces of proof.
        (right if right.alternate or not left.alternate else left).passages = []
    return PatternRow(
        pattern=term.between("Y", "X") if backward else term.between("X", "Y"),
        contribution=round(part, 10),
        a=left,
        b=right,
        shared=bool(left and right and not (left.alternate or right.alternate)),
    )


def _query(first: Member, between: str, last: Member) -> str:
    """GCL has no choice of words inside a phrase, and a phrase for each two forms would be long.

    So this asks for the spans that begin rightly and lie in an equally long one that ends rightly.
    """

    def spellings(member: Member) -> list[str]:
        return [" ".join([*(slot[0] for slot in member[:-1]), form]) for form in member[-1]]

    starts = (f'"{text} {between}{" *" * len(last)}"' for text in spellings(first))
    ends = (f'"{"* " * len(first)}{between} {text}"' for text in spellings(last))
    return f"({' + '.join(starts)}) < ({' + '.join(ends)})"
