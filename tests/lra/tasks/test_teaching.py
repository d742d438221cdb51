import numpy as np
import pytest

from lra.pairs import Pair
from lra.tasks.teaching import FOLDS, folds_of, teach


def test_probabilities_are_calibrated_and_strangers_refused():
    generator = np.random.default_rng(0)

    def drawn(size):
        labels = np.arange(size) % 3
        return generator.normal(0, 0.2, (size, 20)) + 0.3 * np.eye(20)[labels] + np.eye(20)[
            3
        ], labels

    vectors, labels = drawn(300)
    classifier = teach(vectors, labels, np.arange(300) % FOLDS, generator.normal(0, 0.2, (100, 20)))
    vectors, labels = drawn(3000)
    given, probabilities = classifier.classify(vectors)
    kept = given >= 0
    assert kept.mean() > 0.95
    assert (given == labels)[kept].mean() == pytest.approx(probabilities[kept].mean(), abs=0.07)
    assert (given == labels).mean() == pytest.approx(classifier.scores.accuracy, abs=0.06)
    assert (classifier.classify(generator.normal(0, 0.2, (500, 20)))[0] < 0).mean() > 0.9
    assert np.isnan(classifier.classify(np.zeros((1, 20)))[1]).all()


def test_labels_that_mean_nothing_score_at_chance():
    vectors = np.random.default_rng(0).normal(0, 0.1, (240, 300))
    classifier = teach(vectors[:200], np.arange(200) % 2, np.arange(200) % FOLDS, vectors[200:])
    assert classifier.scores.accuracy < 0.6


def test_a_pair_with_two_labels_is_never_tested_on_itself():
    pairs = [Pair(f"a{n % 20}", "b") for n in range(40)]
    folds = folds_of(pairs, np.arange(40) // 20)
    assert folds[:20].tolist() == folds[20:].tolist()
    assert np.bincount(folds).tolist() == [8] * FOLDS
