"""Printing evaluations."""

from collections.abc import Iterator, Mapping, Sequence

import click

from lra.evaluation.analogies import QuestionReport
from lra.evaluation.report import Refit, Report
from lra.evaluation.significance import Difference
from service.commands.output import show, table
from service.operations.experiments import Comparison

Table = tuple[list[str], list[list[str]]]

_COUNTS = ("correct", "incorrect", "skipped", "total")
_SHARES = {"precision": "Precision", "recall": "Recall", "f": "F"}


def report_tables(report: Report, trade_off: bool) -> Iterator[str]:
    yield table((), report.summary())
    if bands := [[b.phrases, f"{b.total:,}", f"{b.score:.1%}"] for b in report.by_evidence]:
        yield _aligned((["Phrases of the pair asked about", "Items", "Score"], bands), names=1)
    if report.refit:
        yield _aligned(step_table(report.refit), names=2)
    if trade_off and isinstance(report, QuestionReport) and report.trade_off:
        rows = [
            [f"{at.min_margin:.4f}", f"{at.answered:,}", f"{at.precision:.1%}", f"{at.recall:.1%}"]
            for at in report.trade_off
        ]
        yield _aligned((["min_margin", "Answered", "Precision", "Recall"], rows), names=0)


def show_comparison(comparison: Comparison, heading: str, output: str | None) -> None:
    reports = comparison.reports
    if output == "json":
        hidden = {"reports": {"__all__": {"results"}}}
        click.echo(comparison.model_dump_json(indent=2, exclude=hidden))
    elif output == "csv":
        fields = [*_COUNTS, "score", *_shares(reports)]
        rows = [
            [_value(name), *(getattr(report, field) for field in fields), *report.interval]
            for name, report in reports.items()
        ]
        show(comparison, output, [heading, *fields, "low", "high"], rows)
    else:
        click.echo(_aligned(score_table(heading, reports), names=1))
        if comparison.differences:
            click.echo("\n" + _aligned(difference_table(comparison.differences), names=2))


def score_table(heading: str, reports: Mapping[str, Report]) -> Table:
    shares = _shares(reports)
    headers = [heading, *map(str.title, _COUNTS), "Score", "95% interval"]
    return [*headers, *map(_SHARES.__getitem__, shares)], [
        [
            name,
            *(f"{round(getattr(report, count), 1):,}" for count in _COUNTS),
            f"{report.score:.1%}",
            "{:.1%} to {:.1%}".format(*report.interval),
            *(f"{getattr(report, share):.1%}" for share in shares),
        ]
        for name, report in reports.items()
    ]


def difference_table(differences: Sequence[Difference]) -> Table:
    tests = {"fisher": "Fisher p", "mcnemar": "McNemar p"}
    if any(each.paired_t is not None for each in differences):
        tests["paired_t"] = "Paired t on F, p"
    return ["From", "To", "Points", *tests.values()], [
        [each.a, each.b, f"{100 * each.difference:+.1f}", *(_p(getattr(each, t)) for t in tests)]
        for each in differences
    ]


def step_table(refit: Refit) -> Table:
    rows = [[step.step, step.description, f"{step.seconds:,.2f}"] for step in refit.steps]
    total = sum(step.seconds for step in refit.steps)
    return ["Step", "Description", "Seconds"], [*rows, ["Total", "", f"{total:,.2f}"]]


def _value(name: str) -> object:
    """A sweep's -1 is a number to a spreadsheet, not text to be guarded."""
    try:
        return float(name) if name.startswith("-") else name
    except ValueError:
        return name


def _shares(reports: Mapping[str, Report]) -> list[str]:
    return [name for name in _SHARES if all(hasattr(report, name) for report in reports.values())]


def _p(value: float | None) -> str:
    return "-" if value is None else "< 0.001" if value < 0.001 else f"{value:.3f}"


def _aligned(content: Table, names: int) -> str:
    """The first `names` columns are text, and the rest are figures."""
    headers, rows = content
    return table(headers, rows, ["left"] * names + ["right"] * (len(headers) - names))
