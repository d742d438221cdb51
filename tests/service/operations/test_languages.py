"""Relations in a language that has a dotless i, no tags, and only the user's lemmas."""

import json

import pytest

from lra.errors import InputError
from service import Engine
from tests import toy

NOUNS = [
    ("Auto", "Autos", "Auton"),
    ("Hand", "Hände", "Händen"),
    ("Fuß", "Füße", "Füßen"),
    ("Vater", "Väter", "Vätern"),
]
CONTEXTS = ["nur ein {} kam", "alle beide {} kamen", "mit den {} hier"]


@pytest.fixture(scope="module")
def foreign(tmp_path_factory):
    folder = tmp_path_factory.mktemp("foreign")
    lines = [line.lower().replace("i", "ı") for line in toy.passages()]
    lines += 5 * [
        each.format(form) for noun in NOUNS for each, form in zip(CONTEXTS, noun, strict=True)
    ]
    # Words with one context each, from which the model learns that the contexts differ.
    lines += 5 * [each.format(f"ding{'x' * n}") for n, each in enumerate(CONTEXTS)]
    lines += 3 * ["der könig und die königin", "der lehrer und die lehrerin"]
    (folder / "text").write_text("\n".join(lines))
    table = [(form, noun[0]) for noun in NOUNS for form in noun] + [("bırds", "bırd")]
    (folder / "lemmas").write_text("\n".join(map("\t".join, table)))
    engine = Engine(folder / "data")
    engine.index(folder / "text", passage="line", language="az", lemmas=folder / "lemmas")
    engine.build()
    return engine


def test_a_pair_is_folded_as_the_corpus_was(foreign):
    expected = foreign.similarity("bırd:nest", "bee:hıve").similarity
    assert foreign.similarity("BIRD:NEST", "Bee™:HIVE").similarity == expected > 0.5
    assert foreign.similarity("bird:nest", "bee:hıve").similarity is None
    assert foreign.map(["BIRD", "NEST"], ["HIVE", "BEE"]).terms[0].score > 0


def test_so_is_a_pair_in_a_file(foreign, tmp_path):
    question = {"stem": "BIRD:NEST", "choice": ["MILE:DISTANCE", "BEE:HIVE"], "answer": 1}
    (tmp_path / "questions").write_text(json.dumps(question))
    assert foreign.evaluate(tmp_path / "questions").score == 1


@pytest.mark.parametrize("member", ["ʼ", "\u0640", "™"])
def test_a_member_needs_a_word_of_the_language(foreign, member):
    with pytest.raises(InputError, match="holds no word"):
        foreign.similarity(["bee", member], "bee:hıve")


def test_only_the_table_inflects(foreign):
    assert not any("bees" in each.text for each in foreign.phrases("bee:hıve").phrases)
    assert any("bırds" in each.text for each in foreign.phrases("bırd:nest").phrases)


@pytest.mark.parametrize(
    ("example", "known", "expected"),
    [
        ("Auto:Autos", "Hand", "hände"),
        ("Auto:Autos", "Vater", "väter"),
        ("Hand:Händen", "Fuß", "füssen"),
        ("Füße:Fuß", "Väter", "vater"),
        ("Väter:Vätern", "Autos", "auton"),
        ("König:Königin", "Lehrer", "lehrerin"),
    ],
)
def test_an_inflection_is_completed_by_analogy(foreign, example, known, expected):
    (found,) = foreign.complete(example, [known, "?"]).results
    assert found.pair.partition(":")[2] == expected


def test_a_completion_is_also_given_as_the_corpus_spells_it(foreign):
    (found,) = foreign.complete("auto:autos", "FUSS:?").results
    assert (found.pair, found.written) == ("fuss:füsse", "Fuß:Füße")


def test_two_inflections_are_alike_in_spelling(foreign):
    choices = ["Hände:Hand", "Hand:Hände", "Hand:Fuß"]
    assert foreign.analogy("Auto:Autos", choices, method="hybrid").index == 1
