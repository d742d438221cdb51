"""A model: what `lra build` learns from a corpus and a server keeps."""

import functools
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lra import migrations, storage
from lra.arrays import unit
from lra.cache import PAIR_BYTES, Cache
from lra.corpus import Corpus, Language
from lra.encoder import PairEncoder
from lra.extraction.embedding import Embedding
from lra.methods.fitted import Fitted, fit_modules, load_modules, store_modules
from lra.methods.hybrid import Hybrid
from lra.methods.modules.lexicon import Lexicon
from lra.methods.modules.module import Materials, Training
from lra.methods.paper import Lra
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, silent
from lra.steps.matrix import Matrix
from lra.steps.patterns import Patterns
from lra.steps.pipeline import Basis, analyse
from lra.steps.projection import Projection
from lra.terms.aliased import with_aliases
from lra.terms.aliases import Aliases
from lra.terms.glossary import Glossary, build_glossary
from lra.words.mining import mine_pairs
from lra.words.thesaurus import TableThesaurus
from lra.words.vocabulary import read_vocabulary
from lra.words.wordnet import WordNet
from lra.words.wordspace import WordSpace, build_thesaurus, build_word_space

_SAMPLE = 300  # The pairs on which modules are scaled.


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
    """`given_pairs` and `given_thesaurus` record what the user supplied, so a rebuild keeps it."""

    parameters: Parameters
    given_pairs: list[str]
    given_thesaurus: bool
    space: WordSpace
    thesaurus: TableThesaurus
    patterns: Patterns
    projection: Projection
    rows: Rows
    modules: Mapping[str, Fitted] = field(default_factory=dict)
    glossary: Glossary | None = None

    @functools.cached_property
    def embedding(self) -> Embedding | None:
        return Embedding(self.space, self.glossary) if self.glossary else None

    def aliases(self, language: Language) -> Aliases:
        return self.glossary.aliases(language) if self.glossary else Aliases((), language)

    @property
    def wordnet(self) -> WordNet | None:
        return self.modules[Lexicon.name].state.wordnet if Lexicon.name in self.modules else None

    @property
    def uses_encoder(self) -> bool:
        return any(each.kind.uses_encoder for each in self.modules.values())

    def lra(self, corpus: Corpus, cache: Cache) -> Lra:
        basis = Basis(self.patterns, self.projection)
        aliases = self.aliases(corpus.language)
        corpus = with_aliases(corpus, aliases)
        return Lra(corpus, self.thesaurus, basis, self.parameters, cache, aliases.usual)

    def hybrid(self, corpus: Corpus, cache: Cache, encoder: PairEncoder | None = None) -> Hybrid:
        return Hybrid.of(Materials(self.lra(corpus, cache), self.space, encoder), self.modules)

    def save(self, folder: Path) -> None:
        record = storage.to_record(self)
        record.update(format=migrations.FORMAT, modules=store_modules(self.modules))
        storage.write(record, folder)

    @classmethod
    def load(cls, folder: Path, map_array: Callable[[Path], NDArray[Any]]) -> "Model":
        """A damaged model raises OSError, ValueError, TypeError or KeyError."""
        record = migrations.migrated(storage.read(folder, map_array))
        record["modules"] = load_modules(record["modules"])
        return storage.from_record(cls, record)


def build_model(
    corpus: Corpus,
    parameters: Parameters,
    pairs: Sequence[Pair] = (),
    thesaurus: TableThesaurus | None = None,
    progress: Progress = silent,
    wordnet: WordNet | None = None,
    terms: Sequence[Sequence[str]] = (),
) -> Model:
    """Fit on pairs mined from the corpus, and on `pairs` with their alternates.

    `terms` are the user's own, each followed by its aliases.
    """
    vocabulary = read_vocabulary(corpus, 3 * parameters.space_words, progress)
    space = build_word_space(corpus, vocabulary, parameters, progress)
    glossary = build_glossary(corpus, vocabulary, space, terms, progress)
    corpus = with_aliases(corpus, glossary.aliases(corpus.language))
    synonyms = thesaurus or build_thesaurus(space, vocabulary, progress)
    mined = mine_pairs(corpus, vocabulary, parameters, progress)
    found = analyse(pairs, corpus, synonyms, parameters, mined=mined, progress=progress)
    matrix, basis = found.matrix, found.basis
    sample = random.Random(0).sample(matrix.pairs, min(_SAMPLE, len(matrix.pairs)))
    lra = Lra(corpus, synonyms, basis, parameters, Cache(4 * _SAMPLE * PAIR_BYTES))
    training = Training(matrix.counts, sample, wordnet, progress)
    return Model(
        parameters=parameters,
        given_pairs=list(map(str, pairs)),
        given_thesaurus=thesaurus is not None,
        space=space,
        thesaurus=synonyms,
        patterns=basis.patterns,
        projection=basis.projection,
        rows=_rows(matrix, basis.projection),
        modules=fit_modules(Materials(lra, space), training),
        glossary=glossary,
    )


def _rows(matrix: Matrix, projection: Projection) -> Rows:
    kept = np.flatnonzero(np.diff(matrix.counts.indptr))
    words, members = np.unique(np.array(matrix.pairs, object)[kept], return_inverse=True)
    vectors = np.zeros((len(kept), projection.k), np.float16)
    for start in range(0, len(kept) if projection.k else 0, 10_000):
        block = slice(start, start + 10_000)
        vectors[block] = unit(projection.project(matrix.counts[kept[block]]))
    return Rows(words.tolist(), members.astype(np.int32).reshape(-1, 2), vectors)
