"""The commands that label pairs, and that teach how."""

from pathlib import Path
from typing import Any

import click

from lra.files.pairfile import read_pairs
from service.commands.explanation import show_explained
from service.commands.options import (
    csv_option,
    data_option,
    field_options,
    given,
    json_option,
    where_option,
)
from service.commands.output import progress_bars, show
from service.commands.status import show_status
from service.engine import Engine
from service.operations.relational.classification import ClassifyRequest


@click.command()
@click.argument("arguments", metavar="[EXAMPLES] [PAIRS]...", nargs=-1)
@click.option(
    "--pairs", "listed", type=click.Path(path_type=Path), help="A file of pairs to label."
)
@field_options(ClassifyRequest, "classifier", "method", "explain")
@where_option()
@data_option
@json_option
@csv_option
def classify(
    arguments: tuple[str, ...],
    listed: Path | None,
    data: Path | None,
    output: str | None,
    **options: Any,
) -> None:
    """Label pairs from a CSV or TSV file of labelled examples: examples.tsv flu:virus.

    With --classifier, name no file of examples.
    """
    is_taught = options["classifier"] is not None
    if not (arguments or is_taught):
        raise click.UsageError("name a file of labelled examples, or a --classifier")
    examples, pairs = (None, arguments) if is_taught else (Path(arguments[0]), arguments[1:])
    if not (asked := [*pairs, *(read_pairs(listed) if listed else ())]):
        raise click.UsageError("name the pairs to label, or a file of them with --pairs")
    answer = Engine(data).classify(examples, asked, **given(options))
    headers = ["pair", "label", *(["probability"] if is_taught else ["neighbour", "score"])]
    rows = [[getattr(each, name) for name in headers] for each in answer.results]
    reasons = (
        f"No label for {each.pair}: {each.reason}." for each in answer.results if each.reason
    )
    explanations = [each.explanation for each in answer.results]
    show_explained(answer, output, headers, rows, "\n".join(reasons), explanations)


@click.command()
@click.argument("name")
@click.argument("file", type=click.Path(path_type=Path))
@data_option
@json_option
def teach(name: str, file: Path, data: Path | None, output: str | None) -> None:
    """Store a classifier, taught by a CSV or TSV file of labelled pairs."""
    with progress_bars() as progress:
        taught = Engine(data).teach(name, file, progress=progress)
    refused = f"{taught.refused:.1%} of its own pairs, {taught.strangers_refused:.1%} of others"
    rows = [
        ("Classifier", f"{name}, from {taught.examples:,} pairs, by {taught.method}"),
        ("Labels", ", ".join(map(str, taught.labels))),
        ("Accuracy", f"{taught.accuracy:.1%} by cross-validation"),
        ("Refused", refused),
    ]
    show(taught, output, rows=rows)


@click.command()
@click.argument("name")
@data_option
@json_option
def forget(name: str, data: Path | None, output: str | None) -> None:
    """Remove a classifier."""
    show_status(Engine(data).forget(name), output)
