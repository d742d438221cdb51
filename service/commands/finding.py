"""Commands that find pairs by their relation."""

from pathlib import Path
from typing import Any

import click

from service.commands.explanation import show_explained
from service.commands.options import (
    csv_option,
    data_option,
    field_options,
    given,
    json_option,
    where_option,
)
from service.engine import Engine
from service.operations.relational.finding import CompleteRequest, Findings, NeighboursRequest

_DEFAULT_LIMIT = NeighboursRequest.model_fields["limit"].default
_tsv_option = click.option("--tsv", "output", flag_value="tsv", help="Print TSV.")


@click.command()
@click.argument("examples", nargs=-1, required=True)
@click.argument("pair")
@field_options(CompleteRequest, "limit", "method", "explain")
@where_option()
@data_option
@json_option
@csv_option
@_tsv_option
def complete(
    examples: tuple[str, ...], pair: str, data: Path | None, output: str | None, **options: Any
) -> None:
    """Fill the blank in a pair, as the examples suggest: mason:stone 'carpenter:?'."""
    _show(Engine(data).complete(examples, pair, **given(options)), output, options["limit"])


@click.command()
@click.argument("examples", nargs=-1, required=True)
@field_options(NeighboursRequest, "limit", "method", "explain")
@where_option()
@data_option
@json_option
@csv_option
@_tsv_option
def neighbours(
    examples: tuple[str, ...], data: Path | None, output: str | None, **options: Any
) -> None:
    """List the corpus's pairs that are like the examples: oak:tree salmon:fish."""
    _show(Engine(data).neighbours(examples, **given(options)), output, options["limit"])


def _show(answer: Findings, output: str | None, limit: int | None) -> None:
    """The columns begin as `lra build --pairs` wants them."""
    rows = [
        (*(each.pair if output else each.written).split(":"), each.score, each.evidence.phrases)
        for each in answer.results
    ]
    summary = f"Nothing was found: {answer.reason}." if answer.reason else ""
    if output in ("csv", "tsv") and limit is None and len(rows) == _DEFAULT_LIMIT:
        answer.warnings.append(f"These are only the best {len(rows)} rows: --limit gives more.")
    explanations = [each.explanation for each in answer.results]
    headers = ["word1", "word2", "score", "phrases"]
    show_explained(answer, output, headers, rows, summary, explanations)
