"""Inflecting by analogy, as in Auto:Autos :: Hand:Hände, with no grammar of the language.

The candidates are the other forms of C. The right one is spelt from C much as B is from A, or
else stands where B stands: Hände follows "die" and "beide", as Autos does.
"""

from itertools import takewhile

import numpy as np

from lra.arrays import Floats
from lra.corpus import Corpus, Language
from lra.pairs import Pair
from lra.words.affixes import Affixes
from lra.words.wordspace import WordSpace

_CANDIDATES = 24
_SHORTEST_STEM = 3
_LONGEST_ENDING = 4

WEIGHTS = {  # `python -m benchmarks.completion_weights forms` fits them.
    "regular": 2.5,
    "listed": 2.4,
    "lemma unlike B": -0.8,
    "ends like B": 1.4,
    "prefix unlike B": -1.5,
    "grows unlike B": -0.5,
    "frequency": 0.55,
    "stands where B does": 13.7,
    "stands where A does": -3.8,
}


def share_lemma(a: str, b: str, language: Language) -> bool:
    return a != b and not set(language.lemmas(a)).isdisjoint(language.lemmas(b))


def inflect_by_analogy(example: Pair, word: str, corpus: Corpus, space: WordSpace) -> str | None:
    """The form that is to `word` as B is to A, if B is a form of A or is spelt from it."""
    if not share_lemma(*example, corpus.language):
        return _derived(example, word, corpus)
    forms, found = clues(example, word, corpus, space)
    if not forms:
        return None
    scores = sum(weight * found[name] for name, weight in WEIGHTS.items())
    return forms[int(np.argmax(scores))]


def _derived(example: Pair, word: str, corpus: Corpus) -> str | None:
    """What no dictionary links, as König:Königin, holds only if the corpus has the result."""
    change = Affixes.between(*example)
    stem = len(example.a) - len(change.old_start) - len(change.old_end)
    if stem < max(_SHORTEST_STEM, len(max(example, key=len)) / 2):
        return None
    form = change.applied(word)
    return form if form and form != word and corpus.frequencies([form])[0] else None


def clues(
    example: Pair, word: str, corpus: Corpus, space: WordSpace
) -> tuple[list[str], dict[str, Floats]]:
    """The forms that may answer, and what speaks for each."""
    (a, b), language = example, corpus.language
    change = Affixes.between(a, b)
    regular = change.applied(word)
    listed = language.relatives(word)
    asked = sorted({*listed, regular or word} - {word})
    counts = dict(zip(asked, corpus.frequencies(asked), strict=True))
    possible = (form for form in asked if counts[form] or form in listed)
    forms = sorted(possible, key=lambda form: (form != regular, -counts[form]))[:_CANDIDATES]

    def is_lemma(form: str) -> bool:
        return form in language.lemmas(form)

    def context(form: str) -> Floats:
        return np.asarray(
            space.function.fold_in(corpus.nearby_words([[form]], space.function.sides))
        )

    ending = b[-min(len(change.new_end) + 1, _LONGEST_ENDING) :]
    near_a, near_b, *contexts = map(context, [a, b, *forms])
    found = {
        "regular": [form == regular for form in forms],
        "listed": [form in listed for form in forms],
        "lemma unlike B": [is_lemma(form) != is_lemma(b) for form in forms],
        "ends like B": [_shared_end(form, ending) for form in forms],
        "prefix unlike B": [
            Affixes.between(word, form).adds_prefix() != change.adds_prefix() for form in forms
        ],
        "grows unlike B": [abs(len(form) - len(word) - len(b) + len(a)) for form in forms],
        "frequency": [np.log1p(counts[form]) for form in forms],
        "stands where B does": [each @ near_b for each in contexts],
        "stands where A does": [each @ near_a for each in contexts],
    }
    return forms, {name: np.array(values, float) for name, values in found.items()}


def _shared_end(a: str, b: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, reversed(a), reversed(b))))
