"""The usual baseline: offsets between word2vec vectors, trained on the words of an index.

    python -m benchmarks.word2vec DATA FILE

trains the vectors and keeps them in FILE, which `gensim.models.KeyedVectors.load` reads.
"""

import argparse
import itertools
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from gensim.models import KeyedVectors, Word2Vec

from indexer.shard.tokens import Tokens
from indexer.store.folder import DataFolder
from indexer.text.language import Language
from lra.arrays import Floats, unit
from lra.methods.method import Method
from lra.pairs import Pair

# CBOW, on one thread so that the vectors are the same each time.
SETTINGS = {
    "vector_size": 200,
    "window": 5,
    "negative": 5,
    "sample": 1e-4,
    "alpha": 0.05,
    "min_count": 5,
    "epochs": 3,
    "workers": 1,
    "seed": 0,
}


@dataclass(frozen=True)
class Offsets(Method):
    """The cosine of B − A and D − C. A member of several words is their sum."""

    vectors: KeyedVectors

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        a, b = (unit(np.array([self._offset(pair) for pair in side])) for side in (left, right))
        return np.where(np.outer(a.any(axis=1), b.any(axis=1)), a @ b.T, np.nan)

    def _offset(self, pair: Pair) -> Floats:
        a, b = map(Language().words, pair)
        if not all(word in self.vectors for word in a + b):
            return np.zeros(self.vectors.vector_size)
        return unit(self.vectors[b].sum(axis=0)) - unit(self.vectors[a].sum(axis=0))


def load_or_train(data: Path, cache: Path) -> KeyedVectors:
    """Delete `cache` when the corpus changes."""
    if not cache.exists():
        draft = cache.with_suffix(".partial")
        train(data).save(str(draft), separately=[])
        draft.rename(cache)
    return KeyedVectors.load(str(cache))


def train(data: Path) -> KeyedVectors:
    started = time.process_time()
    model = Word2Vec(**SETTINGS)
    with tempfile.TemporaryDirectory() as scratch:
        text = Path(scratch, "corpus.txt")
        counts = _write_passages(DataFolder(data), text)
        model.build_vocab_from_freq(counts)
        print(f"Training word2vec on {counts.total():,} words", file=sys.stderr)
        model.train(corpus_file=str(text), total_words=counts.total(), epochs=model.epochs)
    print(f"It took {time.process_time() - started:.0f} s of CPU", file=sys.stderr)
    return model.wv


def _write_passages(folder: DataFolder, path: Path) -> Counter[str]:
    """A line for each passage. They are shuffled, or the last source would count the most."""
    counts: Counter[str] = Counter()
    lines = []
    for shard in folder.manifest().shards:
        tokens = Tokens(folder.shards / shard.name)
        vocabulary, ids = tokens.vocabulary(), tokens.all()
        counts.update(dict(zip(vocabulary, np.bincount(ids).tolist(), strict=True)))
        spelled = np.array(vocabulary, object)[ids].tolist()
        bounds = itertools.pairwise(tokens.starts.tolist())
        lines += [f"{' '.join(spelled[start:end])}\n".encode() for start, end in bounds]
    np.random.default_rng(0).shuffle(lines)
    with path.open("wb") as file:
        file.writelines(lines)
    return counts


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Train word2vec on the words of an index.")
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("file", type=Path, help="where the vectors are kept")
    arguments = parser.parse_args()
    print(load_or_train(arguments.data, arguments.file))
