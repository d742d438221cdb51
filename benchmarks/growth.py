"""Time and memory as the corpus grows. docs/performance.md gives the method."""

import argparse
import itertools
import shutil
from dataclasses import dataclass
from pathlib import Path

from benchmarks import corpus, product, respelling
from benchmarks.measure import Run, cores, disk_bytes, figure, machine, run, table

FRUGAL = {
    "threads": 1,
    "shard_bytes": 16 << 20,
    "space_cells": 15_000_000,
    "mined_phrases": 2_500_000,
    "mined_pairs": 25_000,
}
_SIZING_WORDS = [1e9, 5e9, 20e9, 55e9]
_CLUSTER_CORES = 64
# Stages whose work is a pass over the shards. The others work on matrices of bounded size.
_PASSES = ("Reading the vocabulary", "Counting", "Mining pairs", "Finding phrases")


@dataclass(frozen=True)
class Point:
    """`costs` has each stage's seconds, own GB, and GB with mapped files."""

    words: int
    vocabulary: int
    disk: int
    costs: dict[str, tuple[float, float, float]]


def measure(text: Path, work: Path, share: float, **settings: int) -> Point:
    grown, data = work / "grown.txt", work / "grown"
    shutil.rmtree(data, ignore_errors=True)
    try:
        run(respelling.write_corpus, text, grown, share)
        costs = {"Indexing": _cost(run(product.index, grown, data, **settings))}
        grown.unlink()
        disk = disk_bytes(data)
        build = run(product.build, data, **settings)
        costs["The whole model"] = _cost(build)
        for (stage, start), (_, end) in itertools.pairwise(build.result):
            peaks = (build.memory.peak(start, end, mapped) for mapped in (False, True))
            costs[stage] = (end - start, *peaks)
        common = run(product.common_pair, data, time_limit_ms=3_600_000, **settings)
        costs["`the:of` against `and:to`"] = _cost(common)
        return Point(product.words(data), run(product.vocabulary, data).result, disk, costs)
    finally:
        grown.unlink(missing_ok=True)
        shutil.rmtree(data, ignore_errors=True)


def _cost(done: Run) -> tuple[float, float, float]:
    return done.seconds, done.memory.peak(), done.memory.peak(mapped=True)


def print_costs(title: str, points: list[Point]) -> None:
    rows = [
        ["Distinct words", *(f"{point.vocabulary:,}" for point in points)],
        ["Bytes a word on disk", *(figure(point.disk / point.words) for point in points)],
    ]
    for stage in points[-1].costs:
        costs = (point.costs.get(stage, (0, 0, 0)) for point in points)
        rows.append([stage, *(f"{s:,.1f} s, {own:.1f} ({full:.1f}) GB" for s, own, full in costs)])
    table(title, ["Words", *(f"{figure(point.words / 1e6)}M" for point in points)], rows)


def print_sizing(point: Point) -> None:
    """Passes grow with the text and divide among cores. The rest of the model does neither."""
    passes = sum(cost[0] for stage, cost in point.costs.items() if stage.startswith(_PASSES))
    indexing, rest = point.costs["Indexing"][0], point.costs["The whole model"][0] - passes

    def row(words: float) -> list[str]:
        scale = words / point.words
        shared = scale * cores() / _CLUSTER_CORES
        seconds = [indexing * scale, passes * scale + rest, passes * shared + rest]
        hours = (figure(each / 3600) for each in seconds)
        return [f"{words / 1e9:.0f} billion", figure(point.disk * scale / 1e9), *hours]

    table(
        f"**Extrapolated, not measured**, in proportion from {point.words / 1e6:,.0f}M words:",
        [
            "Words",
            "Disk, GB",
            f"Indexing on {cores()} cores, hours",
            f"Model on {cores()} cores, hours",
            f"Model on {_CLUSTER_CORES} cores, at best",
        ],
        map(row, _SIZING_WORDS),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sources", nargs="*", default=corpus.DEFAULT_SOURCES, help="as for `lra index`")
    add("--words", nargs="+", type=float, default=[1e7, 1e8, 1e9], help="the sizes, roughly")
    add("--frugal", type=float, default=1e8, help="a size to run with less memory too; 0 for none")
    add("--work", type=Path, default=Path("benchmark-work"), help="needs 13 bytes a word")
    options = parser.parse_args()
    text = corpus.prepared(options.sources, options.work)
    words = run(corpus.count_words, text).result
    print(f"Measured on {machine()}.")
    title = "Seconds and peak memory; in brackets, with mapped files:"
    points = [measure(text, options.work, size / words) for size in sorted(options.words)]
    print_costs(title, points)
    print_sizing(points[-1])
    if options.frugal:
        point = measure(text, options.work, options.frugal / words, **FRUGAL)
        settings = " ".join(f"LRA_{name.upper()}={value}" for name, value in FRUGAL.items())
        print_costs(f"With `{settings}`:", [point])


if __name__ == "__main__":
    main()
