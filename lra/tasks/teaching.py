"""A classifier that is taught by labelled pairs: a logistic regression on the hybrid's vectors.

Beside the labels it has a class for none of them. That is taught by pairs mined from the corpus,
and by the examples' members in the wrong company, which are of the right kinds but have no text.
"""

import random
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit, log_softmax, logsumexp, softmax

from lra.arrays import Floats, unit
from lra.interruption import checkpoint
from lra.methods.hybrid import Hybrid
from lra.model import Rows
from lra.pairs import Pair
from lra.progress import Progress, in_batches, silent, tracked

FOLDS = 5
_DECAY = 0.03
_REFUSED = 0.03  # The share of held-out examples with the right label that may be refused.
_STEEP = 9  # The log odds that a typical example has one of the labels.
_STRANGERS = range(40, 201)
_EMPHASIS = {"reader": 2.0, "encoder": 1.5, "context": 1.5}

Numbers = NDArray[np.intp]


@dataclass(frozen=True)
class Scores:
    """By cross-validation. `accuracy` is of the likeliest label, whether it is refused or not."""

    accuracy: float
    refused: float
    strangers_refused: float
    calibration_error: float


@dataclass(frozen=True)
class Classifier:
    """`weights` has a column for each label and a last one for none, and a last row of biases.

    `sharpness` calibrates the choice among the labels. `gate` has the slope and the bias that turn
    the labels' lead over none into the log odds that a pair has one of them.
    """

    weights: NDArray[np.float32]
    sharpness: float
    gate: list[float]
    scores: Scores

    def classify(self, vectors: Floats) -> tuple[Numbers, Floats]:
        """Each pair's label or -1 for none, and the probability of that. NaN is no evidence."""
        logits = vectors @ self.weights[:-1] + self.weights[-1]
        among = softmax(self.sharpness * logits[:, :-1], axis=1)
        any_label = expit(self.gate[0] * _lead(logits) + self.gate[1])
        is_known = vectors.any(axis=1)
        labels = np.where((any_label >= 0.5) & is_known, among.argmax(axis=1), -1)
        probabilities = np.where(labels < 0, 1 - any_label, any_label * among.max(axis=1))
        return labels, np.where(is_known, probabilities, np.nan)


def features(method: Hybrid, pairs: Sequence[Pair], progress: Progress = silent) -> Floats:
    """The modules' vectors end to end. The weights that suit analogies are left out."""

    def of(batch: Sequence[Pair]) -> Floats:
        blocks = []
        for name, module in method.modules.items():
            found = module.vectors(method.patterned.usual(batch))
            scale = _EMPHASIS.get(name, 1.0) / np.sqrt(len(found) or 1)
            blocks += [scale * unit(np.nan_to_num(rows)) for rows in found.values()]
        return np.hstack(blocks)

    return np.vstack([of(batch) for batch in in_batches(pairs, 20, "Reading pairs", progress)])


