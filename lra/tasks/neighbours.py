"""The pairs of a model whose relation is most like that of some examples."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from lra.arrays import Floats, unit
from lra.corpus import Corpus, Language
from lra.extraction.completing import with_terms
from lra.extraction.text import Text
from lra.interruption import checkpoint
from lra.methods.method import Method
from lra.methods.paper import Lra
from lra.model import Model
from lra.pairs import Pair
from lra.tasks.ranking import Match, best_first, matches

SHORTLIST = 100
_ROWS_AT_ONCE = 4096


def neighbours(
    examples: Sequence[Pair], model: Model, corpus: Corpus, lra: Lra, method: Method
) -> Iterator[tuple[Match, float]]:
    """Pairs with their scores, best first. A pair comes in its better order, and an example never.

    They come in rounds, so that the first do not depend on how many are wanted. A round compares
    `SHORTLIST` more pairs, and gives half as many. A score is a similarity, but a later round's are
    lowered if they would otherwise be above the last one.
    """
    language = corpus.language
    nearness = _by_patterns(examples, model, lra) + _by_words(examples, model, language)
    pairs = _nearest(nearness, examples, model, language)
    if model.embedding:
        pairs = with_terms(Text(corpus, model.embedding, examples), examples, pairs)
    waiting: list[Match] = []
    last = math.inf
    while (shortlist := list(itertools.islice(pairs, SHORTLIST))) or waiting:
        checkpoint()
        waiting += matches(examples, shortlist, method, language)
        waiting.sort(key=lambda match: (-round(match.similarity, 9), match.pair))
        given, waiting = waiting[: SHORTLIST // 2], waiting[SHORTLIST // 2 :]
        excess = max([0, *(each.similarity - last for each in given)])
        for match in given:
            last = min(match.similarity - excess, last)
            yield match, last


def _nearest(
    nearness: Floats, examples: Sequence[Pair], model: Model, language: Language
) -> Iterator[Pair]:
    """`nearness` has a column for each pair: as it is stored, then reversed."""
    forms = language.forms
    seen = {frozenset(both) for pair in examples for both in itertools.product(*map(forms, pair))}
    for row in best_first(nearness.max(axis=0)):
        pair = model.rows[row]
        if frozenset(pair) not in seen:
            seen.update(map(frozenset, itertools.product(*map(forms, pair))))
            yield pair.reversed() if nearness[1, row] > nearness[0, row] else pair


def _by_patterns(examples: Sequence[Pair], model: Model, lra: Lra) -> Floats:
    """Each pair's cosine with the mean of the examples' versions."""
    vectors = model.rows.vectors
    if not model.projection.k:
        return np.zeros((2, len(vectors)))
    centre = unit(np.vstack([folded.vectors for folded in lra.fold(examples)]).sum(axis=0))
    both = np.vstack([centre, centre * model.projection.parity]).astype(np.float32)
    starts = range(0, len(vectors), _ROWS_AT_ONCE)
    return np.hstack([both @ vectors[n : n + _ROWS_AT_ONCE].T.astype(np.float32) for n in starts])


def _by_words(examples: Sequence[Pair], model: Model, language: Language) -> Floats:
    """How like the examples' members each pair's are, in the function space."""
    space = model.space
    found = (space.row(word, language) for word in model.rows.words)
    rows = np.array([-1 if row is None else row for row in found])
    likeness = []
    for side in zip(*examples, strict=True):
        known = [row for word in side if (row := space.row(word, language)) is not None]
        centre = unit(space.function.vectors[known].sum(axis=0))
        likeness.append(np.append(space.function.vectors @ centre, 0)[rows[model.rows.members]])
    like_a, like_b = likeness
    return np.asarray((like_a + like_b[:, ::-1]).T)
