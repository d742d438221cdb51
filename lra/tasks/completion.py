"""Completing A:B :: C:?.

Millions of pairs are as similar to A:B as the right one, so similarity alone cannot find it. A
word's *promise* says whether it goes with C and is the kind of word that B is. The most promising
words are compared with the examples, and ranked on both counts.
"""

import functools
import heapq
import statistics
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from scipy.special import softmax

from lra.arrays import Floats
from lra.corpus import Corpus, Language, Member
from lra.extraction.completing import promising_terms
from lra.extraction.text import Text
from lra.methods.method import Method
from lra.model import Model
from lra.pairs import Pair
from lra.steps.phrases import phrase_tables
from lra.tasks.paradigms import inflect_by_analogy
from lra.tasks.ranking import Match, best_first, matches
from lra.tasks.spelling import inflect_like, spell_like
from lra.words.inflection import as_member, one_lemma
from lra.words.wordspace import Space, WordSpace

SHORTLIST = 16
_NEAR = [-4, -3, -2, -1, 1, 2, 3, 4]
_NEIGHBOURS = 3000
_PHRASES = 6
_FUNCTION_WORDS = 40

WEIGHTS = {  # `python -m benchmarks.completion_weights promise` fits them.
    "of B's kind": 4.2,
    "on C's topic": 3.55,
    "on A's topic": -0.95,
    "on B's topic": -0.6,
    "other kinship": -4.2,
    "near C": 0.85,
    "in the phrases": 1.0,
    "rarity": -0.35,
}


def complete(
    examples: Sequence[Pair], known: str, corpus: Corpus, model: Model, method: Method, size: int
) -> list[tuple[Match, float]]:
    """About `size` pairs `known`:D, best first, with scores that add up to 1."""
    if not (promises := _inflected(examples, known, corpus, model)):
        promises = shortlist(examples, known, corpus, model, size)
        if model.embedding:
            text = Text(corpus, model.embedding, examples, [known])
            promises = promising_terms(text, examples, known, promises)
    found = matches(examples, [Pair(known, word) for word in promises], method, corpus.language)
    if not found:
        return []
    similarities = np.array([match.similarity for match in found]).round(9)
    standardised = (similarities - similarities.mean()) / (similarities.std() + 1e-6)
    scores = softmax(standardised + [promises[each.pair.b] for each in found])
    return [(found[place], scores[place]) for place in best_first(scores)]


