"""Ignoring suffixes, as step 3 asks: the forms that a pair's members match."""

import itertools
from collections.abc import Iterable, Sequence

from lra.corpus import Corpus, Language, Member
from lra.pairs import Pair


def as_member(words: Sequence[str], language: Language, inflect: bool = True) -> Member:
    """What a run of words matches. Only the last one inflects."""
    last = language.forms(words[-1]) if inflect else (words[-1],)
    return [*((word,) for word in words[:-1]), last]


def members(pair: Pair, language: Language, inflect: bool = True) -> tuple[Member, Member]:
    """What each member matches. Members of one lemma, as in bee:bees, match only as typed."""
    a, b = map(language.words, pair)
    inflect = inflect and not (a[:-1] == b[:-1] and one_lemma(a[-1], b[-1], language))
    return as_member(a, language, inflect), as_member(b, language, inflect)


def one_lemma(a: str, b: str, language: Language) -> bool:
    return not set(language.relatives(a)).isdisjoint(language.relatives(b))


def absent(terms: Iterable[str], corpus: Corpus) -> list[str]:
    """The distinct terms with a word that the corpus has in no form."""
    language = corpus.language
    slots = {term: as_member(language.words(term), language) for term in terms}
    forms = sorted({form for member in slots.values() for slot in member for form in slot})
    found = set(itertools.compress(forms, corpus.frequencies(forms)))
    return [term for term, member in slots.items() if any(map(found.isdisjoint, member))]
