"""The commands that make a table of facts from a corpus."""

from pathlib import Path
from typing import Any

import click

from lra.files.pairfile import read_pairs
from service.commands.options import (
    csv_option,
    data_option,
    field_options,
    given,
    json_option,
    where_option,
)
from service.commands.output import progress_bars, show, show_csv, show_jsonl
from service.engine import Engine
from service.operations.relational.discovery import DiscoverRequest
from service.operations.relational.extraction import ExtractRequest

_LIMIT = ExtractRequest.model_fields["limit"].default


@click.command()
@click.argument("examples", nargs=-1)
@click.option("--examples", "listed", type=click.Path(path_type=Path), help="A file of examples.")
@click.option(
    "--counterexample",
    "counterexamples",
    metavar="PAIR",
    multiple=True,
    help="A pair that lacks the relation. Give it again for more.",
)
@click.option("--first", metavar="TERM", multiple=True, help="Only pairs with this first member.")
@click.option("--second", metavar="TERM", multiple=True, help="Only pairs with this second member.")
@click.option("--label", help="Which of the classifier's relations to find.")
@field_options(ExtractRequest, "classifier", "limit", "offset", "passages", "method")
@where_option()
@data_option
@json_option
@csv_option
@click.option(
    "--jsonl", "output", flag_value="jsonl", help="Print a line of JSON for each sentence."
)
def extract(
    examples: tuple[str, ...],
    listed: Path | None,
    data: Path | None,
    output: str | None,
    **options: Any,
) -> None:
    """Find the pairs with the examples' relation, and their sentences: aspirin:pain iron:anemia.

    CSV and JSONL have a row for each sentence.
    """
    pairs = [*examples, *(read_pairs(listed) if listed else ())]
    with progress_bars() as progress:
        answer = Engine(data).extract(pairs or None, progress=progress, **given(options))
    if output in ("csv", "jsonl") and options["limit"] is None and len(answer.results) == _LIMIT:
        answer.warnings.append(f"These are only the best {_LIMIT} pairs: --limit gives more.")
    if output == "csv":
        show_csv(answer.table())
    elif output == "jsonl":
        show_jsonl(answer.to_records(), answer.warnings)
    else:
        rows = [(each.pair, each.score, each.passages[0].text) for each in answer.results]
        show(answer, output, ["pair", "score", "sentence"], rows, "Nothing was found." * (not rows))


@click.command()
@field_options(DiscoverRequest, "limit", "pairs")
@where_option()
@data_option
@json_option
@csv_option
def discover(data: Path | None, output: str | None, **options: Any) -> None:
    """List the corpus's main relations, each with its patterns and its best pairs."""
    with progress_bars() as progress:
        answer = Engine(data).discover(progress=progress, **given(options))
    rows = [
        (each.size, "; ".join(each.patterns), "; ".join(each.pairs)) for each in answer.relations
    ]
    show(answer, output, ["size", "patterns", "pairs"], rows)
