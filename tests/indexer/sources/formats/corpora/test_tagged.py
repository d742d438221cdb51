import lzma
from pathlib import Path

import pytest

from indexer.errors import SourceError
from tests.indexer.sources.samples import CONLLU, VERTICAL

TREEBANK = Path(__file__).parents[6] / "shared/formats/en_ewt-ud-dev.conllu.xz"


def tokens(passage):
    return [(passage[start:end], lemma, pos) for start, end, lemma, pos in passage.tokens]


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("name", ["a.conllu", "a.txt", "a"])
def test_conllu(read, name, end):
    first, second = read(name, CONLLU.replace("\n", end))
    assert (first.name, first.fields) == ("mur", {"path": name, "id": "mur", "author": "Roux"})
    assert (first.passages, second.passages) == (["L'eau de le puits."], ["dámelo"])
    assert tokens(first.passages[0])[3:5] == [("le", "le", "DET"), ("puits", "", "NOUN")]
    assert tokens(second.passages[0]) == [("dá", "dar", "VERB"), ("melo", "yo", "PRON")]


def test_a_malformed_word_names_its_line(read):
    with pytest.raises(SourceError, match="line 6: expected a word's 10 columns"):
        read("a.conllu", CONLLU.replace("eau\teau", "eau"))


@pytest.mark.skipif(not TREEBANK.exists(), reason="the treebank is not in ../shared")
def test_a_treebank_keeps_every_word(passages):
    content = lzma.decompress(TREEBANK.read_bytes())
    rows = [line.split("\t") for line in content.decode().split("\n")]
    expected = [(row[1], row[3]) for row in rows if row[0].isdecimal()]
    found = [(form, pos) for each in passages("a", content) for form, _, pos in tokens(each)]
    assert found == expected


@pytest.mark.parametrize("name", ["a.vrt", "a.txt", "a.xml", "a"])
def test_a_vertical_file(read, log, name):
    first, second = read(name, VERTICAL)
    assert (first.passages, second.passages) == (["Die Reiher warten.", "<"], ["Fische"])
    assert first.fields == {
        "path": name,
        "name": "k",
        "id": "t1",
        "year": "1901",
        "author": "Ute & Jan",
    }
    assert second.fields == {"path": name, "name": "k", "id": "t2"}
    assert tokens(first.passages[1]) + tokens(second.passages[0]) == [
        ("<", "", "$("),
        ("Fische", "Fisch", "NN"),
    ]
    assert "lemmas in column 3, tags in column 2" in log.notices[0]


@pytest.mark.parametrize(
    "content",
    [
        "<s>\nFische\tFisch-n\tNN\n.\t.-x\t$.\n</s>\n<s>\nJa\tja-x\tITJ\n</s>",
        "Fische\tNN\tFisch\n.\t$.\t.\nJa\tITJ\tja\n",
        "Fische\tNN\tFisch\n.\t$.\t.\n\nJa\tITJ\tja\n",
        "<!-- #vrt positional-attributes: ref word lemma pos -->\n"
        "<sentence>\n1\tFische\tFisch\tNN\n2\t.\t.\t$.\n</sentence>\n1\tJa\tja\tITJ\n",
    ],
)
def test_the_columns_and_sentences_of_other_tools(passages, content):
    found = passages("a", content)
    assert found == ["Fische .", "Ja"]
    assert tokens(found[0])[0] == ("Fische", "Fisch", "NN")


@pytest.mark.parametrize(
    "content", ["oak\ttree\nbee\thive\n", "the\t9\n.\t7\n", "<s>\nThe oak stands.\n</s>\n"]
)
def test_other_text_is_not_taken_for_vertical(passages, content):
    assert passages("a.txt", content) == content.splitlines()
