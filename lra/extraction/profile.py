"""What some examples show of their relation: what kind of terms it joins, and in what words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from lra.extraction.embedding import Embedding, unit
from lra.extraction.sightings import Marked, Numbers, Runs, Sightings
from lra.pairs import Pair
from lra.words.wordspace import Singles

_SCANNED_MEMBERS, _SCANNED_CUES = 2500, 300
_EQUAL_MEMBERS = 100  # The likeliest weigh the same, or the examples' own would fill the scan.


@dataclass(frozen=True)
class Example:
    """A pair as the keys of its terms, and its sentences, each marked with the two members."""

    keys: Pair
    shown: Sequence[Marked]
    weight: float = 1


@dataclass(frozen=True)
class Cues:
    """For each lemma, the share of some contexts that hold it, and its likeness to them."""

    held: Singles
    kind: Singles
    topic: Singles


class Profile:
    """`weights` are the examples' parts in a mean, and `shares` those of their sentences.

    Results that were `learnt` add only their sentences. Their terms would draw the search into
    whichever subject it met first.
    """

    def __init__(
        self, examples: Sequence[Example], embedding: Embedding, learnt: Sequence[Example] = ()
    ) -> None:
        self.embedding = embedding
        self.sides = [list(side) for side in zip(*(each.keys for each in examples), strict=True)]
        self.members = list(map(embedding.terms, self.sides))
        self.weights = _parts([each.weight for each in examples])
        shown = [
            (one, each.weight / len(each.shown))
            for each in [*examples, *learnt]
            for one in each.shown
        ]
        self.seen = Sightings([one for one, _ in shown], embedding, as_marked=True)
        self.shares = _parts([weight for _, weight in shown])
        self.cues = {name: self._cues(runs) for name, runs in self.seen.contexts.items()}

    def _cues(self, runs: Runs) -> Cues:
        embedding, seen = self.embedding, self.seen
        held = [_rows_in(seen, runs, number) for number in range(len(seen))]
        rows, bounds = np.concatenate([seen.rows[:0], *held]), np.cumsum([0, *map(len, held)])
        shape = len(seen), len(embedding.kind)
        holds = csr_array((np.ones(len(rows), np.float32), rows, bounds), shape)
        weighted = csr_array((embedding.rarity[rows], rows, bounds), shape)
        kind, topic = (
            space @ unit(self.shares @ unit(weighted @ space))
            for space in (embedding.kind, embedding.topic)
        )
        return Cues(self.shares @ holds, kind, topic)

    def scan_weights(self) -> list[dict[str, float]]:
        """The words to look for in the index: likely first members, second members and cues."""
        embedding = self.embedding
        first, second = (
            embedding.kind @ unit(self.weights @ each.kinds)
            + embedding.topic @ unit(self.weights @ each.topics)
            for each in self.members
        )
        between, beside, whole = self.cues.values()
        held = between.held + beside.held / 2 + whole.held / 4
        cues = held**1.5 + (between.topic + whole.topic).clip(0) ** 2 / 4
        return [
            self._by_word(first * embedding.rarity, _SCANNED_MEMBERS, _EQUAL_MEMBERS),
            self._by_word(second * embedding.rarity, _SCANNED_MEMBERS, _EQUAL_MEMBERS),
            self._by_word(cues * embedding.rarity**2, _SCANNED_CUES),
        ]

    def _by_word(self, weights: Singles, size: int, equal: int = 0) -> dict[str, float]:
        """The forms of the `size` weightiest lemmas, and by how much they outweigh the next."""
        glossary = self.embedding.glossary
        ranked = np.sort(weights[:-1])[::-1]
        floor = max(ranked[size], 0) if size < len(ranked) // 4 else 0
        own = np.append(weights[:-1].clip(None, ranked[min(equal, len(ranked) // 50)]) - floor, 0)[
            glossary.rows
        ]
        return {glossary.words[n]: float(own[n]) for n in np.flatnonzero(own > 0)}


def _parts(weights: Sequence[float]) -> Singles:
    return np.array(weights, np.float32) / np.float32(sum(weights) or 1)


def _rows_in(seen: Sightings, runs: Runs, number: int) -> Numbers:
    rows = np.concatenate([seen.rows[starts[number] : ends[number]] for starts, ends in runs])
    return np.unique(rows[rows >= 0]).astype(np.intp)
