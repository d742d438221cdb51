"""The paper's twelve steps, in order: `analyse` is steps 1 to 10, and `compare` 11 and 12."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import Floats, unit
from lra.corpus import Corpus
from lra.interruption import checkpoint
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, silent
from lra.steps.alternates import Alternate, filter_alternates, find_alternates, versions
from lra.steps.matrix import Matrix, generate_matrix, map_pairs_to_rows
from lra.steps.patterns import Patterns, find_patterns
from lra.steps.phrases import find_phrases, held
from lra.steps.projection import Projection, apply_svd
from lra.steps.similarity import evaluate_alternates, relational_similarity
from lra.steps.weighting import weigh
from lra.words.thesaurus import Thesaurus

T = TypeVar("T")


class Step(Protocol):
    """Runs the step with a number. It may time it, or give an earlier result instead."""

    def __call__(self, number: int, work: Callable[[], T], /) -> T: ...


@dataclass(frozen=True)
class Basis:
    """What steps 4, 8 and 9 learn from a matrix. With it, new pairs are *folded in*."""

    patterns: Patterns
    projection: Projection


@dataclass(frozen=True)
class Analysis:
    """The pairs after step 10. `counts`, `phrases` and `vectors` have a row for each version.

    A pair's versions are itself and its kept alternates, and those of one pair follow each other.
    Without an SVD the vectors stay sparse.
    """

    alternates: dict[Pair, list[Alternate]]
    matrix: Matrix
    basis: Basis
    rows: dict[Pair, slice]
    counts: csr_array
    phrases: NDArray[np.int64]
    vectors: Floats | csr_array

    def unit_vectors(self, pair: Pair, size: int) -> Floats:
        """Of the pair's versions, padded with zero rows so that pairs can be stacked."""
        own = self.vectors[self.rows[pair]]
        padded = np.zeros((size, own.shape[1]))
        padded[: own.shape[0]] = unit(own if isinstance(own, np.ndarray) else own.toarray())
        return padded


def analyse(
    pairs: Sequence[Pair],
    corpus: Corpus,
    thesaurus: Thesaurus,
    p: Parameters,
    *,
    mined: Iterable[Pair] = (),
    basis: Basis | None = None,
    step: Step = lambda _, work: work(),
    progress: Progress = silent,
) -> Analysis:
    """`mined` pairs join the matrix with no alternates. A `basis` stands for steps 4, 8 and 9."""
    similar = step(1, lambda: {e: find_alternates(e, corpus.language, thesaurus, p) for e in pairs})
    alternates = step(2, lambda: filter_alternates(similar, corpus, p, progress))
    asked = [version for table in alternates.values() for version in versions(table)]
    rows = step(5, lambda: map_pairs_to_rows([*asked, *mined]))
    if basis:  # The phrases are needed only once, so they are counted as they come.
        matrix = generate_matrix(rows, find_phrases(rows, corpus, p), basis.patterns)
    else:
        phrases = step(3, lambda: held(find_phrases(rows, corpus, p, progress)))
        patterns = step(4, lambda: find_patterns(phrases, p.num_patterns, p.max_inter, progress))
        step(6, lambda: patterns.columns)
        matrix = step(7, lambda: generate_matrix(rows, ([t] for t in phrases), patterns, progress))
        phrases = []  # They are the largest thing held, and the SVD needs the room.
        weights, weighted = step(8, lambda: weigh(matrix.counts, p.weighting))
        values, v = step(9, lambda: apply_svd(weighted, p.k, progress))
        projection = Projection(p.weighting, weights, values[: p.k], v[:, : p.k], p.exponent)
        basis = Basis(patterns, projection)
    counts, totals = matrix.rows_of(asked)
    vectors = step(10, lambda: basis.projection.compact(counts))
    return Analysis(alternates, matrix, basis, _slices(alternates), counts, totals, vectors)


def compare(left: Floats, right: Floats) -> Floats:
    """The similarity of each left pair to each right one, from their versions' unit vectors."""
    size = max(1, 4_000_000 // max(1, len(right) * left.shape[1] * right.shape[1]))
    blocks = [np.zeros((0, len(right)))]
    for start in range(0, len(left), size):
        checkpoint()
        cosines = evaluate_alternates(left[start : start + size], right)  # 11
        blocks.append(relational_similarity(cosines))  # 12
    return np.concatenate(blocks)


def _slices(alternates: dict[Pair, list[Alternate]]) -> dict[Pair, slice]:
    rows, start = {}, 0
    for pair, table in alternates.items():
        rows[pair] = slice(start, start := start + len(versions(table)))
    return rows
