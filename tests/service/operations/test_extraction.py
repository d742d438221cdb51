import csv
import io
import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from indexer.errors import TimeLimitError
from lra.cache import Cache
from lra.extraction.association import Association
from lra.extraction.judges import Reader
from lra.extraction.ranking import Search
from lra.pairs import parse_pair
from service import Engine, LraError, ServiceError
from service.operations.relational import extraction
from tests import toy
from tests.clinic import NOVELS, pairs

TREATS, CAUSES = pairs("treats"), pairs("causes")


def found(answer):
    return [each.pair for each in answer.results]


def test_the_other_pairs_come_first_and_whole(clinic):
    assert set(found(clinic.extract(TREATS[:3], limit=6))) < set(TREATS[3:])
    assert set(found(clinic.extract(CAUSES[:3], limit=6))) == set(CAUSES[3:])


def test_a_name_that_occurs_once_is_found(clinic):
    novels = [f"{author}:{title}" for author, title in NOVELS.items()]
    assert set(novels[2:]) < set(found(clinic.extract(novels[:2], limit=8)))


def test_each_pair_has_its_sentences_and_documents(clinic):
    for each in clinic.extract(TREATS[:3], limit=5, passages=10).results:
        assert len({passage.text for passage in each.passages}) == 4
        for passage in each.passages:
            assert passage.document == f"treats {TREATS.index(each.pair)}"
            members = (passage.text[slice(*span)] for span in (passage.first, passage.second))
            assert ":".join(members).lower() == each.pair.lower()


@pytest.mark.parametrize("route", ["extract", "neighbours"])
def test_a_longer_list_begins_with_the_shorter_and_holds_no_example(clinic, route):
    ask = getattr(clinic, route)
    long = ask(TREATS[:3], limit=70).results
    assert len(long) == 70
    assert ask(TREATS[:3], limit=5).results == long[:5]
    assert [each.score for each in long] == sorted((each.score for each in long), reverse=True)
    members = [frozenset(each.pair.lower().split(":")) for each in long]
    assert len(set(members)) == 70
    pieces = {"rheumatoid", "arthritis", "atrial", "fibrillation", "diabetes"}
    assert pieces.isdisjoint(frozenset().union(*members))
    assert not any(frozenset(each.split(":")) in members for each in TREATS[:3])


def test_an_offset_gives_the_next_page(clinic):
    page = clinic.extract(CAUSES[:3], limit=3, offset=2)
    assert page.results == clinic.extract(CAUSES[:3], limit=5).results[2:]


def test_a_side_can_be_confined(clinic):
    answer = clinic.extract(CAUSES[2:5], second="Headaches")
    assert set(found(answer)[:2]) == {"nitroglycerin:headache", "sildenafil:headache"}
    assert {each.second for each in answer.results} == {"headache"}
    answer = clinic.extract(CAUSES[2:5], first=["cisplatin"], second=["renal failure", "asthma"])
    assert found(answer) == ["cisplatin:renal failure"]


def test_where_confines_the_results_and_not_the_examples(clinic):
    answer = clinic.extract(TREATS[:3], where={"year": 2009})
    assert found(answer)[0] == "lithium:bipolar disorder"
    assert {p.document for each in answer.results for p in each.passages} == {"treats 9"}


def test_counterexamples_push_their_like_down(clinic):
    def rank(**options):
        listed = found(clinic.extract(TREATS[:3], limit=200, **options))
        return min(listed.index(pair) if pair in listed else 200 for pair in CAUSES[3:])

    assert rank(counterexamples=CAUSES[:3]) > rank()


def test_what_the_corpus_lacks_is_named(clinic):
    warnings = " ".join(clinic.extract([TREATS[0], "zorbix:asthma"], second=["quux"]).warnings)
    assert "'zorbix' does not occur" in warnings
    assert "'quux' does not occur" in warnings
    assert "No sentence holds zorbix:asthma" in warnings
    assert "'quux' does not occur" in " ".join(clinic.complete(TREATS[0], "quux:?").warnings)
    assert clinic.extract("zorbix:quux").results == []


