"""The product and its peers on one text, in one run. docs/performance.md gives the method."""

import argparse
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median, quantiles

from benchmarks import corpus, peers, product, queries
from benchmarks.measure import Run, disk_bytes, figure, machine, run, spread, table
from benchmarks.serving import serving

PARTS = ["index", "model", "counts", "phrases", "serve"]
INDEXERS = {
    "LRA": product.index,
    "tantivy": peers.tantivy_index,
    "FTS5": peers.fts5_index,
    "Pyserini": peers.pyserini_index,
}
COUNTERS = {"LRA": product.counts, "tantivy": peers.tantivy_counts, "FTS5": peers.fts5_counts}
PAIRS, WARMING, REQUESTS = 9000, 100, 200


@dataclass
class Benchmark:
    """Each part prints its table, and makes whatever it needs that `work` does not hold."""

    sources: list[str]
    work: Path
    data: Path | None
    pairs: Path | None
    repeats: int
    build_repeats: int
    disagreements: list[str] = field(default_factory=list)

    def index(self) -> None:
        runs: dict[str, list[Run]] = {name: [] for name in INDEXERS}
        for name in [*INDEXERS] * self.build_repeats:
            runs[name].append(self._index(name))
        words = product.words(self.work / "LRA")
        seconds = {name: [each.seconds for each in runs[name]] for name in runs}
        slower = {name: median(seconds[name]) / median(seconds["LRA"]) for name in runs}
        size = {name: disk_bytes(self.work / name) / words for name in runs}
        table(
            f"Indexing {words:,} words:",
            ["Engine", "Seconds", "M words/s", "Time ÷ LRA's", "Bytes a word", "Peak GB"],
            (
                [
                    name,
                    spread(seconds[name]),
                    figure(words / 1e6 / median(seconds[name])),
                    *map(figure, (slower[name], size[name], _peak(runs[name]))),
                ]
                for name in runs
            ),
        )

    def model(self) -> None:
        runs = [run(product.build, self._own("LRA")) for _ in range(self.build_repeats)]
        seconds = [each.seconds for each in runs]
        row = ["`lra build`", spread(seconds), figure(_peak(runs))]
        table("The model:", ["", "Seconds", "Peak GB"], [row])

    def counts(self) -> None:
        runs = [run(count, self._folder(name), self.repeats) for name, count in COUNTERS.items()]
        counted = [each.result for each in runs]
        rows, furthest = [], 0.0
        for ((kind, words), asked), *results in zip(queries.MIX.items(), *counted, strict=True):
            found, seconds = zip(*results, strict=True)
            rows.append([f"{kind.title()}s, {words}", *_compared(seconds, 1e3 / len(asked))])
            for query, ours, *theirs in zip(asked, *found, strict=True):
                # The peers split words at apostrophes, which moves a few in or out of a window.
                gap = max(abs(ours - each) for each in theirs)
                furthest = max(furthest, gap / max(ours, 100))
                if gap > 3 + 0.03 * ours:
                    self.disagreements.append(f"{kind} {query!r}: {ours} passages, not {theirs}")
        whole = list(map(queries.whole_mix, counted))
        rows.append(["The whole mix, once", *_compared(whole, 1e3)])
        rows.append(
            ["Geometric mean of the rows", "", "", "", figure(queries.typical_ratio(*counted))]
        )
        rows.append(["Peak GB", *(figure(each.memory.peak()) for each in runs), ""])
        title = f"Counts, in ms a query. The engines' passages differ by at most {furthest:.1%}:"
        table(title, ["Words", *COUNTERS, "LRA ÷ faster peer"], rows)

    def phrases(self) -> None:
        pairs = run(product.input_set, self._modelled(), self.pairs, PAIRS).result
        repeats = min(self.repeats, 3)
        runs = {
            "LRA": run(product.phrases, self._folder("LRA"), pairs, repeats),
            "Lucene's intervals": run(
                peers.interval_phrases, self._folder("Pyserini"), pairs, repeats
            ),
        }
        table(
            f"Phrases for {len(pairs):,} pairs:",
            ["Engine", "Seconds", "Phrases", "Peak GB"],
            (
                [name, spread(each.result[1]), f"{each.result[0]:,}", figure(each.memory.peak())]
                for name, each in runs.items()
            ),
        )
        ours, theirs = (each.result[0] for each in runs.values())
        if not 0.85 * ours <= theirs <= 1.02 * ours:  # Intervals skip the nested phrases.
            self.disagreements.append(f"{ours:,} phrases, but {theirs:,} intervals")

    def serve(self) -> None:
        shuffled = run(product.shuffled_pairs, self._modelled(), self.pairs).result
        pairs = shuffled[: 2 * (WARMING + REQUESTS)]
        bodies = [{"a": a, "b": b} for a, b in zip(pairs[::2], pairs[1::2], strict=False)]
        starts = []
        for _ in range(min(self.repeats, 3) - 1):
            with serving(self._modelled()) as server:
                starts.append(server.ready_after)
        with serving(self._modelled()) as server:
            starts.append(server.ready_after)
            asked = [server.call("/similarity", body) for body in bodies]
            rounds = [(server.call("/health"), server.call("/similarity", b)) for b in bodies * 2]
        health, cached = zip(*rounds, strict=True)
        warming = len(asked) * WARMING // (WARMING + REQUESTS)
        unseen = asked[warming:]
        calls = {
            "`/health`": health,
            f"`/similarity`, unseen pairs, the first {warming}": asked[:warming],
            f"`/similarity`, unseen pairs, the next {len(unseen)}": unseen,
            "`/similarity`, cached": cached,
        }
        table(
            f"Serving, in ms. Ready after {spread(starts)} s; "
            f"peak {figure(server.memory.peak())} GB:",
            ["Request", "Median (range)", "95th percentile", "Median ÷ `/health`"],
            (
                [name, spread(s, 1e3), figure(1e3 * _p95(s)), figure(median(s) / median(health))]
                for name, s in calls.items()
            ),
        )

    def _index(self, name: str) -> Run:
        text = corpus.prepared(self.sources, self.work)
        folder, draft, jsonl = (self.work / each for each in (name, "draft", "jsonl"))
        for old in (folder, draft, jsonl):
            shutil.rmtree(old, ignore_errors=True)
        if name == "Pyserini":
            run(corpus.write_jsonl, text, jsonl)
        done = run(INDEXERS[name], jsonl if name == "Pyserini" else text, draft)
        draft.rename(folder)
        shutil.rmtree(jsonl, ignore_errors=True)
        return done

    def _own(self, name: str) -> Path:
        if not (self.work / name).exists():
            self._index(name)
        return self.work / name

    def _folder(self, name: str) -> Path:
        return self.data if name == "LRA" and self.data else self._own(name)

    def _modelled(self) -> Path:
        if not self.data and not any(self._own("LRA").glob("models/*")):
            run(product.build, self._own("LRA"))
        return self._folder("LRA")


