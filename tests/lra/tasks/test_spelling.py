from types import SimpleNamespace

import pytest

from indexer.text.language import Language
from lra.tasks.spelling import inflect_like
from lra.words.inflection import one_lemma

CORPUS = SimpleNamespace(language=Language(), frequencies=lambda words: [1] * len(words))


@pytest.mark.parametrize("analogy", ["feeding fed building built", "ate eats drove drives"])
def test_a_form_that_is_also_a_lemma_still_inflects(analogy):
    a, b, c, d = analogy.split()
    assert one_lemma(a, b, CORPUS.language)
    assert inflect_like(a, b, c, CORPUS) == d
