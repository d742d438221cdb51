from lra.extraction.candidates import Candidate
from lra.extraction.variety import varied
from lra.pairs import parse_pair


def order(pairs, earlier=(), sides=((), ())):
    found = [Candidate(pair, pair, -n / 10, []) for n, pair in enumerate(map(parse_pair, pairs))]
    return [str(each.keys) for each in varied(found, map(parse_pair, earlier), sides)]


def test_a_pair_that_restates_an_earlier_one_moves_down():
    assert order(["aspirin:pain", "iron:anemia"], ["aspirin:back pain"])[0] == "iron:anemia"


def test_one_term_does_not_fill_the_list_unless_it_was_asked_for():
    pairs = [*(f"drug{n}:pain" for n in range(8)), "iron:anemia"]
    assert order(pairs).index("iron:anemia") == 4
    assert order(pairs, sides=((), ["pain", "anemia"])) == pairs
