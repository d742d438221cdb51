"""The command that maps one domain onto another."""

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
from service.operations.relational.mapping import MapRequest


@click.command("map")
@click.argument("source")
@click.argument("target")
@field_options(MapRequest, "method", "explain")
@where_option()
@data_option
@json_option
@csv_option
def map_terms(
    source: str, target: str, data: Path | None, output: str | None, **options: Any
) -> None:
    """Match two lists of terms one to one: "bird, wing, air" "water, fish, fin"."""
    answer = Engine(data).map(_terms(source), _terms(target), **given(options))
    if answer.score is None:
        summary = f"No mapping: {answer.reason}."
    else:
        search = "the best of all mappings" if answer.exact else "the best that a heuristic found"
        summary = f"Total ({answer.method}): {answer.score:.4f}, {search}"
    rows = [
        (
            *(term.source, term.target, term.score),
            (link := term.strongest) and f"{link.source} :: {link.target}",
            (term.runner_up or "no target") if term.uncertain else "",
        )
        for term in answer.terms
    ]
    headers = ["source", "target", "score", "strongest link", "nearly as good"]
    show_explained(answer, output, headers, rows, summary, [t.explanation for t in answer.terms])


def _terms(text: str) -> list[str]:
    return [term.strip() for term in text.split(",") if term.strip()]
