"""The script behind docs/results.md, on toy sets."""

import json

import pytest

from benchmarks import results
from tests import toy

GROUPS = {label: toy.pairs(label) for label in toy.RELATIONS}


@pytest.fixture
def run(toy_data, tmp_path, capsys):
    sets = {"u2": [0], "u4": [0, 1, 2], "bats": [3], "../in-text/wiki-report-questions": [4]}
    (tmp_path / "in-text").mkdir()
    (tmp_path := tmp_path / "eval").mkdir()
    for name, places in sets.items():
        records = [
            {"stem": pairs[at], "choice": [other[-1] for other in GROUPS.values()], "answer": key}
            for key, pairs in enumerate(GROUPS.values())
            for at in places
        ]
        (tmp_path / f"{name}.jsonl").write_text("\n".join(map(json.dumps, records)))
    for name in results.COMPOUNDS:
        rows = [f"{pair}\t{label}" for label, pairs in GROUPS.items() for pair in pairs[:3]]
        (tmp_path / f"noun-modifier-{name}.tsv").write_text("\n".join(rows))

    def run(*options):
        folders = [toy_data, "--eval", tmp_path, "--word2vec", tmp_path / "vectors.kv"]
        results.main([*map(str, folders), *options])
        printed = capsys.readouterr()
        rows = [
            [cell.strip() for cell in line.split("|")[1:-1]] for line in printed.out.split("\n")
        ]
        return rows, printed.err.splitlines()

    return run


def test_every_part_prints_and_nothing_is_scored_twice(run):
    rows, runs = run("--systems", "vsm", "lra", "refit", "hybrid")
    assert ["Items", "12", "8", "4", "4", "12", "12"] in rows
    assert {"Phrases of the stem", "context", "neither", "PPMI", "hybrid"} <= {
        row[0] for row in rows if row
    }
    assert len(runs) == len(set(runs))


def test_word2vec_is_trained_once(run):
    pytest.importorskip("gensim")
    options = "--systems", "word2vec", "--parts", "scores", "--sets", "u4", "coarse"
    (first, log), (second, later_log) = run(*options), run(*options)
    assert first == second
    assert ["Training" in "".join(lines) for lines in (log, later_log)] == [True, False]
