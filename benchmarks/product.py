"""This product's side of the benchmarks. Every function runs in a process of its own."""

import random
import time
from pathlib import Path
from typing import Any

from benchmarks.measure import timed
from benchmarks.queries import WIDTH, Counted, time_counts
from lra.files.pairfile import read_pairs
from lra.pairs import Pair


def index(text: str, data: str) -> None:
    from service import Engine

    Engine(data).index(text, passage="line")


def build(data: str) -> list[tuple[str, float]]:
    """Each stage, and the time of day at which it began."""
    from indexer.sources.named.starter import installed_wordnet
    from service import Engine

    began: dict[str, float] = {}
    wordnet = str(installed_wordnet(Path(data).with_name("downloads")) or "")
    Engine(data, wordnet=wordnet).build(
        progress=lambda stage, *_: began.setdefault(stage, time.time())
    )
    return [*began.items(), ("", time.time())]


def words(data: Path) -> int:
    from indexer.store.manifest import Manifest

    return sum(shard.words for shard in Manifest.read(data / "manifest.json").shards)


def counts(data: str, repeats: int) -> Counted:
    from service import Engine

    engine = Engine(data)

    def count(kind: str, words: list[str]) -> int:
        query = f'"{" ".join(words)}"' if kind == "phrase" else f"[{WIDTH}]>({'^'.join(words)})"
        return engine.count(query).passages

    return time_counts(count, repeats)


def shuffled_pairs(data: str, path: str | None) -> list[Pair]:
    """Those of a file, or else the model's mined ones. No pair comes twice, in either order."""
    given = read_pairs(Path(path)) if path else _snapshot(data).model.rows
    pairs = sorted({min(pair, pair.reversed()) for pair in given})
    return random.Random(0).sample(pairs, len(pairs))


def input_set(data: str, path: str | None, size: int) -> list[Any]:
    """Pairs and their kept alternates, topped up with outranked ones, as the forms they match."""
    from lra.steps.alternates import filter_alternates, find_alternates, versions
    from lra.words.inflection import members

    snapshot = _snapshot(data)
    opened, model = snapshot.index, snapshot.model
    shuffled = shuffled_pairs(data, path)
    given = [pair for pair in shuffled if all(len(opened.words(m)) == 1 for m in pair)]
    found = {
        p: find_alternates(p, opened.language, model.thesaurus, model.parameters)
        for p in given[:size]
    }
    tables = filter_alternates(found, opened, model.parameters).values()
    pairs = dict.fromkeys(pair for table in tables for pair in versions(table))
    pairs |= dict.fromkeys(row.pair for table in tables for row in table if row.frequency)
    return [members(pair, opened.language) for pair in list(pairs)[:size]]


def phrases(data: str, pairs: list[Any], repeats: int) -> tuple[int, list[float]]:
    """Step 3: every phrase of the pairs, with the words inside it read and tallied."""
    opened = _snapshot(data).index
    return timed(lambda: sum(int(g.count.sum()) for g in opened.gaps(pairs, 1, WIDTH - 2)), repeats)


def common_pair(data: str) -> None:
    from service import Engine

    Engine(data).similarity("the:of", "and:to")


def vocabulary(data: str) -> int:
    """The number of distinct words, from their 64-bit hashes."""
    import numpy as np

    from indexer.shard.tokens import Tokens

    shards = (Tokens(folder).vocabulary() for folder in Path(data, "shards").iterdir())
    hashes = np.sort(np.concatenate([np.fromiter(map(hash, each), np.int64) for each in shards]))
    return 1 + int(np.count_nonzero(np.diff(hashes)))


def _snapshot(data: str) -> Any:
    from service.data.store import Store
    from service.settings import Settings

    return Store(Settings(data=Path(data))).snapshot()
