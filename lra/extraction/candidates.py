"""Finding likely pairs cheaply: a scan of the index, and a score for each two terms that meet."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from lra.arrays import Floats
from lra.corpus import Excerpt
from lra.extraction.likeness import likeness
from lra.extraction.profile import Example, Profile
from lra.extraction.sightings import Numbers, Sighting, Sightings
from lra.extraction.text import Text
from lra.interruption import checkpoint
from lra.pairs import Pair
from lra.words.inflection import as_member

_SENTENCES_AT_ONCE = 1000
_EACH_SENTENCE = 6  # The most sightings kept of one.
_RIVALRY = 0.3  # A sighting loses this share of what it lacks to be its sentence's best.
_FRAGMENT = 2.5  # What it loses if a term of it only describes the next word.
_SPREAD, _RECURRING = 3.0, 1.0
_CONFINED = 10.0  # The weight in a scan of a term that must be there.

Sides = tuple[Sequence[str], Sequence[str]]
"""The terms to which each member is confined. An empty side is free."""


@dataclass(frozen=True)
class Candidate:
    """A pair as it is written in the first of its `sightings`, which are best first."""

    keys: Pair
    written: Pair
    score: float
    sightings: Sequence[Sighting]


def scan(text: Text, profile: Profile, sides: Sides, limit: int) -> Sequence[Excerpt]:
    weights, language = profile.scan_weights(), text.corpus.language
    for side, terms in enumerate(sides):
        if terms:
            weights[side] = {}
        for words in (each for term in terms for each in text.marker.spellings(term)):
            # The rarest word stands for the term, and its other words are cues.
            slots = sorted(as_member(words, language), key=text.embedding.glossary.most_uses)
            weights[side] |= dict.fromkeys(slots[0], _CONFINED)
            weights[2] |= {word: 1.0 for slot in slots[1:] for word in slot}
    return text.corpus.scan(weights[0], weights[1], weights[2], limit)


def candidates(
    text: Text, excerpts: Iterable[Excerpt], profile: Profile, counter: Profile | None, sides: Sides
) -> list[Candidate]:
    """The pairs in the excerpts, best first. A pair gains by each good sentence that it has."""
    distinct = list({(each.document, each.text): each for each in excerpts}.values())
    scored: dict[Pair, list[tuple[float, Pair, Sighting]]] = {}
    for start in range(0, len(distinct), _SENTENCES_AT_ONCE):
        checkpoint()
        marked = list(map(text.marked, distinct[start : start + _SENTENCES_AT_ONCE]))
        found = Sightings(marked, text.embedding)
        if not len(found):
            continue
        numbers, scores = _foremost(found, likeness(found, profile, counter), text, sides)
        for number, score in zip(numbers.tolist(), scores.tolist(), strict=True):
            sighted = score, found.written(number), found[number]
            scored.setdefault(found.keys(number), []).append(sighted)
    return sorted(map(_candidate, scored, scored.values()), key=lambda each: -each.score)


def is_new(keys: Pair, known: Sequence[Example]) -> bool:
    """Not if it is one of those pairs or pieces of one, or if a member is a piece of the other."""
    a, b = (set(key.split()) for key in keys)
    theirs = ([set(key.split()) for key in each.keys] for each in known)
    is_piece = any((a <= c and b <= d) or (a <= d and b <= c) for c, d in theirs)
    return not is_piece and not (a < b or b < a)


def _foremost(found: Sightings, scores: Floats, text: Text, sides: Sides) -> tuple[Numbers, Floats]:
    """The best sightings of each sentence that are allowed, and their scores."""
    sentence, modifies = found.sentence[found.a], np.array([m.modifies for m in found.mentions])
    scores = scores - _FRAGMENT * (modifies[found.a] | modifies[found.b])
    best = np.full(len(found.marked), -np.inf)
    np.maximum.at(best, sentence, scores)
    scores = scores - _RIVALRY * (best[sentence] - scores)
    order = np.lexsort([-scores, sentence])
    for terms, mentions in zip(sides, (found.a, found.b), strict=True):
        if terms:
            allowed = [found.numbers.get(text.marker.key(term), -1) for term in terms]
            order = order[np.isin(found.term[mentions[order]], allowed)]
    rank = np.arange(len(order)) - sentence[order].searchsorted(sentence[order])
    order = order[rank < _EACH_SENTENCE]
    return order, scores[order]


def _candidate(keys: Pair, sighted: list[tuple[float, Pair, Sighting]]) -> Candidate:
    sighted.sort(key=lambda each: -each[0])
    best, written, _ = sighted[0]
    sightings = {each.text: (score, each) for score, _, each in reversed(sighted)}
    ranked = sorted(sightings.values(), key=lambda each: -each[0])
    support = sum(math.exp((score - best) / _SPREAD) for score, _ in ranked)
    return Candidate(
        keys, written, best + _RECURRING * math.log(support), [each for _, each in ranked]
    )
