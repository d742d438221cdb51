import re

import pytest

from tests import toy

CHOICES = ["bee:hive", "mile:distance", "friction:heat", "mason:stone"]


def post(client, route, status=200, **body):
    response = client.post(route, json=body)
    assert response.status_code == status, response.text
    return response.json()


def test_like_relations_score_above_unlike_ones(client):
    like = post(client, "/similarity", a="mason:stone", b=["carpenter", "wood"])
    unlike = post(client, "/similarity", a="mason:stone", b="bee:hive")
    assert like["method"] == "lra"
    assert like["similarity"] > 0.8 > unlike["similarity"]


def test_similarity_has_the_symmetries_of_an_analogy(client):
    asked = [
        ("mason:stone", "quart:volume"),
        ("quart:volume", "mason:stone"),
        ("stone:mason", "volume:quart"),
        ("Masons : STONES", "quarts:volume"),
    ]
    first, *others = (post(client, "/similarity", a=a, b=b)["similarity"] for a, b in asked)
    assert others == pytest.approx([first] * 3, abs=1e-9)


def test_analogy_keeps_the_order_of_the_choices_and_reports_its_evidence(client):
    answer = post(client, "/analogy", stem="quart:volume", choices=CHOICES)
    assert (answer["answer"], answer["index"], answer["tied"]) == ("mile:distance", 1, [])
    assert [choice["pair"] for choice in answer["choices"]] == CHOICES
    assert answer["evidence"]["phrases"] == sum("quart" in line for line in toy.passages())
    assert set(answer["evidence"]["alternates"]) >= {"liter:volume", "gallon:volume"}


def test_a_pair_that_never_occurs_rests_on_its_alternates(client):
    answer = post(client, "/similarity", a="acre:volume", b="mile:distance")
    unlike = post(client, "/similarity", a="acre:volume", b="bee:hive")
    assert answer["evidence"][0]["phrases"] == 0
    assert answer["similarity"] > unlike["similarity"] + 0.3


def test_no_evidence_is_null_with_a_reason_and_ranks_last(client):
    answer = post(client, "/similarity", a="zork:blivet", b="mile:distance")
    assert answer["similarity"] is None
    assert "zork:blivet" in answer["reason"]
    answer = post(client, "/analogy", stem="quart:volume", choices=["zork:blivet", "bee:hive"])
    assert (answer["index"], answer["choices"][0]["score"]) == (1, None)
    answer = post(client, "/analogy", stem="zork:blivet", choices=CHOICES)
    assert (answer["answer"], answer["index"]) == (None, None)


def test_a_tie_is_reported_and_a_margin_abstains(client):
    question = {"stem": "quart:volume", "choices": ["bee:hive", "mile:distance", "miles:distance"]}
    answer = post(client, "/analogy", **question)
    assert (answer["index"], answer["tied"], answer["margin"]) == (1, [1, 2], 0)
    answer = post(client, "/analogy", **question, min_margin=0.01)
    assert answer["answer"] is None
    assert "min_margin" in answer["reason"]


@pytest.mark.parametrize("bad", ["mason", "a:b:c", ":stone", "!:?", ["a"], ["a", 1], 7, None, {}])
def test_a_malformed_pair_is_shown_the_right_form(client, bad):
    detail = post(client, "/similarity", 422, a="mason:stone", b=bad)["detail"]
    assert detail.startswith("b: ")
    assert '"mason:stone"' in detail


def test_a_body_that_is_not_declared_as_json_is_told_so(client):
    response = client.post("/similarity", data={"a": "mason:stone"})
    assert response.status_code == 422
    assert "Content-Type: application/json" in response.json()["detail"]


def test_phrases_are_commonest_first_and_paged(client):
    everything = post(client, "/phrases", pair="bee:hive")
    counts = [phrase["count"] for phrase in everything["phrases"]]
    assert counts == sorted(counts, reverse=True)
    assert everything["count"] == sum(counts) == sum("hive" in line for line in toy.passages())
    page = post(client, "/phrases", pair="hive:bee", limit=2, offset=1)
    assert page["phrases"] == everything["phrases"][1:3]


def test_search_routes_agree(client):
    expected = sum("lives in" in line for line in toy.passages())
    query = '"lives in a *"'
    counted = post(client, "/count", query=query)
    words = client.get("/ready").json()["words"]
    assert (counted["count"], counted["passages"]) == (expected, expected)
    assert counted["per_million"] == pytest.approx(1e6 * expected / words)
    assert post(client, "/count", queries=["zork", query])["results"][1] == counted
    assert post(client, "/search", query=query)["count"] == expected
    assert post(client, "/group", query=query)["distinct"] == 8
    assert (
        post(client, "/collocates", query="lives", left=0, right=1)["collocates"][0]["word"] == "in"
    )


def test_a_syntax_error_names_the_query_in_a_batch(client):
    detail = post(client, "/count", 422, queries=["oak", "oak ^"])["detail"]
    assert detail.startswith("queries.1: at character 6: expected a word")


def test_the_docs_page_loads_only_local_assets(client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/docs").text)
    assert len(addresses) >= 2
    for address in addresses:
        assert re.fullmatch(r"\w[\w./-]*", address)
        assert client.get(address).status_code == 200
