"""LRA as the paper runs it: the matrix is made of the very pairs that will be compared."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from scipy.sparse import csr_array, hstack, vstack

from lra.arrays import Floats, unit
from lra.corpus import Corpus
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, silent, tracked
from lra.steps.alternates import count_windows, filter_alternates, find_alternates, versions
from lra.steps.matrix import map_pairs_to_rows, map_patterns_to_columns
from lra.steps.patterns import find_patterns
from lra.steps.phrases import PAIRS_AT_ONCE
from lra.steps.pipeline import collect_phrases, compare, count_patterns, weigh
from lra.steps.projection import Projection, apply_svd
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


@dataclass(frozen=True)
class Refitted:
    """A measure of the fitted pairs. `rows` gives the rows of each one's versions in `matrix`.

    The last row of `matrix` is zero, for padding. Without an SVD the matrix stays sparse.
    `shape` and `density` are of the paper's matrix, and `seconds` has each of `STEPS`.
    """

    rows: Mapping[Pair, list[int]]
    matrix: Floats | csr_array
    shape: tuple[int, int]
    density: float
    k: int
    seconds: Mapping[int, float]

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        return compare(self.vectors(left), self.vectors(right))

    def vectors(self, pairs: Sequence[Pair]) -> Floats:
        rows = np.array([self.rows[pair] for pair in pairs])
        picked = self.matrix[rows.ravel()]
        dense = picked if isinstance(picked, np.ndarray) else picked.toarray()
        return unit(dense).reshape(*rows.shape, -1)


class Refitter:
    """Fits one input set again and again. A step runs only if what it depends on has changed."""

    def __init__(self, pairs: Iterable[Pair], corpus: Corpus, thesaurus: Thesaurus) -> None:
        self._pairs = list(dict.fromkeys(pairs))
        self._corpus, self._thesaurus = corpus, thesaurus
        self._windows: dict[tuple[int, bool], dict[Pair, int]] = {}
        self._latest: dict[int, tuple[object, Any]] = {}
        self._seconds: dict[int, float] = {}

    def fit(self, p: Parameters, progress: Progress = silent) -> Refitted:
        self._seconds = dict.fromkeys(STEPS, 0.0)
        found = self._step(1, [p.num_sim], lambda: self._find(p, progress))
        settled: list[object] = [p.num_sim, p.window, p.inflect_filter, p.num_filter]
        kept = self._step(2, settled, lambda: self._filter(found, p, progress))
        rows = self._step(5, settled, lambda: map_pairs_to_rows(v for each in kept for v in each))

        settled = [rows, p.min_inter, p.max_inter]
        tables = self._step(3, settled, lambda: collect_phrases(rows, self._corpus, p, progress))
        settled += [p.num_patterns]
        progress("Finding patterns", 0, None)
        patterns = self._step(
            4, settled, lambda: find_patterns(tables, p.num_patterns, p.max_inter)
        )
        columns = self._step(6, settled, lambda: map_patterns_to_columns(patterns))
        counts = self._step(
            7, settled, lambda: count_patterns(tables, len(rows), patterns, progress)
        )
        settled += [p.weighting]
        weights, upper = self._step(8, settled, lambda: weigh(counts, p.weighting))

        # The first k dimensions of a larger SVD are the SVD for k.
        earlier, factors = self._latest.get(9, (None, None))
        if earlier == tuple(settled) and factors[0] < p.k:
            del self._latest[9]
        _, values, v = self._step(9, settled, lambda: (p.k, *apply_svd(upper, p.k, progress)))
        projection = Projection(p.weighting, weights, values[: p.k], v[:, : p.k], p.exponent)

        with self._timing(10):
            whole = _whole(counts)
            matrix = projection.project(whole) if p.k else projection.weighted(whole)
        place = {pair: row for row, pair in enumerate([*rows, *map(Pair.reversed, rows)])}
        width = max(map(len, kept))
        filled = int(np.count_nonzero(np.diff(counts.indptr)))
        return Refitted(
            rows={each[0]: [place[v] for v in each] + [-1] * (width - len(each)) for each in kept},
            matrix=matrix,
            shape=(2 * filled, len(columns)),
            density=counts.nnz / (filled * len(columns)),
            k=projection.k,
            seconds=self._seconds,
        )

    def _find(self, p: Parameters, progress: Progress) -> list[dict[Pair, float]]:
        pairs = tracked(self._pairs, len(self._pairs), "Finding alternates", progress)
        return [
            find_alternates(pair, self._corpus.language, self._thesaurus, p.num_sim)
            for pair in pairs
        ]

    def _filter(
        self, found: Sequence[dict[Pair, float]], p: Parameters, progress: Progress
    ) -> list[list[Pair]]:
        known = self._windows.setdefault((p.window, p.inflect_filter), {})
        new = sorted(set(self._pairs).union(*found).difference(known))
        starts = range(0, len(new), PAIRS_AT_ONCE)
        for start in tracked(starts, len(starts), "Filtering alternates", progress):
            known |= count_windows(new[start : start + PAIRS_AT_ONCE], self._corpus, p)
        return [
            versions(filter_alternates(pair, scores, known, p.num_filter))
            for pair, scores in zip(self._pairs, found, strict=True)
        ]

    def _step(self, number: int, depends_on: Sequence[object], work: Callable[[], T]) -> T:
        """Only a step's latest result is kept, so a sweep takes no more memory than one fit."""
        if number not in self._latest or self._latest[number][0] != tuple(depends_on):
            self._latest.pop(number, None)
            with self._timing(number):
                self._latest[number] = tuple(depends_on), work()
        result: T = self._latest[number][1]
        return result

    @contextmanager
    def _timing(self, number: int) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self._seconds[number] = time.perf_counter() - started


def reuse_order(parameters: Parameters) -> tuple[str, int]:
    """Fits sorted by this, in reverse, share the most: late steps vary fastest, and k falls."""
    return parameters.model_dump_json(exclude={"k", "exponent"}), parameters.k


def _whole(upper: csr_array) -> csr_array:
    """[[P, Q], [Q, P]] from [P, Q], and a row of zeros."""
    half = upper.shape[1] // 2
    lower = hstack([upper[:, half:], upper[:, :half]])
    return vstack([upper, lower, csr_array((1, 2 * half))], format="csr")
