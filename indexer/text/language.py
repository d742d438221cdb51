"""A language: all that an index needs to know about the words of its text and its queries."""

import functools
import reprlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from indexer.errors import LanguageError, UnavailableError
from indexer.text import english, first_tokeniser
from indexer.text.dictionary import Dictionary, simplemma_dictionary
from indexer.text.morphology import Listed, Morphology, Uninflected
from indexer.text.profiles import ALIASES, PROFILES
from indexer.text.sentences import FIRST_SPLITTER, Splitter
from indexer.text.tokeniser import Tokeniser
from indexer.text.words import RULES

TABLE_FILE = "lemmas.trie"


class _Rules(Protocol):
    def fold(self, text: str) -> str: ...
    def words(self, text: str) -> list[str]: ...
    def locate(self, text: str) -> list[tuple[int, int]]: ...


@dataclass(frozen=True)
class Language:
    """A folder records its `code` and the version of its word `rules`, and never changes them.

    The methods about a word take it folded, as `words` gives it.
    """

    code: str = "en"
    rules: int = RULES
    table: Path | None = None
    """The folder that holds the user's own lemmas. Shards do not depend on them."""

    def __post_init__(self) -> None:
        if self.code not in PROFILES:
            raise LanguageError(
                f"unknown language {reprlib.repr(self.code)}. The codes are "
                f"{', '.join(PROFILES)}. For any other language use none."
            )

    def __reduce__(self) -> tuple[type, tuple[str, int, Path | None]]:
        """Without the cached properties."""
        return Language, (self.code, self.rules, self.table)

    @classmethod
    def named(cls, name: str) -> "Language":
        """The language that a user means by "de", "de-AT" or "German"."""
        asked = name.strip().lower()
        names = {profile.name.lower(): code for code, profile in PROFILES.items()}
        code = names.get(asked) or asked.replace("_", "-").partition("-")[0]
        return cls(ALIASES.get(code, code))

    @property
    def name(self) -> str:
        return PROFILES[self.code].name

    @property
    def capitalises_nouns(self) -> bool:
        return PROFILES[self.code].capitalises_nouns

    @property
    def has_tags(self) -> bool:
        """Whether `inflections` has a table."""
        return self.code == "en"

    def fold(self, text: str) -> str:
        """The text without the differences that a search ignores, such as case."""
        return self._tokeniser.fold(text)

    def words(self, text: str) -> list[str]:
        return self._tokeniser.words(text)

    def locate(self, text: str) -> list[tuple[int, int]]:
        """Where each of `words(text)` starts and ends in the text as it was written."""
        return self._tokeniser.locate(text)

    def sentences(self, paragraph: str) -> Iterator[str]:
        return self._splitter(paragraph)

    def knows(self, written: str) -> bool:
        """Whether the text, folded or not, is one word that a dictionary lists."""
        found = self.words(written)
        return len(found) == 1 and bool(self.listed_lemmas(found[0]))

    def lemma(self, word: str) -> str:
        """The word's one dictionary form: itself if that is possible, else the first."""
        candidates = self.lemmas(word)
        return word if word in candidates else candidates[0]

    def lemmas(self, word: str) -> Sequence[str]:
        """Every dictionary form that the word may have, with a guess if it is not listed."""
        return self._morphology.lemmas(word)

    def listed_lemmas(self, word: str) -> Sequence[str]:
        """The dictionary forms that are known for certain."""
        return self._morphology.listed_lemmas(word)

    def forms(self, word: str) -> tuple[str, ...]:
        """The word, and the words that count as the same when inflection is ignored.

        A word that is itself a lemma has only its own forms: "saw" does not match "see".
        """
        own = self.rules > 1 and word in self.lemmas(word)
        return self._morphology.forms(word, (word,)) if own else self.relatives(word)

    def relatives(self, word: str) -> tuple[str, ...]:
        """The forms of every lemma that the word may have."""
        return self._morphology.forms(word, tuple(self.lemmas(word)))

    def inflections(self, base: str) -> Mapping[str, Sequence[str]]:
        """A lemma's forms by their grammatical tags, where the language has such a table."""
        return self._morphology.inflections(base)

    @functools.cached_property
    def _tokeniser(self) -> _Rules:
        return first_tokeniser if self.rules == 1 else _tokeniser(self.code)

    @functools.cached_property
    def _splitter(self) -> Splitter:
        return FIRST_SPLITTER if self.rules == 1 else Splitter.of(PROFILES[self.code])

    @functools.cached_property
    def _morphology(self) -> Morphology:
        return _morphology(self.code, self.table)


@functools.cache
def _tokeniser(code: str) -> Tokeniser:
    return Tokeniser(PROFILES[code])


@functools.lru_cache(16)
def _morphology(code: str, table: Path | None) -> Morphology:
    if table is None:
        if code == "en":
            return english
        name = PROFILES[code].dictionary or code
        return Listed(simplemma_dictionary(code, name, _tokeniser(code).words), Uninflected())
    try:
        return Listed(Dictionary.load(table / TABLE_FILE), _morphology(code, None))
    except (OSError, ValueError):
        raise UnavailableError(f"cannot read the lemmas in {table}. Run `lra check`.") from None
