"""A numbered list of strings, kept as UTF-8 so that millions of them take little memory."""

import functools
import itertools
from collections import defaultdict
from collections.abc import Iterable
from typing import Self

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]

_JOINED_AT_ONCE = 1 << 18  # Picking takes 24 bytes a letter.


class Lines:
    """A newline ends each string."""

    def __init__(self, letters: NDArray[np.uint8]) -> None:
        self.letters = letters

    @classmethod
    def of(cls, strings: Iterable[str]) -> Self:
        return cls(np.frombuffer("\n".join([*strings, ""]).encode(), np.uint8))

    @functools.cached_property
    def _bounds(self) -> Ints:
        return np.insert(np.flatnonzero(self.letters == ord("\n")) + 1, 0, 0).astype(np.int32)

    @property
    def nbytes(self) -> int:
        return self.letters.nbytes + self._bounds.nbytes

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, number: int) -> str:
        return self.letters[self._bounds[number] : self._bounds[number + 1] - 1].tobytes().decode()

    def pick(self, numbers: NDArray[np.integer]) -> list[str]:
        starts, ends = self._bounds[numbers], self._bounds[numbers + 1]
        return Lines(self.letters[ranges(starts, ends - starts)]).all()

    def joined(self, rows: Ints) -> "Lines":
        """For each row of numbers, their strings with spaces between."""
        parts = []
        for some in np.array_split(rows, rows.size // _JOINED_AT_ONCE + 1):
            starts, ends = self._bounds[some.ravel()], self._bounds[some.ravel() + 1]
            parts.append(self.letters[ranges(starts, ends - starts)])
            parts[-1][np.cumsum(ends - starts).reshape(some.shape)[:, :-1] - 1] = ord(" ")
        return Lines(np.concatenate(parts))

    def all(self) -> list[str]:
        return self.letters.tobytes().decode().split("\n")[:-1]


def numbered(strings: Iterable[str]) -> tuple[Ints, list[str]]:
    """A number for each, and the distinct ones in order of appearance."""
    numbers: dict[str, int] = defaultdict(itertools.count().__next__)
    return np.fromiter(map(numbers.__getitem__, strings), np.int32), list(numbers)


def ranges(starts: Ints, lengths: Ints) -> NDArray[np.int64]:
    """The positions of several runs, one run after another."""
    shifts: NDArray[np.int64] = (starts - (np.cumsum(lengths) - lengths)).repeat(lengths)
    return np.arange(len(shifts), dtype=np.int64) + shifts
