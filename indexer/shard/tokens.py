"""A shard's text as numbers, memory-mapped to read the word at any position."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from indexer.documents import Token
from indexer.shard.arrays import map_array, map_bytes
from indexer.shard.lines import Ints, Lines
from indexer.shard.types import Types

# Types are in order of frequency, so nearly every token fits two bytes. The others are marked
# with this number and listed apart. java/Tokens.java reads the same two files.
RARE = 0xFFFF


class Tokens:
    """What `Tokenised.save` wrote. An id is a word's place in the vocabulary, commonest first."""

    def __init__(self, folder: Path) -> None:
        self.starts = map_array(folder / "passages.npy")
        self.counts, self.capitalised = map_array(folder / "counts.npy")  # Of repeated words.
        self._short = map_array(folder / "tokens.npy")
        self._rare_positions, self._rare_types = map_array(folder / "rare-tokens.npy")
        letters = map_bytes(folder / "words.txt")  # It ends with an empty line, so is never empty.
        if letters[-2:].tobytes().strip(b"\n"):
            raise ValueError("words.txt is cut short")
        self._words = Lines(letters[:-1])
        self.size = len(self._words)
        self.types = Types(folder, self._words)

    def types_at(self, positions: NDArray[np.integer]) -> Ints:
        types: Ints = self._short[positions].astype(np.int32)
        rare = types == RARE
        wanted = positions[rare].astype(np.int32)  # A wider type would copy the array searched.
        types[rare] = self._rare_types[self._rare_positions.searchsorted(wanted)]
        return types

    def at(self, positions: NDArray[np.integer]) -> Ints:
        return self.types.words(self.types_at(positions))

    def all(self) -> Ints:
        ids = self.types.words(self._short).astype(np.int32, copy=False)
        ids[self._rare_positions] = self.types.words(self._rare_types)
        return ids

    def spell(self, ids: NDArray[np.integer]) -> list[str]:
        return self._words.pick(ids)

    def vocabulary(self) -> list[str]:
        return self._words.all()

    def given(self, passage: int) -> list[Token]:
        """The tokens that a passage's file cut it into. Plain text has none."""
        found: list[Token] = []
        if self.types.is_annotated:
            annotations, end = self.types.annotations, 0
            for number in self.types_at(np.arange(*self.starts[passage : passage + 2])).tolist():
                if each := annotations[number]:
                    start, end = end + each.gap, end + each.gap + len(each.text)
                    found.append(Token(start, end, each.lemma, each.pos))
        return found
