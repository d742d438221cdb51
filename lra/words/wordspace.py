"""A vector for each word, in the two spaces of Turney's (2012) dual-space model.

*Function* is the company that a word keeps at fixed offsets, and tells what kind of word it is.
*Domain* is the content words around it, and tells what it is about. Each is a PPMI matrix reduced
to UΣ^0.5. Together they give the distributional similarity that ranks the thesaurus.
"""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import unit
from lra.corpus import Corpus, Language
from lra.errors import TooLittleTextError
from lra.parameters import MAX_SIM, Parameters
from lra.progress import Progress, tracked
from lra.steps.weighting import ppmi
from lra.svd import approximate, truncated_svds
from lra.words.cooccurrence import count_cooccurrences
from lra.words.letters import letters
from lra.words.thesaurus import TableThesaurus, unusual
from lra.words.vocabulary import Vocabulary

Singles = NDArray[np.float32]

_DIMENSIONS = 300
_FUNCTION_COLUMNS, _FUNCTION_SIDES = 4000, [[-2], [-1], [1], [2]]
_DOMAIN_COLUMNS, _DOMAIN_SIDES = 15_000, [[-4, -3, -2, -1, 1, 2, 3, 4]]
_SMOOTHING = 0.75  # Raises rare contexts' shares, whose PMI is inflated (Levy et al. 2015).
_SYNONYM_CANDIDATES = 20_000
_PART_OF_SPEECH_DIMENSIONS = 8


@dataclass(frozen=True)
class Space:
    """Unit vectors for the lemmas, and what it takes to place another word among them."""

    vectors: Singles
    columns: dict[str, int]
    sides: list[list[int]]
    column_shares: Singles
    basis: Singles

    @functools.cached_property
    def centre(self) -> Singles:
        """The mean of the commoner lemmas: what all words have in common."""
        return np.asarray(self.vectors[:_SYNONYM_CANDIDATES].mean(axis=0))

    def fold_in(self, neighbours: Sequence[Mapping[str, int]]) -> Singles:
        """The vector of a word with these neighbours on each of `sides`."""
        counts = np.zeros((len(self.sides), len(self.basis) // len(self.sides)), np.float32)
        for side, tally in zip(counts, neighbours, strict=True):
            for word, count in tally.items():
                if word in self.columns:
                    side[self.columns[word]] += count
        row = ppmi(csr_array(counts.reshape(1, -1)), self.column_shares)
        return unit(row @ self.basis).ravel().astype(np.float32)


@dataclass(frozen=True)
class WordSpace:
    lemmas: list[str]
    function: Space
    domain: Space

    def row(self, word: str, language: Language) -> int | None:
        return self._rows.get(language.lemma(word))

    @functools.cached_property
    def _rows(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.lemmas)}


def build_word_space(
    corpus: Corpus, vocabulary: Vocabulary, parameters: Parameters, progress: Progress
) -> WordSpace:
    # Names fill the long tail of most corpora, and only the commoner ones earn a row.
    size = parameters.space_words
    lemmas = [
        word
        for rank, word in enumerate(vocabulary.lemmas)
        if rank < size // 2 or (letters(word) and word not in vocabulary.names)
    ][:size]
    content = vocabulary.content()[:_DOMAIN_COLUMNS]
    if len(content) < 2:
        raise TooLittleTextError("too few words recur in the corpus for a model: index more text")
    rows = vocabulary.numbered(lemmas)
    common = {word: number for number, word in enumerate(vocabulary.words[:_FUNCTION_COLUMNS])}
    layouts = {
        "function": (common, _FUNCTION_SIDES),
        "domain": (vocabulary.numbered(content), _DOMAIN_SIDES),
    }
    matrices, shares = [], []
    for name, (columns, sides) in layouts.items():
        stage = f"Counting {name} contexts"
        counts = count_cooccurrences(
            corpus, rows, columns, sides, parameters.space_cells, stage, progress
        )
        smoothed = np.maximum(counts.sum(axis=0), 1) ** _SMOOTHING
        shares.append((smoothed / smoothed.sum()).astype(np.float32))
        matrices.append(ppmi(counts, shares[-1]))
    del counts
    factors = truncated_svds(
        matrices, _DIMENSIONS, approximate, "Reducing the word space", progress
    )
    spaces = []
    for layout, matrix, share, (values, v) in zip(
        layouts.values(), matrices, shares, factors, strict=True
    ):
        basis = np.ascontiguousarray(v / np.sqrt(values), np.float32)
        spaces.append(Space(unit(matrix @ basis).astype(np.float32), *layout, share, basis))
    return WordSpace(lemmas, *spaces)


def build_thesaurus(space: WordSpace, vocabulary: Vocabulary, progress: Progress) -> TableThesaurus:
    """Each lemma's nearest common lemmas, by the mean of three cosines.

    Two are those of the spaces. Alone, they would give "cutting" for "carpenter". The third is of
    the first few dimensions of function, which tell little but a word's part of speech.
    """
    usable = [
        row
        for row, word in enumerate(space.lemmas)
        if not unusual(word) and word not in vocabulary.names
    ]
    candidates = np.array(usable[:_SYNONYM_CANDIDATES], np.int32)
    function = space.function
    part_of_speech = unit((function.vectors - function.centre)[:, :_PART_OF_SPEECH_DIMENSIONS])
    vectors = np.hstack([function.vectors, space.domain.vectors, part_of_speech], dtype=np.float32)
    targets = vectors[candidates].T / 3
    width = min(MAX_SIM, len(candidates))
    synonyms = np.full((len(vectors), width), -1, np.int32)
    scores = np.zeros(synonyms.shape, np.float32)
    blocks = np.array_split(np.arange(len(vectors)), 1 + len(vectors) // 2000) if width else []
    for rows in tracked(blocks, len(blocks), "Building the thesaurus", progress):
        cosines = vectors[rows] @ targets
        cosines[rows[:, None] == candidates] = 0
        top = np.sort(np.argpartition(cosines, -width)[:, -width:])
        top = np.take_along_axis(
            top, np.argsort(-np.take_along_axis(cosines, top, 1), stable=True), 1
        )
        scores[rows] = np.take_along_axis(cosines, top, 1)
        synonyms[rows] = np.where(scores[rows] > 0, candidates[top], -1)
    return TableThesaurus(space.lemmas, synonyms, scores)
