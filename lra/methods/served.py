"""What a method must tell of itself to be offered to users."""

import itertools
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from lra.arrays import Floats
from lra.corpus import Corpus, Member
from lra.methods.joining import JoiningTerm
from lra.methods.method import Grounds, Method, MethodName
from lra.methods.shortlist import foremost
from lra.methods.weights import probabilities, sharpness
from lra.pairs import Pair
from lra.steps.alternates import Alternate
from lra.steps.pipeline import compare
from lra.steps.projection import Projection
from lra.words.inflection import absent


def unknown_terms(corpus: Corpus, terms: Iterable[str]) -> list[str]:
    return [f"{term!r} does not occur in the corpus." for term in absent(terms, corpus)]


class ServedMethod(Method):
    name: MethodName

    @property
    @abstractmethod
    def patterned(self) -> "PatternMethod":
        """Itself, or the part of it that counts patterns."""

    @property
    @abstractmethod
    def sharpness(self) -> float:
        """The factor from its scores to log odds."""

    @abstractmethod
    def parts(self, left: Sequence[Pair], right: Sequence[Pair]) -> dict[str, Floats]:
        """What each of its modules adds to `similarities`."""

    @abstractmethod
    def vectors(self, pairs: Sequence[Pair]) -> Floats:
        """A row for each pair, whose dot products come near `similarities`. Zero is no evidence."""

    @abstractmethod
    def grounds(self, pair: Pair) -> dict[str, Grounds]:
        """What each of its modules knows of a pair."""

    @abstractmethod
    def why_no_score(self, pairs: Sequence[Pair]) -> str:
        """For pairs that were compared and got none."""

    def probabilities(self, choices: Sequence[Pair], scores: Floats) -> Floats:
        """That each choice is the answer, if one of them is."""
        unscored = itertools.compress(choices, np.isnan(scores))
        unknown = set(absent(itertools.chain(*unscored), self.patterned.corpus))
        return probabilities(scores, self.sharpness, [bool(unknown & {*pair}) for pair in choices])

    def doubts(self, pairs: Sequence[Pair]) -> Iterator[str]:
        """A sentence for each reason to trust the scores of these pairs less."""
        unjoined = (p for p, found in zip(pairs, self.phrases(pairs), strict=True) if not found)
        yield from unknown_terms(self.patterned.corpus, itertools.chain(*unjoined))

    def phrases(self, pairs: Sequence[Pair]) -> list[int]:
        return [folded.phrases[0] for folded in self.patterned.fold(pairs)]


@dataclass(frozen=True)
class Folded:
    """A pair after step 10. `phrases`, `counts` and `vectors` have a row for each version.

    `vectors` is padded with zero rows to 1 + num_filter, so that pairs can be stacked.
    """

    alternates: list[Alternate]
    versions: list[Pair]
    phrases: list[int]
    counts: csr_array
    vectors: Floats


class PatternMethod(ServedMethod):
    """It counts a pair's phrases by their patterns: LRA, and its baseline."""

    corpus: Corpus

    @abstractmethod
    def fold(self, pairs: Sequence[Pair]) -> list[Folded]: ...

    @property
    @abstractmethod
    def projection(self) -> Projection: ...

    @abstractmethod
    def pattern(self, number: int) -> JoiningTerm:
        """That of a column in the first half of a row, and of the same one in the second."""

    @abstractmethod
    def ends(self, pair: Pair, term: JoiningTerm) -> tuple[Member, Member]:
        """What stands before and after a pattern, in a phrase that joins the pair by it."""

    @property
    def patterned(self) -> "PatternMethod":
        return self

    @property
    def sharpness(self) -> float:
        return sharpness(self.name)

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        vectors = self.versions([*left, *right])
        return compare(vectors[: len(left)], vectors[len(left) :])

    def parts(self, left: Sequence[Pair], right: Sequence[Pair]) -> dict[str, Floats]:
        return {self.name: self.similarities(left, right)}

    def versions(self, pairs: Sequence[Pair]) -> Floats:
        """The unit vectors of each pair's versions."""
        return np.array([folded.vectors for folded in self.fold(pairs)])

    def vectors(self, pairs: Sequence[Pair]) -> Floats:
        return foremost(self.versions(pairs))

    def grounds(self, pair: Pair) -> dict[str, Grounds]:
        (folded,) = self.fold([pair])
        own, others = folded.phrases[0], sum(folded.phrases[1:])
        note = f"{own:,} {'phrase joins' if own == 1 else 'phrases join'} {pair}"
        return {self.name: Grounds(note + f", and {others:,} its alternates" * bool(others))}

    def doubts(self, pairs: Sequence[Pair]) -> Iterator[str]:
        yield from super().doubts(pairs)
        for folded in self.fold(list(dict.fromkeys(pairs))):
            pair = folded.versions[0]
            if folded.phrases[0] == 1:
                yield f"Only one phrase in the corpus joins {pair}."
            elif not folded.phrases[0] and any(folded.phrases):
                yield f"No phrase in the corpus joins {pair}: its score rests on alternates alone."

    def why_no_score(self, pairs: Sequence[Pair]) -> str:
        unseen = (str(each.versions[0]) for each in self.fold(pairs) if not any(each.phrases))
        if names := ", ".join(dict.fromkeys(unseen)):
            return f"{self._unjoined(names)}: index more text"
        return "the phrases that were found match none of the model's patterns"

    @abstractmethod
    def _unjoined(self, pairs: str) -> str:
        """Says that the corpus has nothing for these pairs."""
