import csv
import json

import pytest

from service import Engine

QUESTIONS = [
    {"stem": "mason:stone", "choice": ["bee:hive", "potter:clay", "rain:flood"], "answer": 1},
    {"stem": "quart:volume", "choice": ["mile:distance", "zork:blip"], "answer": 0},
    {"stem": "bee:hive", "choice": ["bird:nest", "spark:fire"], "answer": 1},  # Keyed wrongly.
    {"stem": "=zork:blip", "choice": ["a:b", "c:d", "e:f", "bird:nest"], "answer": 3},
]


@pytest.fixture
def questions(tmp_path):
    path = tmp_path / "questions.jsonl"
    path.write_text("".join(f"{json.dumps(question)}\n" for question in QUESTIONS))
    return path


def test_a_skipped_question_earns_chance_and_stays_in_the_total(lra, questions):
    report = json.loads(lra("evaluate", questions, "--json").stdout)
    assert [report[name] for name in ("correct", "incorrect", "skipped", "total")] == [2, 1, 1, 4]
    assert report["score"] == 2.25 / 4
    assert (report["precision"], report["recall"]) == (2 / 3, 2 / 4)
    assert report["evidence"] == 8 / 13
    assert "56.2%" in lra("evaluate", questions).stdout


def test_scores_are_those_of_analogy_with_no_cache_and_no_time(toy_data, engine, questions):
    report = Engine(toy_data, cache_pairs=0, time_limit_ms=1).evaluate(questions)
    for question, result in zip(QUESTIONS, report.results, strict=True):
        asked = engine.analogy(question["stem"], question["choice"])
        assert result.scores == pytest.approx([choice.score for choice in asked.choices])


def test_output_has_a_row_for_each_question(lra, questions, tmp_path):
    lra("evaluate", questions, "--output", tmp_path / "out.jsonl")
    saved = list(map(json.loads, (tmp_path / "out.jsonl").read_text().splitlines()))
    assert [row["credit"] for row in saved] == [1, 1, 0, 0.25]
    lra("evaluate", questions, "--output", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert [json.loads(row["scores"]) for row in rows] == [row["scores"] for row in saved]
    assert rows[3]["stem"] == "'=zork:blip"


def test_output_is_checked_before_the_work(lra, questions, tmp_path):
    before = questions.read_text()
    assert "overwritten" in lra("evaluate", questions, "--output", questions).stderr
    assert questions.read_text() == before
    refused = lra("evaluate", questions, "--output", tmp_path / "missing" / "out")
    assert "cannot write" in refused.stderr
    assert not refused.stdout
