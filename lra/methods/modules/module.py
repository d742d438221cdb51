"""What a hybrid asks of each of its modules. ARCHITECTURE.md tells how to add one."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np
from scipy.sparse import csr_array

from lra import storage
from lra.arrays import Floats
from lra.corpus import Corpus, Sentence
from lra.encoder import PairEncoder
from lra.methods.method import Grounds
from lra.methods.paper import Lra
from lra.pairs import Pair
from lra.progress import Progress, in_batches
from lra.storage import Record
from lra.words.inflection import members
from lra.words.wordnet import WordNet
from lra.words.wordspace import WordSpace

S = TypeVar("S")
V = TypeVar("V")

Signals = dict[str, Floats]
Scales = Mapping[str, Sequence[float]]
"""Each signal's mean and standard deviation among unrelated pairs."""

SENTENCES = 6
_PAIRS_AT_ONCE = 200
_LEAST_SPREAD = 0.05  # A tiny corpus must not make a faint signal loud.


@dataclass(frozen=True)
class Materials:
    """What every module may draw on."""

    lra: Lra
    space: WordSpace
    encoder: PairEncoder | None = None

    def sentences(self, pairs: Sequence[Pair]) -> list[Sequence[Sentence]]:
        """The `SENTENCES` in which each pair's members stand nearest."""
        corpus = self.lra.corpus

        def find(new: list[Pair]) -> Iterator[Sequence[Sentence]]:
            for batch in in_batches(new, _PAIRS_AT_ONCE):
                found = corpus.sentences([members(p, corpus.language) for p in batch], SENTENCES)
                # With a word twice, there is no telling which of the two is the first member.
                yield from (own if a != b else [] for (a, b), own in zip(batch, found, strict=True))

        return self.lra.cache.scope(Sentence).get(pairs, find)


@dataclass(frozen=True)
class Training:
    """What `lra build` has besides: LRA's matrix, a sample of its pairs, and the lexicon."""

    counts: csr_array
    sample: Sequence[Pair]
    wordnet: WordNet | None
    progress: Progress


@dataclass(frozen=True)
class Stateless:
    """The state of a module that learns nothing."""


@dataclass(frozen=True)
class Module(Generic[S]):
    """A way of scoring comparisons. Most need to give only `name`, `vectors` and `grounds`."""

    name: ClassVar[str]
    State: ClassVar[type[Any]] = Stateless
    """The dataclass that `fit` gives, and a model stores."""
    english_only: ClassVar[bool] = False
    uses_encoder: ClassVar[bool] = False
    weight: ClassVar[float] = 0.1
    """Of each of its signals that weights.json does not list."""

    materials: Materials
    state: S

    @classmethod
    def fit(cls, materials: Materials, training: Training) -> S | None:
        """None leaves the module out of the model."""
        state: S = cls.State()
        return state

    @classmethod
    def store(cls, state: S) -> Record:
        return storage.to_record(state)

    @classmethod
    def load(cls, record: Record) -> S:
        state: S = storage.from_record(cls.State, record)
        return state

    def scales(self, left: Sequence[Pair], right: Sequence[Pair]) -> Scales:
        """From pairs that have nothing to do with each other."""
        scales = {}
        for signal, values in self.signals(left, right).items():
            found = values[~np.isnan(values)]
            mean, spread = (found.mean(), found.std()) if len(found) else (0, 1)
            scales[signal] = [round(float(each), 6) for each in (mean, max(spread, _LEAST_SPREAD))]
        return scales

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        """Named ways in which each left pair is like each right one, and NaN for no evidence.

        A signal depends on its two pairs alone. Swapping them or reversing both changes nothing.
        """
        found = self.vectors([*left, *right]).items()
        return {signal: rows[: len(left)] @ rows[len(left) :].T for signal, rows in found}

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        """For each signal that is a dot product, a row for each pair: NaN for no evidence."""
        return {}

    def grounds(self, pair: Pair) -> Grounds:
        raise NotImplementedError

    def knows(self, member: str) -> bool:
        """Whether it has the member as an ordinary word of the language."""
        return False

    @property
    def corpus(self) -> Corpus:
        return self.materials.lra.corpus

    def remembered(self, keys: Sequence[Any], find: Callable[[list[Any]], Iterable[V]]) -> list[V]:
        """`find` is asked only for the keys that are not in the cache."""
        return self.materials.lra.cache.scope(self.name).get(keys, find)

    def mirrored(
        self,
        pairs: Sequence[Pair],
        find: Callable[[list[Pair]], Iterable[V]],
        turn: Callable[[V], V],
    ) -> list[V]:
        """Like `remembered`, where `turn` makes B:A's value from A:B's."""
        found = self.remembered([min(pair, pair.reversed()) for pair in pairs], find)
        return [turn(each) if a > b else each for (a, b), each in zip(pairs, found, strict=True)]


def quoted(pair: Pair, sentences: Sequence[Sentence]) -> Grounds:
    count = {0: "no sentence", 1: "one sentence"}.get(len(sentences), f"{len(sentences)} sentences")
    return Grounds(f"read {count} with {pair}", sentences)


def or_nan(rows: Floats) -> Floats:
    """A row of zeros is no evidence."""
    return np.where(rows.any(axis=1, keepdims=True), rows, np.nan)
