import csv
import json
import os

import numpy as np
import pytest

from lra.cache import Cache
from lra.errors import InputError
from lra.methods import refit
from lra.methods.paper import Lra
from lra.pairs import parse_pair
from lra.parameters import Parameters
from lra.steps.pipeline import analyse
from service.data.store import Store
from service.settings import Settings
from tests import toy

GROUPS = [toy.pairs(relation) for relation in toy.RELATIONS]
PAIRS = [parse_pair(pair) for group in GROUPS for pair in group[:5]]
PAIRS += [PAIRS[0].reversed(), parse_pair("zork:blip"), parse_pair("mason:volume")]
CHANGES = [
    {},
    {"k": 3},
    {"k": 6, "exponent": 0.5},
    {"k": 0},
    {"k": 4, "weighting": "ppmi"},
    {"num_patterns": 20},
    {"max_inter": 2},
    {"min_inter": 2},
    {"max_phrase": 3},
    {"inflect_filter": False},
    {"num_filter": 1},
    {"num_sim": 0},
    {"num_sim": 2},
]


@pytest.fixture(scope="module")
def snapshot(toy_data):
    return Store(Settings(data=toy_data)).snapshot()


@pytest.fixture(scope="module")
def questions(tmp_path_factory):
    path = tmp_path_factory.mktemp("questions") / "questions.jsonl"
    records = [
        {"stem": group[at], "choice": [other[at + 1] for other in GROUPS], "answer": answer}
        for answer, group in enumerate(GROUPS)
        for at in range(5)
    ]
    path.write_text("\n".join(map(json.dumps, records)))
    return path


def test_each_refit_of_a_series_equals_the_plain_pipeline(snapshot):
    corpus, thesaurus = snapshot.index, snapshot.model.thesaurus
    refitter = refit.Refitter(PAIRS, corpus, thesaurus)
    for change in [*CHANGES, {"k": 2}, {"k": 5}]:
        parameters = Parameters(**change)
        plain = analyse(PAIRS, corpus, thesaurus, parameters)
        folding = Lra(corpus, thesaurus, plain.basis, parameters, Cache(1 << 24))
        fitted = refitter.fit(parameters)
        np.testing.assert_allclose(
            fitted.similarities(PAIRS, PAIRS), folding.similarities(PAIRS, PAIRS), atol=1e-7
        )
        filled = plain.matrix.counts.toarray()[plain.matrix.counts.sum(axis=1) > 0]
        assert fitted.shape == (2 * len(filled), filled.shape[1])
        assert fitted.density == pytest.approx((filled > 0).mean())
        refitter.fit(Parameters(k=parameters.k))  # So that the next one changes one thing.


def steps_run(report):
    return [step.step for step in report.refit.steps if step.seconds][:-1]


def test_a_sweep_reruns_only_the_steps_that_it_changes(engine, questions):
    reports = engine.experiments(questions).sweep("k", [2, 8, 4]).reports
    assert [report.refit.k for report in reports.values()] == [2, 8, 4]
    assert [len(steps_run(report)) for report in reports.values()] == [1, 10, 1]
    reports = engine.experiments(questions).sweep("num_patterns", [50, 30]).reports
    assert steps_run(reports["30"]) == ["4", "6", "7", "8", "9", "10"]


def test_refit_reports_table_9_and_stores_nothing(lra, questions, toy_data):
    before = {path: path.stat().st_mtime_ns for path in toy_data.rglob("*")}
    report = json.loads(lra("evaluate", questions, "--refit", "--k", 8, "--json").stdout)
    assert (report["score"], report["refit"]["k"], report["refit"]["pairs"]) == (1, 8, 24)
    assert "Apply SVD" in lra("evaluate", questions, "--refit").stdout
    assert before == {path: path.stat().st_mtime_ns for path in toy_data.rglob("*")}


def test_ablations_are_compared_two_by_two(lra, questions):
    shown = json.loads(lra("compare", questions, "lra", "--ablations", "--json").stdout)
    assert list(shown["reports"]) == ["lra", "refit", "no SVD", "no synonyms", "neither", "vsm"]
    assert len(shown["differences"]) == 15
    neither = shown["reports"]["neither"]["refit"]
    assert (neither["k"], neither["rows"]) == (0, 2 * neither["pairs"])
    assert "McNemar" in lra("compare", questions, "vsm", "lra").stdout


def test_a_sweep_writes_a_table_and_a_plot(lra, questions, tmp_path):
    pytest.importorskip("matplotlib")
    plot = tmp_path / "sweep.svg"
    printed = lra("sweep", questions, "exponent", "-1", "0.5,1", "--csv", "--plot", plot).stdout
    assert [float(row["exponent"]) for row in csv.DictReader(printed.splitlines())] == [-1, 0.5, 1]
    assert "exponent" in plot.read_text()
    assert "min_margin" in lra("evaluate", questions, "--plot", plot).stdout
    assert "Precision" in plot.read_text()


def test_questions_from_a_pipe_can_be_plotted(lra, questions, tmp_path):
    pytest.importorskip("matplotlib")
    source, sink = os.pipe()
    os.write(sink, questions.read_bytes())
    os.close(sink)
    printed = lra("evaluate", f"/dev/fd/{source}", "--json", "--plot", tmp_path / "plot.svg").stdout
    os.close(source)
    assert json.loads(printed)["total"] == 20
    assert "Precision" in (tmp_path / "plot.svg").read_text()


def test_a_file_that_cannot_be_refitted_is_refused_before_any_system_runs(lra, tmp_path):
    (tmp_path / "blanks").write_text(": homes\nbee hive bird nest\n")
    refused = lra("compare", tmp_path / "blanks", "--ablations")
    assert refused.stderr == "Error: refit does not apply to Google's analogies\n"


def test_num_combinations_is_swept_through_num_filter(engine, questions):
    reports = engine.experiments(questions).sweep("num_combinations", [1, 9]).reports
    assert [report.refit.parameters["num_filter"] for report in reports.values()] == [0, 2]
    with pytest.raises(InputError, match="num_combinations"):
        engine.experiments(questions).sweep("num_combinations", [5])


def test_the_trade_off_is_what_min_margin_gives(engine, questions):
    report = engine.evaluate(questions)
    assert len(report.trade_off) > 3
    for point in report.trade_off:
        asked = [
            engine.analogy(each.stem, each.choices, min_margin=point.min_margin).index
            for each in report.results
        ]
        right = sum(index == each.answer for index, each in zip(asked, report.results, strict=True))
        assert (point.answered, point.recall) == (20 - asked.count(None), right / 20)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("evaluate --k 5", "only with refit"),
        ("evaluate --refit --method vsm", "not to vsm"),
        ("evaluate --refit --k -1", "k: "),
        ("evaluate --plot curve.txt", "must end in"),
        ("evaluate --joining-terms missing", "cannot read missing"),
        ("compare lra lra", "at least two"),
        ("compare lra vsm:k=1", "not a system"),
        ("compare lra refit:kk=1", "'kk' is not one of"),
        ("sweep num_sim", "give the values"),
        ("sweep mined_pairs 5", "is not one of"),
        ("sweep k 5 many", "k: "),
        ("sweep k 5 --plots k.png", "No such option"),
    ],
)
def test_a_bad_request_is_refused_before_any_work(lra, questions, command, message):
    name, *rest = command.split()
    refused = lra(name, questions, *rest)
    assert refused.exit_code
    assert message in refused.stderr
    assert "Finding" not in refused.stderr
