import numpy as np
import pytest

from lra.arrays import unit
from lra.evaluation.leave_one_out import leave_one_out
from lra.files.labelled import Example
from lra.methods.method import Method
from lra.methods.refit import Refitted
from lra.pairs import Pair
from lra.tasks import classification
from lra.tasks.classification import nearest_examples

PAIRS = [Pair("a", str(number)) for number in range(80)]


class Table(Method):
    """A method with no alternates to leave out."""

    def __init__(self, scores):
        self.scores = np.array(scores, float)

    def similarities(self, left, right):
        return self.scores[
            np.ix_(*([PAIRS.index(pair) for pair in side] for side in (left, right)))
        ]


class RandomLra(Refitted):
    def __init__(self, seed):
        generator = np.random.default_rng(seed)
        vectors = generator.normal(size=(80, 4, 30)) * (generator.random((80, 4, 1)) > 0.4)
        object.__setattr__(self, "vectors", unit(vectors))

    def versions(self, pairs):
        return self.vectors[[PAIRS.index(pair) for pair in pairs]]


def slow_nearest(pair, lra):
    def first_vector(pair):
        return next((vector for vector in lra.versions([pair])[0] if vector.any()), None)

    if (own := first_vector(pair)) is None:
        return []
    others = [other for other in PAIRS if other != pair and first_vector(other) is not None]
    shortlist = sorted(others, key=lambda other: -own @ first_vector(other))[:30]
    return [PAIRS.index(shortlist[lra.similarities([pair], shortlist).argmax()])]


@pytest.mark.parametrize("seed", range(2))
def test_lra_chooses_among_the_thirty_nearest_without_alternates(seed, monkeypatch):
    monkeypatch.setattr(classification, "_SCORES_AT_ONCE", 2000)
    lra = RandomLra(seed)
    found = [each.examples for each in nearest_examples(PAIRS, PAIRS, lra, leave_out=True)]
    assert found == [slow_nearest(pair, lra) for pair in PAIRS]

    scores = lra.similarities(PAIRS, PAIRS)
    direct = [e.examples for e in nearest_examples(PAIRS, PAIRS, Table(scores), leave_out=True)]
    np.fill_diagonal(scores, np.nan)
    assert direct == [[] if np.isnan(row).all() else [np.nanargmax(row)] for row in scores]
    assert direct != found


def test_macro_figures_are_means_over_the_classes_and_a_tie_splits_the_vote():
    scores = [[1, 0.9, 0, 0], [0.5, 1, 0.5, 0], [0, 0, 1, 0.9], [np.nan] * 4]
    report = leave_one_out(list(map(Example, PAIRS, "xxyx")), Table(scores), "table")
    assert (report.correct, report.incorrect, report.skipped, report.score) == (1.5, 1.5, 1, 0.375)
    x = report.classes["x"]
    assert (x.precision, x.recall, report.classes["y"].f) == (1.5 / 2.5, 1.5 / 3, 0)
    assert (report.precision, report.recall, report.baseline) == (0.3, 0.25, 0.75)
    assert report.f == pytest.approx(2 * 0.6 * 0.5 / 1.1 / 2)


def test_a_pair_listed_twice_is_not_its_own_neighbour():
    examples = [Example(PAIRS[0], "x"), Example(PAIRS[0], "x"), Example(PAIRS[1], "y")]
    assert leave_one_out(examples, Table([[1, 0], [0, 1]]), "table").score == 0
