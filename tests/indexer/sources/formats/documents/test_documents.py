import gzip

import pytest

from indexer.errors import SourceError
from tests.indexer.sources import samples
from tests.indexer.sources.packing import tarred, zipped

DOCX = samples.docx(samples.DOCX_BODY)
EPUB = zipped(samples.EPUB_PARTS)


@pytest.mark.parametrize(("name", "pack"), [("a.docx", bytes), ("a", bytes), ("a", gzip.compress)])
def test_docx(read, name, pack):
    (letter,) = read(name, pack(DOCX))
    assert letter.passages == ["L'airone 2 aspetta.", "Riquadro.", "Cella", "Nota."]
    assert letter.fields == {"path": name, "author": "Ada"}


def test_epub_is_read_in_the_order_of_its_spine(read):
    (book,) = read("a.epub", EPUB)
    assert (book.passages, book.fields["title"]) == (["Eén.", "Twee."], "Reiger")


def test_pdf_runs_on_over_its_pages(passages):
    pages = [
        [
            "Der Reiher stand den ganzen Tag am Ufer und",
            "sah auf das Wasser, in dem die kleinen Fi-",
            "sche schwammen, und am Abend flog der graue",
        ],
        [
            "Reiher davon, denn die Fische waren zu flink",
            "für ihn.",
            "Am Morgen kam er wieder an den See und stand",
        ],
        [
            "dort, bis die Sonne hoch am Himmel war, ohne",
            "dass er auch nur einen einzigen gefangen",
            "hätte.",
        ],
    ]
    printed = [["Vogelkunde", *lines, str(number)] for number, lines in enumerate(pages, 41)]
    first, second = passages("a", samples.pdf(*printed))
    assert "kleinen Fische schwammen" in first and "der graue Reiher davon" in first
    assert second.startswith("Am Morgen") and second.endswith("gefangen hätte.")
    assert "Vogelkunde" not in first + second


def test_pages_that_are_alike_lose_nothing(passages):
    lines = ["Name:", "Ort:", "Tag:", "Zahl:", "1901"]
    assert passages("a.pdf", samples.pdf(*[lines] * 4), passage="line") == lines * 4


def test_documents_that_give_no_text_are_listed_and_the_rest_is_read(passages, log):
    locked = '<encryption><CipherReference URI="b/a.xhtml"/></encryption>'
    members = {
        "scan.pdf": samples.pdf([]),
        "cut.pdf": samples.pdf(["Oak."])[:60],
        "cut.docx": DOCX[:200],
        "locked.epub": zipped(samples.EPUB_PARTS | {"META-INF/encryption.xml": locked}),
        "good.pdf": samples.pdf(["Oak."]),
    }
    assert passages("a.tar", tarred(members)) == ["Oak."]
    reasons = ["as in a scan", "cannot be read as PDF", "cannot be unpacked", "DRM"]
    assert all(part in reason for part, (_, reason) in zip(reasons, log.unread, strict=True))


def test_a_package_may_expand_only_so_far(passages):
    with pytest.raises(SourceError, match="LRA_MAX_EXPANSION"):
        passages("a.docx", samples.docx(" " * 1_000_000), max_expansion=5)


@pytest.mark.parametrize("name", ["a.srt", "a.txt", "a"])
def test_srt(passages, name):
    content = samples.SRT.replace("\n", "\r\n").encode("cp1252")
    assert passages(name, content) == ["La garza gris espera.", "- ¿Cuántas?", "12", "adiós"]
    assert passages(name, content, passage="line")[0] == "La garza"


def test_captions_that_roll_count_once(passages):
    assert passages("a", samples.VTT) == ["la garza gris & blanca"]
