"""What every method of comparing relations offers."""

from collections.abc import Sequence
from typing import Protocol

from lra.arrays import Floats
from lra.pairs import Pair


class Method(Protocol):
    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        """Each left pair's similarity to each right pair, and NaN where there is no evidence.

        A score depends on its two pairs alone, not on the others asked with them.
        """
