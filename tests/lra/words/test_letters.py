from types import SimpleNamespace

import numpy as np
import pytest

from lra.progress import silent
from lra.words.thesaurus import unusual
from lra.words.vocabulary import read_vocabulary


def vocabulary_of(words, capitalised=(), capitalises_nouns=False, listed=()):
    language = SimpleNamespace(
        lemma=str,
        listed_lemmas=lambda word: [word] * (word in listed),
        capitalises_nouns=capitalises_nouns,
    )

    class Corpus(list):
        vocabulary = list.__iter__

    counts = np.full(len(words), 10)
    corpus = Corpus([(words, counts, counts * np.isin(words, capitalised))])
    corpus.language = language
    return read_vocabulary(corpus, 100, silent)


@pytest.mark.parametrize("word", ["किताब", "घर", "வீடு", "水", "집", "بيت", "col·legi", "haus"])
def test_a_word_of_any_script_is_content(word):
    assert vocabulary_of([word]).content() == [word]
    assert not unusual(word)


@pytest.mark.parametrize("word", ["of", "né", "の", "h2o", "१२३", "don't"])
def test_short_words_and_numbers_are_not(word):
    assert vocabulary_of([word]).content() == []
    assert unusual(word)


@pytest.mark.parametrize(("german", "names"), [(True, {"effi"}), (False, {"effi", "haus"})])
def test_a_capital_makes_no_name_of_a_german_noun(german, names):
    words = ["effi", "haus", "geht", "ins", "alte"]
    assert vocabulary_of(words, words[:2], german, listed=words[1:]).names == names
