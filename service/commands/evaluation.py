"""Commands that measure accuracy."""

import csv
import json
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from lra.evaluation.analogies import answer_questions
from lra.evaluation.plots import check_plot, plot_sweep, plot_trade_off
from lra.parameters import Parameters
from service.commands.options import F, csv_option, data_option, field_options, given, json_option
from service.commands.output import progress_bars
from service.commands.reports import report_tables, show_comparison
from service.engine import Engine
from service.operations.evaluation import REFIT_PARAMETERS, EvaluateOptions, read_items
from service.operations.experiments import ABLATIONS
from service.operations.tables import spreadsheet_cell

_DELIMITERS = {".csv": ",", ".tsv": "\t"}
_NEW_FILE = click.Path(dir_okay=False, readable=False, writable=True, path_type=Path)

_terms_option = click.option(
    "--joining-terms", type=click.Path(path_type=Path), help="A file of joining terms for vsm."
)


def _plot_option(subject: str) -> Callable[[F], F]:
    return click.option("--plot", type=_NEW_FILE, help=f"Plot {subject} in a PNG, SVG or PDF file.")


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@field_options(EvaluateOptions, "method", "refit", "sample")
@field_options(Parameters, *REFIT_PARAMETERS)
@click.option(
    "--output",
    "saved",
    type=_NEW_FILE,
    help="Write each item's scores here: as CSV or TSV if the name ends so, else as JSONL.",
)
@_plot_option("precision against recall")
@_terms_option
@data_option
@json_option
def evaluate(
    file: Path,
    saved: Path | None,
    plot: Path | None,
    joining_terms: Path | None,
    data: Path | None,
    output: str | None,
    **options: Any,
) -> None:
    """Score a method on a file of questions, labelled pairs, mappings or blanks to complete."""
    _check_target(saved, file)
    _check_plot(plot, file, questions_only=True)
    parameters = given({name: options.pop(name) for name in REFIT_PARAMETERS})
    engine = Engine(data, **given({"joining_terms": joining_terms}))
    with progress_bars() as progress:
        report = engine.evaluate(file, progress=progress, parameters=parameters, **given(options))
    if output == "json":
        click.echo(report.model_dump_json(indent=2, exclude={"results"}))
    else:
        click.echo("\n\n".join(report_tables(report, trade_off=bool(plot))))
    if saved:
        _save(saved, [result.model_dump(mode="json") for result in report.results])
    if plot:
        plot_trade_off({report.method: report}, plot)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.argument("systems", nargs=-1)
@click.option("--ablations", is_flag=True, help="Add the paper's: no SVD, no synonyms, neither.")
@_plot_option("precision against recall")
@_terms_option
@data_option
@json_option
@csv_option
def compare(
    file: Path,
    systems: tuple[str, ...],
    ablations: bool,
    plot: Path | None,
    joining_terms: Path | None,
    data: Path | None,
    output: str | None,
) -> None:
    """Score several systems on a file, and test their differences.

    A system is a method, or refit, which may have parameters: vsm lra refit refit:k=100,num_sim=5
    """
    _check_plot(plot, file, questions_only=True)
    named = {system: system for system in systems} | (ABLATIONS if ablations else {})
    engine = Engine(data, **given({"joining_terms": joining_terms}))
    with progress_bars() as progress:
        comparison = engine.experiments(file, progress).compare(named)
    show_comparison(comparison, "system", output)
    if plot:
        plot_trade_off(comparison.reports, plot)


@click.command(context_settings={"ignore_unknown_options": True})  # A value may be negative.
@click.argument("file", type=click.Path(path_type=Path))
@click.argument("parameter")
@click.argument("values", nargs=-1)
@_plot_option("the score at each value")
@data_option
@json_option
@csv_option
def sweep(
    file: Path,
    parameter: str,
    values: tuple[str, ...],
    plot: Path | None,
    data: Path | None,
    output: str | None,
) -> None:
    """Refit at each value of a parameter: questions.jsonl num_filter 0 1 3 5.

    Without values, k goes from 100 to 1,000, as in the paper.
    """
    if unknown := [each for each in (parameter, *values) if each.startswith("--")]:
        raise click.NoSuchOption(unknown[0])
    _check_plot(plot, file, questions_only=False)
    listed = [value for each in values for value in each.split(",") if value]
    with progress_bars() as progress:
        comparison = Engine(data).experiments(file, progress).sweep(parameter, listed)
    show_comparison(comparison, parameter, output)
    if plot:
        plot_sweep(parameter, comparison.reports, plot)


def _check_plot(plot: Path | None, source: Path, questions_only: bool) -> None:
    if plot:
        _check_target(plot, source)
        check_plot(plot)
        # A pipe can be read only once, so its kind is checked when the plot is drawn.
        checked = questions_only and source.is_file()
        if checked and read_items(source)[0].score is not answer_questions:
            raise click.UsageError("--plot needs a file of multiple-choice analogy questions")


def _check_target(target: Path | None, source: Path) -> None:
    """Fail before the long work, not after it."""
    if target and target.exists():
        if source.exists() and target.samefile(source):
            raise click.UsageError(f"{target} is the file to be read: it would be overwritten")
    elif target and not (target.parent.is_dir() and os.access(target.parent, os.W_OK)):
        raise click.UsageError(f"cannot write {target}: its folder is missing or read-only")


def _save(path: Path, records: Sequence[dict[str, Any]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        if delimiter := _DELIMITERS.get(path.suffix.lower()):
            writer = csv.writer(file, delimiter=delimiter, lineterminator="\n")
            writer.writerows([list(records[0]), *(map(_cell, each.values()) for each in records)])
        else:
            file.writelines(f"{json.dumps(record, ensure_ascii=False)}\n" for record in records)


def _cell(value: object) -> object:
    nested = isinstance(value, list | dict)
    return json.dumps(value, ensure_ascii=False) if nested else spreadsheet_cell(value)
