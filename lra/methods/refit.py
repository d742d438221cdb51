"""LRA as the paper runs it: the matrix is made of the very pairs that will be compared."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from lra.arrays import Floats
from lra.corpus import Corpus
from lra.methods.method import Method, Ranker
from lra.methods.shortlist import shortlisting
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, silent
from lra.steps.pipeline import Analysis, analyse, compare
from lra.words.thesaurus import Thesaurus

T = TypeVar("T")

STEPS = {  # The paper's Table 9.
    1: "Find alternates",
    2: "Filter alternates",
    3: "Find phrases",
    4: "Find patterns",
    5: "Map pairs to rows",
    6: "Map patterns to columns",
    7: "Generate a sparse matrix",
    8: "Calculate entropy",
    9: "Apply SVD",
    10: "Projection",
}
_READS = {  # The parameters that a step is the first to read.
    1: ["num_sim"],
    2: ["window", "inflect_filter", "num_filter"],
    3: ["min_inter", "max_inter"],
    4: ["num_patterns"],
    8: ["weighting"],
    10: ["k", "exponent"],
}
_SVD = 9


@dataclass(frozen=True)
class Refitted(Method):
    """A method for the fitted pairs alone. `seconds` has each of `STEPS`."""

    analysis: Analysis
    versions_a_pair: int
    seconds: Mapping[int, float]

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        return compare(self.versions(left), self.versions(right))

    def ranker(self, examples: Sequence[Pair], progress: Progress) -> Ranker:
        return shortlisting(self.versions, examples, progress)

    def phrases(self, pairs: Sequence[Pair]) -> list[int]:
        return [int(self.analysis.phrases[self.analysis.rows[pair].start]) for pair in pairs]

    def versions(self, pairs: Sequence[Pair]) -> Floats:
        return np.array([self.analysis.unit_vectors(pair, self.versions_a_pair) for pair in pairs])

    @property
    def shape(self) -> tuple[int, int]:
        """Of the paper's matrix, which has both orders of each pair with a phrase."""
        counts = self.analysis.matrix.counts
        return 2 * int(np.count_nonzero(np.diff(counts.indptr))), counts.shape[1]

    @property
    def density(self) -> float:
        return 2 * int(self.analysis.matrix.counts.nnz) / (self.shape[0] * self.shape[1])


class Refitter:
    """Fits one input set again and again. A step runs only if what it depends on has changed.

    Only a step's latest result is kept, so a sweep takes no more memory than one fit.
    """

    def __init__(self, pairs: Iterable[Pair], corpus: Corpus, thesaurus: Thesaurus) -> None:
        self._pairs = list(dict.fromkeys(pairs))
        self._corpus, self._thesaurus = corpus, thesaurus
        self._latest: dict[int, tuple[Parameters, Any]] = {}

    def fit(self, p: Parameters, progress: Progress = silent) -> Refitted:
        seconds, read = dict.fromkeys(STEPS, 0.0), list[str]()

        def step(number: int, work: Callable[[], T]) -> T:
            read.extend(_READS.get(number, ()))
            if not self._holds(number, p, read):
                self._latest.pop(number, None)
                started = time.perf_counter()
                self._latest[number] = p, work()
                seconds[number] = time.perf_counter() - started
            result: T = self._latest[number][1]
            return result

        found = analyse(self._pairs, self._corpus, self._thesaurus, p, step=step, progress=progress)
        return Refitted(found, max(rows.stop - rows.start for rows in found.rows.values()), seconds)

    def _holds(self, number: int, p: Parameters, read: Sequence[str]) -> bool:
        if number not in self._latest:
            return False
        earlier, _ = self._latest[number]
        if number == _SVD and earlier.k < p.k:  # The first k dimensions of a larger SVD would do.
            return False
        return all(getattr(earlier, name) == getattr(p, name) for name in read)


def reuse_order(parameters: Parameters) -> tuple[str, int]:
    """Fits sorted by this, in reverse, share the most: late steps vary fastest, and k falls."""
    return parameters.model_dump_json(exclude={"k", "exponent"}), parameters.k
