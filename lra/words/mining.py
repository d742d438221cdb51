"""An input set for a service, which cannot know its questions: the corpus's associated pairs."""

import numpy as np
from scipy.sparse import triu

from lra.corpus import Corpus
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress
from lra.steps.weighting import ppmi
from lra.words.cooccurrence import count_cooccurrences
from lra.words.inflection import one_lemma
from lra.words.vocabulary import Vocabulary

_WORDS = 30_000


def mine_pairs(
    corpus: Corpus, vocabulary: Vocabulary, parameters: Parameters, progress: Progress
) -> list[Pair]:
    """Pairs of content words, ranked by PMI times the log of their number of phrases."""
    lemmas = vocabulary.content()[:_WORDS]
    numbers = vocabulary.numbered(lemmas)
    offsets = range(parameters.min_inter + 1, parameters.max_inter + 2)
    counts = count_cooccurrences(
        corpus,
        numbers,
        numbers,
        [list(offsets)],
        parameters.space_cells // 2,
        "Mining pairs",
        progress,
    )
    counts = (counts + counts.T).tocsr()
    association = ppmi(counts, counts.sum(axis=0) / max(counts.sum(), 1))
    ranked = triu(association.multiply(counts.log1p()), k=1, format="coo")
    best = np.argsort(-ranked.data, kind="stable")[: parameters.mined_pairs]
    if not len(best):
        return []
    a, b = ranked.row[best], ranked.col[best]

    # On a large corpus the commonest pairs give way, which bounds the memory of steps 3 to 9.
    phrases = counts[a, b]
    rarest_first = np.argsort(phrases, kind="stable")
    kept = rarest_first[phrases[rarest_first].cumsum(dtype=np.float64) <= parameters.mined_phrases]
    pairs = (Pair(lemmas[i], lemmas[j]) for i, j in zip(a[kept], b[kept], strict=True))
    return [pair for pair in pairs if not one_lemma(*pair, corpus.language)]
