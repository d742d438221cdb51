"""What the searches say about a query, and their lists as CSV."""

import csv
import json
import lzma
import re
import shutil
from collections import Counter
from pathlib import Path

import pytest

from indexer.errors import QueryError
from service import Engine

ROOT = Path(__file__).parents[3]
TREEBANK = ROOT.parent / "shared/formats/en_ewt-ud-dev.conllu.xz"


@pytest.mark.parametrize(
    ("query", "read_as", "remedy"),
    [
        ("bee|wasp", '"bee wasp"', '"bee" + "wasp"'),
        ("colou?r", '"colou r"', '[word="colou?r"%c]'),
        ('"made ... stone"', '"made stone"', '"made" .. "stone"'),
        ("gender:F", '"gender f"', "--where gender=F"),
        ('"CD4-" ^ bee', '"cd4" ^ "bee"', '="CD4-"'),
        ('"Stone-cutter’s mason\'* *"', "\"stone cutter's mason'* *\"", None),
    ],
)
def test_an_answer_says_how_its_query_was_read(engine, query, read_as, remedy):
    for answer in (engine.count(query), engine.search(query), engine.group(query)):
        assert answer.read_as == read_as
        assert [each.endswith(remedy) for each in answer.warnings] == [True] * bool(remedy)


@pytest.mark.parametrize(("query", "cause"), [('[pos="X"]', "no tags"), ('="++"', "has no word")])
def test_what_plain_text_cannot_match_is_an_error(engine, query, cause):
    with pytest.raises(QueryError, match=cause):
        engine.count(query)


@pytest.mark.parametrize(
    ("search", "body", "size"),
    [
        ("search", {"query": "the", "sort": "left", "details": True}, "count"),
        ("group", {"query": '"* *"'}, "distinct"),
        ("collocates", {"query": "the"}, "distinct"),
        ("words", {"n": 2}, "distinct"),
    ],
)
def test_a_route_and_a_command_export_the_same_whole_list(client, lra, search, body, size):
    flags = [f"--{name}={value}".removesuffix("=True") for name, value in body.items()]
    printed = lra(search, *(flag.removeprefix("--query=") for flag in flags), "--csv").stdout
    for sent in (
        client.post(f"/{search}?format=csv", json=body),
        client.post(f"/{search}", json=body, headers={"Accept": "text/csv"}),
    ):
        assert sent.headers["content-type"] == "text/csv; charset=utf-8"
        assert sent.content.decode() == f"\ufeff{printed}"
    rows = printed.splitlines()
    assert len(rows) - 1 == client.post(f"/{search}", json=body).json()[size] > 20
    page = client.post(f"/{search}?format=csv", json={**body, "offset": 2, "limit": 3})
    assert page.text.splitlines()[1:] == rows[3:6]


def test_an_export_has_its_errors_and_warnings(client):
    assert client.post("/search?format=csv", json={"query": "a", "sort": "x"}).status_code == 422
    assert client.post("/passage?format=csv", json={"id": "0-0-1"}).status_code == 422
    warned = client.post("/count?format=csv", json={"query": "bee|wäsp"})
    assert "wäsp" in json.loads(warned.headers["LRA-Warnings"])[0]


def test_fields_outlast_a_rewritten_shard_and_reach_a_spreadsheet_as_text(lra, tmp_path):
    records = [{"text": f"Straße {n}", "n": str(n), "=note": "a\r=1+1"} for n in range(1500)]
    (tmp_path / "a.jsonl").write_text("\n".join(map(json.dumps, records)))
    (tmp_path / "b.txt").write_text("STRASSE")
    engine = Engine(tmp_path / "data", max_results=1000)
    engine.index(tmp_path / "b.txt")
    engine.index(tmp_path / "a.jsonl")
    engine.remove(tmp_path / "b.txt")
    assert [(g.text, g.written) for g in engine.group("strasse").groups] == [("strasse", "Straße")]
    split = engine.count("strasse", by="n")
    assert [each.value for each in split.groups] == list(range(1000))
    assert "first 1,000 of 1,500" in split.warnings[0]

    asked = "strasse", "--where", "n=7..", "--data", tmp_path / "data", "--csv"
    assert len(lra("count", "--by", "n", *asked).stdout.splitlines()) == 1 + 1493
    printed = lra("search", "--details", *asked).stdout_bytes
    assert printed.startswith(b"\xef\xbb\xbfdocument,")
    first, *rest = csv.DictReader(printed.decode("utf-8-sig").splitlines())
    assert (first["match"], first["n"], first["'=note"], len(rest)) == (
        "Straße",
        "7",
        "a =1+1",
        1492,
    )


def test_format_1_answers_what_it_can_and_names_the_upgrade(tmp_path):
    engine = Engine(shutil.copytree(ROOT / "tests/fixtures/formats/1", tmp_path / "data"))
    (share,) = engine.count("the", by="source").groups
    assert engine.count("the", where={"source": share.value}).count == share.count > 0
    assert (
        engine.count('[lemma="the"]').count == engine.words(limit=1).words[0].count == share.count
    )
    assert engine.passage(engine.search("the").hits[0].id).after
    for asked in [{"query": '="the"'}, {"query": '[word="the"]'}, {"query": "the", "by": "year"}]:
        with pytest.raises(QueryError, match="lra upgrade"):
            engine.count(**asked)


@pytest.mark.skipif(not TREEBANK.exists(), reason="the English Web Treebank is absent")
def test_counts_equal_those_made_straight_from_a_treebank(tmp_path):
    """Each sentence is a string of its tokens, in which a plain expression finds the matches."""
    sentences = [
        [row.split("\t")[1:4] for row in block.splitlines() if re.match(r"\d+\t", row)]
        for block in lzma.decompress(TREEBANK.read_bytes()).decode().split("\n\n")
    ]
    text = "\n".join(
        "".join("\t" + "\v".join(token) for token in each) + "\t" for each in sentences
    )

    def token(word=r"\S+", lemma=r"\S+", pos=r"\S+"):
        return rf"(?:\t{word}\v{lemma}\v{pos}(?=\t))"

    noun, adjective = token(pos="NOUN"), token(pos="ADJ")
    expected = {
        "[]": token(),
        '[pos="PUNCT"]': token(pos="PUNCT"),
        '[lemma="be" & pos!="AUX"]': token(lemma="be", pos=r"(?!AUX)\S+"),
        '[word=".*ing"%c & pos="VERB"]': token(r"\S*(?i:ing)", pos="VERB"),
        '[pos="NOUN"] [pos="NOUN"]': f"{noun}(?={noun})",
        '[pos="DET"]? [pos="ADJ"]+ [pos="NOUN"]': f"{adjective}+{noun}",
        '[lemma="have"] []{0,2} [pos="ADJ"]': f"{token(lemma='have')}{token()}{{0,2}}?{adjective}",
        '="don\'t"': token("do") + token("n't"),
        '[word=","] "and"': token(",") + token("and"),
    }
    engine = Engine(tmp_path)
    engine.index(TREEBANK)
    for query, expression in expected.items():
        assert engine.count(query).count == len(re.findall(expression, text)) > 0, query
    tags = Counter(pos for each in sentences for *_, pos in each)
    assert {each.text: each.count for each in engine.words(by="pos").words} == tags
