"""The worked example of section 4 of the paper."""

import numpy as np
import pytest

from lra.pairs import Pair
from lra.parameters import Parameters
from lra.steps.alternates import rank_alternates, versions
from lra.steps.patterns import find_patterns
from lra.steps.phrases import find_phrases, held
from lra.steps.similarity import averaged, relational_similarity
from tests.oracle import SlowCorpus

QUART_VOLUME = Pair("quart", "volume")
TABLE_3 = {
    "pint:volume": (0.209843, 372),
    "gallon:volume": (0.158739, 1500),
    "liter:volume": (0.122297, 3323),
    "squirt:volume": (0.0842603, 54),
    "pail:volume": (0.083708, 28),
    "vial:volume": (0.083708, 373),
    "pumping:volume": (0.0734792, 1386),
    "ounce:volume": (0.0709759, 430),
    "spoonful:volume": (0.0704245, 42),
    "tablespoon:volume": (0.0685988, 96),
    "quart:turnover": (0.228795, 0),
    "quart:output": (0.224934, 34),
    "quart:export": (0.206013, 7),
    "quart:value": (0.203389, 266),
    "quart:import": (0.185549, 16),
    "quart:revenue": (0.184562, 0),
    "quart:sale": (0.16854, 119),
    "quart:investment": (0.160734, 11),
    "quart:earnings": (0.156212, 0),
    "quart:profit": (0.155507, 24),
}
TABLE_6 = np.array(
    [
        [0.524568, 0.463552, 0.634493, 0.498858],
        [0.735634, 0.686983, 0.744999, 0.576477],
        [0.763385, 0.709965, 0.781394, 0.614685],
        [0.411644, 0.439250, 0.446202, 0.490511],
    ]
)


def test_table_3_selects_liter_gallon_and_pumping():
    rows = {Pair(*text.split(":")): row for text, row in TABLE_3.items()}
    scores = {pair: score for pair, (score, _) in rows.items()}
    frequencies = {QUART_VOLUME: 632} | {pair: count for pair, (_, count) in rows.items()}
    table = rank_alternates(QUART_VOLUME, scores, frequencies, Parameters().num_filter)
    assert [pair.a for pair in versions(table)] == ["quart", "liter", "gallon", "pumping"]


def test_of_spray_gives_four_patterns():
    tables = held(find_phrases([QUART_VOLUME], SlowCorpus(["quart of spray volume"]), Parameters()))
    assert list(find_patterns(tables, 4000, 3)) == ["* *", "* spray", "of *", "of spray"]


def test_table_6_averages_to_the_papers_similarity():
    assert averaged(TABLE_6).sum() == 10
    assert relational_similarity(TABLE_6) == pytest.approx(0.677258, abs=5e-7)


def test_the_defaults_are_table_8():
    p = Parameters(num_combinations=16)
    table_8 = (p.num_sim, p.window, p.num_filter, p.min_inter, p.max_inter, p.num_patterns, p.k)
    assert table_8 == (10, 5, 3, 1, 3, 4000, 300)
