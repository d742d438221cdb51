"""Fit the hybrid's weights, and write them to lra/methods/weights.json.

    python -m benchmarks.weights DATA [--eval FOLDER]

They are the weights under which the right answers are likeliest, with a choice's probability
given by a softmax. The questions are U2's and generated ones. No others are looked at.
"""

import argparse
import json
import random
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import log_softmax
from tqdm import tqdm

from indexer.text.language import Language
from lra.evaluation.relations import generate_questions
from lra.files.questions import Question
from lra.files.rated import Relations, read_relations, split_relations
from lra.methods import weights
from lra.words.wordnet import WordNet
from service.data.snapshot import Snapshot
from service.data.store import Store
from service.operations.evaluation import read_items
from service.settings import Settings

RIDGE = 0.01
CHOICES = 5
SPELLING = 0.5  # These questions hardly ever turn on spelling, so this weight is set, not fitted.


@dataclass(frozen=True)
class Sheet:
    """Each signal for each question and choice. Absent choices are not `offered`."""

    signals: dict[str, NDArray[np.float64]]
    offered: NDArray[np.bool_]
    answers: NDArray[np.intp]


def matched(relations: Relations, wordnet: WordNet, count: int) -> list[Question]:
    """Questions whose choices all have the stem's parts of speech, as an examiner's do."""

    def part(word: str) -> int:
        senses, priors = wordnet.senses_of(word, Language())
        return int(np.bincount(wordnet.parts[senses], priors**2, 4).argmax())

    parts = {pair: tuple(map(part, pair)) for pairs in relations.values() for pair in pairs}
    generator, questions = random.Random(0), list[Question]()
    while len(questions) < count:
        own = generator.choice(list(relations.values()))
        stem, answer = generator.sample(own[:15], 2)
        like = [p for p in parts if parts[p] == parts[stem] and set(p).isdisjoint(stem)]
        if answer in like and len(others := [p for p in like if p not in own]) >= 10:
            questions.append(Question(stem, (answer, *generator.sample(others, CHOICES - 1)), 0))
    return questions


def sheet(snapshot: Snapshot, questions: Sequence[Question], encoder: bool) -> Sheet:
    hybrid = snapshot.hybrid(encoder)
    signals: dict[str, NDArray[np.float64]] = {}
    for start in tqdm(range(0, len(questions), 50), unit="batch"):
        batch = questions[start : start + 50]
        stems, choices = [q.stem for q in batch], [pair for q in batch for pair in q.choices]
        found = {
            s: z for each in hybrid.standardised(stems, choices).values() for s, z in each.items()
        }
        found["lra alone"] = snapshot.lra.similarities(stems, choices)
        found["vsm alone"] = snapshot.vsm.similarities(stems, choices)
        row = np.repeat(range(len(batch)), [len(q.choices) for q in batch])
        column = np.concatenate([range(len(q.choices)) for q in batch])
        for name, values in found.items():
            table = signals.setdefault(name, np.full((len(questions), CHOICES), np.nan))
            table[start + row, column] = values[row, np.arange(len(choices))]
    offered = np.array([np.arange(CHOICES) < len(q.choices) for q in questions])
    for name in ("lra alone", "vsm alone"):  # As in `probabilities`.
        signals[name] = np.fmax(signals[name], np.fmin.reduce(signals[name], 1, keepdims=True))
    return Sheet(signals, offered, np.array([q.answer for q in questions]))


def fit(
    names: Sequence[str], sheets: Sequence[tuple[float, Sheet]], ridge: float
) -> dict[str, float]:
    tables = [np.nan_to_num(np.stack([s.signals[n] for n in names], axis=2)) for _, s in sheets]

    def logs(w: NDArray[np.float64]) -> list[NDArray[np.float64]]:
        return [
            log_softmax(np.where(each.offered, table @ w, -np.inf), axis=1)
            for table, (_, each) in zip(tables, sheets, strict=True)
        ]

    def loss(w: NDArray[np.float64]) -> float:
        return ridge * float(w @ w) - sum(
            share * float(np.take_along_axis(found, each.answers[:, None], 1).mean())
            for found, (share, each) in zip(logs(w), sheets, strict=True)
        )

    best = minimize(loss, np.zeros(len(names)), bounds=[(0, None)] * len(names)).x
    return dict(zip(names, best.round(3).tolist(), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--eval", type=Path, default=Path("../shared/eval"))
    options = parser.parse_args()
    snapshot = Store(Settings(data=options.data, cache_pairs=20_000)).snapshot()
    wordnet = snapshot.model.basis.wordnet or parser.error("the model was built without WordNet")
    relations = read_relations(options.eval / "relations.tsv")
    _, held_out = split_relations(relations)
    relations = {name: pairs for name, pairs in relations.items() if len(pairs) >= 10}

    # Pairs of one generated relation share topics, as those of real analogies seldom do. So U2
    # counts for more than its size. The encoder is judged only on relations that it has not seen.
    u2 = sheet(snapshot, read_items(options.eval / "u2.jsonl")[1], encoder=True)
    with_encoder = [
        (0.6, u2),
        (0.4, sheet(snapshot, generate_questions(held_out, 600), encoder=True)),
    ]
    without = [
        (0.5, u2),
        (0.35, sheet(snapshot, matched(relations, wordnet, 2000), encoder=False)),
        (0.15, sheet(snapshot, generate_questions(relations, 1500), encoder=False)),
    ]
    fitted = {
        method: {method: fit([f"{method} alone"], without, 0)[f"{method} alone"]}
        for method in ("lra", "vsm")
    }
    for encoder, sheets in [(False, without), (True, with_encoder)]:
        modules = snapshot.hybrid(encoder).standardised(*[[relations["1a"][0]]] * 2)
        for lexicon in (True, False):
            left_out = ["spelling"] if lexicon else ["spelling", "lexicon"]
            names = [
                name for module in modules if module not in left_out for name in modules[module]
            ]
            fitted[weights.variant(lexicon, encoder)] = {
                **fit(names, sheets, RIDGE),
                "spelling": SPELLING,
            }
    weights.FILE.write_text(json.dumps(fitted, indent=2) + "\n")


if __name__ == "__main__":
    main()
