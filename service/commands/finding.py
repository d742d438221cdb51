"""Commands that find pairs by their relation."""

from pathlib import Path
from typing import Any

import click

from service.commands.explanation import show_explanations
from service.commands.options import csv_option, data_option, field_options, given, json_option
from service.commands.output import show
from service.engine import Engine
from service.operations.relational.finding import CompleteRequest, Findings, NeighboursRequest

_tsv_option = click.option("--tsv", "output", flag_value="tsv", help="Print TSV.")


@click.command()
@click.argument("examples", nargs=-1, required=True)
@click.argument("pair")
@field_options(CompleteRequest, "limit", "method", "explain")
@data_option
@json_option
@csv_option
@_tsv_option
def complete(
    examples: tuple[str, ...], pair: str, data: Path | None, output: str | None, **options: Any
) -> None:
    """Fill the blank in a pair, as the examples suggest: mason:stone 'carpenter:?'."""
    _show(Engine(data).complete(examples, pair, **given(options)), output)


@click.command()
@click.argument("examples", nargs=-1, required=True)
@field_options(NeighboursRequest, "limit", "method", "explain")
@data_option
@json_option
@csv_option
@_tsv_option
def neighbours(
    examples: tuple[str, ...], data: Path | None, output: str | None, **options: Any
) -> None:
    """List the corpus's pairs that are like the examples: oak:tree salmon:fish."""
    _show(Engine(data).neighbours(examples, **given(options)), output)


def _show(answer: Findings, output: str | None) -> None:
    """The columns begin as `lra build --pairs` wants them."""
    rows = [(*each.pair.split(":"), each.score, each.evidence.phrases) for each in answer.results]
    summary = f"Nothing was found: {answer.reason}." if answer.reason else ""
    show(answer, output, ["word1", "word2", "score", "phrases"], rows, summary)
    show_explanations([each.explanation for each in answer.results], output)