def test_aliases_are_one_member(clinic):
    spellings = ["infliximab:TNF-α", "infliximab:TNFα", "infliximab:tumour necrosis factor"]
    for method in ("lra", "vsm", "hybrid"):
        phrases = {
            clinic.similarity(each, TREATS[0], method=method).evidence[0].phrases
            for each in spellings
        }
        assert len(phrases) == 1
    assert clinic.similarity(spellings[1], TREATS[0]).evidence[0].phrases == 6
    assert np.ptp(clinic.matrix(spellings, TREATS[:1], method="hybrid")) == 0
    assert found(clinic.extract(spellings[2]))[0] == "etanercept:TNF-α"


def test_terms_complete_a_pair(clinic):
    assert found(clinic.complete(TREATS[0], "warfarin:?"))[0] == "warfarin:atrial fibrillation"
    assert (
        found(clinic.complete("morphine:pain", "warfarin:?"))[0] == "warfarin:atrial fibrillation"
    )
    novels = list(NOVELS.items())[:2]
    assert found(clinic.complete(novels, "?:Tar Baby"))[0] == "Toni Morrison:tar baby"


def test_the_reader_s_opinion_counts(clinic):
    class Encoder:
        def read(self, sentences):
            liked = ("methotrexate", "ketamine")
            return np.eye(2)[
                [int(each.text[slice(*each.first)].lower() in liked) for each in sentences]
            ]

    text = extraction.text_of(clinic._store.snapshot())
    examples = text.examples([parse_pair(TREATS[0])])
    association = Association(text, [parse_pair(TREATS[0])])
    search = Search(
        text,
        Reader(Encoder(), Cache(10**6)),
        association,
        examples,
        sides=(["ketamine", "lithium"], []),
    )
    assert next(iter(search)).written.a == "ketamine"


def test_the_time_limit_cuts_a_list_short_and_says_so(clinic, monkeypatch):
    def slow(self):
        yield next(search(self))
        raise TimeLimitError

    search = Search.__iter__
    monkeypatch.setattr(Search, "__iter__", slow)
    answer = clinic.extract(TREATS[:3])
    assert len(answer.results) == 1
    assert "cut the list short" in answer.warnings[-1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either examples or a classifier"),
        ({"examples": TREATS, "label": "x"}, "go together"),
        ({"examples": TREATS, "counterexamples": TREATS[:1]}, "both an example and a counter"),
        ({"examples": TREATS, "first": ["?"]}, "first.*a word"),
        ({"examples": TREATS, "offset": 10**9}, "LRA_MAX_RESULTS"),
        ({"classifier": "nobody", "label": "x"}, "no classifier called 'nobody'"),
    ],
)
def test_bad_requests_are_refused(clinic, options, message):
    with pytest.raises((LraError, ServiceError), match=message):
        clinic.extract(**options)


def test_an_old_model_names_the_command(tmp_path):
    old = shutil.copytree(Path(__file__).parents[2] / "fixtures/formats/1", tmp_path / "old")
    with pytest.raises(ServiceError, match="lra build"):
        Engine(old).extract("mason:stone")


def test_exports_have_a_row_for_each_sentence(lra, client):
    examples = toy.pairs("lives in")[:3]
    rows = list(
        csv.DictReader(io.StringIO(lra("extract", *examples, "--limit", 4, "--csv").stdout))
    )
    lines = lra("extract", *examples, "--limit", 4, "--jsonl").stdout.splitlines()
    assert rows == [{k: str(v) for k, v in json.loads(line).items()} for line in lines]
    assert len(rows) == 12
    assert all(row["word2"] in row["text"] and row["document"] for row in rows)
    served = client.post("/extract?format=csv", json={"examples": examples, "limit": 4})
    assert list(csv.DictReader(io.StringIO(served.content.decode("utf-8-sig")))) == rows


def test_discovery_finds_the_relations_without_examples(clinic):
    relations = clinic.discover(limit=6).relations
    for listed, pattern in (TREATS, "X relieved Y"), (CAUSES, "X induced Y"):
        (own,) = (each for each in relations if pattern in each.patterns)
        assert set(own.pairs) <= set(listed)
        assert own.size >= 8
    assert clinic.discover(limit=2).relations == relations[:2]
    assert "index more text" in clinic.discover(where={"year": 1}).warnings[-1]
