"""What filters, CQL and sorting cost: `python -m benchmarks.searching [SOURCE...]`.

The text is indexed as records of 50 passages, whose years go round so that a filter chooses half
of every shard. The size on disk is that of the sources as they are.
"""

import argparse
import itertools
import json
import statistics
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks import corpus
from benchmarks.measure import disk_bytes, figure, machine, spread, table, timed
from service import Engine

HALF = {"year": {"from": 1800, "to": 1849}}
COUNTS = ["granite", "the", '"oak tree"', '"such as"', '"of the"', "[5] > (water ^ air)"]
SEQUENCES = [
    '[word=".*ung"]',
    '[word=".*ness"]',
    '[word=".*ing"%c]',
    '[lemma="go"] []{0,2} [word=".*ing"]',
    '="The"',
    '="New York"',
]
SORTED_HITS = 100_000
_PASSAGES = 50


def indexed(sources: list[str], work: Path) -> Engine:
    """Both folders are kept in `work` for the next run."""
    if not (records := work / "records.jsonl").exists():
        lines = corpus.passages(str(corpus.prepared(sources, work)))
        with records.with_suffix(".partial").open("w", encoding="utf-8") as file:
            for number in itertools.count():
                if not (text := "\n".join(itertools.islice(lines, _PASSAGES))):
                    break
                print(
                    json.dumps({"id": number, "year": 1800 + number % 100, "text": text}), file=file
                )
        records.with_suffix(".partial").rename(records)
    Engine(work / "plain").index(*sources)
    Engine(work / "records").index(records)
    return Engine(work / "records", time_limit_ms=600_000)


def measured(work: Callable[[], Any], repeats: int) -> tuple[float, list[float]]:
    """The seconds of the first call, and of some more once Java has compiled its loops."""
    first, *_ = timed(work, 3)[1]
    return first, timed(work, repeats)[1]


def print_filters(engine: Engine, repeats: int) -> None:
    rows = []
    for query in COUNTS:
        plain, half, split = (
            measured(partial(engine.count, query, **options), repeats)[1]
            for options in ({}, {"where": HALF}, {"by": "year"})
        )
        ratio = figure(statistics.median(half) / statistics.median(plain))
        rows.append(
            [f"`{query}`", spread(plain, 1e3), spread(half, 1e3), ratio, spread(split, 1e3)]
        )
    table("Counts, in ms:", ["Query", "Plain", "With `where`", "Ratio", "With `by`"], rows)


def print_sequences(engine: Engine, repeats: int) -> None:
    """A shard remembers an operand, so each repeat spells it anew, with a choice that is void."""
    rows, fresh = [], itertools.count()

    def count(query: str) -> int:
        return engine.count(query.replace('[word="', f'[word="#{next(fresh)}#|')).count

    for query in SEQUENCES:
        first, later = measured(partial(count, query), repeats)
        times = figure(1e3 * first), spread(later, 1e3) if "[" in query else "remembered"
        rows.append([f"`{query}`", f"{count(query):,}", *times])
    table("CQL and text as written, in ms:", ["Query", "Matches", "First", "Later"], rows)


def print_sorting(engine: Engine, repeats: int) -> None:
    words = engine.words(limit=1000).words
    word = min(words, key=lambda each: abs(each.count - SORTED_HITS))
    rows = [
        [by, spread(measured(partial(engine.search, word.text, sort=by), repeats)[1], 1e3)]
        for by in ("left", "match", "right", "year")
    ]
    table(f"The first page of the {word.count:,} hits of `{word.text}`:", ["Sorted by", "ms"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="*", default=corpus.DEFAULT_SOURCES)
    parser.add_argument("--work", type=Path, default=Path("benchmark-work"))
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    engine = indexed(options.sources, options.work)
    words = Engine(options.work / "plain").status().words
    size = disk_bytes(options.work / "plain/shards") / words
    print(f"{machine()}. {words:,} words take {size:.2f} bytes each.")
    for part in (print_filters, print_sequences, print_sorting):
        part(engine, options.repeats)


if __name__ == "__main__":
    main()
