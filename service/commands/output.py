"""Printing results and progress."""

import csv
import io
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click
from pydantic import BaseModel
from tabulate import tabulate
from tqdm import tqdm

from lra.progress import Progress

Rows = Iterable[Sequence[Any]]

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def show(
    answer: BaseModel,
    output: str | None,
    headers: Sequence[str] = (),
    rows: Rows = (),
    summary: str = "",
    align: Sequence[str] | None = None,
) -> None:
    """Print an answer as JSON, or its rows as CSV or TSV, or as a table with a summary below."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Data is UTF-8 in any locale. A table escapes what the terminal cannot show.
        sys.stdout.reconfigure(encoding="utf-8" if output else None, errors="backslashreplace")
    for warning in getattr(answer, "warnings", ()):
        click.echo(f"Warning: {_shown(warning)}", err=True)
    if output == "json":
        click.echo(answer.model_dump_json(indent=2))
    elif output in ("csv", "tsv"):
        delimiter = "," if output == "csv" else "\t"
        writer = csv.writer(sys.stdout, delimiter=delimiter, lineterminator="\n")
        writer.writerows([headers, *(map(spreadsheet_cell, row) for row in rows)])
    else:
        click.echo("\n\n".join(filter(None, [table(headers, rows, align), summary])))


def table(headers: Sequence[str], rows: Rows, align: Sequence[str] | None = None) -> str:
    cells = list(rows)
    if not cells:
        return ""
    numeric = [
        any(isinstance(cell, int | float) for cell in column) for column in zip(*cells, strict=True)
    ]
    return tabulate(
        [list(map(_shown, row)) for row in cells],
        headers,
        tablefmt="simple" if headers else "plain",
        disable_numparse=True,
        colalign=align or ["right" if is_number else "left" for is_number in numeric],
    )


def spreadsheet_cell(value: object) -> object:
    """Keep a spreadsheet from running text as a formula."""
    risky = isinstance(value, str) and value.lstrip()[:1] in tuple("=+-@")
    return f"'{value}" if risky else value


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """A bar on standard error for each stage. In a log they are redrawn only now and then."""
    bars: dict[str, tqdm[Any]] = {}

    def close() -> None:
        while bars:
            bars.popitem()[1].close()

    def report(stage: str, done: int, total: int | None) -> None:
        if stage not in bars:
            close()
            interval = 0.2 if sys.stderr.isatty() else 10
            layout = "{desc}: {n:,} [{elapsed}]" if total is None else None
            bars[stage] = tqdm(
                desc=stage, total=total, mininterval=interval, miniters=0, bar_format=layout
            )
        bars[stage].update(done - bars[stage].n)

    try:
        yield report
    finally:
        close()


def _shown(value: object) -> str:
    if value is None:
        return "-"
    if isinstance(value, float):
        return f"{value:,.4f}"
    # Control characters in a corpus must not drive the terminal.
    return f"{value:,}" if type(value) is int else _CONTROL.sub(" ", str(value))
