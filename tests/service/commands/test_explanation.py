import csv
import json

import pytest


@pytest.mark.parametrize(
    "command",
    [
        ["complete", "mason:stone", "carpenter:?", "--limit", 2],
        ["neighbours", "bee:hive", "--limit", 2],
        ["map", "bee, hive", "nest, bird"],
        ["classify", "labelled.csv", "bird:nest", "zork:blivet"],
    ],
    ids=lambda command: command[0],
)
def test_a_spreadsheet_keeps_the_evidence(lra, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "labelled.csv").write_text("word1,word2,label\nbee,hive,home\nmason,stone,craft\n")
    plain = list(csv.reader(lra(*command, "--csv").stdout.splitlines()))
    explained = list(csv.reader(lra(*command, "--explain", "--csv").stdout.splitlines()))
    assert [row[:-3] for row in explained] == plain

    answer = json.loads(lra(*command, "--explain", "--json").stdout)
    whole = [each["explanation"] for each in answer.get("results") or answer["terms"]]
    assert [json.loads(row[-1] or "null") for row in explained[1:]] == whole
    best, (patterns, passages, _) = whole[0]["patterns"][0], explained[1][-3:]
    assert best["pattern"] in patterns.split(" | ")
    assert f"[{best['a']['passages'][0]['match']}]" in passages


def test_a_spreadsheet_that_the_default_limit_cut_says_so(lra):
    assert "only the best 10 rows: --limit" in lra("neighbours", "bee:hive", "--csv").stderr
    assert "--limit" not in lra("neighbours", "bee:hive", "--csv", "--limit", 10).stderr
