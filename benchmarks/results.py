"""The tables of docs/results.md, as Markdown.

    python -m benchmarks.results DATA [--parts PART...] [--systems SYSTEM...] [--sets SET...]

All parts share one cache of folded-in pairs, and no system is scored twice on a set.
"""

import argparse
import functools
import itertools
import sys
import time
import typing
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from tabulate import tabulate

from lra.evaluation import analogies
from lra.evaluation.report import Report
from lra.evaluation.significance import difference
from lra.methods.method import Method, MethodName
from lra.methods.modules.module import Module, Signals
from lra.methods.weights import probabilities
from lra.pairs import Pair
from lra.progress import silent
from service.commands.reports import Table, difference_table, score_table, step_table
from service.data.store import Store
from service.operations.evaluation import read_items
from service.operations.experiments import ABLATIONS, Experiments
from service.settings import Settings

QUESTIONS = {"u2": "U2", "u4": "U4", "u4-u2": "U4 without U2's stems", "bats": "BATS"}
COMPOUNDS = {"coarse": "Compounds, 12 classes", "fine": "Compounds, 32 classes"}
TITLES = QUESTIONS | COMPOUNDS
SYSTEMS = ["word2vec", "vsm", "lra", "refit"]
SYSTEMS += [method for method in typing.get_args(MethodName) if method not in SYSTEMS]
VARIANTS = {"Σ^0.5": "refit:exponent=0.5", "PPMI": "refit:weighting=ppmi"}


@dataclass(frozen=True)
class Run:
    report: Report
    elapsed: float
    cpu: float


class Remembered:
    """A module that works out its signals once, however many combinations ask for them."""

    def __init__(self, module: Module) -> None:
        self._signals = functools.cache(module.signals)

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        return self._signals(tuple(left), tuple(right))


class Results:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.snapshot = Store(Settings(data=options.data, cache_pairs=30_000)).snapshot()
        self.systems: list[str] = options.systems
        self.sets: list[str] = options.sets
        self.studied = "u4" if "u4" in self.sets else self.sets[0]
        self._runs: dict[tuple[str, str], Run] = {}
        self._experiments: dict[str, Experiments] = {}

    def report(self, name: str, system: str) -> Report:
        if name == "u4-u2":
            return self.unshared(self.report("u4", system))
        return self.run(name, system).report

    def unshared(self, u4: Report) -> Report:
        shared = {str(question.stem) for question in read_items(self._path("u2"))[1]}
        kept = [each for each in u4.results if each.stem not in shared]
        return analogies.report(kept, u4.method, evidence=float("nan"))

    def run(self, name: str, system: str) -> Run:
        if (name, system) not in self._runs:
            print(f"{name}: {system}", file=sys.stderr, flush=True)
            started, cpu = time.perf_counter(), time.process_time()
            if system == "word2vec":
                report = self.score(name, self._word2vec)
            else:
                report = self.experiments(name).evaluate(system)
            spent = time.perf_counter() - started, time.process_time() - cpu
            self._runs[name, system] = Run(report, *spent)
        return self._runs[name, system]

    def experiments(self, name: str) -> Experiments:
        if name not in self._experiments:
            self._experiments[name] = Experiments(self.snapshot, self._path(name))
        return self._experiments[name]

    def score(self, name: str, measure: Method) -> Report:
        """For a measure that is not one of the service's methods."""
        kind, items = read_items(self._path(name))
        return kind.score(items, measure, type(measure).__name__, silent)

    @functools.cached_property
    def _word2vec(self) -> Method:
        from benchmarks.word2vec import Offsets, load_or_train  # Only this needs gensim.

        return Offsets(load_or_train(self.options.data, self.options.word2vec))

    def _path(self, name: str) -> Path:
        file = f"noun-modifier-{name}.tsv" if name in COMPOUNDS else f"{name}.jsonl"
        return self.options.eval / file


def times(results: Results) -> Iterator[str]:
    """This part runs first, so that it finds nothing cached."""
    timed = [("coarse", "lra"), ("coarse", "refit"), (results.studied, "refit")]
    rows = []
    for name, system in dict.fromkeys(each for each in timed if each[0] in results.sets):
        run = results.run(name, system)
        rows.append([TITLES[name], _label(system), f"{run.elapsed:.1f}", f"{run.cpu:.1f}"])
    yield markdown((["Set", "Method", "Elapsed, s", "CPU, s"], rows), names=2)
    refit = results.report(results.studied, "refit").refit
    figures = "; ".join(f"{name.lower()}: {value}" for name, value in refit.summary())
    yield f"{TITLES[results.studied]}, {figures}."
    yield markdown(step_table(refit), names=2)


def scores(results: Results) -> Iterator[str]:
    def cell(report: Report) -> str:
        low, high = report.interval
        return f"{100 * report.score:.1f} ({100 * low:.1f}–{100 * high:.1f})"

    reports = {
        name: {_label(system): results.report(name, system) for system in results.systems}
        for name in results.sets
    }
    first = {name: next(iter(scored.values())) for name, scored in reports.items()}
    rows = [
        ["Items", *(f"{report.total:,}" for report in first.values())],
        ["Chance, or the commonest class", *(f"{100 * _floor(r):.1f}" for r in first.values())],
    ]
    for label in map(_label, results.systems):
        rows.append([label, *(cell(scored[label]) for scored in reports.values())])
    yield markdown((["", *map(TITLES.get, reports)], rows))
    for name, scored in reports.items():
        yield f"### {TITLES[name]}"
        yield markdown(score_table("Method", scored))


