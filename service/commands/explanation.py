"""Printing an explanation."""

from collections.abc import Iterable, Iterator

import click

from service.commands.output import table
from service.operations.relational.explanation import Cosines, Explanation, PatternRow


def show_explanations(explanations: Iterable[Explanation | None], output: str | None) -> None:
    """Below an answer's table. JSON holds them already, and a spreadsheet has no place for them."""
    for explanation in explanations if output is None else ():
        if explanation:
            click.echo("\n" + "\n\n".join(_sections(explanation)))


def _sections(explanation: Explanation) -> Iterator[str]:
    yield table([], [[f"=== {explanation.a} :: {explanation.b} ==="]])
    for rows in filter(None, explanation.alternates):
        yield table(
            ["alternate", "thesaurus", "frequency", "fate", "phrases"],
            [(row.pair, row.score, row.frequency, row.fate, row.phrases) for row in rows],
        )
    if explanation.similarity is None:
        return
    yield _grid(explanation.cosines)
    name = explanation.method.upper()
    yield f"{name}'s similarity is the mean of the starred cosines: {explanation.similarity:.4f}"
    parts = [
        (row.pattern, row.contribution, *(u and f"{u.pair} ({u.count:,})" for u in (row.a, row.b)))
        for row in explanation.patterns
    ]
    yield table(
        ["pattern", "contribution", f"{explanation.a} (phrases)", f"{explanation.b} (phrases)"],
        [*parts, ("all others", explanation.remainder, "", "")],
    )
    yield from map(_passages, explanation.patterns)


def _grid(cosines: Cosines) -> str:
    rows = [
        [pair, *(v if v is None else f"{v:.4f}{'*' * a}" for v, a in zip(*cells, strict=True))]
        for pair, *cells in zip(cosines.rows, cosines.values, cosines.averaged, strict=True)
    ]
    return table(["cosine", *cosines.columns], rows)


def _passages(row: PatternRow) -> str:
    hits = [hit for use in (row.a, row.b) if use for hit in use.passages]
    lines = (f"{hit.left}[{hit.match}]{hit.right} ({hit.document})" for hit in hits)
    return table([], [[row.pattern], *([f"| {' '.join(line.split())}"] for line in lines)])
