"""A path through WordNet, in words."""

from typing import NamedTuple

import numpy as np

from lra.corpus import Language
from lra.pairs import Pair
from lra.words.wordnet import Pointer, WordNet, undo

_WORDING = {
    Pointer.OPPOSITE: "is the opposite of",
    Pointer.SIMILAR: "is like",
    Pointer.DERIVED: "is of one family with",
    Pointer.KIND_OF: "is a kind of",
    Pointer.HAS_KIND: "has the kind",
    Pointer.PART_OF: "is a part of",
    Pointer.HAS_PART: "has the part",
    Pointer.ENTAILS: "entails",
    Pointer.ENTAILED_BY: "follows from",
    Pointer.DEFINED_WITH: "is defined with",
    Pointer.DEFINES: "is used to define",
}


class _Walk(NamedTuple):
    """Link i leads from sense i to sense i + 1."""

    strength: float
    senses: tuple[int, ...]
    links: tuple[int, ...]


def strongest_path(graph: WordNet, language: Language, pair: Pair, decay: float) -> str | None:
    """Of up to four links, as in "mason is defined with stone". Each link costs `decay`."""
    there, back = (_walks(graph, language, member, decay) for member in pair)
    met = sorted(there.keys() & back.keys())
    if not met:
        return None
    middle = max(met, key=lambda sense: there[sense].strength * back[sense].strength)
    links = [*there[middle].links, *undo(np.array(back[middle].links[::-1], np.int32)).tolist()]
    if not links:
        return f"{pair.a} and {pair.b} share a sense"
    senses = [*there[middle].senses, *back[middle].senses[-2::-1]]
    names = [*(_name(graph, sense) for sense in senses[1:-1]), pair.b]
    steps = (f"{_WORDING[Pointer(link)]} {name}" for link, name in zip(links, names, strict=True))
    return f"{pair.a} {', which '.join(steps)}"


def _walks(graph: WordNet, language: Language, member: str, decay: float) -> dict[int, _Walk]:
    """The strongest walk to each sense within two links of the member's own."""
    senses, priors = (each.tolist() for each in graph.senses_of(member, language))
    best = {sense: _Walk(prior, (sense,), ()) for sense, prior in zip(senses, priors, strict=True)}
    for _ in range(2):
        for sense, walk in list(best.items()):
            own = slice(*graph.link_starts[sense : sense + 2])
            columns = (each[own].tolist() for each in (graph.targets, graph.links, graph.strengths))
            for target, link, strength in zip(*columns, strict=True):
                total = walk.strength * strength * decay
                if target not in best or total > best[target].strength:
                    best[target] = _Walk(total, (*walk.senses, target), (*walk.links, link))
    return best


def _name(graph: WordNet, sense: int) -> str:
    """The word that is likeliest to mean it."""
    places = np.flatnonzero(graph.senses == sense)
    place = places[graph.priors[places].argmax()]
    return graph.words[int(graph.sense_starts.searchsorted(place, "right")) - 1]
