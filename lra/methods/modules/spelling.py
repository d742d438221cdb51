"""The spelling module, for relations such as walk:walked, whose members have one stem."""

import functools
from collections.abc import Hashable, Sequence

import numpy as np

from lra.arrays import Floats
from lra.corpus import Language
from lra.methods.method import Grounds
from lra.methods.modules.module import Module, Scales, Signals, Stateless
from lra.pairs import Pair
from lra.words.affixes import Affixes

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
        """1 where both pairs make the same change, and 0 where they make different ones.

        Without tags, Auto:Autos and Hand:Hände can only be seen to be alike in part: each leads
        from a lemma to one of its forms.
        """
        pairs, language = [*left, *right], self.corpus.language
        changes = _agreement([change(pair, language) for pair in pairs], len(left))
        directions = _agreement([_direction(pair, language) for pair in pairs], len(left))
        return {"spelling": np.fmax(changes, directions / 2)}


def _agreement(kinds: Sequence[Hashable], rows: int) -> Floats:
    """Whether each of the first `rows` equals each of the rest. NaN where either is None."""
    numbers: dict[Hashable, int] = {}
    coded = np.array([numbers.setdefault(k, len(numbers)) if k else np.nan for k in kinds])
    return np.asarray(1 - np.sign(abs(coded[:rows, None] - coded[rows:])))


@functools.lru_cache(maxsize=1 << 14)
def change(pair: Pair, language: Language) -> Change | None:
    if pair.a == pair.b:
        return None
    if _direction(pair, language):
        return _affixes(pair)
    return _inflection(pair, language) or _suffix(pair) or _prefix(pair)


def _direction(pair: Pair, language: Language) -> tuple[bool, bool] | None:
    """Which members are the lemma, if they share one whose forms have no tags."""
    shared = set(language.lemmas(pair.a)) & set(language.lemmas(pair.b))
    if language.has_tags or pair.a == pair.b or not shared:
        return None
    return pair.a in shared, pair.b in shared


def _affixes(pair: Pair) -> Change:
    old_start, new_start, old_end, new_end = affixes = Affixes.between(*pair)
    if not any(affixes):  # Only the stem changes, as in Vater:Väter.
        return pair
    a, b = (
        f"{start}-{end}" if start or end else ""
        for start, end in [(old_start, old_end), (new_start, new_end)]
    )
    return a, b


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
