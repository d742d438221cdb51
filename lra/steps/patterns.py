"""Steps 4 and 6: turn phrases into patterns with wild cards, and keep the commonest."""

import functools
import heapq
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.corpus import Gaps
from lra.progress import Progress, silent

WILD_CARD = "*"
_ABSENT, _WILD, _FIRST_WORD = 0, 1, 2

Keys = NDArray[np.int64]


@dataclass(frozen=True)
class Patterns:
    """Patterns as numbers, in increasing order, which is also alphabetical order.

    A key has one digit for each of `max_inter` places: 0 for no word, 1 for a wild card and 2 + i
    for `words[i]`.
    """

    words: list[str]
    max_inter: int
    keys: Keys

    def __len__(self) -> int:
        return len(self.keys)

    def __getitem__(self, number: int) -> str:
        names = ["", WILD_CARD]
        digits = self.digits(self.keys[number]).tolist()
        return " ".join(names[d] if d < _FIRST_WORD else self.words[d - 2] for d in digits).strip()

    @functools.cached_property
    def columns(self) -> list[str]:
        """Step 6: each column's meaning, with X for a pair's first member and Y for its second."""
        texts = [self[number] for number in range(len(self))]
        return [f"X {text} Y" for text in texts] + [f"Y {text} X" for text in texts]

    def digits(self, keys: Keys) -> Keys:
        return keys[..., None] // self._places % (len(self.words) + _FIRST_WORD)

    def generate(self, phrases: Gaps) -> tuple[NDArray[np.intp], Keys]:
        """Replace any, all or none of each phrase's words by a wild card: (phrase, key) rows.

        A word outside `words` is always replaced.
        """
        known = [self._digit_of.get(word, _WILD) for word in phrases.words]
        digits = np.array([*known, _ABSENT])[phrases.between]
        bits = 1 << np.arange(self.max_inter)
        choices = np.arange(1 << self.max_inter)  # Bit i says that word i stays.
        all_wild = np.minimum(digits, _WILD) @ self._places
        stays = np.maximum(digits - _WILD, 0) * self._places
        keys = all_wild[:, None] + stays @ (choices & bits[:, None] > 0)
        possible = choices & ~((digits > _WILD) @ bits)[:, None] == 0
        return possible.nonzero()[0], keys[possible]

    @functools.cached_property
    def _places(self) -> Keys:
        return (len(self.words) + _FIRST_WORD) ** np.arange(self.max_inter, dtype=np.int64)[::-1]

    @functools.cached_property
    def _digit_of(self) -> dict[str, int]:
        return {word: digit for digit, word in enumerate(self.words, _FIRST_WORD)}


def find_patterns(
    tables: Sequence[Gaps], num_patterns: int, max_inter: int, progress: Progress = silent
) -> Patterns:
    """The patterns found with the most pairs. A pair's phrases must all be in one table.

    Ties go to the pattern with fewer words, then alphabetically. So "of spray" never ranks above
    "of *" or "* spray", and only the words of the top one-word patterns need be combined. That
    gives the paper's result without listing its millions of patterns.
    """
    progress("Finding patterns", 0, None)
    candidates = Patterns(_useful_words(tables, num_patterns), max_inter, np.zeros(0, np.int64))
    size = (len(candidates.words) + _FIRST_WORD) ** max_inter
    total = csr_array((1, size), dtype=np.int64)
    for table in tables:
        phrase, keys = candidates.generate(table)
        keys, pairs = _pairs_with(keys, table.pair[phrase], size)
        total += csr_array((pairs, keys, [0, len(keys)]), shape=total.shape)

    keys, frequency = total.indices.astype(np.int64), total.data
    contending = frequency >= np.sort(frequency)[-num_patterns:].min(initial=2**62)
    keys, frequency = keys[contending], frequency[contending]
    literal = (candidates.digits(keys) > _WILD).sum(axis=1)
    top = keys[np.lexsort((keys, literal, -frequency))[:num_patterns]]
    return Patterns(candidates.words, max_inter, np.sort(top))


def _useful_words(tables: Sequence[Gaps], num_patterns: int) -> list[str]:
    """The words of the top patterns that have just one."""
    frequency: Counter[tuple[int, str, int]] = Counter()
    for table in tables:
        phrase, place = (table.between >= 0).nonzero()
        shape = (table.between.shape[1], max(1, len(table.words)), table.between.shape[1] + 1)
        length = (table.between >= 0).sum(axis=1)[phrase]
        keys = np.ravel_multi_index((place, table.between[phrase, place], length), shape)
        keys, pairs = _pairs_with(keys, table.pair[phrase], int(np.prod(shape)))
        for (at, word, size), count in zip(
            np.transpose(np.unravel_index(keys, shape)).tolist(), pairs.tolist(), strict=True
        ):
            frequency[-at, table.words[word], size] += count  # These sort as the patterns do.
    top = heapq.nsmallest(num_patterns, frequency, key=lambda key: (-frequency[key], key))
    return sorted({word for _, word, _ in top})


def _pairs_with(keys: Keys, pair: NDArray[np.int32], size: int) -> tuple[Keys, Keys]:
    """Each distinct key, and the number of distinct pairs that have it."""
    shape = (int(pair.max(initial=0)) + 1, size)
    seen = csr_array((np.ones(len(keys), bool), (pair, keys)), shape=shape)
    return np.unique(seen.indices.astype(np.int64), return_counts=True)
