"""Ignoring suffixes, as step 3 asks: the forms that a pair's members match."""

from collections.abc import Sequence

from lra.corpus import Language, Member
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
    return not set(language.forms(a)).isdisjoint(language.forms(b))
