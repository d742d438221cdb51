"""What a model holds for the hybrid, and putting the modules together from it."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from lra.arrays import Floats
from lra.cache import BatchCache
from lra.encoder import PairEncoder
from lra.methods.hybrid import Hybrid
from lra.methods.modules.encoding import Encoding
from lra.methods.modules.lexicon import Entry, Lexicon, mean_paths
from lra.methods.modules.module import Module
from lra.methods.modules.patterns import Paper, Ppmi, fit_ppmi
from lra.methods.modules.spelling import Spelling
from lra.methods.modules.words import Words
from lra.methods.paper import Lra
from lra.methods.weights import fitted, variant
from lra.pairs import Pair
from lra.progress import Progress
from lra.steps.projection import Projection
from lra.words.wordnet import WordNet
from lra.words.wordspace import WordSpace

_SAMPLE = 300
_LEAST_SPREAD = 0.05  # A tiny corpus must not make a faint signal loud.
_FIXED_SCALES = {"spelling": [0, 0.1], "encoder": [0, 0.15]}  # These do not depend on the corpus.


@dataclass(frozen=True)
class Basis:
    ppmi: Projection
    wordnet: WordNet | None
    usual_paths: Floats
    scales: dict[str, list[float]]


class Caches:
    """They must not outlive the corpus or the model."""

    def __init__(self, size: int) -> None:
        self.ppmi: BatchCache[Pair, Floats] = BatchCache(size)
        self.words: BatchCache[str, Floats] = BatchCache(size)
        self.lexicon: BatchCache[Pair, Entry] = BatchCache(size)


def assemble(
    lra: Lra, space: WordSpace, basis: Basis, caches: Caches, encoder: PairEncoder | None = None
) -> Hybrid:
    modules: dict[str, Module] = {
        "lra": Paper(lra),
        "ppmi": Ppmi(lra, basis.ppmi, caches.ppmi),
        "word_space": Words(lra.corpus, space, caches.words),
        "spelling": Spelling(lra.corpus.language),
    }
    if basis.wordnet:
        modules["lexicon"] = Lexicon(
            basis.wordnet, lra.corpus.language, basis.usual_paths, caches.lexicon
        )
    if encoder:
        modules["encoder"] = Encoding(encoder)
    return Hybrid(modules, basis.scales, fitted()[variant(bool(basis.wordnet), bool(encoder))])


def fit_basis(
    pairs: Sequence[Pair],
    counts: csr_array,
    lra: Lra,
    space: WordSpace,
    wordnet: WordNet | None,
    progress: Progress,
) -> Basis:
    """A sample of the pairs that were fitted on shows how unrelated pairs score."""
    projection = fit_ppmi(counts, progress)
    progress("Scaling the modules", 0, None)
    sample = random.Random(0).sample(pairs, min(_SAMPLE, len(pairs)))
    basis = Basis(
        projection,
        wordnet,
        mean_paths(wordnet, lra.corpus.language, sample) if wordnet else np.zeros(0),
        {},
    )
    left, right = sample[::2], sample[1::2] or sample
    right = [*right, *(pair.reversed() for pair in right)]
    scales: dict[str, list[float]] = {}
    for module in assemble(lra, space, basis, Caches(2 * _SAMPLE)).modules.values():
        progress("Scaling the modules", len(scales), None)
        for signal, values in module.signals(left, right).items():
            found = values[~np.isnan(values)]
            mean, spread = (found.mean(), found.std()) if len(found) else (0, 1)
            scales[signal] = [round(float(each), 6) for each in (mean, max(spread, _LEAST_SPREAD))]
    return replace(basis, scales=scales | _FIXED_SCALES)
