import textwrap

import pytest

from indexer.sources import ReadOptions
from indexer.sources.layout.passages import text_passages
from indexer.text.language import Language

PARAGRAPHS = [
    "The mason lays stone upon stone until the wall stands higher than the gate, and then he goes "
    "home to London. Nobody thanks him for it, though the wall will outlast them all.",
    "The carpenter comes on Monday with a cart full of oak, and he hangs a door in the wall.",
]


@pytest.mark.parametrize("width", [20, 40, 72, 100, 1000])
@pytest.mark.parametrize("gap", ["\n\n", "\n \n\n"])
def test_wrapped_paragraphs_are_joined(passages, width, gap):
    text = gap.join(textwrap.fill(paragraph, width) for paragraph in PARAGRAPHS)
    assert passages("a.txt", text) == PARAGRAPHS


def test_a_single_wrapped_paragraph_is_joined(passages, log):
    assert passages("a.txt", textwrap.fill(PARAGRAPHS[0], 60)) == PARAGRAPHS[:1]
    assert log.notices == ["a.txt: read as hard-wrapped paragraphs (--passage overrides this)"]


@pytest.mark.parametrize(
    "lines",
    [
        ["old barn", "door key"],
        ["old barn", "door key", "", "red tin", "tin cup"],
        ["the mason cuts the stone with a chisel"] * 50,
        ["One sentence stands on this line here.", "Another one stands on the next line.", ""] * 3,
        ["A heading", *PARAGRAPHS, "", "Another heading", *PARAGRAPHS],
    ],
)
def test_separate_lines_stay_apart(passages, log, lines):
    assert passages("a.txt", "\n".join(lines)) == [line for line in lines if line]
    assert "one paragraph a line" in log.notices[0]


@pytest.mark.parametrize(
    ("passage", "expected"),
    [
        ("line", ["One. Two and", "a half.", "Three."]),
        ("paragraph", ["One. Two and a half.", "Three."]),
        ("sentence", ["One.", "Two and a half.", "Three."]),
    ],
)
def test_the_passage_can_be_chosen(passage, expected):
    assert (
        list(text_passages("One. Two and\r\na half.\n\nThree.", ReadOptions(passage))) == expected
    )


@pytest.mark.parametrize("rules", [1, 2])
def test_sentences(rules):
    expected = ["Dr. J. Mason paid 3.50, e.g. in coin.", "“Why?” he asked.", "“Stop!”", "So did I."]
    assert list(Language(rules=rules).sentences(" ".join(expected))) == expected


@pytest.mark.parametrize("name", ["a.txt", "a.jsonl", "a.csv"])
def test_an_empty_file_is_pointed_out(passages, log, name):
    assert passages(name, "\n") == []
    assert log.notices == [f"{name}: holds no text"]
