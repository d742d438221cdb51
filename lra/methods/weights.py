"""The weights that `benchmarks/weights.py` fits, and the probabilities that they give."""

import functools
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.special import softmax

from lra.arrays import Floats

FILE = Path(__file__).with_name("weights.json")

Weights = Mapping[str, Sequence[float]]
"""Each signal's weight in the log of a choice's odds: for ordinary words, and for names."""


def sharpness(method: str) -> float:
    """The weight of a method that has just one signal."""
    return float(fitted()["sharpness"][method])


@functools.cache
def weights_for(modules: frozenset[str], encoder: str | None = None) -> Weights:
    """Those fitted for these modules and this language model, or else for the nearest such."""
    nearest = min(
        fitted()["hybrids"],
        key=lambda each: (len(modules ^ set(each["modules"])), each.get("encoder") != encoder),
    )
    return dict(nearest["weights"])


def probabilities(scores: Floats, sharpness: float, unknown: Sequence[bool]) -> Floats:
    """That each choice is the answer. All are NaN if none has a score.

    A choice with no score has half the odds of the worst that has one, since a true pair may well
    have no phrase. If it has a word that is `unknown` too, it has none.
    """
    if np.isnan(scores).all():
        return scores
    logits = sharpness * scores
    unscored = np.where(unknown, -np.inf, np.nanmin(logits) - np.log(2))
    return np.asarray(softmax(np.where(np.isnan(scores), unscored, logits)))


@functools.cache
def fitted() -> dict[str, Any]:
    return dict(json.loads(FILE.read_bytes()))
