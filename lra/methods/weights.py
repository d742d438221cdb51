"""The weights that `benchmarks/weights.py` fits, and the probabilities that they give."""

import functools
import json
from pathlib import Path

import numpy as np
from scipy.special import softmax

from lra.arrays import Floats

FILE = Path(__file__).with_name("weights.json")


def variant(lexicon: bool, encoder: bool) -> str:
    return "hybrid" + "+encoder" * encoder + " without WordNet" * (not lexicon)


@functools.cache
def fitted() -> dict[str, dict[str, float]]:
    """For each method or `variant`, each signal's weight in the log of a choice's odds."""
    return dict(json.loads(FILE.read_bytes()))


def probabilities(scores: Floats, sharpness: float) -> Floats:
    """That each choice is the answer. One with no score is as likely as the worst that has one."""
    return np.asarray(softmax(sharpness * np.fmax(scores, np.fmin.reduce(scores))))
