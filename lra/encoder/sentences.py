"""Sentences that come from no index: those of a training file, and a few plain ones."""

import re
from itertools import product
from typing import NamedTuple

from lra.errors import InputError


class Marked(NamedTuple):
    """A `Sentence` of no document."""

    text: str
    first: tuple[int, int]
    second: tuple[int, int]
    document: str = ""


def marked(text: str, first: str, second: str) -> Marked:
    """Find two members where they stand nearest, as whole words if they occur so, in any case."""
    for edge in (r"\b", ""):
        spans = (
            [found.span() for found in re.finditer(edge + re.escape(member) + edge, text, re.I)]
            for member in (first, second)
        )
        gaps = [(max(a[0] - b[1], b[0] - a[1]), a, b) for a, b in product(*spans)]
        if apart := [gap for gap in gaps if gap[0] >= 0]:
            return Marked(text, *min(apart)[1:])
    raise InputError(f"the text does not hold both {first!r} and {second!r}")


# Their mean is the centre of sentences for an adapter that was trained on none.
PLAIN_SENTENCES = [
    marked(*line.split("|"))
    for line in (
        "The old farmer sold his horse at the fair.|farmer|horse",
        "Lisbon is the largest city in Portugal.|Lisbon|Portugal",
        "Heavy rain caused a flood in the valley.|rain|flood",
        "In 1843 Ada Lovelace wrote to Charles Babbage about it.|Ada Lovelace|Charles Babbage",
        "She felt neither anger nor pity for him.|anger|pity",
        "Patients given aspirin reported less pain than before.|aspirin|pain",
        "The roof of the church was repaired last year.|roof|church",
        "It was a narrow street, but the square was wide.|narrow|wide",
        "Emma, a novel by Jane Austen, is set in a village.|Emma|Jane Austen",
        "Metals such as copper conduct heat well.|Metals|copper",
        "They cut the bread with a knife and ate.|cut|knife",
        "The company opened its first factory near the coast.|company|factory",
    )
]
