"""Printing results and progress."""

import io
import itertools
import json
import re
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from tempfile import SpooledTemporaryFile
from typing import Any

import click
from pydantic import BaseModel
from tabulate import tabulate
from tqdm import tqdm

from lra.progress import Progress
from service.operations.tables import BYTE_ORDER_MARK, Table

Rows = Iterable[Sequence[Any]]

_HELD_IN_MEMORY = 8 << 20
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def show(
    answer: BaseModel | Table,
    output: str | None,
    headers: Sequence[str] = (),
    rows: Rows = (),
    summary: str = "",
    align: Sequence[str] | None = None,
) -> None:
    """Print an answer as JSON, or its rows as CSV or TSV, or as a table with a summary below."""
    warnings = getattr(answer, "warnings", [])
    if output in ("csv", "tsv"):
        show_csv(Table(headers, rows, warnings), "," if output == "csv" else "\t")
        return
    _begin(warnings, is_data=bool(output))
    if output == "json" and isinstance(answer, BaseModel):
        click.echo(answer.model_dump_json(indent=2))
    else:
        click.echo("\n\n".join(filter(None, [table(headers, rows, align), summary])))


def show_csv(whole: Table, delimiter: str = ",") -> None:
    """CSV that is not all ASCII starts with the mark that Excel needs, so ASCII is held back."""
    _begin(whole.warnings, is_data=True)
    pieces, piece = whole.csv(delimiter), ""
    with SpooledTemporaryFile(_HELD_IN_MEMORY, "w+", encoding="ascii", newline="") as held:
        while delimiter == "," and (piece := next(pieces, "")) and piece.isascii():
            held.write(piece)
        sys.stdout.write(BYTE_ORDER_MARK if piece else "")
        held.seek(0)
        shutil.copyfileobj(held, sys.stdout)
    sys.stdout.writelines(itertools.chain([piece], pieces))


def show_jsonl(records: Iterable[object], warnings: Iterable[str]) -> None:
    _begin(warnings, is_data=True)
    for record in records:
        click.echo(json.dumps(record))


def _begin(warnings: Iterable[str], is_data: bool) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Data is UTF-8 in any locale. A table escapes what the terminal cannot show.
        sys.stdout.reconfigure(encoding="utf-8" if is_data else None, errors="backslashreplace")
    for warning in warnings:
        click.echo(f"Warning: {printable(warning)}", err=True)


def table(headers: Sequence[str], rows: Rows, align: Sequence[str] | None = None) -> str:
    cells = list(rows)
    if not cells:
        return ""
    numeric = [
        any(isinstance(cell, int | float) for cell in column) for column in zip(*cells, strict=True)
    ]
    return tabulate(
        [list(map(printable, row)) for row in cells],
        headers,
        tablefmt="simple" if headers else "plain",
        disable_numparse=True,
        colalign=align or ["right" if is_number else "left" for is_number in numeric],
    )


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


def printable(value: object) -> str:
    if value is None:
        return "-"
    if isinstance(value, float):
        return f"{value:,.4f}"
    # Control characters in a corpus must not drive the terminal.
    return f"{value:,}" if type(value) is int else _CONTROL.sub(" ", str(value))
