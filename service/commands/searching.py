"""Commands that search the corpus."""

from collections.abc import Callable
from dataclasses import astuple
from pathlib import Path
from typing import Any

import click
from pydantic import BaseModel

from service.commands.options import (
    csv_option,
    data_option,
    field_options,
    given,
    json_option,
    where_option,
)
from service.commands.output import printable, show, show_csv
from service.engine import Engine
from service.operations.search import concordance, counting, lists
from service.operations.search.exports import EXPORTS

Shows = Callable[[Any, str | None], None]


def _list_command(*arguments: str) -> Callable[[Shows], click.Command]:
    """A command named after a search, with its request's options. The function shows a page."""

    def decorate(show_page: Shows) -> click.Command:
        name = show_page.__name__
        request: type[BaseModel] = EXPORTS[name].request

        def run(data: Path | None, output: str | None, **options: Any) -> None:
            engine, fields = Engine(data), given(options)
            if output == "csv":
                show_csv(engine.export(name, fields))
            else:
                fields.pop("details", None)
                show_page(getattr(engine, name)(**fields), output)

        filters = [each for each in ("where", "against") if each in request.model_fields]
        plain = [each for each in request.model_fields if each not in (*arguments, *filters)]
        command = field_options(request, *plain)(data_option(json_option(csv_option(run))))
        if "against" in filters:
            command = where_option("against", "Compare with these, not with the rest")(command)
        command = where_option()(command)
        for argument in arguments:
            command = click.argument(argument)(command)
        return click.command(name, help=show_page.__doc__)(command)

    return decorate


@click.command()
@click.argument("queries", nargs=-1, required=True)
@where_option()
@field_options(counting.CountRequest, "by")
@click.option("--step", help=counting.CountRequest.model_fields["step"].description)
@data_option
@json_option
@csv_option
def count(queries: tuple[str, ...], data: Path | None, output: str | None, **options: Any) -> None:
    """Count the matches of queries, in all or by a field."""
    engine = Engine(data)
    if output == "json":
        one = len(queries) == 1
        show(
            engine.count(*queries, **options) if one else engine.counts(queries, **options), output
        )
        return
    asked = {"query": queries[0]} if len(queries) == 1 else {"queries": queries}
    table = engine.export("count", {**asked, **options})
    rows = table.rows
    if options["by"] and not output:  # A year is not written 1,850.
        rows = (
            (query, value if value is None else str(value), *rest) for query, value, *rest in rows
        )
    show(table, output, table.columns, rows)


@_list_command("query")
def search(answer: concordance.Concordance, output: str | None) -> None:
    """Show a query's matches in context."""
    rows = [(hit.document, hit.left, hit.match, hit.right, hit.id) for hit in answer.hits]
    summary = f"{len(rows):,} of {answer.count:,} matches"
    headers = ["document", "left", "match", "right", "id"]
    show(answer, output, headers, rows, summary, ["left", "right", "center", "left", "left"])


@click.command()
@click.argument("id")
@field_options(concordance.PassageRequest, "before", "after")
@data_option
@json_option
def passage(id: str, data: Path | None, output: str | None, **options: Any) -> None:
    """Show the text around a hit, and its document's fields. `lra search` gives the ID."""
    answer = Engine(data).passage(id, **given(options))
    text, start, end = answer.text, answer.start, answer.end
    marked = f"{text[:start]}[{text[start:end]}]{text[end:]}"
    fields = [(name, str(value)) for name, value in answer.metadata.items()]
    paragraphs = map(printable, [*answer.before, marked, *answer.after])
    show(answer, output, (), [("document", answer.document), *fields], "\n\n".join(paragraphs))


@_list_command("query")
def documents(answer: concordance.DocumentList, output: str | None) -> None:
    """List the documents in which a query matches."""
    rows = [(each.document, each.count, each.words, each.per_million) for each in answer.documents]
    summary = f"{answer.count:,} matches in {answer.distinct:,} documents"
    show(answer, output, ["document", "count", "words", "per_million"], rows, summary)


@_list_command("query")
def group(answer: lists.Groups, output: str | None) -> None:
    """List the distinct strings that match a query."""
    rows = [(each.written, each.count) for each in answer.groups]
    summary = f"{answer.count:,} matches, {answer.distinct:,} distinct"
    show(answer, output, ["text", "count"], rows, summary)


@_list_command("query")
def collocates(answer: lists.Collocates, output: str | None) -> None:
    """Rank the words that stand near a query's matches."""
    rows = [(each.written, *astuple(each)[1:-1]) for each in answer.collocates]
    summary = f"{len(rows):,} of {answer.distinct:,} collocates, by {answer.measure}"
    show(answer, output, ["word", "count", "frequency", "score"], rows, summary)


@_list_command("pair")
def phrases(answer: lists.Phrases, output: str | None) -> None:
    """List the phrases that join a pair, such as bee:honey."""
    rows = [(each.written, each.count) for each in answer.phrases]
    summary = f"{answer.count:,} phrases, {answer.distinct:,} distinct"
    show(answer, output, ["text", "count"], rows, summary)


@_list_command()
def words(answer: lists.Words, output: str | None) -> None:
    """List words, lemmas or n-grams by frequency."""
    rows = [(each.written, *astuple(each)[1:-1]) for each in answer.words]
    summary = f"{len(rows):,} of {answer.distinct:,}, in {answer.size:,} words"
    show(answer, output, ["text", "count", "per_million", "documents", "dispersion"], rows, summary)


@_list_command()
def keywords(answer: lists.Keywords, output: str | None) -> None:
    """Rank the words that are typical of the documents that --where chooses."""
    rows = [
        (each.written, each.count, each.against_count, each.log_likelihood, each.log_ratio)
        for each in answer.keywords
    ]
    sizes = f"{answer.size:,} words against {answer.against_size:,}"
    summary = f"{len(rows):,} of {answer.distinct:,} keywords, in {sizes}"
    show(answer, output, ["word", "count", "against", "log_likelihood", "log_ratio"], rows, summary)
