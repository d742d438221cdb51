"""Completion beside word2vec, mapping, and the times of both, as Markdown tables.

python -m benchmarks.completion DATA [--parts PART...] [--sample N] [--methods METHOD...]
"""

import argparse
import functools
import statistics
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from tabulate import tabulate

from indexer.text.language import Language
from lra.evaluation.completions import TOP, fill_blanks
from lra.evaluation.mappings import solve_problems
from lra.files.blanks import Blank
from lra.pairs import Pair
from lra.tasks.mapping import EXACT_TERMS
from lra.words.inflection import one_lemma
from service import Engine
from service.operations.evaluation import read_items, sampled

Options = argparse.Namespace
Guess = Callable[[Pair, str], list[str]]

TIMED_BLANKS = 50


def completion(options: Options) -> str:
    engine = Engine(options.data)
    systems = {method: functools.partial(_guess, engine, method) for method in options.methods}
    systems["gensim `most_similar`"] = functools.partial(_most_similar, _vectors(options))
    rows = []
    for name, blanks in _sets(options.eval).items():
        asked = sampled(blanks, options.sample)
        for system, guess in systems.items():
            print(f"{name}: {system}", file=sys.stderr)
            report = fill_blanks(asked, guess, system)
            size = f"{len(asked):,} of {len(blanks):,}"
            top1 = _share(report.score, report.interval)
            rows.append([name, size, system, top1, f"{report.top10:.1%}", report.unanswered])
    return _table(["Set", "Questions", "Method", "Top 1", "Top 10", "No guess"], rows)


def mapping(options: Options) -> str:
    from benchmarks.word2vec import Offsets

    path, engine = options.eval / "mappings.jsonl", Engine(options.data)
    methods = dict.fromkeys(["lra", *options.methods])
    reports = [engine.evaluate(path, method=method) for method in methods]
    offsets = Offsets(_vectors(options))
    reports.append(solve_problems(read_items(path)[1], offsets, "word2vec offsets"))
    rows = [
        [
            each.method,
            f"{each.correct} of {each.total}",
            _share(each.score, each.interval),
            each.skipped,
            f"{each.solved} of {each.problems}",
        ]
        for each in reports
    ]
    return _table(["Method", "Terms right", "Score", "Skipped", "Problems wholly right"], rows)


def times(options: Options) -> str:
    """No word is asked about twice, so that the caches do not flatter the figures."""
    every = (blank for blanks in _sets(options.eval).values() for blank in blanks)
    fresh = {blank.known: blank for blank in every if not one_lemma(*blank.example, Language())}
    blanks = sampled(list(fresh.values()), min(TIMED_BLANKS, options.sample))
    problems = read_items(options.eval / "mappings.jsonl")[1]
    largest = [problem for problem in problems if len(problem.source) == EXACT_TERMS]
    rows = []
    for method in options.methods:
        engine = Engine(options.data)
        engine.complete("quart:volume", "mile:?", method=method)  # Loads the model.
        for name, call, requests in [
            ("`/complete`", engine.complete, [(b.example, (b.known, "?")) for b in blanks]),
            ("`/neighbours`", engine.neighbours, [(pair,) for pair in _examples(blanks)]),
            ("`/map`, nine terms", engine.map, [(p.source, p.target) for p in largest]),
        ]:
            spent = list(_milliseconds(functools.partial(call, method=method), requests))
            figures = (f"{value:,.0f}" for value in (statistics.median(spent), max(spent)))
            rows.append([name, method, len(spent), *figures])
    return _table(["Request", "Method", "Requests", "Median, ms", "Slowest, ms"], rows)


def _sets(folder: Path) -> dict[str, list[Blank]]:
    google = read_items(folder / "formats" / "questions-words.txt")[1]
    return {
        "Google, semantic": [blank for blank in google if not blank.section.startswith("gram")],
        "Google, syntactic": [blank for blank in google if blank.section.startswith("gram")],
        **{
            f"BATS {path.stem}": read_items(path)[1]
            for path in sorted((folder / "formats" / "bats").glob("*.txt"))
        },
    }


def _examples(blanks: Sequence[Blank]) -> list[Pair]:
    return list(dict.fromkeys(blank.example for blank in blanks))[:5]


def _guess(engine: Engine, method: str, example: Pair, known: str) -> list[str]:
    answer = engine.complete(example, (known, "?"), method=method, limit=TOP)
    return [result.pair.partition(":")[2] for result in answer.results]


def _vectors(options: Options):
    from benchmarks.word2vec import load_or_train

    return load_or_train(options.data, options.word2vec)


def _most_similar(vectors, example: Pair, known: str) -> list[str]:
    if not all(word in vectors for word in (*example, known)):
        return []
    return [word for word, _ in vectors.most_similar([example.b, known], [example.a], topn=TOP)]


def _milliseconds(call: Callable[..., object], requests: Sequence[tuple]) -> Iterator[float]:
    for arguments in requests:
        started = time.perf_counter()
        call(*arguments)
        yield 1000 * (time.perf_counter() - started)


def _share(score: float, interval: tuple[float, float]) -> str:
    return f"{score:.1%} ({100 * interval[0]:.0f} to {100 * interval[1]:.0f})"


def _table(headers: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    return tabulate(rows, headers, tablefmt="pipe", disable_numparse=True)


PARTS = {"times": times, "mapping": mapping, "completion": completion}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--methods", nargs="+", default=["hybrid"])
    parser.add_argument("--sample", type=int, default=150, help="questions from each set")
    parser.add_argument("--eval", type=Path, required=True, help="the questions")
    parser.add_argument(
        "--word2vec", type=Path, default=Path("word2vec.kv"), help="trained if it is not there"
    )
    arguments = parser.parse_args()
    for part in arguments.parts:
        print(f"{PARTS[part](arguments)}\n", flush=True)
