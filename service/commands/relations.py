"""Commands that compare relations."""

from pathlib import Path
from typing import Any

import click

from service.commands.explanation import show_explanations
from service.commands.options import data_option, field_options, given, json_option, where_option
from service.commands.output import show
from service.engine import Engine
from service.operations.relational.evidence import Evidence
from service.operations.relational.relations import AnalogyRequest, SimilarityRequest


@click.command()
@click.argument("a")
@click.argument("b")
@field_options(SimilarityRequest, "method", "explain")
@where_option()
@data_option
@json_option
def similarity(a: str, b: str, data: Path | None, output: str | None, **options: Any) -> None:
    """Measure how alike two relations are: mason:stone carpenter:wood."""
    answer = Engine(data).similarity(a, b, **given(options))
    if answer.similarity is None:
        summary = f"No similarity: {answer.reason}."
    else:
        summary = f"Similarity ({answer.method}): {answer.similarity:.4f}"
        if answer.percentile is not None:
            summary += f", more alike than {answer.percentile:g}% of unrelated pairs"
    rows = [(each.pair, *_support(each)) for each in answer.evidence]
    show(answer, output, ["pair", "phrases", "alternates (phrases)"], rows, summary)
    show_explanations([answer.explanation], output)


@click.command()
@click.argument("stem")
@click.argument("choices", nargs=-1, required=True)
@field_options(AnalogyRequest, "method", "min_margin", "explain")
@where_option()
@data_option
@json_option
def analogy(
    stem: str, choices: tuple[str, ...], data: Path | None, output: str | None, **options: Any
) -> None:
    """Pick the choice whose relation is most like the stem's."""
    answer = Engine(data).analogy(stem, choices, **given(options))
    if answer.answer is None:
        summary = f"No answer: {answer.reason}."
    else:
        tie = " = ".join(answer.choices[number].pair for number in answer.tied)
        summary = f"Answer ({answer.method}): {answer.answer}" + (f" (a tie: {tie})" if tie else "")
    rows = [(answer.evidence.pair, "stem", *_support(answer.evidence))]
    scored = [(each.pair, each.score, *_support(each.evidence)) for each in answer.choices]
    headers = ["pair", "score", "phrases", "alternates (phrases)"]
    show(answer, output, headers, [*rows, *scored], summary)
    show_explanations([choice.explanation for choice in answer.choices], output)


def _support(evidence: Evidence) -> tuple[int, str]:
    alternates = (f"{pair} ({phrases:,})" for pair, phrases in evidence.alternates.items())
    return evidence.phrases, ", ".join(alternates)
