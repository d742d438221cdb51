import re

import pytest

from tests.indexer.sources.samples import TEI


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ["a.xml", "a.txt", "a"])
def test_the_text_is_read_as_edited_and_the_header_gives_fields(read, name, encoding):
    (text,) = read(name, f"\n{TEI}".encode(encoding))
    expected = ["Un", "Le maçon pose la pierre grise.", "Une note.", "Un vers et l’autre"]
    assert text.passages == expected
    assert text.fields == {
        **{"path": name, "id": "F1", "title": "Le Mur", "author": "Anne Roux"},
        **{"year": "1871", "sex": "F", "language": "fr"},
    }


def test_a_corpus_has_a_document_for_each_text(read):
    texts = "".join(f'<TEI xml:id="{n}"><text><p>{n}.</p></text></TEI>' for n in ("Un", "Deux"))
    found = read("a.xml", f"<teiCorpus><teiHeader>Non.</teiHeader>{texts}</teiCorpus>")
    assert [(each.name, each.passages) for each in found] == [("Un", ["Un."]), ("Deux", ["Deux."])]


def test_tagged_words_are_tokens(passages):
    words = '<w lemma="il" pos="PRON">Ils</w> <w lemma="aller" join="right">vont</w><pc>.</pc>'
    first, _ = passages("a.xml", f"<TEI><text><p><s>{words}</s><s>{words}</s></p></text></TEI>")
    assert first == "Ils vont."
    assert first.tokens == [(0, 3, "il", "PRON"), (4, 8, "aller", ""), (8, 9, "", "")]


@pytest.mark.parametrize(
    ("source", "year"),
    [("<p>Born digital.</p>", "2020"), ("<bibl><title>Mur</title></bibl>", None)],
)
def test_the_year_of_the_file_is_not_that_of_an_undated_source(read, source, year):
    content = re.sub("(?s)(?<=<sourceDesc>).*(?=</sourceDesc>)", source, TEI)
    assert read("a.xml", content)[0].fields.get("year") == year
