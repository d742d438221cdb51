"""How terms are looked up."""

from collections.abc import Collection, Sequence

from lra.corpus import Language


def key(words: Sequence[str], language: Language) -> str:
    """What all the forms of a term have in common. Only its last word inflects."""
    return " ".join([*words[:-1], *map(language.lemma, words[-1:])])


def beginnings(keys: Collection[str]) -> frozenset[str]:
    """The keys, and each of their beginnings that ends in a space."""
    begun = (each[: at + 1] for each in keys for at, sign in enumerate(each) if sign == " ")
    return frozenset(begun).union(keys)
