"""The command that labels pairs."""

from pathlib import Path
from typing import Any

import click

from lra.files.labelled import read_examples
from lra.files.pairfile import read_pairs
from service.commands.explanation import show_explained
from service.commands.options import csv_option, data_option, field_options, given, json_option
from service.engine import Engine
from service.operations.relational.classification import ClassifyRequest


@click.command()
@click.argument("examples", type=click.Path(path_type=Path))
@click.argument("pairs", nargs=-1)
@click.option(
    "--pairs", "listed", type=click.Path(path_type=Path), help="A file of pairs to label."
)
@field_options(ClassifyRequest, "method", "explain")
@data_option
@json_option
@csv_option
def classify(
    examples: Path,
    pairs: tuple[str, ...],
    listed: Path | None,
    data: Path | None,
    output: str | None,
    **options: Any,
) -> None:
    """Label pairs from a CSV or TSV file of labelled examples: examples.tsv flu:virus."""
    if not (asked := [*pairs, *(read_pairs(listed) if listed else ())]):
        raise click.UsageError("name the pairs to label, or a file of them with --pairs")
    known = [{"pair": each.pair, "label": each.label} for each in read_examples(examples)]
    answer = Engine(data).classify(known, asked, **given(options))
    rows = [(each.pair, each.label, each.neighbour, each.score) for each in answer.results]
    reasons = (
        f"No label for {each.pair}: {each.reason}." for each in answer.results if each.reason
    )
    headers = ["pair", "label", "neighbour", "score"]
    explanations = [each.explanation for each in answer.results]
    show_explained(answer, output, headers, rows, "\n".join(reasons), explanations)
