"""Combining modules: a weighted mean of their signals, each on a scale that is fixed beforehand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lra.arrays import Floats
from lra.methods.modules.module import Module, Signals
from lra.pairs import Pair


@dataclass(frozen=True)
class Hybrid:
    """`scales` has each signal's mean and standard deviation among unrelated pairs.

    So unrelated pairs score about 0, and that is what a signal with no evidence counts as.
    """

    modules: Mapping[str, Module]
    scales: Mapping[str, Sequence[float]]
    weights: Mapping[str, float]

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        return total(self.parts(left, right))

    def parts(self, left: Sequence[Pair], right: Sequence[Pair]) -> dict[str, Floats]:
        """What each module adds to the similarity."""
        whole = sum(self.weights.values())
        return {
            name: total({signal: z * self.weights[signal] / whole for signal, z in found.items()})
            for name, found in self.standardised(left, right).items()
        }

    def standardised(self, left: Sequence[Pair], right: Sequence[Pair]) -> dict[str, Signals]:
        return {
            name: {
                signal: (values - self.scales[signal][0]) / self.scales[signal][1]
                for signal, values in module.signals(left, right).items()
            }
            for name, module in self.modules.items()
        }

    def only(self, *names: str) -> "Hybrid":
        return replace(self, modules={name: self.modules[name] for name in names})


def total(parts: Mapping[str, Floats]) -> Floats:
    """The sum of those that have evidence, and NaN where none has."""
    stacked = np.array(list(parts.values()))
    return np.where(np.isnan(stacked).all(axis=0), np.nan, np.nansum(stacked, axis=0))
