"""How like the examples' each of a great many sightings is, by the corpus's word vectors alone.

It is a weighted sum of signals, and about the log odds that the sighting shows their relation.
`python -m benchmarks.extraction_weights` fits the weights.
"""

import functools
import json
from collections.abc import Iterator, Mapping
from importlib import resources
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lra.arrays import Floats
from lra.extraction.embedding import unit
from lra.extraction.profile import Profile
from lra.extraction.sightings import REACH, Runs, Sightings

Values = NDArray[Any]
Signals = Iterator[tuple[str, Values]]

_SAME_WORD = 0.8  # No member counts as more like an example's than this, not even its own.
_AGAINST = 1.5


@functools.cache
def weights() -> dict[str, float]:
    stored = resources.files("lra.extraction").joinpath("weights.json").read_text()
    return dict(json.loads(stored))


def likeness(found: Sightings, profile: Profile, counter: Profile | None) -> Floats:
    own = dict(signals(found, profile))
    if counter is None:
        return _total(own)
    # Examples without sentences have fewer signals, so only those of both can be compared.
    lead = {name: values - own[name] for name, values in signals(found, counter) if name in own}
    return _total(own) - penalty(_total(lead))


def penalty(lead: Floats) -> Floats:
    """What it costs to be more like the counterexamples than the examples, or nearly as like."""
    return np.asarray(_AGAINST * np.logaddexp(0, lead))


def _total(found: Mapping[str, Values]) -> Floats:
    return np.asarray(sum(weights()[name] * values for name, values in found.items()))


def signals(found: Sightings, profile: Profile) -> Signals:
    """Named numbers for each sighting. The higher one is, the better."""
    firsts, seconds = (
        dict(_of_terms(found, profile, side)) | dict(_of_neighbours(found, profile, side))
        for side in (0, 1)
    )
    for name in firsts:
        yield name, firsts[name][found.a] + seconds[name][found.b]
    yield "lesser kind", np.minimum(firsts["kind"][found.a], seconds["kind"][found.b])
    yield from _of_layout(found, profile)
    if len(profile.seen):
        yield from _of_contexts(found, profile)


def _of_terms(found: Sightings, profile: Profile, side: int) -> Signals:
    """For each mention, as a first or as a second member."""
    own, theirs, weights = found.terms, profile.members[side], profile.weights
    spaces = {"kind": (own.kinds, theirs.kinds), "topic": (own.topics, theirs.topics)}
    for name, (vectors, examples) in spaces.items():
        yield name, (vectors @ unit(weights @ examples))[found.term]
        nearest = (vectors @ examples.T).max(axis=1).clip(None, _SAME_WORD)
        yield f"nearest {name}", nearest[found.term]
    yield "unknown", own.unknown[found.term]
    yield "rarity", -np.abs(own.log_uses - weights @ theirs.log_uses)[found.term]
    yield "length", -np.abs(own.log_words - weights @ theirs.log_words)[found.term]


def _of_neighbours(found: Sightings, profile: Profile, side: int) -> Signals:
    """For each mention, by its capitals and by what stands next to it."""
    touches = (found.end[:-1] == found.start[1:]) & (found.marks[found.end[:-1] - 1] == "")
    yield "ends a phrase", -1.0 * np.append(touches, 0)
    seen, shares, kind = profile.seen, profile.shares, profile.embedding.kind
    if not len(seen):
        return
    theirs = (seen.a, seen.b)[side]
    names = shares @ seen.is_name[theirs]
    yield "name", _log_share(np.where(found.is_name, names, 1 - names))
    yield "unknown name", found.terms.unknown[found.term] * found.is_name * names
    for name, (word, mark) in found.neighbours.items():
        their_word, their_mark = seen.neighbours[name][0][theirs], seen.neighbours[name][1][theirs]
        yield f"kind {name}", (kind @ (shares @ kind[their_word]))[word]
        known = their_word >= 0
        yield (
            f"word {name}",
            np.sqrt(np.bincount(their_word[known], shares[known], len(kind)))[word],
        )
        marks, numbered = np.unique(mark, return_inverse=True)
        yield f"mark {name}", _log_share((marks[:, None] == their_mark) @ shares)[numbered]


def _of_layout(found: Sightings, profile: Profile) -> Signals:
    ((start, end),), ((first, last),) = found.contexts["between"], found.contexts["whole"]
    yield "nearness", -np.log1p(end - start)
    yield "few marks", -np.log1p(_sums(1.0 * (found.marks != ""), [(start - 1, end)]))
    yield "short sentence", -np.log(last - first)
    seen = profile.seen
    if len(seen):
        ((their_start, their_end),) = seen.contexts["between"]
        apart = np.log1p(np.arange(REACH + 1))[:, None] - np.log1p(
            (their_end - their_start).clip(0)
        )
        orders = np.array([~seen.forward, seen.forward]) * profile.shares
        alike = _log_share(orders @ np.exp(-2 * apart**2).T)
        yield "layout", alike[found.forward.astype(np.intp), end - start]


def _of_contexts(found: Sightings, profile: Profile) -> Signals:
    rows = found.rows
    rarity = profile.embedding.rarity[rows] * (rows >= 0)
    for name, runs in found.contexts.items():
        cues, size = profile.cues[name], np.sqrt(_sums(rarity**2, runs) + 0.25)
        yield f"words {name}", np.sqrt(_sums(cues.held[rows] * rarity, runs).clip(0))
        yield f"topic {name}", _sums(cues.topic[rows] * rarity, runs) / size
        if name == "between":
            yield "kind between", _sums(cues.kind[rows] * rarity, runs) / size
            length = sum(end - start for start, end in runs)
            yield "pattern", _sums(cues.held[rows], runs) / np.sqrt(length + 1)


def _log_share(share: Floats) -> Floats:
    """Five examples cannot rule anything out."""
    return np.log(share + 0.1)


def _sums(values: Values, runs: Runs) -> Floats:
    running = np.insert(np.cumsum(values, dtype=np.float64), 0, 0)
    return np.asarray(sum(running[ends] - running[starts] for starts, ends in runs))
