"""The spelling module, for relations such as walk:walked, whose members have one stem."""

import functools
from collections.abc import Sequence

import numpy as np

from lra.measures.modules.module import Signals
from lra.pairs import Pair
from lra.words.inflection import inflections, lemmas

_SHORTEST_STEM = 3
_LONGEST_AFFIX = 5

Change = tuple[str, str]  # What marks each member, and "" for a bare stem.


class Spelling:
    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        """1 where both pairs make the same change, and 0 where they make different ones."""
        numbers: dict[Change, int] = {}
        changes = map(change, [*left, *right])
        kinds = np.array([numbers.setdefault(c, len(numbers)) if c else np.nan for c in changes])
        return {"spelling": 1 - np.sign(abs(kinds[: len(left), None] - kinds[len(left) :]))}


@functools.lru_cache(maxsize=1 << 14)
def change(pair: Pair) -> Change | None:
    return None if pair.a == pair.b else _inflection(pair) or _suffix(pair) or _prefix(pair)


def _inflection(pair: Pair) -> Change | None:
    for base in sorted(set(lemmas(pair.a)) & set(lemmas(pair.b))):
        tags = {base: ""}
        for tag, forms in sorted(inflections(base).items()):
            tags = dict.fromkeys(forms, {"VBZ": "NNS", "VBN": "VBD"}.get(tag, tag)) | tags
        if pair.a in tags and pair.b in tags:
            return tags[pair.a], tags[pair.b]
    return None


def _suffix(pair: Pair) -> Change | None:
    """Its last letters name a suffix, whatever became of the joint: kind-ness, happ-iness."""
    short, long = sorted(map(len, pair))
    stem = max(_SHORTEST_STEM + 1, short - 1, long - _LONGEST_AFFIX)
    if pair.a[:stem] != pair.b[:stem]:
        return None
    a, b = (f"-{word[-2:]}" if len(word) == long else "" for word in pair)
    return a, b


def _prefix(pair: Pair) -> Change | None:
    short, long = sorted(pair, key=len)
    if not long.endswith(short) or len(short) < max(_SHORTEST_STEM, len(long) - _LONGEST_AFFIX):
        return None
    return pair.a.removesuffix(short), pair.b.removesuffix(short)