def strangers(pairs: Sequence[Pair], mined: Rows) -> list[Pair]:
    """Pairs that most likely have none of the relations."""
    size = min(max(len(pairs) // 2, _STRANGERS[0]), _STRANGERS[-1])
    generator = random.Random(0)
    drawn = [mined[row] for row in generator.sample(range(len(mined)), min(size, len(mined)))]
    mixed = [Pair(generator.choice(pairs).a, generator.choice(pairs).b) for _ in range(size // 2)]
    taught = set(map(frozenset, pairs))
    found = [*(pair.reversed() if n % 2 else pair for n, pair in enumerate(drawn)), *mixed]
    return [pair for pair in dict.fromkeys(found) if frozenset(pair) not in taught]


def teach(
    vectors: Floats, labels: Numbers, folds: Numbers, others: Floats, progress: Progress = silent
) -> Classifier:
    """`labels` and `folds` number the examples' from 0. `others` are the strangers' vectors."""
    none = labels.max() + 1
    rows = np.vstack([vectors, others])
    classes = np.append(labels, np.full(len(others), none))
    folds = np.append(folds, np.arange(len(others)) % FOLDS)
    # There are fewer pairs than dimensions, so the regression is done in the space that they span.
    centre = rows.mean(axis=0)
    values, axes = np.linalg.eigh((rows - centre) @ (rows - centre).T)
    values, axes = values[values > 1e-6], axes[:, values > 1e-6]
    points = axes * np.sqrt(values)

    held_out = np.zeros((len(rows), none + 1))
    for fold in tracked(range(FOLDS), FOLDS, "Cross-validating", progress):
        weights, biases = _regression(points[folds != fold], classes[folds != fold], none + 1)
        held_out[folds == fold] = points[folds == fold] @ weights + biases
    weights, biases = _regression(points, classes, none + 1)
    weights = (rows - centre).T @ (axes / np.sqrt(values) @ weights)
    stacked = np.vstack([weights, biases - centre @ weights]).astype(np.float32)
    return Classifier(
        stacked, *_calibrated(held_out[: len(labels)], labels, held_out[len(labels) :])
    )


def folds_of(pairs: Sequence[Pair], labels: Numbers) -> Numbers:
    """Each label is spread evenly, and a pair that is listed twice stays in one fold."""
    order = random.Random(0).sample(range(len(pairs)), len(pairs))
    dealt = dict.fromkeys(pairs[n] for n in sorted(order, key=labels.__getitem__))
    fold = {pair: turn % FOLDS for turn, pair in enumerate(dealt)}
    return np.array([fold[pair] for pair in pairs])


def _regression(points: Floats, classes: Numbers, size: int) -> tuple[Floats, Floats]:
    points = np.column_stack([points, np.ones(len(points))])
    wanted = np.eye(size)[classes]

    def loss(flat: Floats) -> tuple[float, Floats]:
        checkpoint()
        weights = flat.reshape(-1, size)
        logs = log_softmax(points @ weights, axis=1)
        slope = points.T @ (np.exp(logs) - wanted) + _DECAY * weights
        return _DECAY / 2 * flat @ flat - (wanted * logs).sum(), slope.ravel()

    start = np.zeros(points.shape[1] * size)
    fitted = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 200}).x
    return fitted.reshape(-1, size)[:-1], fitted.reshape(-1, size)[-1]


def _lead(logits: Floats) -> Floats:
    return np.asarray(logsumexp(logits[:, :-1], axis=1) - logits[:, -1])


def _calibrated(own: Floats, labels: Numbers, others: Floats) -> tuple[float, list[float], Scores]:
    """From the logits of the held-out examples and strangers."""
    size, doubt = own.shape[1] - 1, 1 / (len(labels) + 2)  # A few successes prove no certainty.
    wanted = np.eye(size)[labels] * (1 - doubt) + doubt / size
    sharpness = minimize_scalar(
        lambda by: -(wanted * log_softmax(by * own[:, :-1], axis=1)).sum(), bounds=(0.05, 5)
    ).x
    among = softmax(sharpness * own[:, :-1], axis=1)
    is_right = among.argmax(axis=1) == labels

    leads, theirs = _lead(own), _lead(others)
    bar = np.quantile(leads[is_right] if is_right.any() else leads, _REFUSED, method="lower")
    # Where few strangers come near the examples, there is room for weaker ones than were taught.
    bar -= max(bar - np.quantile(theirs, 0.75), 0) / 2 + 1e-6 if len(theirs) else 1
    slope = _STEEP / max(np.median(leads) - bar, 1e-3)

    kept = leads >= bar
    stated = (expit(slope * (leads - bar)) * among.max(axis=1))[kept]
    error = (
        np.abs(np.bincount((stated * 5).astype(int), stated - is_right[kept])).sum() / kept.sum()
    )
    refused = (theirs < bar).sum() / max(len(theirs), 1)
    scores = Scores(
        *(round(float(x), 4) for x in (is_right.mean(), 1 - kept.mean(), refused, error))
    )
    return float(sharpness), [float(slope), float(-slope * bar)], scores
