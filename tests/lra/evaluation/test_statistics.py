"""The paper's statistics, from its counts."""

import itertools
import math

import numpy as np
import pytest
from scipy.stats import binomtest

from lra.evaluation.analogies import mark, report, trade_off
from lra.evaluation.report import exact_interval
from lra.evaluation.significance import difference, fisher, mcnemar, paired_t
from lra.files.questions import parse_question

QUESTION = parse_question("a:b", ["c:d", "e:f", "g:h", "i:j", "k:l"], 0)


def marked(*scores):
    return mark(QUESTION, np.array([*scores, *[np.nan] * (5 - len(scores))]))


def from_counts(correct, incorrect, skipped):
    answers = [marked(1, 0)] * correct + [marked(0, 1)] * incorrect + [marked()] * skipped
    return report(answers, "lra", 1)


def per_cent(*shares):
    return [round(100 * share, 1) for share in shares]


@pytest.mark.parametrize(
    ("counts", "figures"),
    [
        ((210, 160, 4), [56.4, 51.2, 61.5]),
        ((176, 193, 5), [47.3, 42.2, 52.5]),
        ((144, 196, 34), [40.3, 35.4, 45.5]),
        ((45, 55, 0), [45.0, 35.0, 55.3]),
        ((51, 49, 0), [51.0, 40.8, 61.1]),
    ],
)
def test_table_12(counts, figures):
    scored = from_counts(*counts)
    assert per_cent(scored.score, *scored.interval) == figures


@pytest.mark.parametrize("right", range(8))
def test_the_interval_is_that_of_the_binomial_exact_test(right):
    assert exact_interval(right / 7, 7) == pytest.approx(tuple(binomtest(right, 7).proportion_ci()))


def test_precision_and_recall_of_section_5_7():
    vsm, lra = from_counts(144, 196, 34), from_counts(210, 160, 4)
    assert per_cent(vsm.recall, lra.recall, vsm.precision, lra.precision) == [
        38.5,
        56.1,
        42.4,
        56.8,
    ]


def test_the_three_differences_of_table_14_are_significant():
    reports = [from_counts(144, 196, 34), from_counts(178, 173, 23), from_counts(210, 160, 4)]
    for a, b in itertools.combinations(reports, 2):
        assert difference("a", a, "b", b).fisher < 0.05


@pytest.mark.parametrize(("a", "b"), [(0.553, 0.572), (0.532, 0.564), (0.506, 0.564)])
def test_the_differences_of_sections_5_4_to_5_6_are_not(a, b):
    assert fisher(a, b, 374) > 0.05


def test_the_accuracies_of_table_15():
    assert fisher(167 / 600, 239 / 600, 600) < 0.05 < fisher(167 / 600, 148 / 600, 600)


def test_mcnemar_looks_only_at_the_items_that_differ():
    a, b = [1] + [0] * 9 + [1, 0, 0.2] * 50, [0] + [1] * 9 + [1, 0, 0.2] * 50
    assert mcnemar(a, b) == mcnemar(b, a) == pytest.approx(2 * (1 + 10) / 2**10)
    assert mcnemar(a, a) == 1
    assert mcnemar([0.2] * 5, [1] * 5) == pytest.approx(2 / 2**4)


def test_the_paired_t_test():
    # The differences 0.1 and 0.3 give t = 2 with one degree of freedom, where t is Cauchy.
    assert paired_t([0.1, 0.5], [0.2, 0.8]) == pytest.approx(1 - 2 * math.atan(2) / math.pi)
    assert paired_t([0.1, 0.5], [0.1, 0.5]) is None


def test_a_margin_trades_recall_for_precision():
    answers = [marked(0.5, 0.5), marked(0, 0.2), marked(0.6, 0), marked(0.1), marked()]
    curve = [tuple(point.model_dump().values()) for point in trade_off(answers)]
    assert curve == [(0, 4, 2.5 / 4, 0.5), (0.1, 3, 2 / 3, 0.4), (0.4, 2, 1, 0.4)]
    assert trade_off([marked()]) == []