def _peak(runs: list[Run]) -> float:
    return max(each.memory.peak() for each in runs)


def _p95(seconds: list[float]) -> float:
    return quantiles(seconds, n=20)[-1]


def _ratio(seconds: list[list[float]]) -> float:
    ours, *theirs = map(median, seconds)
    return ours / min(theirs)


def _compared(seconds: list[list[float]], scale: float) -> list[str]:
    return [*(spread(each, scale) for each in seconds), figure(_ratio(seconds))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sources", nargs="*", default=corpus.DEFAULT_SOURCES, help="as for `lra index`")
    add("--only", nargs="+", choices=PARTS, default=PARTS)
    add("--repeats", type=int, default=5, help="of the counts; up to 3 of phrases and restarts")
    add("--build-repeats", type=int, default=1, help="of indexing and of the model")
    add("--work", type=Path, default=Path("benchmark-work"), help="keeps the text and the indexes")
    add("--data", type=Path, help="a built data folder of the same sources, to search and serve")
    add("--pairs", type=Path, help="a file of pairs to ask about; by default, mined ones")
    options = vars(parser.parse_args())
    if min(options["repeats"], options["build_repeats"]) < 1:
        parser.error("repeat at least once")
    only = options.pop("only")
    benchmark = Benchmark(**options)
    print(f"Measured on {machine()}.")
    for part in PARTS:
        if part in only:
            getattr(benchmark, part)()
    if benchmark.disagreements:
        raise SystemExit("\n".join(["The engines disagree:", *benchmark.disagreements]))


if __name__ == "__main__":
    main()
