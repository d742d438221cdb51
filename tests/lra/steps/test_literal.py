"""Steps 4 to 12 as the paper words them, with dense arrays and loops, against the fast ones."""

import itertools
import math
import random
from collections import Counter

import numpy as np
import pytest
from scipy.sparse import random_array, vstack

from lra.cache import Cache
from lra.methods.paper import Lra
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.steps import pipeline
from lra.steps.alternates import versions
from lra.steps.projection import apply_svd
from lra.svd import approximate, exact, truncated_svds
from lra.words.thesaurus import TableThesaurus
from tests.oracle import SlowCorpus

NOUNS = ["apple", "brick", "cloud", "drum", "eagle", "flute", "grape", "horse", "igloo", "jewel"]
JOINERS = ["of", "in", "the", "for", "with"]


def phrases_between(first, second, passages, parameters):
    return [
        words[i + 1 : j]
        for words in passages
        for i, j in itertools.combinations(range(len(words)), 2)
        if (words[i], words[j]) == (first, second)
        and parameters.min_inter <= j - i - 1 <= parameters.max_inter
    ]


def patterns_of(phrase):
    return set(itertools.product(*((word, "*") for word in phrase)))


def literal_vectors(pairs, passages, parameters):
    rows = sorted({pair for each in pairs for pair in (each, each.reversed())})
    found = {pair: phrases_between(*pair, passages, parameters) for pair in rows}

    frequency = Counter()  # Step 4
    for pair in rows:
        if pair.a < pair.b:
            frequency.update(set().union(*map(patterns_of, found[pair] + found[pair.reversed()])))
    ranked = sorted(frequency, key=lambda p: (-frequency[p], len(p) - p.count("*"), p))
    patterns = ranked[: parameters.num_patterns]

    rows = [pair for pair in rows if found[pair] or found[pair.reversed()]]  # Step 5
    x = np.zeros((len(rows), 2 * len(patterns)))  # Steps 6 and 7
    for i, pair in enumerate(rows):
        for side, order in enumerate([pair, pair.reversed()]):
            matched = Counter(p for phrase in found[order] for p in patterns_of(phrase))
            x[i, side::2] = [matched[pattern] for pattern in patterns]

    for j in range(x.shape[1]):  # Step 8
        entropy = -sum(p * math.log(p) for p in x[:, j] / x[:, j].sum() if p > 0)
        x[:, j] = (1 - entropy / math.log(len(rows))) * np.log(x[:, j] + 1)

    u, sigma, _ = np.linalg.svd(x, full_matrices=False)  # Step 9
    k = parameters.k
    return dict(zip(rows, u[:, :k] * sigma[:k] ** parameters.exponent, strict=True))  # Step 10


def literal_similarity(left, right, vectors):
    cosines = {  # Step 11
        (a, b): vectors[a] @ vectors[b] / np.linalg.norm(vectors[a]) / np.linalg.norm(vectors[b])
        for a in left
        for b in right
        if a in vectors and b in vectors
    }
    if not cosines:
        return math.nan
    original = cosines.get((left[0], right[0]), min(0, max(cosines.values())))
    return np.mean([c for c in cosines.values() if c >= original - 1e-9])  # Step 12


@pytest.mark.parametrize(
    ("seed", "parameters"),
    [
        (0, Parameters(num_patterns=40, k=6)),
        (1, Parameters(num_patterns=4000, k=12)),
        (2, Parameters(num_patterns=9, k=3, num_filter=1)),
        (3, Parameters(num_patterns=60, k=25, min_inter=2, max_inter=4, exponent=0.5)),
    ],
)
def test_the_fast_steps_agree_with_the_literal_ones(seed, parameters, monkeypatch):
    for module in ("alternates", "phrases", "matrix"):
        monkeypatch.setattr(f"lra.steps.{module}.PAIRS_AT_ONCE", 7)
    monkeypatch.setattr("lra.steps.phrases._ROWS_AT_ONCE", 50)
    generator = random.Random(seed)
    corpus = SlowCorpus(" ".join(generator.choices(NOUNS + 3 * JOINERS, k=12)) for _ in range(40))
    similar = {word: {w: generator.random() for w in generator.sample(NOUNS, 4)} for word in NOUNS}
    thesaurus = TableThesaurus.of(similar)
    pairs = [Pair(*generator.sample(NOUNS, 2)) for _ in range(25)] + [Pair("yak", "zebra")]

    fit = pipeline.analyse(pairs, corpus, thesaurus, parameters)
    groups = [versions(fit.alternates[pair]) for pair in pairs]
    everything = list(itertools.chain(*groups))
    lra = Lra(corpus, thesaurus, fit.basis, parameters, Cache(1 << 20))

    vectors = literal_vectors(everything, corpus.passages, parameters)
    expected = [[literal_similarity(a, b, vectors) for b in groups] for a in groups]
    np.testing.assert_allclose(lra.similarities(pairs, pairs), expected, atol=1e-7)

    # Folding in a row of the matrix gives its row of U_kΣ_k, up to each dimension's sign.
    rows = [pair for pair in fit.matrix.pairs if pair in vectors]
    folded = fit.basis.projection.project(vstack([each.counts[[0]] for each in lra.fold(rows)]))
    np.testing.assert_allclose(abs(folded), np.abs([vectors[pair] for pair in rows]), atol=1e-7)


def test_the_sparse_svd_of_the_halves_is_the_dense_svd_of_the_whole():
    upper = random_array((150, 200), density=0.1, rng=0, format="csr")
    p, q = np.hsplit(upper.toarray(), 2)
    _, sigma, vt = np.linalg.svd(np.block([[p, q], [q, p]]))
    values, v = apply_svd(upper, 20)
    np.testing.assert_allclose(values, sigma[:20])
    np.testing.assert_allclose(abs(v), abs(vt[:20].T), atol=1e-8)


@pytest.mark.parametrize("solver", [exact, approximate])
def test_k_is_lowered_to_the_rank(solver):
    left, right = (random_array(s, density=0.5, rng=1) for s in [(90, 4), (4, 80)])
    matrix = (left @ right).tocsr()
    ((values, _),) = truncated_svds([matrix], 10, solver, "SVD", lambda *_: None)
    np.testing.assert_allclose(values, np.linalg.svd(matrix.toarray(), compute_uv=False)[:4])
