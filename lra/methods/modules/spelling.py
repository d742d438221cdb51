"""The spelling module, for relations such as walk:walked, whose members have one stem."""

import functools
from collections.abc import Sequence

import numpy as np

from lra.corpus import Language
from lra.methods.method import Grounds
from lra.methods.modules.module import Module, Scales, Signals, Stateless
from lra.pairs import Pair

_SHORTEST_STEM = 3
_LONGEST_AFFIX = 5

Change = tuple[str, str]  # What marks each member, and "" for a bare stem.


class Spelling(Module[Stateless]):
    name = "spelling"
    weight = 0.5  # The questions that weights are fitted on hardly ever turn on spelling.

    def scales(self, left: Sequence[Pair], right: Sequence[Pair]) -> Scales:
        return {"spelling": [0, 0.1]}

    def knows(self, member: str) -> bool:
        return bool(self.corpus.language.listed_lemmas(member))

    def grounds(self, pair: Pair) -> Grounds:
        if found := change(pair, self.corpus.language):
            first, second = (mark or "the stem" for mark in found)
            return Grounds(f"{pair} changes {first} to {second}")
        return Grounds(f"the members of {pair} share no stem")

    def signals(self, left: Sequence[Pair], right: Sequence[Pair]) -> Signals:
        """1 where both pairs make the same change, and 0 where they make different ones."""
        numbers: dict[Change, int] = {}
        changes = (change(pair, self.corpus.language) for pair in [*left, *right])
        kinds = np.array([numbers.setdefault(c, len(numbers)) if c else np.nan for c in changes])
        return {"spelling": 1 - np.sign(abs(kinds[: len(left), None] - kinds[len(left) :]))}


@functools.lru_cache(maxsize=1 << 14)
def change(pair: Pair, language: Language) -> Change | None:
    if pair.a == pair.b:
        return None
    return _inflection(pair, language) or _suffix(pair) or _prefix(pair)


def _inflection(pair: Pair, language: Language) -> Change | None:
    for base in sorted(set(language.lemmas(pair.a)) & set(language.lemmas(pair.b))):
        tags = {base: ""}
        for tag, forms in sorted(language.inflections(base).items()):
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
