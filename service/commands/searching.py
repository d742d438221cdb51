"""Commands that search the corpus."""

from dataclasses import astuple
from pathlib import Path
from typing import Any

import click

from service.commands.options import csv_option, data_option, field_options, given, json_option
from service.commands.output import show
from service.engine import Engine
from service.operations.search.searching import (
    CollocatesRequest,
    Counts,
    GroupRequest,
    SearchRequest,
)


@click.command()
@click.argument("queries", nargs=-1, required=True)
@data_option
@json_option
@csv_option
def count(queries: tuple[str, ...], data: Path | None, output: str | None) -> None:
    """Count the matches of GCL queries."""
    engine = Engine(data)
    answer = engine.count(queries[0]) if len(queries) == 1 else engine.counts(queries)
    results = answer.results if isinstance(answer, Counts) else [answer]
    rows = [(each.query, each.count, each.passages, each.per_million) for each in results]
    show(answer, output, ["query", "count", "passages", "per_million"], rows)


@click.command()
@click.argument("query")
@field_options(SearchRequest, "limit", "offset", "context")
@data_option
@json_option
@csv_option
def search(query: str, data: Path | None, output: str | None, **options: Any) -> None:
    """Show a query's matches in context."""
    answer = Engine(data).search(query, **given(options))
    show(
        answer,
        output,
        ["document", "left", "match", "right"],
        map(astuple, answer.hits),
        f"{len(answer.hits):,} of {answer.count:,} matches",
        align=["left", "right", "center", "left"],
    )


@click.command()
@click.argument("query")
@field_options(GroupRequest, "limit", "offset")
@data_option
@json_option
@csv_option
def group(query: str, data: Path | None, output: str | None, **options: Any) -> None:
    """List the distinct strings that match a query."""
    answer = Engine(data).group(query, **given(options))
    rows = [(each.text, each.count) for each in answer.groups]
    summary = f"{answer.count:,} matches, {answer.distinct:,} distinct"
    show(answer, output, ["text", "count"], rows, summary)


@click.command()
@click.argument("query")
@field_options(CollocatesRequest, "left", "right", "measure", "min_count", "limit", "offset")
@data_option
@json_option
@csv_option
def collocates(query: str, data: Path | None, output: str | None, **options: Any) -> None:
    """Rank the words that stand near a query's matches."""
    answer = Engine(data).collocates(query, **given(options))
    summary = f"{len(answer.collocates):,} of {answer.distinct:,} collocates, by {answer.measure}"
    rows = map(astuple, answer.collocates)
    show(answer, output, ["word", "count", "frequency", "score"], rows, summary)


@click.command()
@click.argument("pair")
@field_options(GroupRequest, "limit", "offset")
@data_option
@json_option
@csv_option
def phrases(pair: str, data: Path | None, output: str | None, **options: Any) -> None:
    """List the phrases that join a pair, such as bee:honey."""
    answer = Engine(data).phrases(pair, **given(options))
    rows = [(each.text, each.count) for each in answer.phrases]
    summary = f"{answer.count:,} phrases, {answer.distinct:,} distinct"
    show(answer, output, ["text", "count"], rows, summary)
