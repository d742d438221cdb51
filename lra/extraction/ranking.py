"""The corpus's pairs that have the examples' relation, best first, for as long as one asks.

They come in rounds. A round scans the index, has the judge look at the best candidates, and gives
the best of all that were judged. Its results are further examples to the next, which looks deeper.
Nothing depends on how many results are wanted, so a longer list begins with the shorter one.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lra.arrays import Floats
from lra.corpus import Excerpt
from lra.extraction.candidates import Candidate, Sides, candidates, is_new, scan
from lra.extraction.judges import Judge
from lra.extraction.likeness import penalty
from lra.extraction.profile import Example, Profile
from lra.extraction.text import Text
from lra.pairs import Pair
from lra.tasks.ranking import best_first

_LEARNT, _LEARNT_WEIGHT = 20, 1.0  # Results taken as examples, and their weight beside the user's.


@dataclass(frozen=True)
class Round:
    scanned: int
    judged: tuple[int, ...]
    """Candidates are judged in steps, and chosen by what the steps before have shown."""
    results: int


def rounds() -> Iterator[Round]:
    yield Round(2500, (60, 60), 20)
    yield Round(3000, (80,), 30)
    yield Round(5000, (100,), 50)
    for results in (100 << n for n in itertools.count()):
        yield Round(min(80 * results, 40_000), (3 * results // 2,), results)


@dataclass(frozen=True)
class Search:
    text: Text
    judge: Judge
    examples: Sequence[Example]
    counterexamples: Sequence[Example] = ()
    sides: Sides = ((), ())

    def __iter__(self) -> Iterator[Candidate]:
        """A pair comes once, in its better order. No example comes, whole or in pieces."""
        text, against = self.text, self.counterexamples
        counter = Profile(against, text.embedding) if against else None
        given: list[Candidate] = []
        judged: dict[Pair, Example] = {}
        examples, known = self.examples, [*self.examples, *against]
        for plan in rounds():
            profile = Profile(examples, text.embedding)
            excerpts: list[Excerpt] = [*scan(text, profile, self.sides, plan.scanned)]
            excerpts += [one.sighting(*one.mentions) for e in judged.values() for one in e.shown]
            taken = {frozenset(each.keys) for each in given}
            ranked: list[Candidate] = []
            for size in plan.judged:
                pool = candidates(text, excerpts, profile, counter, self.sides)
                pool = [each for each in pool if frozenset(each.keys) not in taken]
                new = (
                    each for each in pool if each.keys not in judged and is_new(each.keys, known)
                )
                judged |= {each.keys: self._example(each) for each in itertools.islice(new, size)}
                ranked = self._ranked([e for e in pool if e.keys in judged], judged, examples)
                examples = self._with(
                    [judged[each.keys] for each in [*given, *ranked[: _LEARNT // 2]]]
                )
                profile = Profile(examples, text.embedding)
            if not ranked:
                return
            # Each round has its own scale, so it is set to go on from where the last one ended.
            shift = min(given[-1].score - ranked[0].score, 0) if given else 0
            for each in ranked[: plan.results]:
                given.append(
                    replace(each, score=min([each.score + shift, *(g.score for g in given[-1:])]))
                )
                yield given[-1]
            examples = self._with([judged[each.keys] for each in given])

    def _ranked(
        self, found: Sequence[Candidate], judged: dict[Pair, Example], examples: Sequence[Example]
    ) -> list[Candidate]:
        if not found:
            return []
        scores = self._opinions([judged[each.keys] for each in found], examples)
        scores = (scores + [each.score for each in found]).round(6)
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

    def _example(self, candidate: Candidate) -> Example:
        return Example(candidate.keys, list(map(self.text.shown, candidate.sightings[:2])))

    def _with(self, results: Sequence[Example]) -> list[Example]:
        learnt = results[:_LEARNT]
        weight = _LEARNT_WEIGHT * len(self.examples) / _LEARNT
        return [*self.examples, *(replace(each, weight=weight) for each in learnt)]
