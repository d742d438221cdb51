"""A corpus in which a member also matches its aliases."""

import itertools
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from lra.corpus import Corpus, Gaps, GapTable, Member, Sentence, Sides
from lra.terms.aliases import Aliases

Pairs = Sequence[tuple[Member, Member]]


def with_aliases(corpus: Corpus, aliases: Aliases) -> Corpus:
    return cast(Corpus, _Aliased(corpus, aliases)) if aliases.any else corpus


@dataclass(frozen=True)
class _Aliased:
    """It asks for every spelling of the members, and adds up the answers."""

    corpus: Corpus
    aliases: Aliases

    def __getattr__(self, name: str) -> Any:
        return getattr(self.corpus, name)

    def __len__(self) -> int:
        return len(self.corpus)

    def window_counts(self, pairs: Pairs, width: int) -> NDArray[np.int64]:
        spelled, owners = self._spelled(pairs)
        counts = np.zeros(len(pairs), np.int64)
        np.add.at(counts, owners, self.corpus.window_counts(spelled, width))
        return counts

    def gaps(self, pairs: Pairs, fewest: int, most: int) -> Iterator[Gaps]:
        spelled, owners = self._spelled(pairs)
        for each in self.corpus.gaps(spelled, fewest, most):
            yield GapTable(each.words, owners[each.pair], each.backward, each.between, each.count)

    def sentences(self, pairs: Pairs, limit: int) -> list[list[Sentence]]:
        """The spellings take turns, so that a longer list still begins with the shorter one."""
        spelled, owners = self._spelled(pairs)
        found = self.corpus.sentences(spelled, limit)
        merged: list[dict[str, Sentence]] = [{} for _ in pairs]
        for turn in itertools.zip_longest(*found):
            for owner, sentence in zip(owners, turn, strict=True):
                if sentence:
                    merged[owner].setdefault(sentence.text, sentence)
        return [list(own.values())[:limit] for own in merged]

    def nearby_words(self, member: Member, sides: Sides, /) -> Sequence[Mapping[str, int]]:
        found = (self.corpus.nearby_words(each, sides) for each in self.aliases.members(member))
        return [sum(map(Counter, side), Counter[str]()) for side in zip(*found, strict=True)]

    def _spelled(self, pairs: Pairs) -> tuple[Pairs, NDArray[np.int32]]:
        """Each way to write each pair, and which pair that is."""
        ways = [list(itertools.product(*map(self.aliases.members, pair))) for pair in pairs]
        owners = np.arange(len(pairs), dtype=np.int32).repeat(list(map(len, ways)))
        return [(a, b) for own in ways for a, b in own], owners
