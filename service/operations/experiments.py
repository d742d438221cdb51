"""Several evaluations of one file: comparisons, ablations and sweeps."""

import functools
import itertools
import math
import typing
from collections.abc import Mapping, Sequence
from pathlib import Path

from pydantic import BaseModel, SerializeAsAny

from lra.errors import InputError
from lra.evaluation.report import Report
from lra.evaluation.significance import Difference, difference
from lra.methods.refit import reuse_order
from lra.pairs import in_language
from lra.progress import Progress, silent
from service.data.snapshot import Snapshot
from service.operations.evaluation import EvaluateOptions, Refits, read_items
from service.settings import MethodChoice

ABLATIONS = {  # Sections 5.5 to 5.7 of the paper.
    "refit": "refit",
    "no SVD": "refit:k=0",
    "no synonyms": "refit:num_sim=0",
    "neither": "refit:num_sim=0,k=0",
    "vsm": "vsm",
}
_TABLE_13 = range(100, 1001, 100)


class Comparison(BaseModel):
    reports: dict[str, SerializeAsAny[Report]]
    differences: list[Difference]


class Experiments:
    """A file, and what its refits have in common. Pass a snapshot with no time limit."""

    def __init__(
        self, snapshot: Snapshot, source: Path | list[str], progress: Progress = silent
    ) -> None:
        self._snapshot, self._progress = snapshot, progress
        self._kind, items = read_items(source)
        self._items = in_language(items, snapshot.index.language)

    def evaluate(self, system: str) -> Report:
        return self._run({system: _system(system)})[system]

    def compare(self, systems: Sequence[str] | Mapping[str, str]) -> Comparison:
        """A system is a method, "refit", or a refit with parameters: "refit:k=0,num_sim=0"."""
        named = systems if isinstance(systems, Mapping) else {each: each for each in systems}
        if len(named) < 2:
            raise InputError("name at least two different systems to compare")
        reports = self._run({name: _system(text) for name, text in named.items()})
        tests = [difference(*a, *b) for a, b in itertools.combinations(reports.items(), 2)]
        return Comparison(reports=reports, differences=tests)

    def sweep(self, parameter: str, values: Sequence[object] = ()) -> Comparison:
        """Refit at each value. As in the paper, the lowest score is tested against the highest."""
        parameter = parameter.replace("-", "_")
        if not values and parameter != "k":
            raise InputError(f"give the values of {parameter} to try")
        runs = {str(value): _refit({parameter: value}) for value in values or _TABLE_13}
        reports = self._run(runs)
        ranked = sorted(reports.items(), key=lambda named: named[1].score)
        tests = [difference(*ranked[0], *ranked[-1])] if len(ranked) > 1 else []
        return Comparison(reports=reports, differences=tests)

    def _run(self, runs: Mapping[str, EvaluateOptions]) -> dict[str, Report]:
        snapshot, settings = self._snapshot, self._snapshot.settings
        refits = {name: run.refit_parameters(settings) for name, run in runs.items() if run.refit}
        if refits:
            self._kind.refit_score()  # Fail before the other systems' long work.
        reports = {
            name: self._kind.evaluate(snapshot, self._items, run, self._progress_of(name))
            for name, run in runs.items()
            if not run.refit
        }
        for name in sorted(refits, key=lambda name: reuse_order(refits[name]), reverse=True):
            reports[name] = self._refits.evaluate(refits[name], self._progress_of(name))
        return {name: reports[name] for name in runs}

    def _progress_of(self, name: str) -> Progress:
        return lambda stage, done, total: self._progress(f"{stage} ({name})", done, total)

    @functools.cached_property
    def _refits(self) -> Refits:
        return Refits(self._snapshot, self._kind, self._items)


def _system(text: str) -> EvaluateOptions:
    name, _, changes = text.partition(":")
    if text in (methods := typing.get_args(MethodChoice)):
        return EvaluateOptions.model_validate({"method": text})
    if name != "refit":
        raise InputError(
            f"{text!r} is not a system: name one of {', '.join(methods)} or refit, "
            "which may have parameters, as in refit:k=0,num_sim=0"
        )
    settings = (change.partition("=") for change in changes.split(",") if change)
    return _refit({key.strip().replace("-", "_"): value.strip() for key, _, value in settings})


def _refit(parameters: dict[str, object]) -> EvaluateOptions:
    square = str(parameters.get("num_combinations"))
    if square.isdecimal() and len(square) < 9:  # It can change only with num_filter.
        parameters.setdefault("num_filter", max(0, math.isqrt(int(square)) - 1))
    return EvaluateOptions.model_validate({"refit": True, "parameters": parameters})
