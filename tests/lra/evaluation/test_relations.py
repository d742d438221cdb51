import json

import pytest
from click.testing import CliRunner

from lra.errors import InputError
from lra.evaluation.relations import generate_questions, main
from lra.files.rated import (
    family,
    read_relations,
    split_relations,
)
from lra.pairs import Pair

HEADER = "word1\tword2\trelation\trating\n"
CLEAN = HEADER + "oak\ttree\t1a\t10\nCafé\tshop\t1a\t50.5\ntree\toak\t1a\t-40\ntoe\tfoot\t2a\t3\n"
RELATIONS = {
    name: [Pair(f"{name} a{i}", f"{name} b{i}") for i in range(12)]
    for name in (f"{number}{letter}" for number in range(1, 8) for letter in "abc")
}


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode(),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\t\n\n").encode(),
        CLEAN.replace("oak", '"oak"').rstrip().encode(),
    ],
)
def test_reads_typical_pairs_best_first(tmp_path, data):
    (tmp_path / "r.tsv").write_bytes(data)
    assert read_relations(tmp_path / "r.tsv") == {
        "1a": [("café", "shop"), ("oak", "tree")],
        "2a": [("toe", "foot")],
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: expected a header"),
        (HEADER, "no pair"),
        (HEADER + "oak\ttree\t1a\n", "line 2: expected word1"),
        (HEADER + "oak\ttree\t1a\t1\t2\n", "line 2: expected word1"),
        (HEADER + "oak\ttree\t1a\tnan\n", "line 2: the rating 'nan'"),
        (HEADER + "oak\t?\t1a\t1\n", "line 2: .* is not a pair"),
    ],
)
def test_a_fault_is_named(tmp_path, text, message):
    (tmp_path / "r.tsv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_relations(tmp_path / "r.tsv")


def test_split_holds_out_siblings_and_follows_its_seed():
    training, held_out = split_relations(RELATIONS)
    assert training | held_out == RELATIONS
    assert (len(training), len(held_out), len(set(map(family, held_out)))) == (9, 12, 6)
    assert split_relations(dict(reversed(RELATIONS.items())))[1] == held_out
    assert split_relations(RELATIONS, seed=1)[1] != held_out
    with pytest.raises(InputError, match="cannot hold out 8 families: 7 have"):
        split_relations(RELATIONS, families=8)


def test_a_held_out_pair_is_not_trained_on_under_another_relation():
    _, held_out = split_relations(RELATIONS)
    pair = next(iter(held_out.values()))[0]
    training, _ = split_relations(RELATIONS | {"9a": [pair, pair.reversed(), Pair("x", "y")]})
    assert training["9a"] == [("x", "y")]


def test_questions_have_one_right_choice_and_hard_wrong_ones():
    relation = {pair: name for name, pairs in RELATIONS.items() for pair in pairs}
    questions = generate_questions(RELATIONS, 105)
    assert questions == generate_questions(RELATIONS, 105) != generate_questions(RELATIONS, 105, 1)
    assert {question.answer for question in questions} == set(range(5))
    for question in questions:
        name, choices = relation[question.stem], question.choices
        names = [relation.get(pair, "") for pair in choices]
        assert [i for i, each in enumerate(names) if each == name] == [question.answer]
        assert list(map(family, names)).count(family(name)) == 2
        mirrored = sum(pair.reversed() in RELATIONS[name] for pair in choices)
        assert mirrored == (0 if family(name) in "34" else 1)
        assert len({word for pair in [question.stem, *choices] for word in pair}) == 12


def test_command_prints_json_lines(tmp_path):
    rows = [f"{a}\t{b}\t{name}\t1\n" for name, pairs in RELATIONS.items() for a, b in pairs]
    (tmp_path / "r.tsv").write_text(HEADER + "".join(rows))
    lines = CliRunner().invoke(main, [str(tmp_path / "r.tsv"), "--count", "3"]).stdout.splitlines()
    assert [list(json.loads(line)) for line in lines] == [["stem", "choice", "answer"]] * 3
