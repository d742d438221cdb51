"""LRA for pairs that were not in the matrix: their rows come from the live corpus."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from lra.arrays import Floats, unit
from lra.cache import BatchCache
from lra.corpus import Corpus
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.steps.alternates import Alternate, versions
from lra.steps.matrix import generate_matrix
from lra.steps.patterns import Patterns
from lra.steps.phrases import find_phrases
from lra.steps.pipeline import compare, reformulate
from lra.steps.projection import Projection
from lra.words.thesaurus import Thesaurus

_PAIRS_AT_ONCE = 200


@dataclass(frozen=True)
class Folded:
    """A pair after step 10. `phrases`, `counts` and `vectors` have a row for each version.

    `vectors` is padded with zero rows to 1 + num_filter, so that pairs can be stacked.
    """

    alternates: list[Alternate]
    versions: list[Pair]
    phrases: list[int]
    counts: csr_array
    vectors: Floats


@dataclass(frozen=True)
class Lra:
    """The paper's measure. The cache must not outlive the corpus or the projection."""

    corpus: Corpus
    thesaurus: Thesaurus
    patterns: Patterns
    projection: Projection
    parameters: Parameters
    cache: BatchCache[Pair, Folded]

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        vectors = self.vectors([*left, *right])
        return compare(vectors[: len(left)], vectors[len(left) :])

    def vectors(self, pairs: Sequence[Pair]) -> Floats:
        return np.array([folded.vectors for folded in self.fold(pairs)])

    def fold(self, pairs: Sequence[Pair]) -> list[Folded]:
        return self.cache.get(pairs, self._fold_in)

    def rows(self, pairs: Sequence[Pair]) -> tuple[csr_array, list[int]]:
        """Steps 3 and 7 for new pairs: their pattern counts, and their numbers of phrases."""
        counts = csr_array((len(pairs), 2 * len(self.patterns)))
        phrases = np.zeros(len(pairs))
        for table in find_phrases(pairs, self.corpus, self.parameters):
            counts += generate_matrix(table, len(pairs), self.patterns)
            phrases += np.bincount(table.pair, table.count, len(pairs))
        return counts, phrases.astype(np.int64).tolist()

    def _fold_in(self, pairs: list[Pair]) -> list[Folded]:
        folded = []
        for first in range(0, len(pairs), _PAIRS_AT_ONCE):
            batch = pairs[first : first + _PAIRS_AT_ONCE]
            tables = reformulate(batch, self.corpus, self.thesaurus, self.parameters)
            counts, phrases = self.rows([pair for table in tables for pair in versions(table)])
            vectors = unit(self.projection.project(counts))
            start = 0
            for table in tables:
                kept = versions(table)
                rows = slice(start, start := start + len(kept))
                padded = np.zeros((1 + self.parameters.num_filter, vectors.shape[1]))
                padded[: len(kept)] = vectors[rows]
                folded.append(Folded(table, kept, phrases[rows], counts[rows], padded))
        return folded
