"""What a sentence says around two members, as sums of the corpus's own word vectors."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lra.arrays import unit
from lra.corpus import Language, Sentence
from lra.words.wordspace import WordSpace

Views = dict[str, NDArray[np.float32]]
"""Unit vectors, or zeros, of several kinds. A view of two rows has one for each member."""

_DIMENSIONS = 150  # Of each space.
_AROUND, _SENTENCE = 3, 6  # Words on each side of a member, and of the two together.

# The rank at which a word counts for half. Between the members, "of" and "by" say much.
_HALF_BETWEEN, _HALF_AROUND, _HALF_SENTENCE = 30, 100, 300


def views(sentence: Sentence, space: WordSpace, language: Language) -> Views:
    text, backward = sentence.text, sentence.first > sentence.second
    (start, gap), (gap_end, end) = spans = sorted([sentence.first, sentence.second])
    before, between, after = map(language.words, (text[:start], text[gap:gap_end], text[end:]))

    def summed(words: Sequence[str], half: int) -> NDArray[np.floating]:
        rows = np.array([r for word in words if (r := space.row(word, language)) is not None], int)
        weights = (rows + 10) / (rows + 10 + half)  # Rows are in order of frequency.
        both = (space.function, space.domain)
        return np.hstack(
            [weights @ unit(s.vectors[rows] - s.centre)[:, :_DIMENSIONS] for s in both]
        )

    joint = summed(between, _HALF_BETWEEN)
    found = {
        "between": [joint],
        "order": [joint, 0 * joint],
        "around": [
            summed(before[-_AROUND:] + between[:_AROUND], _HALF_AROUND),
            summed(between[-_AROUND:] + after[:_AROUND], _HALF_AROUND),
        ],
        "sentence": [summed(before[-_SENTENCE:] + between + after[:_SENTENCE], _HALF_SENTENCE)],
        "capitals": [_case(text[at]) for at, _ in spans],
    }
    return {
        name: scaled(np.array(rows[::-1] if backward else rows)) for name, rows in found.items()
    }


def turned(found: Views) -> Views:
    """Those of the reversed pair."""
    return {name: rows[::-1] for name, rows in found.items()}


def scaled(view: NDArray[np.floating]) -> NDArray[np.float32]:
    return unit(view.ravel()).reshape(view.shape).astype(np.float32)


def _case(initial: str) -> NDArray[np.floating]:
    return np.array([initial.isupper(), initial.islower(), initial.isdigit()], np.float32)
