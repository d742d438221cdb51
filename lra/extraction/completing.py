"""Terms for the tasks that find single words: the whole of a fragment, and those that they miss."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from lra.corpus import Sentence
from lra.extraction.candidates import Candidate, Sides, candidates, is_new, scan
from lra.extraction.profile import Example, Profile
from lra.extraction.text import Text
from lra.pairs import Pair

_CONSULTED = 4  # Sentences of a pair.
_COMMON = 50  # One sentence does not make a word with so many uses a fragment.
_SCANNED, _AT_ONCE = 1000, 100
_ADDED, _SIGHTED = 8, 1.0  # Terms added to a shortlist, and the first one's lead over its words.


def whole(text: Text, pairs: Sequence[Pair]) -> list[Pair | None]:
    """Each pair, or as it is written the longer terms that its words usually are parts of.

    It is None if both are parts of one term.
    """
    found: list[Pair | None] = []
    for pair, sentences in zip(pairs, text.sentences(pairs, _CONSULTED), strict=True):
        sides = zip(*(_around(text, pair, sentence) for sentence in sentences), strict=True)
        a, b = [
            _usual(text, member, seen) for member, seen in zip(pair, sides, strict=False)
        ] or pair
        found.append(Pair(a, b) if a != b or pair.a == pair.b else None)
    return found


def _around(text: Text, pair: Pair, sentence: Sentence) -> list[str]:
    """The terms that hold the two members there. A member that is whole stays as it was given."""
    mentions, terms = text.marked(sentence).mentions, []
    for member, (start, end) in zip(pair, (sentence.first, sentence.second), strict=True):
        longer = (
            each.written
            for each in mentions
            if each.span[0] <= start < each.span[1] and each.span[1] - each.span[0] > end - start
        )
        terms.append(next(longer, member))
    return terms


def _usual(text: Text, member: str, seen: Sequence[str]) -> str:
    """A word that stands alone, or in various terms, is a term itself."""
    ((commonest, uses),) = Counter(map(str.casefold, seen)).most_common(1)
    is_chance = uses == 1 and text.embedding.glossary.uses(member) >= _COMMON
    if member in seen or 2 * uses <= len(seen) or is_chance:
        return member
    return next(each for each in seen if each.casefold() == commonest)


def is_special(text: Text, term: str) -> bool:
    """Whether the word space cannot hold it: it has several words, or one that is rare."""
    words = text.corpus.language.words(term)
    return len(words) > 1 or bool((text.embedding.rows(words) < 0).any())


def promising_terms(
    text: Text, examples: Sequence[Pair], known: str, promises: Mapping[str, float]
) -> dict[str, float]:
    """The words that may go with `known`, made whole, and the terms that the word space lacks."""
    terms: dict[str, float] = {}
    for word, pair in zip(
        promises, whole(text, [Pair(known, word) for word in promises]), strict=True
    ):
        if pair:
            terms[pair.b] = max(promises[word], terms.get(pair.b, -math.inf))
    found = list(itertools.islice(special_pairs(text, examples, ([known], ())), _ADDED))
    best, spelt = max(promises.values(), default=0), {text.marker.key(term): term for term in terms}
    for each in found:
        term = spelt.setdefault(each.keys.b, each.written.b)
        promise = best + _SIGHTED + (each.score - found[0].score) / 2
        terms[term] = max(promise, terms.get(term, -math.inf))
    asked = {text.marker.key(member) for member in itertools.chain([known], *examples)}
    return {term: terms[term] for key, term in spelt.items() if key not in asked}


def with_terms(text: Text, examples: Sequence[Pair], mined: Iterator[Pair]) -> Iterator[Pair]:
    """The mined pairs made whole, in turn with pairs of terms. No example comes, even in pieces."""
    batches = iter(lambda: list(itertools.islice(mined, _AT_ONCE)), [])
    wholes = (pair for batch in batches for pair in whole(text, batch))
    special = (each.written for each in special_pairs(text, examples, ((), ())))
    known, seen = [Example(text.keys(pair), []) for pair in examples], set()
    for pair in filter(None, itertools.chain.from_iterable(itertools.zip_longest(wholes, special))):
        if is_new(keys := text.keys(pair), known) and frozenset(keys) not in seen:
            seen.add(frozenset(keys))
            yield pair


def special_pairs(text: Text, examples: Sequence[Pair], sides: Sides) -> list[Candidate]:
    """The likeliest pairs of the corpus, if the question has a term that the word space lacks."""
    if not any(is_special(text, term) for term in itertools.chain(*examples, *sides)):
        return []
    shown = text.examples(examples)
    profile = Profile(shown, text.embedding)
    found = candidates(text, scan(text, profile, sides, _SCANNED), profile, None, sides)
    return [each for each in found if is_new(each.keys, shown)]
