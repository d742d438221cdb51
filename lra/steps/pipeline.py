"""The paper's twelve steps, in order.

`reformulate` is steps 1 and 2, `fit` is steps 3 to 10, and `compare` is steps 11 and 12.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, vstack

from lra.arrays import Floats
from lra.corpus import Corpus
from lra.errors import TooLittleTextError
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, silent, tracked
from lra.steps.alternates import Alternate, count_windows, filter_alternates, find_alternates
from lra.steps.matrix import generate_matrix, map_pairs_to_rows
from lra.steps.patterns import Patterns, find_patterns
from lra.steps.phrases import PAIRS_AT_ONCE, Phrases, find_phrases, joined
from lra.steps.projection import Projection, apply_svd
from lra.steps.similarity import evaluate_alternates, relational_similarity
from lra.steps.weighting import Weighting, column_weights, weighted
from lra.words.thesaurus import Thesaurus


@dataclass(frozen=True)
class Fit:
    """`counts` has a row for each of `pairs`: the upper half of the paper's matrix."""

    pairs: list[Pair]
    patterns: Patterns
    counts: csr_array
    projection: Projection


def reformulate(
    pairs: Sequence[Pair], corpus: Corpus, thesaurus: Thesaurus, parameters: Parameters
) -> list[list[Alternate]]:
    found = [
        find_alternates(pair, corpus.language, thesaurus, parameters.num_sim) for pair in pairs
    ]  # 1
    frequencies = count_windows(sorted(set(pairs).union(*found)), corpus, parameters)  # 2
    return [
        filter_alternates(pair, scores, frequencies, parameters.num_filter)
        for pair, scores in zip(pairs, found, strict=True)
    ]


def fit(
    pairs: Iterable[Pair], corpus: Corpus, parameters: Parameters, progress: Progress = silent
) -> Fit:
    rows = map_pairs_to_rows(pairs)  # 5
    tables = collect_phrases(rows, corpus, parameters, progress)  # 3
    progress("Finding patterns", 0, None)
    patterns = find_patterns(tables, parameters.num_patterns, parameters.max_inter)  # 4, 6
    counts = count_patterns(tables, len(rows), patterns, progress)  # 7
    del tables
    return Fit(rows, patterns, counts, fit_projection(counts, parameters, progress))  # 8 to 10


def compare(left: Floats, right: Floats) -> Floats:
    """The similarity of each left pair to each right one, from their versions' unit vectors."""
    step = max(1, 4_000_000 // max(1, len(right) * left.shape[1] * right.shape[1]))
    blocks = [
        relational_similarity(evaluate_alternates(left[start : start + step], right))  # 11, 12
        for start in range(0, len(left), step)
    ]
    return np.concatenate(blocks) if blocks else np.zeros((0, len(right)))


def collect_phrases(
    rows: Sequence[Pair], corpus: Corpus, parameters: Parameters, progress: Progress = silent
) -> list[Phrases]:
    """One table for each `PAIRS_AT_ONCE` rows."""
    starts = range(0, len(rows) if len(corpus) else 0, PAIRS_AT_ONCE)
    tables = [
        joined(list(find_phrases(rows[start : start + PAIRS_AT_ONCE], corpus, parameters)))
        for start in tracked(starts, len(starts), "Finding phrases", progress)
    ]
    if not any(len(table.pair) for table in tables):
        raise TooLittleTextError("the corpus has no phrases for any pair: index more text")
    return tables


def count_patterns(
    tables: Sequence[Phrases], rows: int, patterns: Patterns, progress: Progress = silent
) -> csr_array:
    blocks = [
        generate_matrix(table, PAIRS_AT_ONCE, patterns)
        for table in tracked(tables, len(tables), "Generating the matrix", progress)
    ]
    matrix = vstack(blocks, format="csr")
    matrix.resize(rows, matrix.shape[1])
    return matrix


def fit_projection(
    counts: csr_array, parameters: Parameters, progress: Progress = silent
) -> Projection:
    weights, upper = weigh(counts, parameters.weighting)  # 8
    values, v = apply_svd(upper, parameters.k, progress)  # 9
    return Projection(parameters.weighting, weights, values, v, parameters.exponent)  # 10


def weigh(counts: csr_array, weighting: Weighting) -> tuple[Floats, csr_array]:
    weights = column_weights(counts, weighting)
    upper = weighted(counts, weighting, weights)
    if not upper.count_nonzero():
        raise TooLittleTextError("no pattern tells the corpus's pairs apart: index more text")
    return weights, upper
