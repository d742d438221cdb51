import gzip

import pytest

from indexer.errors import SourceError
from indexer.sources.formats.dumps import warc
from tests.indexer.sources import samples


def test_mediawiki_gives_the_prose_of_each_article(read):
    pytest.importorskip("mwparserfromhell", reason="it has no wheel for this Python")
    (page,) = read("dump", samples.MEDIAWIKI)
    assert page.passages == [
        "Die Reiher sind Vögel am Seeufer.",
        "Arten",
        "Graureiher",
        "Rohrdommel",
    ]
    assert page.fields == {
        "path": "dump",
        "id": "7",
        "title": "Reiher",
        "date": "2020-01-02",
        "category": "Vögel",
    }


def test_wikiextractor(read):
    (page,) = read("wiki_07", samples.WIKIEXTRACTOR)
    assert (page.name, page.fields["id"]) == ('Le "Héron"', "3")
    assert page.passages == ["Le héron", "Il pêche & attend < 1 h."]


def test_pubmed(read):
    (citation,) = read("a.xml", samples.PUBMED)
    assert citation.passages == ["On Ardea.", "CO2 rose 10 3 times.", "It fell."]
    assert citation.fields == {
        **{"path": "a.xml", "id": "12", "title": "On Ardea."},
        **{"author": "Roux, Anne", "year": "1998", "journal": "Herons"},
    }


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_crawl_gives_its_pages_without_their_headers(read, log, pack):
    page, text = read("crawl", pack(samples.WARC))
    assert (page.name, page.passages) == ("https://example.org/response", ["Цапля"])
    assert (text.fields["host"], text.passages) == ("example.org", ["Меню", "Цапля ждёт."])
    assert any("neither HTML nor text were left out" in notice for notice in log.notices)


def test_a_compressed_page_is_read_up_to_the_limit(passages, monkeypatch):
    headers = "Content-Type: text/html\r\nContent-Encoding: gzip"
    content = samples.http_response("200 OK", headers, gzip.compress(b"<p>Oak." + b" " * 999))
    assert passages("a.warc", content) == ["Oak."]
    monkeypatch.setattr(warc, "MAX_RECORD_BYTES", 500)
    with pytest.raises(SourceError, match="record 1: it is past the limit of 500 bytes"):
        passages("a.warc", content)


@pytest.mark.parametrize(
    "content",
    [samples.WARC, samples.PUBMED.encode(), samples.WIKIEXTRACTOR.encode(), samples.TEI.encode()],
    ids=range(4),
)
@pytest.mark.parametrize("lost", [10, 40, 100])
def test_a_dump_that_is_cut_short_is_an_error(passages, content, lost):
    with pytest.raises(SourceError, match="cut short"):
        passages("dump", content[: max(len(content) - lost, 70)])
