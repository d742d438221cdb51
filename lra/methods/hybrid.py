"""The hybrid that the paper predicts would beat any one method: a weighted mean of signals."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lra.arrays import Floats
from lra.interruption import checkpoint
from lra.methods.fitted import Fitted
from lra.methods.method import Grounds, MethodName
from lra.methods.modules.module import Materials, Module, Signals
from lra.methods.paper import Lra
from lra.methods.served import ServedMethod
from lra.methods.weights import Weights, weights_for
from lra.pairs import Pair


@dataclass(frozen=True)
class Hybrid(ServedMethod):
    """Each signal is standardised by its mean and spread among unrelated pairs.

    So unrelated pairs score about 0, and that is what a signal with no evidence counts as.

    A signal has two weights. Ordinary words meet by chance in many sentences, and dictionaries and
    language models know them well. Names and special terms are known only from the few sentences
    that hold them. A comparison takes the first weight or the second, or their mean if it has one
    pair of each kind.
    """

    name: MethodName
    materials: Materials
    fitted: Mapping[str, Fitted]
    weights: Weights

    @classmethod
    def of(cls, materials: Materials, modules: Mapping[str, Fitted]) -> "Hybrid":
        encoder = materials.encoder
        used = {
            name: each for name, each in modules.items() if encoder or not each.kind.uses_encoder
        }
        listed = weights_for(frozenset(used), encoder.model if encoder else None)
        weights = {
            signal: listed.get(signal, [each.kind.weight] * 2)
            for each in used.values()
            for signal in each.scales
        }
        return cls("hybrid+encoder" if encoder else "hybrid", materials, used, weights)

    @property
    def modules(self) -> dict[str, Module[Any]]:
        return {name: each.kind(self.materials, each.state) for name, each in self.fitted.items()}

    @property
    def patterned(self) -> Lra:
        return self.materials.lra

    @property
    def sharpness(self) -> float:
        return sum(for_words for for_words, _ in self.weights.values())

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        return total(self.parts(left, right))

    def parts(self, left: Sequence[Pair], right: Sequence[Pair]) -> dict[str, Floats]:
        left, right = map(self.patterned.usual, (left, right))
        special = np.add.outer(self.special(left), self.special(right)) / 2
        return {
            name: total({s: z * self._share(s, special) for s, z in found.items()})
            for name, found in self.standardised(left, right).items()
        }

    def standardised(self, left: Sequence[Pair], right: Sequence[Pair]) -> dict[str, Signals]:
        """A model that is older than a signal has no scale for it, and goes without."""
        found = {}
        for name, module in self.modules.items():
            checkpoint()
            signals, scales = module.signals(left, right), self.fitted[name].scales
            found[name] = {s: (signals[s] - mean) / spread for s, (mean, spread) in scales.items()}
        return found

    def special(self, pairs: Sequence[Pair]) -> Floats:
        """1 for a pair with a name or term that no module has as an ordinary word, else 0."""
        modules = self.modules.values()
        members = {member for pair in pairs for member in pair}
        ordinary = {member for member in members if any(each.knows(member) for each in modules)}
        return np.array([not ordinary.issuperset(pair) for pair in pairs], np.float64)

    def vectors(self, pairs: Sequence[Pair]) -> Floats:
        """The signals that are dot products, end to end, each at its share of a score."""
        pairs = self.patterned.usual(pairs)
        special, blocks = self.special(pairs)[:, None], []
        for name, module in self.modules.items():
            scales = self.fitted[name].scales
            for signal, rows in module.vectors(pairs).items():
                if signal in scales and any(self.weights[signal]):
                    blocks.append(rows * np.sqrt(self._share(signal, special) / scales[signal][1]))
        return np.nan_to_num(np.hstack(blocks))

    def grounds(self, pair: Pair) -> dict[str, Grounds]:
        (pair,) = self.patterned.usual([pair])
        return {name: module.grounds(pair) for name, module in self.modules.items()}

    def why_no_score(self, pairs: Sequence[Pair]) -> str:
        return "a word of each comparison is unknown to every module: check the spelling"

    def _share(self, signal: str, special: Floats) -> Floats:
        for_words, for_names = self.weights[signal]
        return (for_words + special * (for_names - for_words)) / self.sharpness


def total(parts: Mapping[str, Floats]) -> Floats:
    """The sum of those that have evidence, and NaN where none has."""
    stacked = np.array(list(parts.values()))
    return np.where(np.isnan(stacked).all(axis=0), np.nan, np.nansum(stacked, axis=0))
