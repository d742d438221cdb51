"""A user's terms, each of which may be written in several ways."""

from collections.abc import Sequence

from lra.corpus import Language
from lra.terms.glossary import beginnings, key


class Aliases:
    """`given` has each term and then its aliases, as written."""

    def __init__(self, given: Sequence[Sequence[str]], language: Language) -> None:
        self._language = language
        self._keys: dict[str, str] = {}
        self._spellings: dict[str, list[list[str]]] = {}
        self.written: dict[str, str] = {}
        for spellings in given:
            split = [words for words in map(language.words, spellings) if words]
            keys = {key(words, language): words for words in reversed(split)}
            own = [each for each in reversed(keys) if each not in self._keys]
            if own:
                self._keys.update(dict.fromkeys(own, own[0]))
                self._spellings[own[0]] = [keys[each] for each in own]
                self.written[own[0]] = spellings[0]
        self.listed = beginnings(list(self._keys))

    def key(self, own: str) -> str:
        """The key of the term that has an alias with this key, or else the key itself."""
        return self._keys.get(own, own)
