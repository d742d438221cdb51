"""The words that keep company with a query's matches."""

import math
from dataclasses import dataclass
from typing import Literal

from indexer.query.tree import Query
from indexer.search.index import Index

Measure = Literal["logdice", "pmi"]


@dataclass(frozen=True)
class Collocate:
    word: str
    count: int
    frequency: int
    score: float


def collocates(
    index: Index, query: Query, left: int, right: int, measure: Measure, min_count: int
) -> list[Collocate]:
    """Rank the words within `left` words before a match or `right` words after it.

    With f_x matches, f_y occurrences of a word, f_xy of them near a match and N words in all:
    log-Dice = 14 + log2(2 f_xy / (f_x + f_y))   (Rychlý 2008)
    PMI = log2(f_xy N / (f_x f_y))               (Church and Hanks 1990)
    """
    (near,) = index.neighbours(query, [[*range(-left, 0), *range(1, right + 1)]])
    words = [word for word, count in near.items() if count >= min_count]
    f_x = index.count([query])[0].matches
    found = []
    for word, f_y in zip(words, index.frequencies(words), strict=True):
        f_xy = near[word]
        if measure == "logdice":
            score = 14 + math.log2(2 * f_xy / (f_x + f_y))
        else:
            score = math.log2(f_xy * index.size / (f_x * f_y))
        found.append(Collocate(word, f_xy, f_y, score))
    return sorted(found, key=lambda collocate: (-collocate.score, collocate.word))
