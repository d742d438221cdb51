"""Printing an explanation."""

from collections.abc import Iterable, Iterator, Sequence

import click
from pydantic import BaseModel

from service.commands.output import Rows, show, table
from service.operations.relational.explanation import Explanation, Quotation
from service.operations.relational.working import Cosines, PatternRow, Use

_COLUMNS = ["patterns", "passages", "explanation"]


def show_explained(
    answer: BaseModel,
    output: str | None,
    headers: Sequence[str],
    rows: Rows,
    summary: str,
    explanations: Sequence[Explanation | None],
) -> None:
    """Like `show`, for rows that may each have an explanation. A spreadsheet gains columns."""
    if output in ("csv", "tsv") and any(explanations):
        headers = [*headers, *_COLUMNS]
        rows = [(*row, *_cells(its)) for row, its in zip(rows, explanations, strict=True)]
    show(answer, output, headers, rows, summary)
    show_explanations(explanations, output)


def show_explanations(explanations: Iterable[Explanation | None], output: str | None) -> None:
    """Below an answer's table. The other outputs hold them already."""
    for explanation in explanations if output is None else ():
        if explanation:
            click.echo("\n" + "\n\n".join(_sections(explanation)))


def _cells(explanation: Explanation | None) -> list[str]:
    """The evidence to read, and then all of it as JSON. No cell breaks its line."""
    if explanation is None:
        return [""] * len(_COLUMNS)
    quoted = (line for row in explanation.patterns for line in _quoted(row))
    passages = dict.fromkeys([*_read(explanation), *quoted])
    patterns = (row.pattern for row in explanation.patterns)
    return [" | ".join(patterns), " | ".join(passages), explanation.model_dump_json()]


def _sections(explanation: Explanation) -> Iterator[str]:
    yield table([], [[f"=== {explanation.a} :: {explanation.b} ==="]])
    if len(explanation.modules) > 1:
        yield from _modules(explanation)
    for rows in filter(None, explanation.alternates):
        yield table(
            ["alternate", "thesaurus", "frequency", "fate", "phrases"],
            [(row.pair, row.score, row.frequency, row.fate, row.phrases) for row in rows],
        )
    if explanation.pattern_similarity is None:
        return
    yield _grid(explanation.cosines)
    yield f"By patterns, the mean of the starred cosines: {explanation.pattern_similarity:.4f}"
    parts = [
        (row.pattern, row.contribution, *(use and _counted(use) for use in (row.a, row.b)))
        for row in explanation.patterns
    ]
    yield table(
        ["pattern", "contribution", f"{explanation.a} (phrases)", f"{explanation.b} (phrases)"],
        [*parts, ("all others", explanation.remainder, "", "")],
    )
    yield from map(_passages, explanation.patterns)


def _modules(explanation: Explanation) -> Iterator[str]:
    rows = [
        line
        for row in explanation.modules
        for line in [(row.module, row.share, row.a.note), ("", "", row.b.note)]
    ]
    yield table(["module", "share", "grounds"], [*rows, ("total", explanation.similarity, "")])
    if sentences := _read(explanation):
        yield table([], [["Sentences read"], *([f"| {line}"] for line in sentences)])


def _read(explanation: Explanation) -> list[str]:
    sides = [row.a for row in explanation.modules] + [row.b for row in explanation.modules]
    return list(dict.fromkeys(marked(each) for side in sides for each in side.sentences))


def marked(sentence: Quotation) -> str:
    """On one line, with the members in square brackets."""
    text = sentence.text
    for start, end in sorted([sentence.first, sentence.second], reverse=True):
        text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
    return " ".join(f"{text} ({sentence.document})".split())


def _counted(use: Use) -> str:
    return f"{'alternate ' * use.alternate}{use.pair} ({use.count:,})"


def _grid(cosines: Cosines) -> str:
    rows = [
        [pair, *(v if v is None else f"{v:.4f}{'*' * a}" for v, a in zip(*cells, strict=True))]
        for pair, *cells in zip(cosines.rows, cosines.values, cosines.averaged, strict=True)
    ]
    return table(["cosine", *cosines.columns], rows)


def _passages(row: PatternRow) -> str:
    return table([], [[row.pattern], *([f"| {line}"] for line in _quoted(row))])


def _quoted(row: PatternRow) -> Iterator[str]:
    for use in filter(None, (row.a, row.b)):
        for hit in use.passages:
            source = f"{hit.document}{'; an alternate' * use.alternate}"
            yield " ".join(f"{hit.left}[{hit.match}]{hit.right} ({source})".split())
