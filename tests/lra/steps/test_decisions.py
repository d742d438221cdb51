"""What LRA does where the paper is silent. docs/lra.md lists it."""

import gzip
import math

import numpy as np
import pytest

from indexer.text.language import Language
from lra.errors import InputError
from lra.files.lin import read_lin
from lra.files.pairfile import read_pairs
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.steps.alternates import filter_alternates, find_alternates, versions
from lra.steps.similarity import relational_similarity
from lra.words.inflection import members
from lra.words.thesaurus import TableThesaurus
from tests.oracle import SlowCorpus, tally

NAN = math.nan
LIN = (
    '(kettle (desc 5.2) (sims\npot\t0.9\nurn-like\t0.8\n"tea pot"\t0.7\nAga\t0.6\nboiler\t0.2\n))\n'
    "(kettle (desc 1.1) (sims\nsaucepan\t0.3\nboiler\t0.4\nLeCreuset\t0.5\n))\n"
)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("foot", {"feet", "foot's"}),
        ("quarts", {"quart"}),
        ("children", {"child", "children's"}),
        ("swim", {"swam", "swum", "swimming"}),
        ("mason's", {"mason", "masons"}),
        ("qubits", {"qubit"}),
    ],
)
def test_forms(word, expected):
    assert expected | {word} <= set(Language().forms(word))


@pytest.mark.parametrize(
    ("pair", "passage", "count"),
    [
        (("bee", "honey"), "bee makes wax honey honey", 2),
        (("bee", "honey"), "bees honey", 0),
        (("bee", "bees"), "bee and bee or bees", 2),
        (("solar system", "planet"), "solar systems have planets", 1),
    ],
)
def test_phrases(pair, passage, count):
    corpus = SlowCorpus([passage])
    assert tally(corpus.gaps([members(Pair(*pair), corpus.language)], 1, 3)).total() == count


def alternates(pair, passages, **parameters):
    similar = {"lion": {"tiger": 0.5, "puma": 0.5, "lynx": 0.9, "dens": 1}, "den": {"cave": 0.5}}
    found = find_alternates(pair, Language(), TableThesaurus.of(similar), Parameters())
    table = filter_alternates({pair: found}, SlowCorpus(passages), Parameters(**parameters))[pair]
    return list(map(str, versions(table)))


def test_the_filter_drops_the_unseen_and_mirrors_its_ties():
    passages = ["tigers in dens", "puma in den", "lion in cave", "den of dens"]
    assert alternates(Pair("lion", "den"), passages, num_filter=2)[1:] == ["lion:cave", "puma:den"]
    assert alternates(Pair("den", "lion"), passages, num_filter=2)[1:] == ["cave:lion", "den:puma"]
    assert len(alternates(Pair("lion", "den"), passages, num_filter=9)) == 4
    assert "tiger:den" not in alternates(Pair("lion", "den"), passages, inflect_filter=False)
    assert alternates(Pair("sea lion", "rock"), ["tiger on rock"]) == ["sea lion:rock"]


def test_a_form_of_the_replaced_word_is_no_alternate():
    thesaurus = TableThesaurus.of({"wing": {"winged": 0.9, "feather": 0.8}})
    found = find_alternates(Pair("bird", "wing"), Language(), thesaurus, Parameters())
    assert list(found) == [Pair("bird", "feather")]


@pytest.mark.parametrize(
    ("cosines", "expected"),
    [
        ([[NAN, NAN], [0.2, -0.5], [0.6, NAN]], 0.4),
        ([[NAN, NAN], [-0.2, -0.5]], -0.2),
        ([[NAN, NAN], [NAN, NAN]], NAN),
    ],
)
def test_similarity_without_an_original_cosine(cosines, expected):
    assert relational_similarity(np.array(cosines)) == pytest.approx(expected, nan_ok=True)


def test_lins_lists_are_merged_by_the_highest_score_without_unusual_words(tmp_path):
    (tmp_path / "sims.lsp.gz").write_bytes(gzip.compress(LIN.replace("\n", "\r\n").encode()))
    found = find_alternates(Pair("kettles", "tea"), Language(), read_lin(tmp_path), Parameters())
    assert list(found.items()) == [(("boiler", "tea"), 0.4), (("saucepan", "tea"), 0.3)]
    (tmp_path / "bad.lsp").write_text(LIN.replace("0.3", "high"))
    with pytest.raises(InputError, match=r"bad\.lsp, line 9"):
        read_lin(tmp_path)


@pytest.mark.parametrize(
    "saved",
    [
        "café:cup\n\n# note\nsolar system:planet".encode(),
        "word1\tword2\tlabel\r\nCafé\tcup\tx\r\nsolar system\tplanet\ty\r\n".encode("utf-16"),
        '"café";"cup"\r\n;\r\nsolar system;planet'.encode("cp1252"),
    ],
    ids=["plain", "utf-16 tsv", "excel"],
)
def test_a_pair_file_as_people_save_it(tmp_path, saved):
    (tmp_path / "pairs").write_bytes(saved)
    assert read_pairs(tmp_path / "pairs") == [("café", "cup"), ("solar system", "planet")]
