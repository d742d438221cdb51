import csv
import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from service import Engine
from service.commands import main
from tests import toy


@pytest.mark.parametrize(
    ("arguments", "shown", "field"),
    [
        (["count", "hive"], "per_million", "passages"),
        (["search", '"lives in"', "--limit", 2], "2 of", "hits"),
        (["group", '"lives in a *"'], "lives in a hive", "groups"),
        (["collocates", "bee", "--measure", "pmi"], "hive", "collocates"),
        (["phrases", "bee:hive"], "hive full of bees", "phrases"),
        (["similarity", "mason:stone", "zork:blivet"], "No similarity: no phrase", "reason"),
        (["analogy", "bee:hive", "mile:distance", "bird:nest"], "(lra): bird:nest", "answer"),
        (["status"], "matrix, k = 300", "model"),
    ],
)
def test_a_command_prints_a_table_or_json(lra, arguments, shown, field):
    assert shown in lra(*arguments).stdout
    assert field in json.loads(lra(*arguments, "--json").stdout)


def test_corpus_text_stays_text_in_a_spreadsheet_and_a_terminal(lra, tmp_path):
    data = ["--data", tmp_path / "data"]
    (tmp_path / "a.txt").write_text('=SUM(1,2) oak "tree" \x1b[2J')
    assert lra("index", tmp_path / "a.txt", *data).exit_code == 0
    rows = list(csv.reader(lra("search", "oak", "--csv", *data).stdout.splitlines()))
    assert rows[1][:3] == ["a.txt", "'=SUM(1,2) ", "oak"]
    assert "\x1b" not in lra("search", "oak", *data, color=True).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["count", "oak"], "there is no index yet"),
        (["build"], "there is no index yet"),
        (["index", "absent.txt"], "absent.txt: No such file"),
        (["similarity", "mason", "a:b"], '"mason:stone"'),
        (["build", "--min-inter", 4], "exceeds max_inter"),
    ],
)
def test_a_mistake_gets_a_sentence(lra, tmp_path, arguments, message):
    result = lra(*arguments, "--data", tmp_path)
    assert result.exit_code == 1
    assert message in result.stderr


def test_build_takes_parameters_pairs_and_lins_thesaurus(lra, own_data, tmp_path):
    (tmp_path / "pairs.txt").write_text("\n".join(toy.pairs("measures")))
    (tmp_path / "sims.lsp").write_text("(quart (desc 1.0) (sims\ngallon\t0.2\n))\n")
    files = ["--pairs", tmp_path / "pairs.txt", "--thesaurus", tmp_path / "sims.lsp"]
    built = lra("build", "--k", 5, "--mined-pairs", 0, *files, "--data", own_data, "--json")
    model = json.loads(built.stdout)["model"]
    assert (model["k"], model["rows"], model["thesaurus"]) == (5, 16, "Lin's")
    answer = lra("similarity", "quart:volume", "hour:time", "--data", own_data, "--json")
    assert list(json.loads(answer.stdout)["evidence"][0]["alternates"]) == ["gallon:volume"]


def test_a_folder_with_accents_in_the_c_locale(toy_text, tmp_path):
    def run(*arguments):
        command = [sys.executable, "-m", "service", *arguments, "--data", tmp_path / "dätä"]
        return subprocess.check_output(command, env=os.environ | {"LC_ALL": "C"})

    run("index", toy_text)
    assert json.loads(run("count", "mason", "--json"))["count"] > 0


@pytest.mark.parametrize(
    ("flags", "shown"),
    [([], rb"\u0141uk"), (["--csv"], "Łuk".encode()), (["--json"], "Łuk".encode())],
)
def test_text_that_the_locale_cannot_spell_is_printed(tmp_path, flags, shown):
    (tmp_path / "a.txt").write_bytes("Łuk oak".encode())
    Engine(tmp_path / "data").index(tmp_path / "a.txt")
    arguments = ["search", "oak", *flags, "--data", str(tmp_path / "data")]
    assert shown in CliRunner(charset="latin-1").invoke(main, arguments).stdout_bytes
