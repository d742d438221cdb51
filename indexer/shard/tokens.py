"""A shard's text as numbers: made once, then memory-mapped to read the word at any position."""

import itertools
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from indexer import jvm
from indexer.shard.arrays import map_array
from indexer.text.language import Language

Ints = NDArray[np.int32]

# Ids are in order of frequency, so nearly every token fits two bytes. The others are marked
# with this id and listed apart.
_RARE = 0xFFFF


@dataclass(frozen=True)
class Tokenised:
    """Passage p is `ids[starts[p]:starts[p + 1]]`. The vocabulary is commonest first."""

    vocabulary: list[str]
    counts: Ints
    capitalised: Ints
    ids: Ints
    starts: Ints

    def save(self, folder: Path) -> None:
        rare = np.flatnonzero(self.ids >= _RARE).astype(np.int32)
        np.save(folder / "tokens.npy", np.minimum(self.ids, _RARE).astype(np.uint16))
        np.save(folder / "rare-tokens.npy", np.stack([rare, self.ids[rare]]))
        np.save(folder / "passages.npy", self.starts)
        repeated = np.count_nonzero(self.counts > 1)
        np.save(folder / "counts.npy", np.stack([self.counts, self.capitalised])[:, :repeated])
        (folder / "words.txt").write_bytes("\n".join([*self.vocabulary, "\n"]).encode())


def tokenise(text: bytes, language: Language) -> Tokenised:
    """Number the words of UTF-8 text in which a newline ends each passage."""
    scanner = jvm.call(jvm.java_class("indexer.Chunks"), text)
    chunks = ["", *jvm.invoke("distinct", scanner).decode().split("\n")[:-1]]
    uses = np.frombuffer(jvm.invoke("uses", scanner), "<i4")

    numbers: dict[str, int] = defaultdict(itertools.count().__next__)
    found: list[str] = []
    bounds = [0]
    for chunk in chunks:
        found += language.words(chunk)
        bounds.append(len(found))
    parts = np.fromiter(map(numbers.__getitem__, found), np.int32)

    sizes = np.diff(bounds)
    upper = np.fromiter((chunk.lstrip("'‘“«")[:1].isupper() for chunk in chunks), bool)
    counts = np.bincount(parts, uses.repeat(sizes)).astype(np.int32)
    capitalised = np.bincount(parts, (uses * upper).repeat(sizes)).astype(np.int32)
    order = np.argsort(-counts, kind="stable")
    parts = np.argsort(order).astype("<i4")[parts]

    table = np.array(bounds, "<i4").tobytes(), parts.tobytes()
    ids = np.frombuffer(jvm.invoke("tokens", scanner, *table, int(counts.sum())), "<i4")
    return Tokenised(
        vocabulary=np.array(list(numbers), object)[order].tolist(),
        counts=counts[order],
        capitalised=capitalised[order],
        ids=ids,
        starts=np.frombuffer(jvm.invoke("starts", scanner), "<i4"),
    )


class Tokens:
    """What `Tokenised.save` wrote."""

    def __init__(self, folder: Path) -> None:
        self.starts = map_array(folder / "passages.npy")
        self.counts, self.capitalised = map_array(folder / "counts.npy")  # Of repeated words.
        self._short = map_array(folder / "tokens.npy")
        self._rare_positions, self._rare_ids = map_array(folder / "rare-tokens.npy")
        self._letters = np.asarray(np.memmap(folder / "words.txt", mode="r"))
        self._bounds = np.insert(np.flatnonzero(self._letters == 10) + 1, 0, 0).astype(np.int32)
        self.size = len(self._bounds) - 2  # The file ends with an empty line, so it is never empty.
        if self._letters[-2:].tobytes().strip(b"\n"):
            raise ValueError("words.txt is cut short")

    def at(self, positions: NDArray[np.integer]) -> Ints:
        ids: Ints = self._short[positions].astype(np.int32)
        rare = ids == _RARE
        wanted = positions[rare].astype(np.int32)  # A wider type would copy the array searched.
        ids[rare] = self._rare_ids[self._rare_positions.searchsorted(wanted)]
        return ids

    def all(self) -> Ints:
        ids = self._short.astype(np.int32)
        ids[self._rare_positions] = self._rare_ids
        return ids

    def spell(self, ids: NDArray[np.integer]) -> list[str]:
        starts, ends = self._bounds[ids], self._bounds[ids + 1]
        letters = self._letters[ranges(starts, ends - starts)]
        return letters.tobytes().decode().split("\n")[:-1]

    def vocabulary(self) -> list[str]:
        return self._letters.tobytes().decode().split("\n")[:-2]


def ranges(starts: Ints, lengths: Ints) -> NDArray[np.int64]:
    """The positions of several runs, one run after another."""
    shifts: NDArray[np.int64] = (starts - (np.cumsum(lengths) - lengths)).repeat(lengths)
    return np.arange(len(shifts), dtype=np.int64) + shifts
