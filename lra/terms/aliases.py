"""A user's terms, each of which may be written in several ways."""

from collections.abc import Sequence

from lra.corpus import Language, Member
from lra.pairs import Pair
from lra.terms.keys import beginnings, key
from lra.words.inflection import as_member


class Aliases:
    """`given` has each term and then its aliases, as written. An alias has only one term."""

    def __init__(self, given: Sequence[Sequence[str]], language: Language) -> None:
        self._language = language
        self._keys: dict[str, str] = {}
        self._spellings: dict[str, list[list[str]]] = {}
        self.written: dict[str, str] = {}
        for spellings in given:
            split = [
                (key(words, language), words) for words in map(language.words, spellings) if words
            ]
            for own, words in split:
                if own not in self._keys:
                    term = self._keys[own] = self.key(split[0][0])
                    self._spellings.setdefault(term, []).append(words)
                    self.written.setdefault(term, spellings[0])
        self.listed = beginnings(self._keys)
        self.any = len(self._keys) > len(self._spellings)

    def key(self, own: str) -> str:
        """The key of the term that has an alias with this key, or else the key itself."""
        return self._keys.get(own, own)

    def spellings(self, words: list[str]) -> list[list[str]]:
        """The words of a term and of each of its aliases, the same whichever is asked for."""
        return self._spellings.get(self.key(key(words, self._language)), [words])

    def usual(self, pairs: Sequence[Pair]) -> Sequence[Pair]:
        """With its term for each alias."""
        return [Pair(*map(self._usual, pair)) for pair in pairs] if self.any else pairs

    def members(self, member: Member) -> list[Member]:
        """What a member and its aliases match."""
        *start, forms = member
        for form in forms if all(len(slot) == 1 for slot in start) else ():
            if len(found := self.spellings([*(word for (word,) in start), form])) > 1:
                return [as_member(words, self._language, len(forms) > 1) for words in found]
        return [member]

    def _usual(self, term: str) -> str:
        first, *others = self.spellings(self._language.words(term))
        return " ".join(first) if others else term
