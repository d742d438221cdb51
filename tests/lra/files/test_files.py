"""Files that once were misread."""

import gzip

import pytest

from lra.errors import InputError
from lra.files.lin import read_lin
from lra.files.pairfile import read_pairs
from lra.files.textfile import read_lines
from service.operations.evaluation import read_items


@pytest.mark.parametrize(
    "saved",
    [
        "word2,word1\nstone,mason\nplanet,solar system\n",
        "id,Word 1,Word 2\n1,mason,stone\n2,solar system,planet\n",
        'My pairs;\n\nword1;word2\nmason;stone\n"solar\nsystem";planet\n',
        "w1\tw2\tlabel\nmason\tstone\tx\nsolar system\tplanet\ty\n",
        "head,modifier\nstone,mason\nplanet,solar system\n",
        "pair,label\nmason:stone,x\nsolar system:planet,y\n",
        "id,pair\n1,mason:stone\n2,solar system:planet\n",
        "pair\nmason:stone\nsolar system:planet\n",
        "word1:word2\nmason:stone\nsolar system:planet",
    ],
)
def test_a_header_says_where_the_members_are(tmp_path, saved):
    (tmp_path / "pairs").write_text(saved)
    assert read_pairs(tmp_path / "pairs") == [("mason", "stone"), ("solar system", "planet")]


def test_words_that_could_name_columns_are_pairs(tmp_path):
    (tmp_path / "pairs").write_text("left,right\npair,type\n1984,orwell\n")
    assert list(map(str, read_pairs(tmp_path / "pairs"))) == [
        "left:right",
        "pair:type",
        "1984:orwell",
    ]


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("mason:stone, bee:honey\n", "line 1: give one pair a line"),
        ("1,mason:stone\n", "line 1: give one pair a line"),
        ("1,mason,stone\n2,bee,honey\n", "line 1: the first column holds only numbers"),
        ("solar system planet\n", "line 1: put a colon"),
        ('["mason", "stone"]\n', "is JSON"),
        ('{"a": "mason", "b": "stone"}\n', "is JSON"),
    ],
)
def test_what_is_not_a_pair_a_line_is_refused(tmp_path, saved, message):
    (tmp_path / "pairs").write_text(saved)
    with pytest.raises(InputError, match=message):
        read_pairs(tmp_path / "pairs")


def test_a_gzipped_file_may_expand_only_so_far(tmp_path):
    megabyte = gzip.compress(b"a" * (1 << 20))
    (tmp_path / "file").write_bytes(megabyte * 25)
    assert list(map(len, read_lines(tmp_path / "file"))) == [25 << 20]
    (tmp_path / "file").write_bytes(megabyte * 26)
    with pytest.raises(InputError, match="more than 200 times its size"):
        read_lines(tmp_path / "file")


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("каменщик:камень".encode("cp1251"), "is not UTF-8, UTF-16 or Windows-1252"),
        (b"PK\x03\x04\x14\x00\x8d\x81", "not a text file"),
    ],
)
def test_bytes_in_no_known_encoding_are_refused(tmp_path, saved, message):
    (tmp_path / "file").write_bytes(saved)
    with pytest.raises(InputError, match=message):
        read_lines(tmp_path / "file")


@pytest.mark.parametrize(
    "line",
    ["boiler 1e99", "boiler nan", "boiler -1", "boiler", f"boiler {'1' * 100_000}x"],
    ids=lambda line: line[:12],
)
def test_a_score_that_cannot_be_stored_is_refused(tmp_path, line):
    (tmp_path / "sims.lsp").write_text(f"(kettle (desc 1.0) (sims\n{line}\n))")
    with pytest.raises(InputError, match="line 2: expected a word and its score"):
        read_lin(tmp_path)


def test_a_heading_of_four_words_is_not_a_set_of_questions(tmp_path):
    (tmp_path / "questions").write_text(": capitals of countries\n")
    with pytest.raises(InputError):
        read_items(tmp_path / "questions")


def test_pairs_are_decoded_as_a_corpus_is(tmp_path):
    (tmp_path / "file").write_bytes("café:crème\n".encode() + "thé:cup".encode("cp1252"))
    assert read_lines(tmp_path / "file") == ["café:crème", "thé:cup"]
