"""A model: what `lra build` learns from a corpus and a server keeps."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.arrays import unit
from lra.cache import BatchCache
from lra.corpus import Corpus
from lra.methods.basis import Basis, fit_basis
from lra.methods.paper import Lra
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, silent, tracked
from lra.steps.alternates import versions
from lra.steps.patterns import Patterns
from lra.steps.pipeline import Fit, fit, reformulate
from lra.steps.projection import Projection
from lra.words.mining import mine_pairs
from lra.words.thesaurus import TableThesaurus
from lra.words.vocabulary import read_vocabulary
from lra.words.wordnet import WordNet
from lra.words.wordspace import WordSpace, build_thesaurus, build_word_space


@dataclass(frozen=True)
class Rows:
    """The pairs that were fitted on, each in one order, and their rounded unit vectors.

    `members` has two indices into `words` for each pair. Without an SVD the vectors are empty.
    """

    words: list[str]
    members: NDArray[np.int32]
    vectors: NDArray[np.float16]

    def __len__(self) -> int:
        return len(self.members)

    def __getitem__(self, row: int) -> Pair:
        return Pair(*(self.words[number] for number in self.members[row]))


@dataclass(frozen=True)
class Model:
    """`given_pairs` and `given_thesaurus` record what the user supplied, so a refit keeps it."""

    parameters: Parameters
    given_pairs: list[str]
    given_thesaurus: bool
    space: WordSpace
    thesaurus: TableThesaurus
    patterns: Patterns
    projection: Projection
    rows: Rows
    basis: Basis


def build_model(
    corpus: Corpus,
    parameters: Parameters,
    pairs: Sequence[Pair] = (),
    thesaurus: TableThesaurus | None = None,
    progress: Progress = silent,
    wordnet: WordNet | None = None,
) -> Model:
    """Fit on pairs mined from the corpus, and on `pairs` with their alternates."""
    vocabulary = read_vocabulary(corpus, 3 * parameters.space_words, progress)
    space = build_word_space(corpus, vocabulary, parameters, progress)
    given_thesaurus = thesaurus is not None
    thesaurus = thesaurus or build_thesaurus(space, vocabulary, progress)
    fitted_on = mine_pairs(corpus, vocabulary, parameters, progress)
    starts = range(0, len(pairs), 200)
    for start in tracked(starts, len(starts), "Finding alternates", progress) if pairs else ():
        for table in reformulate(pairs[start : start + 200], corpus, thesaurus, parameters):
            fitted_on += versions(table)
    fitted = fit(fitted_on, corpus, parameters, progress)
    lra = Lra(corpus, thesaurus, fitted.patterns, fitted.projection, parameters, BatchCache(1000))
    return Model(
        parameters=parameters,
        given_pairs=list(map(str, pairs)),
        given_thesaurus=given_thesaurus,
        space=space,
        thesaurus=thesaurus,
        patterns=fitted.patterns,
        projection=fitted.projection,
        rows=_rows(fitted),
        basis=fit_basis(fitted.pairs, fitted.counts, lra, space, wordnet, progress),
    )


def _rows(fitted: Fit) -> Rows:
    kept = np.flatnonzero(np.diff(fitted.counts.indptr))
    words, members = np.unique(np.array(fitted.pairs, object)[kept], return_inverse=True)
    vectors = np.zeros((len(kept), fitted.projection.k), np.float16)
    for start in range(0, len(kept) if fitted.projection.k else 0, 10_000):
        block = slice(start, start + 10_000)
        vectors[block] = unit(fitted.projection.project(fitted.counts[kept[block]]))
    return Rows(words.tolist(), members.astype(np.int32).reshape(-1, 2), vectors)
