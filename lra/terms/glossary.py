"""What a model knows of its corpus's terms, and finding them."""

import functools
import heapq
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.corpus import Corpus, Language
from lra.progress import Progress, tracked
from lra.terms import grammar
from lra.terms.aliases import Aliases
from lra.terms.keys import beginnings, key
from lra.words.vocabulary import Vocabulary
from lra.words.wordspace import WordSpace

LONGEST = 5
MOST_PHRASES = 300_000
_MOST_TRACKED = 1_000_000
_LEAST_COHESION = 0.06  # Ochiai's coefficient, between the parts at the phrase's weakest joint.
_SURE_COHESION = 0.4
_LEAST_BOUNDED = 0.15  # The share of its uses in which a phrase starts, and ends, a noun phrase.


@dataclass(frozen=True)
class Glossary:
    """`rows`, `counts` and `names` say of each of `words` where its lemma is in the word space, or
    -1, how often that occurs, and whether it is usually capitalised.

    `phrases` are the terms of several words, as their `key`. `given` is the user's list as it was
    written: each term, and then its aliases.
    """

    words: list[str]
    rows: NDArray[np.int32]
    counts: NDArray[np.int64]
    names: NDArray[np.bool_]
    function_words: list[str]
    phrases: list[str]
    given: list[list[str]]

    def uses(self, word: str) -> int:
        """How often the lemma of a word of the corpus occurs."""
        return int(self.counts[self.numbers[word]]) if word in self.numbers else 1

    def most_uses(self, forms: Sequence[str]) -> int:
        return max(map(self.uses, forms))

    def aliases(self, language: Language) -> Aliases:
        if language not in self._aliases:
            self._aliases[language] = Aliases(self.given, language)
        return self._aliases[language]

    @functools.cached_property
    def _aliases(self) -> dict[Language, Aliases]:
        return {}

    @functools.cached_property
    def numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self.words)}

    @functools.cached_property
    def listed(self) -> frozenset[str]:
        return beginnings(self.phrases)

    @functools.cached_property
    def stops(self) -> frozenset[str]:
        return frozenset(self.function_words)


def build_glossary(
    corpus: Corpus,
    vocabulary: Vocabulary,
    space: WordSpace,
    given: Sequence[Sequence[str]],
    progress: Progress,
) -> Glossary:
    language = corpus.language
    lemma = {base: base for base in vocabulary.lemmas}  # The corpus may have only other forms.
    lemma |= {form: base for base, forms in vocabulary.forms.items() for form in forms}
    words = list(lemma)
    rows = {base: row for row, base in enumerate(space.lemmas)}
    function = grammar.function_words(vocabulary, language)
    return Glossary(
        words=words,
        rows=np.array([rows.get(lemma[word], -1) for word in words], np.int32),
        counts=np.array([vocabulary.counts[lemma[word]] for word in words], np.int64),
        names=np.array([lemma[word] in vocabulary.names for word in words], bool),
        function_words=function,
        phrases=_phrases(corpus, function, progress),
        given=list(map(list, given)),
    )


def _phrases(corpus: Corpus, function: list[str], progress: Progress) -> list[str]:
    """Runs of content words that hold together, and that stand where a noun phrase can.

    A shard reports only the runs that hold together fairly well in it, so the terms
    of one subject are found in a corpus of many.
    """
    language = corpus.language
    openers = frozenset(grammar.openers(function, language))
    parts = corpus.runs(frozenset(function), openers, LONGEST, _LEAST_COHESION / 4)
    totals: dict[str, list[float]] = {}
    for runs, rows in tracked(parts, len(corpus), "Finding terms", progress):
        for run, row in zip(runs, rows.tolist(), strict=True):
            totals[run] = [a + b for a, b in zip(totals.get(run, [0] * 5), row, strict=True)]
        if len(totals) > 2 * _MOST_TRACKED:
            totals = {run: totals[run] for run in _commonest(totals, _MOST_TRACKED)}
    found = {
        run: row for run, row in totals.items() if _is_term(run.split(), row, totals, language)
    }
    return sorted({key(run.split(), language) for run in _commonest(found, MOST_PHRASES)})


def _commonest(totals: dict[str, list[float]], size: int) -> list[str]:
    return heapq.nsmallest(size, totals, key=lambda run: (-totals[run][0], run))


def _is_term(
    words: list[str], row: list[float], totals: dict[str, list[float]], language: Language
) -> bool:
    uses, opened, closed, of_first, parts = row
    first, *inner, last = words
    # However common "disease" is, "Crohn's" is seldom found without it.
    holds = uses >= _LEAST_COHESION * parts or (not inner and uses >= max(4, of_first / 2))
    has_amount = first.isdecimal() or any(word.isdecimal() and len(word) > 1 for word in inner)
    if not holds or has_amount or closed < _LEAST_BOUNDED * uses:
        return False
    if opened < _LEAST_BOUNDED * uses and grammar.may_be_verb(first, language):
        return False
    if uses < _SURE_COHESION * parts and grammar.is_doubtful_end(last, language):
        return False
    # "Side effects" is a plural, since "side effect" occurs too. "Water boils" is a clause.
    if {"VBZ", "NNS"} <= grammar.tags(last, language) and key(words, language) not in totals:
        return False
    return (
        grammar.may_modify(first, language)
        and all(grammar.may_modify(word, language, opens=False) for word in inner)
        and grammar.may_end(last, language)
    )
