"""The tables of docs/results.md, as Markdown.

    python -m benchmarks.results DATA --eval datasets/eval

--parts, --systems and --sets choose some of them.
All parts share one cache of folded-in pairs, and no system is scored twice on a set.
"""

import argparse
import functools
import itertools
import sys
import typing
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
from tabulate import tabulate

from lra.arrays import Floats
from lra.evaluation import analogies
from lra.evaluation.report import Report
from lra.evaluation.significance import difference
from lra.methods.hybrid import total
from lra.methods.method import Method, MethodName
from lra.pairs import Pair, parse_pair
from lra.progress import silent
from service.commands.reports import Table, difference_table, score_table
from service.data.store import Store
from service.operations.evaluation import read_items
from service.operations.experiments import ABLATIONS, Experiments
from service.settings import Settings

QUESTIONS = {
    "u4": "U4",
    "u4-u2": "U4 without U2's stems",
    "bats": "BATS",
    "wiki-report": "wiki-report",
}
COMPOUNDS = {"coarse": "Compounds, 12 classes", "fine": "Compounds, 32 classes"}
TITLES = QUESTIONS | COMPOUNDS
SYSTEMS = ["word2vec", "vsm", "lra", "refit"]
SYSTEMS += [method for method in typing.get_args(MethodName) if method not in SYSTEMS]
VARIANTS = {"Σ^0.5": "refit:exponent=0.5", "PPMI": "refit:weighting=ppmi"}


class Subset(Method):
    """Some of a hybrid's modules, at the weights that they have in the whole."""

    def __init__(self, parts: Callable[..., dict[str, Floats]], names: Sequence[str]) -> None:
        self._parts, self._names = parts, names

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        parts = self._parts(tuple(left), tuple(right))
        return total({name: parts[name] for name in self._names})


class Results:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.snapshot = Store(Settings(data=options.data, cache_pairs=60_000)).snapshot()
        self.systems: list[str] = options.systems
        self.sets: list[str] = options.sets
        self.studied = "u4" if "u4" in self.sets else self.sets[0]
        self._reports: dict[tuple[str, str], Report] = {}
        self._experiments: dict[str, Experiments] = {}

    def report(self, name: str, system: str) -> Report:
        if name == "u4-u2":
            return self.unshared(self.report("u4", system))
        if (name, system) not in self._reports:
            print(f"{name}: {system}", file=sys.stderr, flush=True)
            self._reports[name, system] = (
                self.score(name, self._word2vec)
                if system == "word2vec"
                else self.experiments(name).evaluate(system)
            )
        return self._reports[name, system]

    def unshared(self, u4: Report) -> Report:
        shared = {str(question.stem) for question in read_items(self._path("u2"))[1]}
        kept = [each for each in u4.results if each.stem not in shared]
        return analogies.report(kept, u4.method, evidence=float("nan"))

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
        if name == "wiki-report":
            return self.options.eval.parent / "in-text/wiki-report-questions.jsonl"
        file = f"noun-modifier-{name}.tsv" if name in COMPOUNDS else f"{name}.jsonl"
        return self.options.eval / file


def scores(results: Results) -> Iterator[str]:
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
        rows.append([label, *(_with_skips(scored[label]) for scored in reports.values())])
    yield markdown((["", *map(TITLES.get, reports)], rows))


def modules(results: Results) -> Iterator[str]:
    """Each module of the last system alone, and that system without it."""
    hybrid = results.snapshot.method(results.systems[-1])
    names = list(hybrid.modules)
    sets = [name for name in results.sets if name != "u4-u2"]
    rows = [[name] for name in names]
    for asked in sets:
        print(f"{asked}: modules", file=sys.stderr, flush=True)
        parts = functools.cache(hybrid.parts)
        for row, name in zip(rows, names, strict=True):
            for kept in ([name], [other for other in names if other != name]):
                row.append(_with_skips(results.score(asked, Subset(parts, kept))))
    headers = [f"{TITLES[name]}, {how}" for name in sets for how in ("alone", "without it")]
    yield markdown((["Module", *headers], rows))


def evidence(results: Results) -> Iterator[str]:
    """By the phrases that join the stem, as LRA counts them."""
    systems = [each for each in results.systems if each in ("lra", "hybrid", "hybrid+encoder")]
    bands = [results.report(results.studied, system).by_evidence for system in systems]
    rows = [
        [row[0].phrases, f"{row[0].total:,}", *(f"{100 * band.score:.1f}" for band in row)]
        for row in zip(*bands, strict=True)
    ]
    yield markdown((["Phrases of the stem", "Questions", *systems], rows))


def calibration(results: Results) -> Iterator[str]:
    """Every choice of the questions that no weight was fitted to, binned by its probability."""
    edges = [0, 0.1, 0.2, 0.4, 0.6, 0.8, 1]
    for name in (name for name in ("u4-u2", "bats", "wiki-report") if name in results.sets):
        rows = []
        for method in (each for each in results.systems if each in typing.get_args(MethodName)):
            chances = results.snapshot.method(method).probabilities
            answers = [each for each in results.report(name, method).results if not each.skipped]
            said = np.hstack(
                [chances([*map(parse_pair, a.choices)], np.array(a.scores, float)) for a in answers]
            )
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


PARTS: dict[str, Callable[[Results], Iterator[str]]] = {
    part.__name__: part for part in (scores, evidence, modules, calibration, ablations)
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
    parser.add_argument("--eval", type=Path, required=True, help="the sets, beside in-text")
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
