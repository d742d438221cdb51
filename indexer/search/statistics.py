"""What a model learns from: counts for many words or pairs at once."""

from collections import ChainMap, Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from indexer.query.program import pair_program
from indexer.query.tree import Member, Phrase
from indexer.search import cooccurrence, runs, scanning, sentences
from indexer.search.counting import Counting
from indexer.search.gaps import Gaps, gaps
from indexer.search.sentences import Meeting, Sentence
from indexer.shard.reader import Shard


class Statistics(Counting):
    def gaps(
        self, pairs: Sequence[tuple[Member, Member]], fewest: int, most: int
    ) -> Iterator[Gaps]:
        """The inner words of the phrases that join many pairs, a shard at a time."""
        return self._timed(gaps, pairs=pair_program(pairs), fewest=fewest, most=most)

    def window_counts(
        self, pairs: Sequence[tuple[Member, Member]], width: int
    ) -> NDArray[np.int64]:
        """For each pair, the windows that hold both members, at different positions."""
        rows = self._counted(Shard.windows, pairs=pair_program(pairs), width=width)
        return np.asarray(sum(rows, np.zeros(len(pairs), np.int64)), np.int64)

    def sentences(self, pairs: Sequence[tuple[Member, Member]], limit: int) -> list[list[Sentence]]:
        """For each pair, the first `limit` sentences that sentences.py's rule chooses."""
        if not (pairs and self._shards):
            return [[] for _ in pairs]
        found = self._counted(sentences.meetings, pairs=pair_program(pairs))
        handles = {name: shard for (name, _), shard in zip(found, self._shards, strict=True)}

        def fetch(wanted: list[Meeting]) -> dict[Meeting, Sentence]:
            task = partial(sentences.sentences_at, wanted=wanted, language=self.language)
            shards = [handles[name] for name in {meeting.shard for meeting in wanted}]
            return dict(ChainMap(*self._workers.gather(task, shards)))

        lengths = [(len(a), len(b)) for a, b in pairs]
        return sentences.chosen(sentences.ranked(found, lengths), limit, fetch)

    def scan(
        self,
        first: Mapping[str, float],
        second: Mapping[str, float],
        cues: Mapping[str, float],
        limit: int,
    ) -> list[scanning.Excerpt]:
        """The sentences of the `limit` windows that scanning.py scores highest, best first."""
        task = partial(scanning.best_windows, weights=(first, second, cues), limit=limit)

        def fetch(
            wanted: dict[str, scanning.Windows],
        ) -> list[list[tuple[float, scanning.Excerpt]]]:
            task = partial(scanning.excerpts_at, wanted=wanted, language=self.language)
            return list(self._each(task))

        return scanning.chosen(list(self._each(task)), limit, fetch) if self._shards else []

    def sample(self, size: int) -> list[scanning.Excerpt]:
        """About that many sentences, evenly spaced, or all if there are fewer."""
        task = partial(scanning.sampled, share=size / max(self.size, 1), language=self.language)
        return [excerpt for found in self._each(task) for excerpt in found]

    def nearby_words(self, member: Member, sides: Sequence[Sequence[int]]) -> list[Counter[str]]:
        """For each set of offsets from a member, the words that stand there."""
        totals: list[Counter[str]] = [Counter() for _ in sides]
        for found in self._timed(cooccurrence.nearby_words, member=Phrase(member), sides=sides):
            for total, tally in zip(totals, found, strict=True):
                total.update(tally)
        return totals

    def vocabulary(self) -> Iterator[tuple[list[str], NDArray[np.int32], NDArray[np.int32]]]:
        """For each shard, its repeated words, their counts and their capitalised counts."""
        return self._each(cooccurrence.repeated_words)

    def cooccurrences(
        self, rows: Mapping[str, int], columns: Mapping[str, int], sides: Sequence[Sequence[int]]
    ) -> Iterator[csr_array]:
        """For each shard, what `cooccurrence.cooccurrences` counts."""
        task = partial(cooccurrence.cooccurrences, rows=rows, columns=columns, sides=sides)
        return self._each(task)

    def runs(
        self, breaks: Collection[str], openers: Collection[str], longest: int, least: float
    ) -> Iterator[tuple[list[str], NDArray[np.float64]]]:
        """For each shard, what `runs.recurring_runs` counts."""
        task = partial(runs.recurring_runs, breaks=breaks, openers=openers)
        return self._each(partial(task, longest=longest, least=least))
