"""Lemmas and their forms, from dictionaries."""

import functools
from collections.abc import Mapping, Sequence
from typing import Protocol

from indexer.text.dictionary import Dictionary


class Morphology(Protocol):
    def listed_lemmas(self, word: str) -> Sequence[str]: ...
    def lemmas(self, word: str) -> Sequence[str]: ...
    def forms(self, word: str, bases: tuple[str, ...]) -> tuple[str, ...]: ...
    def inflections(self, base: str) -> Mapping[str, Sequence[str]]: ...


class Uninflected:
    """Each word is its own lemma, and its only form."""

    def listed_lemmas(self, word: str) -> Sequence[str]:
        return ()

    def lemmas(self, word: str) -> Sequence[str]:
        return (word,)

    def forms(self, word: str, bases: tuple[str, ...]) -> tuple[str, ...]:
        return (word,)

    def inflections(self, base: str) -> Mapping[str, Sequence[str]]:
        return {}


class Listed:
    """What a dictionary says of the words that it lists, and what `rest` says of the others."""

    def __init__(self, dictionary: Dictionary, rest: Morphology) -> None:
        self._dictionary, self._rest = dictionary, rest
        self._lemmas = functools.lru_cache(1 << 17)(dictionary.lemmas)
        self._forms = functools.lru_cache(1 << 14)(self._find_forms)

    def listed_lemmas(self, word: str) -> Sequence[str]:
        return self._lemmas(word) or self._rest.listed_lemmas(word)

    def lemmas(self, word: str) -> Sequence[str]:
        return self._lemmas(word) or self._rest.lemmas(word)

    def forms(self, word: str, bases: tuple[str, ...]) -> tuple[str, ...]:
        return self._forms(word, bases)

    def inflections(self, base: str) -> Mapping[str, Sequence[str]]:
        return self._rest.inflections(base)

    def _find_forms(self, word: str, bases: tuple[str, ...]) -> tuple[str, ...]:
        listed = [form for base in bases for form in self._dictionary.forms(base)]
        others = [form for form in self._rest.forms(word, bases) if not self._lemmas(form)]
        return tuple(sorted({word, *bases, *listed, *others}))
