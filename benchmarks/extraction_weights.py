"""Fit lra/extraction/weights.json: how much each cheap signal says of a sighting.

    python -m benchmarks.extraction_weights DATA datasets/in-text/{wiki,nouns}-fit.jsonl

DATA holds those files' sentences beside the starter corpus, and a model. From five examples of a
relation, the weights should put its other pairs among the best sightings that a scan finds.
"""

import json
import random
from pathlib import Path

import click
import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logsumexp

from benchmarks.gold import Gold, read_relations
from lra.extraction import likeness
from lra.extraction.candidates import scan
from lra.extraction.profile import Profile
from lra.extraction.sightings import Sightings
from service import Engine
from service.operations.relational.extraction import text_of

TOP, SAMPLED, DECAY = 100, 2000, 0.003


def episode(text, pairs, seed):
    """The signals of the sightings that are in the gold, and of those that are not."""
    examples = random.Random(seed).sample(pairs, 5)
    profile = Profile(text.examples(examples), text.embedding)
    found = Sightings(list(map(text.marked, scan(text, profile, ((), ()), 2000))), text.embedding)
    signals = dict(likeness.signals(found, profile))
    rows = np.array(list(signals.values()), np.float32).T
    keys = list(map(found.keys, range(len(found))))
    right, given = (Gold(list(map(text.keys, each))).holds(keys) for each in (pairs, examples))
    return list(signals), rows[right & ~given], rows[~right]


def fit(episodes):
    """Maximise the log of the right sightings that outscore the `TOP` best wrong ones, smoothed."""
    generator, weights = np.random.default_rng(0), np.zeros(episodes[0][0].shape[1])

    def loss(weights, samples):
        total, slope = DECAY * weights @ weights, 2 * DECAY * weights
        for right, wrong, log_counts in samples:
            scores = wrong @ weights + log_counts
            bar = logsumexp(scores)
            above = expit(right @ weights - bar + np.log(TOP))
            pull = above * (1 - above) / above.sum()
            total -= np.log(above.sum()) / len(samples)
            slope += (pull.sum() * np.exp(scores - bar) @ wrong - pull @ right) / len(samples)
        return total, slope

    for _ in range(3):  # The wrong ones are too many: take the hardest, and a sample of the rest.
        samples = []
        for right, wrong in episodes:
            order = np.argsort(-(wrong @ weights), kind="stable")
            taken = np.append(order[:SAMPLED], generator.choice(order[SAMPLED:], SAMPLED))
            log_counts = np.repeat([0, np.log(len(order) / SAMPLED - 1)], SAMPLED)
            samples.append((right, wrong[taken], log_counts))
        bounds = [(0, None)] * len(weights)
        weights = minimize(loss, weights, (samples,), jac=True, bounds=bounds).x
    return weights


@click.command()
@click.argument("data")
@click.argument("files", nargs=-1, required=True, type=Path)
def main(data, files):
    text = text_of(Engine(data)._store.snapshot())
    relations = [pairs for pairs in read_relations(files).values() if len(pairs) > 600]
    found = [episode(text, pairs, seed) for pairs in relations for seed in range(3)]
    weights = fit([(right, wrong) for _, right, wrong in found if len(right)])
    fitted = json.dumps(dict(zip(found[0][0], weights.round(2).tolist(), strict=True)), indent=2)
    Path(likeness.__file__).with_name("weights.json").write_text(fitted + "\n")
    print(fitted)


if __name__ == "__main__":
    main()
