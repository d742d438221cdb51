"""What a hybrid asks of each of its modules."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import Floats
from lra.pairs import Pair

Signals = dict[str, Floats]


class Module(Protocol):
    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        """Named ways in which each left pair is like each right one, and NaN for no evidence.

        A signal depends on its two pairs alone. Swapping them or reversing both changes nothing.
        """


def products(vectors: Floats | csr_array, known: NDArray[np.bool_], split: int) -> Floats:
    """The dot product of each row before `split` with each from there on."""
    dots = vectors[:split] @ vectors[split:].T
    dense = dots if isinstance(dots, np.ndarray) else dots.toarray()
    return np.where(np.outer(known[:split], known[split:]), dense, np.nan)
