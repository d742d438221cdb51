"""How strongly a word goes with a query's matches, or with a part of the corpus."""

import math
from typing import Literal

Association = Literal["logdice", "pmi"]


def collocation(association: Association, f_xy: int, f_x: int, f_y: int, size: int) -> float:
    """With f_x matches, f_y occurrences of a word, f_xy of them near a match and N words in all:

    log-Dice = 14 + log2(2 f_xy / (f_x + f_y))   (Rychlý 2008)
    PMI = log2(f_xy N / (f_x f_y))               (Church and Hanks 1990)
    """
    if association == "logdice":
        return 14 + math.log2(2 * f_xy / (f_x + f_y))
    return math.log2(f_xy * size / (f_x * f_y))


def log_likelihood(a: int, size_a: int, b: int, size_b: int) -> float:
    """G² = 2 Σ O ln(O / E), over a word's counts in two parts (Rayson and Garside 2000)."""
    rate = (a + b) / (size_a + size_b)
    return 2 * sum(n * math.log(n / (rate * size)) for n, size in [(a, size_a), (b, size_b)] if n)


def log_ratio(a: int, size_a: int, b: int, size_b: int) -> float:
    """log2 of the ratio of a word's two rates, with half a use in place of none (Hardie 2014)."""
    return math.log2(a / size_a / ((b or 0.5) / size_b))
