from pathlib import Path

import pytest

from lra.encoder.prompts import Prompter
from lra.encoder.sentences import Marked, marked
from lra.pairs import Pair


@pytest.fixture
def prompter(model):
    return Prompter(Path(model, "tokenizer.json"))


def text(prompter, prompt, weights=None):
    """The prompt, or those of its tokens that have weight."""
    kept = [t for n, t in enumerate(prompt.tokens) if weights is None or weights[n] > 0]
    return prompter._tokenizer.decode(kept, skip_special_tokens=False)


def test_a_bare_pair_is_its_mask_and_half_its_offset(prompter):
    prompt = prompter.bare(Pair("a", "bcd"))
    assert text(prompter, prompt) == "<s>So a<mask> bcd</s>"
    assert prompt.pooling.tolist() == [[0, 0, 0, -0.25, -0.25, 1, *[0.125] * 4, 0]]


def test_a_sentence_is_cut_to_the_words_around_its_members(prompter):
    prompt = prompter.in_sentence(marked("a b c d e Bee ,  in\nits hive f g h i j.", "hive", "bee"))
    assert text(prompter, prompt) == (
        "<s> b c d e Bee, in its hive f g h i. So Bee<mask> hive<mask> Bee</s>"
    )
    parts = [text(prompter, prompt, weights) for weights in prompt.pooling]
    assert parts == ["<mask>", " Bee", ", in its", " hive", "<mask>"]


def test_a_long_gap_loses_its_middle(prompter):
    prompt = prompter.in_sentence(marked(" ".join("XabcdefghijklmnopqrstY"), "X", "Y"))
    assert text(prompter, prompt, prompt.pooling[2]) == " a b c d e f g... n o p q r s t"


def test_any_sentence_fits_the_model(prompter):
    sentence = Marked("語\ud800" * 2500, (1000, 2000), (3000, 4000))
    assert len(prompter.in_sentence(sentence).tokens) < 512


def test_special_tokens_are_text(prompter):
    bare = prompter.bare(Pair("<mask>", "</s><pad><s>"))
    read = prompter.in_sentence(marked("<s> a <mask> b </s>", "a", "b"))
    assert [token for token in bare.tokens if token < 5] == [0, 4, 2]
    assert [token for token in read.tokens if token < 5] == [0, 4, 4, 2]


def test_members_are_found_nearest_and_whole():
    assert marked("Art, a party, and art by an artist", "artist", "art")[1:3] == (
        (28, 34),
        (18, 21),
    )