def shortlist(
    examples: Sequence[Pair], known: str, corpus: Corpus, model: Model, size: int
) -> dict[str, float]:
    """The most promising words, in one form each. None is a form of a word in the question."""
    promise = _promise(examples, known, corpus, model)
    function_words = model.space.lemmas[: min(_FUNCTION_WORDS, len(promise) // 50)]
    if not any(pair.b in function_words for pair in examples):
        promise[: len(function_words)] = -np.inf
    asked = [known, *(member for pair in examples for member in pair)]
    language = corpus.language
    forms = language.forms
    taken = {form for member in asked for word in language.words(member) for form in forms(word)}
    words: dict[str, float] = {}
    for row in best_first(promise):
        if len(words) == size:
            break
        if taken.isdisjoint(forms(base := model.space.lemmas[row])):
            taken.update(forms(base))
            words[spell_like(corpus.language.words(examples[0].b)[-1], base, corpus)] = promise[row]
    return words


def _inflected(
    examples: Sequence[Pair], known: str, corpus: Corpus, model: Model
) -> dict[str, float]:
    """Where the relation is itself an inflection, as in bee:bees, the one form that answers."""
    language = corpus.language
    *start, last = language.words(known)
    if not language.has_tags:
        forms = [inflect_by_analogy(pair, last, corpus, model.space) for pair in examples]
        form = statistics.mode(forms) if all(forms) else None
    elif all(one_lemma(*pair, language) and pair.a != pair.b for pair in examples):
        form = inflect_like(examples[0].a, examples[0].b, last, corpus)
    else:
        form = None
    return {" ".join([*start, form]): 0} if form else {}


def _promise(examples: Sequence[Pair], known: str, corpus: Corpus, model: Model) -> Floats:
    """The log odds, but for a constant, that each lemma is D."""
    if not (found := clues(examples, known, corpus, model)):
        return np.full(len(model.space.lemmas), -np.inf)
    return np.asarray(sum(weight * found[name] for name, weight in WEIGHTS.items()))


def clues(examples: Sequence[Pair], known: str, corpus: Corpus, model: Model) -> dict[str, Floats]:
    """What speaks for each lemma as D. There is nothing if the corpus lacks C."""
    space, language = model.space, corpus.language
    c = as_member(language.words(known), language)
    (near,) = corpus.nearby_words(c, [_NEAR])
    if not near:
        return {}
    place = functools.partial(_vectors, corpus=corpus, words=space)
    terms = [known, *(pair.a for pair in examples), *(pair.b for pair in examples)]
    function, domain = place(terms, space.function), place(terms, space.domain)
    a, b = slice(1, 1 + len(examples)), slice(1 + len(examples), None)
    kind, topic = (space.function.vectors @ function.T).T, (space.domain.vectors @ domain.T).T
    kinship = (function[a] * function[b]).sum(axis=1, keepdims=True)

    def log(cosines: Floats) -> Floats:
        return np.asarray(np.log(cosines.clip(0) + 0.2).mean(axis=0))

    rank = np.arange(len(space.lemmas)) + 10
    by_chance = sum(near.values()) / (12 * rank)  # Zipf's law.
    return {
        "of B's kind": log(kind[b]),
        "on C's topic": log(topic[:1]),
        "on A's topic": log(topic[a]),
        "on B's topic": log(topic[b]),
        # D should be as like C in kind as B is like A.
        "other kinship": ((kind[0] - kinship) ** 2).mean(axis=0),
        "near C": np.log((_by_lemma(near, space, language) + 0.5) / (by_chance + 0.5)),
        "in the phrases": _in_phrases(examples, c, corpus, model),
        "rarity": np.log(rank),
    }


def _in_phrases(examples: Sequence[Pair], c: Member, corpus: Corpus, model: Model) -> Floats:
    """Put C for A in the examples' commonest phrases, and sum the log counts of what is for B."""
    phrases: Counter[tuple[bool, tuple[str, ...]]] = Counter()
    for table in phrase_tables(examples, corpus, model.parameters):
        columns = table.backward.tolist(), table.between.tolist(), table.count.tolist()
        for backward, between, count in zip(*columns, strict=True):
            phrases[backward, tuple(table.words[word] for word in between if word >= 0)] += count
    total = np.zeros(len(model.space.lemmas))
    for backward, words in heapq.nsmallest(_PHRASES, phrases, key=lambda p: (-phrases[p], p)):
        slots = [[word] for word in words]
        context, side = ([*slots, *c], -1) if backward else ([*c, *slots], 1)
        (fillers,) = corpus.nearby_words(context, [[side]])
        total += np.log1p(_by_lemma(fillers, model.space, corpus.language))
    return total


def _by_lemma(tally: Mapping[str, int], space: WordSpace, language: Language) -> Floats:
    counts = np.zeros(len(space.lemmas))
    for word in heapq.nsmallest(_NEIGHBOURS, tally, key=lambda word: (-tally[word], word)):
        if (row := space.row(word, language)) is not None:
            counts[row] += tally[word]
    return counts


def _vectors(terms: Iterable[str], space: Space, corpus: Corpus, words: WordSpace) -> Floats:
    language = corpus.language
    return np.array(
        [
            space.fold_in(
                corpus.nearby_words(as_member(language.words(term), language), space.sides)
            )
            if (row := words.row(term, language)) is None
            else space.vectors[row]
            for term in terms
        ]
    )
