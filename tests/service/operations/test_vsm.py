import json
import random
import re
from pathlib import Path

import numpy as np
import pytest

from indexer.text.language import Language
from lra.errors import InputError
from lra.methods.joining import JOINING_TERMS, load_terms
from service import Engine

FORMS = {"bee": "bees?", "hive": "hives?", "queen": "queens?", "wax comb": "wax combs?"}
WORDS = (
    "bee bees bee's hive hives hive's queen queen's wax comb of the in is not very uses user like"
)


@pytest.fixture(scope="module")
def lines():
    generator = random.Random(0)
    return [" ".join(generator.choices(WORDS.split(), k=12)) for _ in range(1500)]


@pytest.fixture(scope="module")
def modelless(tmp_path_factory, lines):
    folder = tmp_path_factory.mktemp("vsm")
    (folder / "text.txt").write_text("\n".join(lines))
    engine = Engine(folder / "data", shard_bytes=50_000)
    engine.index(folder / "text.txt", passage="line")
    return engine


def slow_vector(pair, lines):
    text = "".join(f" {line} \n" for line in lines)
    a, b = (FORMS[member] for member in pair.split(":"))
    counts = []
    for first, last in [(a, b), (b, a)]:
        for term in JOINING_TERMS:
            joint = term if term.startswith("'s") else f" {term}".rstrip()
            joint = joint.replace(" *", " [^ \n]+").replace("*", "[^ \n]*")
            counts.append(len(re.findall(f"(?= {first}{joint} {last} )", text)))
    vector = np.log1p(counts)
    return vector / np.linalg.norm(vector)


@pytest.mark.parametrize("other", ["hive:bee", "queen:hive", "wax comb:bee", "queen:wax comb"])
def test_the_cosine_is_that_of_128_plain_searches(modelless, lines, other):
    expected = slow_vector("bee:hive", lines) @ slow_vector(other, lines)
    answer = modelless.similarity("bee:hive", other, method="vsm")
    assert (answer.method, answer.similarity) == ("vsm", pytest.approx(expected))


def test_the_explanation_is_of_joining_terms_and_adds_up(modelless):
    answer = modelless.similarity("bee:hive", "queen:hive", method="vsm", explain=True)
    shown = answer.explanation
    assert (shown.method, shown.similarity) == ("vsm", answer.similarity)
    assert shown.alternates == ([], [])
    total = sum(row.contribution for row in shown.patterns) + shown.remainder
    assert total == pytest.approx(answer.similarity)
    assert {"X Y", "Y X", "X's Y", "Y's * X"} <= {row.pattern for row in shown.patterns}
    for use in (use for row in shown.patterns for use in (row.a, row.b)):
        assert modelless.count(use.query).count == use.count
        assert use.passages


def test_evidence_counts_only_phrases_with_a_joining_term(client, lra):
    body = {"a": "quart:volume", "b": "friction:heat", "method": "vsm"}
    answer = client.post("/similarity", json=body).json()
    assert answer["similarity"] is None
    assert answer["reason"].startswith("no joining term links friction:heat")
    joined = client.post("/count", json={"query": '"quart of volume" + "volume in quarts"'}).json()
    assert [each["phrases"] for each in answer["evidence"]] == [joined["count"], 0]
    printed = lra("analogy", "quart:volume", "bee:hive", "hour:time", "--method=vsm", "--explain")
    assert "Answer (vsm): hour:time" in printed.stdout
    assert "LRA" not in printed.stdout


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("classify", {"examples": [{"pair": "hour:time", "label": 1}], "pairs": ["acre:area"]}),
        ("complete", {"example": "hour:time", "pair": "acre:?"}),
        ("neighbours", {"example": "hour:time"}),
        ("map", {"source": ["hour", "time"], "target": ["area", "acre"]}),
    ],
)
def test_every_relational_route_explains_with_joining_terms(client, route, body):
    answer = client.post(f"/{route}", json=body | {"method": "vsm", "explain": True}).json()
    found = answer.get("results") or answer["terms"]
    assert {each["explanation"]["method"] for each in found} == {"vsm"}


@pytest.mark.parametrize("text", ['["", "Often cause*"]', '# Mine\r\n""\r\n\r\n often cause* \r\n'])
def test_a_file_replaces_the_terms(toy_data, tmp_path, text):
    (tmp_path / "terms").write_text(text)
    assert len(load_terms(tmp_path / "terms", Language().words)) == 2
    engine = Engine(toy_data, joining_terms=tmp_path / "terms")
    assert engine.similarity("rain:flood", "spark:fire", method="vsm").similarity == 1
    assert engine.similarity("hour:time", "acre:area", method="vsm").similarity is None


@pytest.mark.parametrize("text", ["", "[]", "[1]", '["of"', "a|b", "*ing", "a b c d e f"])
def test_a_bad_file_of_terms_is_named(tmp_path, text):
    (tmp_path / "terms").write_text(text)
    with pytest.raises(InputError, match=re.escape(str(tmp_path / "terms"))):
        Engine(tmp_path, joining_terms=tmp_path / "terms")


def test_the_built_in_terms_are_the_shared_list():
    path = Path("../shared/eval/joining-terms.json")
    if not path.exists():
        pytest.skip("../shared is not here")
    assert list(JOINING_TERMS) == json.loads(path.read_text())
