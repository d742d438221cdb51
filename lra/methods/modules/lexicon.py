"""The lexicon module: pairs are alike if like paths through WordNet join their members."""

import functools
import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, vstack

from lra.arrays import Floats, unit
from lra.corpus import Language
from lra.interruption import checkpoint
from lra.methods.method import Grounds
from lra.methods.modules.module import (
    Materials,
    Module,
    Signals,
    Training,
    or_nan,
)
from lra.pairs import Pair
from lra.words.paths import strongest_path
from lra.words.wordnet import CATEGORIES, Ints, Pointer, WordNet, undo

_BASE = len(Pointer) + 1  # A walk is a number with a digit for each link.
_WALKS = _BASE**2
_DECAY = 0.6  # For each link in a path.
_DAMPING = 0.5  # The power of a feature: that a path exists says more than how strong it is.
_LINK_SHARE = 0.3  # Of a path's strength, which each of its links earns as a feature of its own.
_DOUBT = 0.1  # Added to a vector's length, so that a faint path does not count in full.


@dataclass(frozen=True)
class Entry:
    """A pair's paths as one row, and its members' categories. All are zero if one is unknown."""

    paths: csr_array
    categories: Floats


@dataclass(frozen=True)
class Graph:
    """Paths are measured from `usual_paths`, or a pair with many would be near every other."""

    wordnet: WordNet
    usual_paths: Floats


class Lexicon(Module[Graph]):
    name = "lexicon"
    State = Graph
    english_only = True

    @classmethod
    def fit(cls, materials: Materials, training: Training) -> Graph | None:
        wordnet, language = training.wordnet, materials.lra.corpus.language
        return Graph(wordnet, mean_paths(wordnet, language, training.sample)) if wordnet else None

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        entries, split = self._entries([*left, *right]), len(left)
        paths = vstack([entry.paths for entry in entries], format="csr")
        usual = self.state.usual_paths
        shift = paths @ usual - usual @ usual / 2
        shift[[not entry.categories.any() for entry in entries]] = np.nan
        products = (paths[:split] @ paths[split:].T).toarray()
        centred = products - np.add.outer(shift[:split], shift[split:])
        return {"paths": centred, **super().signals(left, right)}

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        both = or_nan(np.array([entry.categories.ravel() for entry in self._entries(pairs)]))
        return {"categories": both, "category change": both[:, :CATEGORIES] - both[:, CATEGORIES:]}

    def knows(self, member: str) -> bool:
        return len(self.state.wordnet.senses_of(member, self.corpus.language)[0]) > 0

    def grounds(self, pair: Pair) -> Grounds:
        if unknown := [member for member in pair if not self.knows(member)]:
            return Grounds(f"WordNet does not have {unknown[0]!r}")
        path = strongest_path(self.state.wordnet, self.corpus.language, pair, _DECAY)
        return Grounds(path or f"no short path joins {pair} in WordNet")

    def _entries(self, pairs: Sequence[Pair]) -> list[Entry]:
        look_up = functools.partial(_look_up, self.state.wordnet, self.corpus.language)
        return self.remembered(pairs, look_up)


def mean_paths(graph: WordNet, language: Language, pairs: Sequence[Pair]) -> Floats:
    """Of the pairs that WordNet knows, in both orders."""
    entries = _look_up(graph, language, [*pairs, *(pair.reversed() for pair in pairs)])
    known = sum(bool(entry.categories.any()) for entry in entries)
    return np.asarray(vstack([entry.paths for entry in entries]).sum(axis=0) / max(known, 1))


def _look_up(graph: WordNet, language: Language, pairs: list[Pair]) -> list[Entry]:
    reach = functools.lru_cache(256)(functools.partial(_reach, graph, language))
    entries = []
    for pair in pairs:
        checkpoint()
        categories = np.array([_categories(graph, language, member) for member in pair])
        categories *= categories.any(axis=1).all()
        entries.append(Entry(_path_vector(reach(pair.a), reach(pair.b)), categories))
    return entries


def _categories(graph: WordNet, language: Language, member: str) -> Floats:
    senses, priors = graph.senses_of(member, language)
    return unit(np.sqrt(np.bincount(graph.categories[senses], priors**2, CATEGORIES)))


def _reach(graph: WordNet, language: Language, member: str) -> tuple[Ints, csr_array]:
    """The senses within two links of a member's own, and the strength of each walk there."""
    senses, priors = graph.senses_of(member, language)
    steps = [(senses, np.zeros_like(senses), priors.astype(np.float64))]
    came_from = np.full_like(senses, -1)
    for _ in range(2):
        senses, walks, strengths = steps[-1]
        starts = graph.link_starts[senses]
        degrees = graph.link_starts[senses + 1] - starts
        origin = np.arange(len(senses)).repeat(degrees)
        links = np.arange(len(origin)) + (starts + degrees - degrees.cumsum())[origin]
        onward = graph.targets[links] != came_from[origin]
        origin, links = origin[onward], links[onward]
        came_from = senses[origin]
        steps.append(
            (
                graph.targets[links],
                walks[origin] * _BASE + graph.links[links],
                strengths[origin] * graph.strengths[links] * _DECAY,
            )
        )
    senses, walks, strengths = map(np.concatenate, zip(*steps, strict=True))
    reached, rows = np.unique(senses, return_inverse=True)
    return reached, csr_array((strengths, (rows, walks)), shape=(len(reached), _WALKS))


def _path_vector(a: tuple[Ints, csr_array], b: tuple[Ints, csr_array]) -> csr_array:
    """Walks from the two members that meet make the paths of up to four links."""
    _, in_a, in_b = np.intersect1d(a[0], b[0], assume_unique=True, return_indices=True)
    met = (a[1][in_a].T @ b[1][in_b]).reshape(1, -1)
    vector = csr_array(met @ _features())
    vector.data **= _DAMPING
    vector.data /= np.linalg.norm(vector.data) + _DOUBT
    return vector


@functools.cache
def _features() -> csr_array:
    """What each two walks that meet add to a pair's vector.

    A path's feature is its links, without derivations and repeats: "a kind of a kind of" is "a
    kind of". A path is met at its middle. One of odd length has two, which count for half each.
    """
    links = np.arange(1, _BASE, dtype=np.int32)
    back = dict(zip(links.tolist(), undo(links).tolist(), strict=True))
    walks = [walk for size in range(3) for walk in itertools.product(back, repeat=size)]
    columns: dict[object, int] = {}
    cells = []
    for there, here in itertools.product(walks, repeat=2):
        if (share := 1 - abs(len(there) - len(here)) / 2) > 0:
            path = [*there, *(back[link] for link in reversed(here))]
            kept = [link for link in path if link != Pointer.DERIVED] or path[:1]
            shape = tuple(link for link, _ in itertools.groupby(kept))
            row = _number(there) * _WALKS + _number(here)
            for feature, weight in [(shape, 1), *((link, _LINK_SHARE) for link in shape)]:
                cells.append((share * weight, row, columns.setdefault(feature, len(columns))))
    weights, rows, numbers = zip(*cells, strict=True)
    return csr_array((weights, (rows, numbers)), shape=(_WALKS**2, len(columns)))


def _number(walk: Sequence[int]) -> int:
    return sum(link * _BASE**place for place, link in enumerate(reversed(walk)))
