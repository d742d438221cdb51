"""What every method of comparing relations offers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from lra.arrays import Floats
from lra.corpus import Sentence
from lra.pairs import Pair
from lra.progress import Progress

MethodName = Literal["lra", "vsm", "hybrid", "hybrid+encoder"]
Mask = NDArray[np.bool_]
Ranker = Callable[[Sequence[Pair], Mask], Floats]
"""Scores pairs against fixed examples, where a mask allows. NaN is for those out of the running."""


@dataclass(frozen=True)
class Grounds:
    """What a module knows of one pair: in words, and as the sentences that it read."""

    note: str
    sentences: Sequence[Sentence] = ()


class Method(ABC):
    @abstractmethod
    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        """Each left pair's similarity to each right pair, and NaN where there is no evidence.

        A score depends on its two pairs alone, not on the others asked with them.
        """

    def ranker(self, examples: Sequence[Pair], progress: Progress) -> Ranker:
        """For finding nearest neighbours. A method may pass over examples that are far away."""
        return lambda pairs, allowed: np.where(allowed, self.similarities(pairs, examples), np.nan)

    def phrases(self, pairs: Sequence[Pair]) -> Sequence[int] | None:
        """How many phrases join each pair itself, if the method looks for any."""
        return None
