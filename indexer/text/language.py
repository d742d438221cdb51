"""A language: all that an index needs to know about the words of its text and its queries."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from indexer.text import english, sentences, words


@dataclass(frozen=True)
class Language:
    """A folder records its `code` and the version of its word `rules`, and never changes them.

    The methods about a word take it folded, as `words` gives it.
    """

    code: str = "en"
    rules: int = words.TOKENISER_VERSION

    def fold(self, text: str) -> str:
        """The text without the differences that a search ignores, such as case."""
        return words.fold(text)

    def words(self, text: str) -> list[str]:
        return words.words(text)

    def locate(self, text: str) -> list[tuple[int, int]]:
        """Where each of `words(text)` starts and ends in the text as it was written."""
        return words.locate(text)

    def sentences(self, paragraph: str) -> Iterator[str]:
        return sentences.sentences(paragraph)

    def lemma(self, word: str) -> str:
        """The word's one dictionary form."""
        return english.lemma(word)

    def lemmas(self, word: str) -> Sequence[str]:
        """Every dictionary form that the word may have, with a guess if it is not listed."""
        return english.lemmas(word)

    def listed_lemmas(self, word: str) -> Sequence[str]:
        """The dictionary forms that are known for certain."""
        return english.listed_lemmas(word)

    def forms(self, word: str) -> tuple[str, ...]:
        """The word, and the words that count as the same when inflection is ignored."""
        return english.forms(word)

    def inflections(self, base: str) -> Mapping[str, Sequence[str]]:
        """A lemma's forms by their grammatical tags, where the language has such a table."""
        return english.inflections(base)
