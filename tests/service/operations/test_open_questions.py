"""Evaluating mappings and completions."""

import json
from pathlib import Path

import pytest

from lra.errors import InputError
from service.operations.evaluation import parse_items, read_items

SHARED = Path(__file__).parents[4] / "shared" / "eval"
PROBLEM = {"source": ["Bee", "hive"], "target": ["nest", "bird"], "answer": ["bird", "Nest"]}
GOOGLE = """: trades
Mason Stone Carpenter Wood
mason stone potter zork
: homes
bee hive bird nest
bee hive zork nest
"""
BATS = "bee\thive/bee_house\nbird\troost/nest/\nlion\tzork\n"


@pytest.fixture
def evaluate(engine, tmp_path):
    def run(text, **options):
        (tmp_path / "items").write_text(text)
        return engine.evaluate(tmp_path / "items", **options)

    return run


def test_mappings_are_scored_by_the_term(evaluate):
    wrong = PROBLEM | {"answer": ["nest", "bird"]}
    unknown = PROBLEM | {"source": ["zork", "blivet"]}
    report = evaluate("\n".join(map(json.dumps, [PROBLEM, wrong, unknown])))
    assert (report.correct, report.incorrect, report.skipped, report.solved) == (2, 2, 2, 1)
    assert report.score == pytest.approx(1 / 3)


def test_an_unknown_word_is_a_wrong_answer(evaluate):
    report = evaluate(GOOGLE)
    assert (report.score, report.top10, report.total) == (0.5, 0.5, 4)
    assert (report.incorrect, report.skipped, report.unanswered) == (2, 0, 1)
    assert {name: each.top1 for name, each in report.sections.items()} == {
        "trades": 0.5,
        "homes": 0.5,
    }


def test_a_right_guess_lower_down_counts_in_the_top_ten(evaluate, engine):
    third = engine.complete("bee:hive", "bird:?").results[2].pair.split(":")[1]
    report = evaluate(f": homes\nbee hive bird {third}")
    assert (report.score, report.top10, report.results[0].rank) == (0, 1, 3)


def test_each_bats_line_is_an_example_for_the_others_and_any_answer_counts(evaluate):
    report = evaluate(BATS)
    assert report.total == 6
    first = report.results[0]
    assert (first.example, first.known, first.rank) == ("bee:hive", "bird", 1)
    assert report.results[2].answers == ["hive", "bee house"]


def test_pairs_with_no_labels_say_what_they_were_scored_as(evaluate):
    assert evaluate(BATS).warnings == []
    (warning,) = evaluate("word1,word2\nbee,hive\nbird,nest\n").warnings
    assert "no label column, so it was scored as a BATS file" in warning


def test_a_sample_is_the_same_each_time(evaluate, lra, tmp_path):
    assert evaluate(BATS, sample=2).results == evaluate(BATS, sample=2).results
    printed = lra("evaluate", tmp_path / "items", "--sample", 2, "--json").stdout
    assert json.loads(printed)["total"] == 2


@pytest.mark.parametrize("text", [GOOGLE, BATS])
@pytest.mark.parametrize("mark", ["\t", ",", ";", "  "])
def test_any_delimiter_reads_alike(text, mark):
    saved = [mark.join(line.split()) + mark for line in text.splitlines()]
    assert parse_items(saved, "")[1] == parse_items(text.splitlines(), "")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GOOGLE + "bee hive bird", "line 7: expected four words"),
        (GOOGLE + "bee hive bird ?", "line 7: .*no word"),
        (BATS + "horse", "line 4: expected a word and its answers"),
        ("My pairs\n" + BATS, "line 1: expected a word and its answers"),
        ("bee hive", "needs two lines"),
        ("bee hive\n" * 1001, "line 1001: .*at most"),
        (json.dumps(PROBLEM | {"answer": ["bird", "cave"]}), "line 1: answer"),
        (json.dumps(PROBLEM | {"source": ["bee", 7]}), "line 1: source: 7"),
        (json.dumps(PROBLEM | {"source": "bee"}), "line 1: source"),
        (json.dumps(PROBLEM | {"target": [*"abcdefghijklmnopqrs", "nest", "bird"]}), "MAX_TERMS"),
    ],
    ids=range(10),
)
def test_a_fault_is_named(evaluate, text, message):
    with pytest.raises(InputError, match=message):
        evaluate(text)


@pytest.mark.skipif(not SHARED.is_dir(), reason="the published files are not in ../shared")
@pytest.mark.parametrize(
    ("name", "items"),
    [
        ("mappings.jsonl", 10),
        ("formats/questions-words.txt", 19_544),
        ("formats/bats/L06 [meronyms - part].txt", 50 * 49),
    ],
)
def test_the_published_files_are_read_whole(name, items):
    assert len(read_items(SHARED / name)[1]) == items
