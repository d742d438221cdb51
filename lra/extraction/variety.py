"""Keeping a list from being about one term, or from saying one thing several times."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from lra.extraction.candidates import Candidate, Sides
from lra.pairs import Pair

_FREE, _CROWDING = 3, 1.5  # A term's pairs that cost nothing, and the cost of e times as many.
_RESTATING = 4.0


def varied(
    found: Sequence[Candidate], earlier: Iterable[Pair], sides: Sides
) -> Iterator[Candidate]:
    """Best first, with each one's score lowered by what those before it have said.

    A pair costs more if a term of it is in many of those, unless its side is confined. It costs
    much more if it restates one, as aspirin:pain does aspirin:back pain.
    """
    partners: list[dict[str, list[set[str]]]] = [defaultdict(list), defaultdict(list)]

    def note(keys: Pair) -> None:
        for side, own in enumerate(partners):
            own[keys[side]].append(set(keys[1 - side].split()))

    def cost(keys: Pair) -> float:
        total = 0.0
        for side, own in enumerate(partners):
            others, words = own.get(keys[side], []), set(keys[1 - side].split())
            if not sides[side]:
                total += _CROWDING * math.log(max((1 + len(others)) / _FREE, 1))
            total += _RESTATING * any(words < each or each < words for each in others)
        return total

    for keys in earlier:
        note(keys)
    # Costs only grow, so a pair's is worked out again only when it comes to the top.
    heap = sorted((-each.score, number) for number, each in enumerate(found))
    while heap:
        _, number = heapq.heappop(heap)
        score = found[number].score - cost(found[number].keys)
        if heap and (-score, number) > heap[0]:
            heapq.heappush(heap, (-score, number))
        else:
            note(found[number].keys)
            yield replace(found[number], score=score)
