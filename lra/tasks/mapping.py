"""Analogical mapping, after Turney's (2008) Latent Relation Mapping Engine.

The best mapping M is the one with the highest Σ_{i<j} sim(s_i:s_j, M(s_i):M(s_j)).
"""

import itertools
import reprlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lra.arrays import ROUNDING, Floats
from lra.errors import InputError
from lra.interruption import checkpoint
from lra.methods.method import Method
from lra.pairs import Pair, is_member, normalise

EXACT_TERMS = 9
_RESTARTS = 200
_CLOSE = 1.0  # In standard deviations of what an exchange of two targets gains or loses by chance.

Orders = NDArray[np.intp]  # A row gives each source term's target.


@dataclass(frozen=True)
class Link:
    """Two source terms, their targets, and the similarity of the two pairs."""

    source: Pair
    target: Pair
    similarity: float


@dataclass(frozen=True)
class Rival:
    """The best mapping that gives a term another target, or none, and how far behind it is."""

    target: str | None
    margin: float
    close: bool


@dataclass(frozen=True)
class Mapping:
    """`links` has those with evidence. If there are none, nothing is mapped."""

    targets: dict[str, str]
    links: list[Link]
    exact: bool
    rivals: dict[str, Rival]


def check_terms(terms: list[str]) -> list[str]:
    seen = set()
    for term in terms:
        if not is_member(term):
            raise InputError(f"{reprlib.repr(term)} has no word in it")
        if normalise(term) in seen:
            raise InputError(f"{reprlib.repr(term)} is listed twice")
        seen.add(normalise(term))
    return terms


def map_terms(source: Sequence[str], target: Sequence[str], method: Method) -> Mapping:
    """Where one list is longer, its extra terms are left over. No evidence adds 0 to the total.

    The terms are sorted first, so that the order in which they came cannot decide a tie.
    """
    source, target = sorted(source), sorted(target)
    i, j = np.triu_indices(len(source), 1)
    k, m = np.nonzero(~np.eye(len(target), dtype=bool))
    size = max(len(source), len(target))
    similarities = np.full((size,) * 4, np.nan)
    similarities[i[:, None], j[:, None], k, m] = method.similarities(
        [Pair(source[a], source[b]) for a, b in zip(i, j, strict=True)],
        [Pair(target[a], target[b]) for a, b in zip(k, m, strict=True)],
    )
    exact = size <= EXACT_TERMS
    gains = np.nan_to_num(similarities)
    orders = every_order(size) if exact else climb_by_swaps(gains)
    totals = _totals(gains, orders)
    order = orders[_first_best(totals)]
    mapped = [(a, b) for a, b in enumerate(order[: len(source)]) if b < len(target)]
    links = [
        Link(Pair(source[a], source[b]), Pair(target[c], target[d]), similarities[a, b, c, d])
        for (a, c), (b, d) in itertools.combinations(mapped, 2)
        if not np.isnan(similarities[a, b, c, d])
    ]
    if not links:
        return Mapping({}, [], exact, {})

    noise = np.nanstd(similarities) * np.sqrt(2 * max(1, 2 * len(mapped) - 3))
    rivals = {}
    for a, b in mapped:
        rival = _first_best(np.where(orders[:, a] == b, -np.inf, totals))
        margin, other = max(0, float(totals.max() - totals[rival])), orders[rival, a]
        name = target[other] if other < len(target) else None
        rivals[source[a]] = Rival(name, margin, bool(margin <= _CLOSE * noise))
    return Mapping({source[a]: target[b] for a, b in mapped}, links, exact, rivals)


def every_order(size: int) -> Orders:
    return np.array(list(itertools.permutations(range(size))))


def climb_by_swaps(gains: Floats) -> Orders:
    """From each of some seeded random orders, make the best swap of two targets while it gains.

    Gives the orders at which that ends, and those one swap away from the best of them.
    """
    size, generator = len(gains), np.random.default_rng(0)
    swaps = np.tile(np.arange(size), (1 + size * (size - 1) // 2, 1))  # The first swaps nothing.
    for swap, (a, b) in zip(swaps[1:], itertools.combinations(range(size), 2), strict=True):
        swap[a], swap[b] = b, a
    orders = np.array([generator.permutation(size) for _ in range(_RESTARTS)])
    peaks = []
    while len(orders):
        reachable = orders[:, swaps]
        steps = _first_best(_totals(gains, reachable))
        peaks.append(orders[steps == 0])
        orders = reachable[np.arange(len(orders)), steps][steps > 0]
    orders = np.unique(np.concatenate(peaks), axis=0)
    return np.concatenate([orders, orders[_first_best(_totals(gains, orders))][swaps]])


def _totals(gains: Floats, orders: Orders) -> Floats:
    """`gains[i, j, k, m]` is earned, for i < j, if i maps to k and j to m.

    The shorter list is padded with terms that earn nothing.
    """
    targets = np.ascontiguousarray(np.moveaxis(orders, -1, 0))
    totals = np.zeros(orders.shape[:-1])
    for i, j in itertools.combinations(range(len(gains)), 2):
        checkpoint()
        totals += gains[i, j].take(targets[i] * len(gains) + targets[j])
    return totals


def _first_best(totals: Floats) -> Orders:
    return np.asarray((totals >= totals.max(axis=-1, keepdims=True) - ROUNDING).argmax(axis=-1))