def significance(results: Results) -> Iterator[str]:
    """Each system against the one before it."""
    for kind in (QUESTIONS, COMPOUNDS):
        tested = [
            (
                name,
                difference(_label(a), results.report(name, a), _label(b), results.report(name, b)),
            )
            for name in results.sets
            if name in kind and name != "u4-u2"
            for a, b in itertools.pairwise(results.systems)
        ]
        if tested:
            headers, rows = difference_table([test for _, test in tested])
            rows = [[TITLES[name], *row] for (name, _), row in zip(tested, rows, strict=True)]
            yield markdown((["Set", *headers], rows), names=3)


def modules(results: Results) -> Iterator[str]:
    """Each module alone, and the hybrid without it. The others keep their weights."""
    hybrid = results.snapshot.method("hybrid")
    names = list(hybrid.modules)
    chosen = {"hybrid": names} | {f"{name} alone": [name] for name in names}
    chosen |= {f"without {name}": [other for other in names if other != name] for name in names}
    columns: dict[str, dict[str, Report]] = {}
    for name in dict.fromkeys("u4" if name == "u4-u2" else name for name in results.sets):
        print(f"{name}: modules", file=sys.stderr, flush=True)
        shared = replace(hybrid, modules={n: Remembered(m) for n, m in hybrid.modules.items()})
        columns[name] = {row: results.score(name, shared.only(*own)) for row, own in chosen.items()}
        if "hybrid+encoder" in results.systems:
            fuller = results.snapshot.method("hybrid+encoder")
            for module in fuller.modules.keys() - names:
                columns[name][f"{module} alone"] = results.score(name, fuller.only(module))
    if "u4" in columns:
        columns["u4-u2"] = {row: results.unshared(each) for row, each in columns["u4"].items()}
    rows = [
        [row, *(_with_skips(columns[name][row]) for name in results.sets)]
        for row in columns[results.sets[0]]
    ]
    yield markdown((["Score (skipped)", *map(TITLES.get, results.sets)], rows))


def calibration(results: Results) -> Iterator[str]:
    """Every choice of the questions that no weight was fitted to, binned by its probability."""
    edges = [0, 0.1, 0.2, 0.4, 0.6, 0.8, 1]
    for name in (name for name in ("u4-u2", "bats") if name in results.sets):
        rows = []
        for method in (each for each in results.systems if each in typing.get_args(MethodName)):
            sharpness = results.snapshot.sharpness(method)
            answers = [each for each in results.report(name, method).results if not each.skipped]
            said = np.hstack([probabilities(np.array(a.scores, float), sharpness) for a in answers])
            right = np.hstack([np.arange(len(a.scores)) == a.answer for a in answers])
            bins = [np.digitize(said, edges[1:-1]) == at for at in range(len(edges) - 1)]
            error = sum(abs((said - right)[each].sum()) for each in bins) / len(said)
            cells = [
                f"{100 * said[b].mean():.0f} → {100 * right[b].mean():.0f} ({b.sum():,})"
                if b.any()
                else ""
                for b in bins
            ]
            rows.append([method, *cells, f"{100 * error:.1f}"])
        ranges = [f"{100 * low:.0f}–{high:.0%}" for low, high in itertools.pairwise(edges)]
        yield markdown(([TITLES[name], *ranges, "Mean gap"], rows))


def ablations(results: Results) -> Iterator[str]:
    # In this order each refit starts from the steps of the one before.
    order = ["refit", "no SVD", *VARIANTS, "no synonyms", "neither", "vsm"]
    systems = ABLATIONS | VARIANTS
    reports = {name: results.report(results.studied, systems[name]) for name in order}
    yield f"On {TITLES[results.studied]}."
    yield markdown(score_table("System", {name: reports[name] for name in systems}))
    tests = [difference("refit", reports["refit"], name, reports[name]) for name in systems]
    yield markdown(difference_table(tests[1:]), names=2)


def dimensions(results: Results) -> Iterator[str]:
    print(f"{results.studied}: k from 100 to 1,000", file=sys.stderr, flush=True)
    sweep = results.experiments(results.studied).sweep("k")
    yield f"On {TITLES[results.studied]}."
    yield markdown(score_table("k", sweep.reports))
    yield markdown(difference_table(sweep.differences), names=2)


PARTS: dict[str, Callable[[Results], Iterator[str]]] = {
    part.__name__: part
    for part in (times, scores, significance, modules, calibration, dimensions, ablations)
}


def markdown(content: Table, names: int = 1) -> str:
    """The first `names` columns are text, and the rest are figures."""
    headers, rows = content
    align = ["left"] * names + ["right"] * (len(headers) - names)
    return tabulate(rows, headers, "pipe", disable_numparse=True, colalign=align)


def _with_skips(report: Report) -> str:
    return f"{100 * report.score:.1f} ({report.skipped:,})"


def _label(system: str) -> str:
    return "lra --refit" if system == "refit" else system


def _floor(report: Report) -> float:
    return report.chance if isinstance(report, analogies.QuestionReport) else report.baseline


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Print the tables of docs/results.md.")
    parser.add_argument("data", type=Path, help="a data folder with a model")
    parser.add_argument("--eval", type=Path, default="../shared/eval", help="the sets' folder")
    parser.add_argument(
        "--word2vec", type=Path, default="word2vec.kv", help="the vectors, trained if missing"
    )
    for flag, choices in [("--parts", PARTS), ("--systems", SYSTEMS), ("--sets", TITLES)]:
        parser.add_argument(flag, nargs="+", choices=list(choices), default=list(choices))
    options = parser.parse_args(arguments)
    results = Results(options)
    for name, part in PARTS.items():
        if name in options.parts:
            for block in itertools.chain([f"## {name.title()}"], part(results)):
                print(block, end="\n\n", flush=True)


if __name__ == "__main__":
    main()
