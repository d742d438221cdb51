"""The corpus's pairs that have the examples' relation, best first, for as long as one asks.

They come in rounds. A round scans the index, has the judge look at the best candidates, and gives
the best of all that were judged. Its results are further examples to the next, which looks deeper.
Nothing depends on how many results are wanted, so a longer list begins with the shorter one.
"""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lra.arrays import Floats
from lra.corpus import Excerpt
from lra.extraction.association import Association
from lra.extraction.candidates import Candidate, Sides, candidates, is_new, scan
from lra.extraction.judges import Judge
from lra.extraction.likeness import penalty
from lra.extraction.profile import Example, Profile
from lra.extraction.text import Text
from lra.extraction.variety import varied
from lra.pairs import Pair
from lra.tasks.ranking import best_first

_LEARNT, _LEARNT_WEIGHT = 12, 0.6  # Results taken as examples, and their weight beside the user's.
_COUNTED = 6  # Candidates whose association is counted, for each that is judged.


@dataclass(frozen=True)
class Round:
    """With nothing to scan, it looks again at the sentences of the round before."""

    scanned: int
    judged: int
    results: int


def rounds() -> Iterator[Round]:
    yield from (Round(2500, 70, 0), Round(0, 50, 20), Round(3000, 80, 30), Round(5000, 100, 50))
    for results in (100 << n for n in itertools.count()):
        yield Round(min(80 * results, 40_000), 3 * results // 2, results)


@dataclass(frozen=True)
class Search:
    text: Text
    judge: Judge
    association: Association
    examples: Sequence[Example]
    counterexamples: Sequence[Example] = ()
    sides: Sides = ((), ())

    def __iter__(self) -> Iterator[Candidate]:
        """A pair comes once, in its better order. No example comes, whole or in pieces."""
        text, against = self.text, self.counterexamples
        counter = Profile(against, text.embedding) if against else None
        given: list[Pair] = []
        judged: dict[Pair, Example] = {}
        excerpts: Sequence[Excerpt] = []
        examples, last = self.examples, math.inf
        for plan in rounds():
            profile = Profile(self.examples, text.embedding, examples[len(self.examples) :])
            if plan.scanned:
                read = (
                    one.sighting(*one.mentions) for each in judged.values() for one in each.shown
                )
                excerpts = [*scan(text, profile, self.sides, plan.scanned), *read]
            taken = set(map(frozenset, given))
            pool = candidates(text, excerpts, profile, counter, self.sides)
            pool = [each for each in pool if frozenset(each.keys) not in taken]
            judged |= self._next(plan.judged, [e for e in pool if e.keys not in judged], given)
            if not (waiting := [each for each in pool if each.keys in judged]):
                return
            opinions = self._opinions([judged[each.keys] for each in waiting], examples)
            ranked = list(varied(self._rescored(waiting, opinions), given, self.sides))
            examples = self._with(
                map(judged.__getitem__, [*given, *(e.keys for e in ranked[:_LEARNT])])
            )
            # Each round has its own scale, so it is set to go on from where the last one ended.
            excess = max(ranked[0].score - last, 0)
            for each in ranked[: plan.results]:
                last = min(each.score - excess, last)
                given.append(each.keys)
                yield replace(each, score=last)

    def _next(
        self, size: int, pool: Sequence[Candidate], given: Sequence[Pair]
    ) -> dict[Pair, Example]:
        """The candidates to judge, with their best sentences."""
        known, own = [*self.examples, *self.counterexamples], {each.keys: each for each in pool}
        new = (
            own[each.keys] for each in varied(pool, given, self.sides) if is_new(each.keys, known)
        )
        counted = self._rescored(list(itertools.islice(new, _COUNTED * size)), 0)
        best = itertools.islice(varied(counted, given, self.sides), size)
        return {
            each.keys: Example(each.keys, [self.text.shown(each.sightings[0])]) for each in best
        }

    def _rescored(self, found: Sequence[Candidate], opinions: Floats | float) -> list[Candidate]:
        """Best first, and each pair only in its better order."""
        costs = self.association.costs([each.written for each in found])
        scores = ([each.score for each in found] - costs + opinions).round(6)
        ranked: dict[frozenset[str], Candidate] = {}
        for n in best_first(scores):
            ranked.setdefault(frozenset(found[n].keys), replace(found[n], score=float(scores[n])))
        return list(ranked.values())

    def _opinions(self, found: Sequence[Example], examples: Sequence[Example]) -> Floats:
        scores = self.judge.likeness(found, examples)
        if scores is None:
            return np.zeros(len(found))
        against = self.judge.likeness(found, self.counterexamples) if self.counterexamples else None
        return scores if against is None else scores - penalty(against - scores)

    def _with(self, results: Iterable[Example]) -> list[Example]:
        """The examples and the best results. No two share a term, lest one take the search over."""
        learnt: list[Example] = []
        weight = _LEARNT_WEIGHT * len(self.examples) / _LEARNT
        for each in results:
            if len(learnt) < _LEARNT and all(set(each.keys).isdisjoint(e.keys) for e in learnt):
                learnt.append(replace(each, weight=weight))
        return [*self.examples, *learnt]
