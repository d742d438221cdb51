"""All that LRA asks of a corpus."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Member = Sequence[Sequence[str]]
"""Consecutive words, each given as the forms that it may take."""

Sides = Sequence[Sequence[int]]
"""Sets of offsets from a word: -1 is the word before it."""


class Language(Protocol):
    """The corpus's language. The methods about a word take it as `words` gives it."""

    @property
    def code(self) -> str: ...

    @property
    def capitalises_nouns(self) -> bool: ...

    @property
    def has_tags(self) -> bool:
        """Whether `inflections` has a table."""

    def fold(self, text: str) -> str:
        """The text without the differences that a search ignores, such as case."""

    def words(self, text: str) -> list[str]:
        """Split and fold text as the corpus was."""

    def locate(self, text: str) -> list[tuple[int, int]]:
        """Where each of `words(text)` starts and ends in the text as it was written."""

    def lemma(self, word: str) -> str:
        """The word's one dictionary form."""

    def lemmas(self, word: str) -> Sequence[str]:
        """Every dictionary form that the word may have, with a guess if it is not listed."""

    def listed_lemmas(self, word: str) -> Sequence[str]:
        """The dictionary forms that are known for certain."""

    def forms(self, word: str) -> tuple[str, ...]:
        """The word, and the words that count as the same when inflection is ignored."""

    def relatives(self, word: str) -> tuple[str, ...]:
        """The forms of every lemma that the word may have: "sees" as well as "saws" for "saw"."""

    def inflections(self, base: str) -> Mapping[str, Sequence[str]]:
        """A lemma's forms by their grammatical tags, where the language has such a table."""

    def __hash__(self) -> int: ...


class Gaps(Protocol):
    """A table of what stands between the members of pairs."""

    @property
    def words(self) -> Sequence[str]: ...

    @property
    def pair(self) -> NDArray[np.int32]:
        """Which of the pairs asked for."""

    @property
    def backward(self) -> NDArray[np.bool_]:
        """Whether its second member comes first."""

    @property
    def between(self) -> NDArray[np.int32]:
        """Indices into `words`, padded with -1."""

    @property
    def count(self) -> NDArray[np.int64]: ...


@dataclass(frozen=True)
class GapTable:
    """`Gaps` that were made from others, so the same phrase may have several rows."""

    words: Sequence[str]
    pair: NDArray[np.int32]
    backward: NDArray[np.bool_]
    between: NDArray[np.int32]
    count: NDArray[np.int64]


class Excerpt(Protocol):
    """A sentence as it was written."""

    @property
    def document(self) -> str: ...

    @property
    def text(self) -> str: ...


class Sentence(Excerpt, Protocol):
    """An excerpt, and the characters of it that are a pair's two members."""

    @property
    def first(self) -> tuple[int, int]:
        """The span of the pair's first member, which may stand after the second."""

    @property
    def second(self) -> tuple[int, int]: ...


class Corpus(Protocol):
    """A corpus comes in parts. What an iterator gives for each part is to be summed."""

    def __len__(self) -> int:
        """The number of parts."""

    @property
    def language(self) -> Language: ...

    def window_counts(
        self, pairs: Sequence[tuple[Member, Member]], width: int
    ) -> NDArray[np.int64]:
        """For each pair, the windows of `width` words that hold both members."""

    def gaps(
        self, pairs: Sequence[tuple[Member, Member]], fewest: int, most: int
    ) -> Iterator[Gaps]:
        """The runs of `fewest` to `most` words between the members of each pair."""

    def sentences(
        self, pairs: Sequence[tuple[Member, Member]], limit: int
    ) -> Sequence[Sequence[Sentence]]:
        """For each pair, up to `limit` sentences in which its members stand close, nearest first.

        A longer list begins with the shorter one, and B:A has the sentences of A:B.
        """

    def scan(
        self,
        first: Mapping[str, float],
        second: Mapping[str, float],
        cues: Mapping[str, float],
        limit: int,
    ) -> Sequence[Excerpt]:
        """The sentences at about `limit` places where the given words weigh most, best first.

        A place weighs as much as its best first word, its best second word and all of its cues.
        """

    def sample(self, size: int) -> Sequence[Excerpt]:
        """About that many sentences, evenly spaced, or all if there are fewer."""

    def nearby_words(self, member: Member, sides: Sides, /) -> Sequence[Mapping[str, int]]:
        """For each set of offsets from a member, the words that stand there."""

    def frequencies(self, words: Sequence[str], /) -> Sequence[int]:
        """How often each word occurs."""

    def vocabulary(self) -> Iterator[tuple[list[str], NDArray[np.int32], NDArray[np.int32]]]:
        """Words that recur, their counts, and how many of those are capitalised."""

    def cooccurrences(
        self, rows: Mapping[str, int], columns: Mapping[str, int], sides: Sides
    ) -> Iterator[csr_array]:
        """How often a column's words stand near a row's, with a block of columns for each side."""

    def runs(
        self, breaks: Collection[str], openers: Collection[str], longest: int, least: float
    ) -> Iterator[tuple[list[str], NDArray[np.float64]]]:
        """Runs of up to `longest` words without `breaks` that recur, and five counts of each.

        They are its uses, those after an opener, those before a break, its first word's uses, and
        the highest geometric mean of two parts' uses. Its own are at least `least` times the last.
        """
