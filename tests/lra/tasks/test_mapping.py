import itertools

import numpy as np
import pytest

from lra.pairs import Pair
from lra.tasks.mapping import climb_by_swaps, every_order, map_terms


class Planted:
    """Noise, and a bonus where both members of two pairs have the same number."""

    def similarities(self, left, right):
        agree = [[(p.a[1:], p.b[1:]) == (q.a[1:], q.b[1:]) for q in right] for p in left]
        return np.array(agree) + np.random.default_rng(0).normal(0, 0.2, (len(left), len(right)))


def total(gains, order):
    pairs = itertools.combinations(range(len(order)), 2)
    return sum(gains[i, j, order[i], order[j]] for i, j in pairs)


@pytest.mark.parametrize("seed", range(5))
def test_both_searches_find_the_highest_total_of_a_small_problem(seed):
    gains = np.random.default_rng(seed).normal(size=(6,) * 4)
    best = max(itertools.permutations(range(6)), key=lambda order: total(gains, order))
    for orders in (every_order(6), climb_by_swaps(gains)):
        assert tuple(max(orders, key=lambda order: total(gains, order))) == best


@pytest.mark.parametrize(
    ("sources", "targets", "exact"), [(9, 9, True), (12, 12, False), (3, 6, True), (6, 3, True)]
)
def test_a_planted_mapping_is_found(sources, targets, exact):
    found = map_terms(
        [f"s{n}" for n in range(sources)], [f"t{n}" for n in range(targets)][::-1], Planted()
    )
    size = min(sources, targets)
    assert found.targets == {f"s{n}": f"t{n}" for n in range(size)}
    assert (len(found.links), found.exact) == (size * (size - 1) // 2, exact)
    assert not any(rival.close for rival in found.rivals.values()) or size == 3


@pytest.mark.parametrize("size", [6, 11])
def test_two_terms_that_could_change_places_are_marked(size):
    class Twins(Planted):
        def similarities(self, left, right):
            alike = [
                [Pair(*(m.replace("2", "3") for m in p)) for p in side] for side in (left, right)
            ]
            return super().similarities(*alike)

    found = map_terms(*([f"{side}{n}" for n in "23456789abc"[:size]] for side in "st"), Twins())
    close = {term: rival.target for term, rival in found.rivals.items() if rival.close}
    assert close == {"s2": found.targets["s3"], "s3": found.targets["s2"]}
