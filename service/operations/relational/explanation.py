"""The working behind a similarity, as in the paper's Tables 3 to 7, down to the passages."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, Field

from indexer.query.tree import Phrase
from indexer.search.concordance import Hit
from lra.corpus import Member
from lra.methods.contributions import contributions
from lra.methods.joining import Term
from lra.methods.paper import Folded, Lra
from lra.methods.vsm import Vsm
from lra.pairs import Pair
from lra.steps.alternates import Fate
from lra.steps.similarity import averaged, evaluate_alternates, relational_similarity
from lra.words.inflection import members
from service.data.snapshot import Snapshot
from service.operations.fields import score
from service.settings import MethodName

_PATTERNS = 8
_PASSAGES = 2
_CONTEXT_WORDS = 10

ExplainField = Annotated[
    bool, Field(description="Show the alternates, cosines, patterns and passages.")
]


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
    count: int = Field(description="Its cell in the matrix, before weighting.")
    query: str = Field(description="Finds all of those phrases with /search.")
    passages: list[Hit]


class PatternRow(BaseModel):
    pattern: str = Field(description="X is a pair's first member, Y its second, * any word.")
    contribution: float
    a: Use | None
    b: Use | None


class Explanation(BaseModel):
    a: str
    b: str
    method: Literal["lra", "vsm"] = Field(description="Whose working it is. vsm has no alternates.")
    similarity: float | None = Field(description="The mean of the averaged cosines.")
    alternates: tuple[list[AlternateRow], list[AlternateRow]] = Field(description="Of a, then b.")
    cosines: Cosines
    patterns: list[PatternRow] = Field(
        description="Those that contribute most, the ones that both pairs have first."
    )
    remainder: float = Field(description="The contribution of all the other patterns.")


def explain(
    snapshot: Snapshot, compared: Sequence[tuple[Pair, Pair]], method: MethodName
) -> list[Explanation]:
    """From the folded pairs that the scores came from, by the functions that gave the scores."""
    snapshot.settings.check("max_explained", "explain (comparisons)", len(compared))
    measure = snapshot.vsm if method == "vsm" else snapshot.lra
    return [_explanation(snapshot, measure, *measure.fold(pairs)) for pairs in compared]


def _explanation(snapshot: Snapshot, measure: Lra | Vsm, a: Folded, b: Folded) -> Explanation:
    cosines = evaluate_alternates(a.vectors[None], b.vectors[None])[0, 0]
    chosen = averaged(cosines)
    parts = contributions(a, b, chosen, measure.projection)
    left, right = _Rows.of(a, chosen), _Rows.of(b, chosen.T)
    shared = left.counts.any(axis=0) & right.counts.any(axis=0)
    ranked = np.lexsort((-parts.round(12), ~shared))
    top = ranked[parts[ranked] > 0][:_PATTERNS].tolist()
    grid = np.s_[: len(a.versions), : len(b.versions)]
    return Explanation(
        a=str(a.versions[0]),
        b=str(b.versions[0]),
        method="vsm" if isinstance(measure, Vsm) else "lra",
        similarity=score(float(relational_similarity(cosines))),
        alternates=(_alternates(a), _alternates(b)),
        cosines=Cosines(
            rows=list(map(str, a.versions)),
            columns=list(map(str, b.versions)),
            values=[list(map(score, row)) for row in cosines[grid]],
            averaged=chosen[grid].tolist(),
        ),
        patterns=[_pattern(snapshot, measure, at, parts[at], left, right) for at in top],
        remainder=round(np.delete(parts, top).sum(), 10),
    )


@dataclass(frozen=True)
class _Rows:
    """The pattern counts of the versions of a pair that entered the mean."""

    versions: list[Pair]
    counts: NDArray[np.float64]

    @classmethod
    def of(cls, folded: Folded, chosen: NDArray[np.bool_]) -> "_Rows":
        rows = np.flatnonzero(chosen.any(axis=1))
        return cls([folded.versions[row] for row in rows], folded.counts.toarray()[rows])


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
    snapshot: Snapshot, measure: Lra | Vsm, column: int, part: float, a: _Rows, b: _Rows
) -> PatternRow:
    backward, number = divmod(column, a.counts.shape[1] // 2)
    if isinstance(measure, Vsm):
        term = measure.terms[number]
        ends = partial(measure.ends, possessive=term.possessive)
    else:
        term = Term(False, tuple(measure.patterns[number].split()))
        ends = partial(members, language=snapshot.index.language)

    def use(rows: _Rows) -> Use | None:
        having = np.flatnonzero(rows.counts[:, column])
        if not len(having):
            return None
        pair = rows.versions[having[0]]
        first, last = ends(pair.reversed() if backward else pair)
        phrase = Phrase([*first, *([word] for word in term.slots), *last])
        return Use(
            pair=str(pair),
            count=int(rows.counts[having[0], column]),
            query=_query(first, " ".join(term.slots), last),
            passages=snapshot.index.search(phrase, _PASSAGES, 0, _CONTEXT_WORDS)[1],
        )

    text = term.between("Y", "X") if backward else term.between("X", "Y")
    return PatternRow(pattern=text, contribution=round(part, 10), a=use(a), b=use(b))


def _query(first: Member, between: str, last: Member) -> str:
    """GCL has no choice of words inside a phrase, and a phrase for each two forms would be long.

    So this asks for the spans that begin rightly and lie in an equally long one that ends rightly.
    """

    def spellings(member: Member) -> list[str]:
        return [" ".join([*(slot[0] for slot in member[:-1]), form]) for form in member[-1]]

    starts = (f'"{text} {between}{" *" * len(last)}"' for text in spellings(first))
    ends = (f'"{"* " * len(first)}{between} {text}"' for text in spellings(last))
    return f"({' + '.join(starts)}) < ({' + '.join(ends)})"
