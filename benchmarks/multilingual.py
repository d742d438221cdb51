"""A multilingual model, untuned, beside the English encoder, on German analogies. It needs torch.

    python -m benchmarks.multilingual datasets/domains/german

Each question has five choices. The wrong ones are pairs of other relations, and no word repeats.
"""

import argparse
import random
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from tabulate import tabulate
from transformers import AutoModel, AutoTokenizer

from benchmarks.encoder import share_right
from lra.encoder import BASE_MODEL, PairEncoder
from lra.files.questions import Question
from lra.files.textfile import read_lines
from lra.pairs import Pair, parse_pair

MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
OPPOSITES = "opposites"
PAIRS_PER_RELATION = 30
QUESTIONS = 500


def relations(folder: Path) -> dict[str, list[Pair]]:
    found, name = defaultdict(dict), OPPOSITES
    for file in ("semantic_op.questions", "syntactic.questions"):
        for line in read_lines(folder / file):
            if line.startswith(":"):
                name = line
            elif len(words := line.split()) == 4:
                found[name] |= dict.fromkeys([parse_pair(words[:2]), parse_pair(words[2:])])
    rng = random.Random(0)
    return {
        name: rng.sample(list(pairs), min(len(pairs), PAIRS_PER_RELATION))
        for name, pairs in found.items()
    }


def questions(pairs: dict[str, list[Pair]], stems: list[str]) -> Iterator[Question]:
    rng, made = random.Random(0), 0
    while made < QUESTIONS:
        name = rng.choice(stems)
        others = rng.sample([other for other in pairs if other != name], 4)
        stem, *choices = (rng.choice(pairs[each]) for each in (name, name, *others))
        if len({*stem, *(word for choice in choices for word in choice)}) == 12:
            made += 1
            shuffled = rng.sample(choices, len(choices))
            yield Question(stem, tuple(shuffled), shuffled.index(choices[0]))


def untuned(model: str, pairs: list[Pair]) -> dict[str, np.ndarray]:
    """Two ways to a pair's vector, from the mean states of the members in the upper layers."""
    tokenizer, network = AutoTokenizer.from_pretrained(model), AutoModel.from_pretrained(model)
    batch = tokenizer([[*pair] for pair in pairs], is_split_into_words=True, padding=True)
    with torch.inference_mode():
        inputs = {name: torch.tensor(value) for name, value in batch.items()}
        states = torch.stack(network(**inputs, output_hidden_states=True).hidden_states[-5:-2])
    owners = np.array([batch.word_ids(number) for number in range(len(pairs))])
    a, b = (
        states.mean(dim=0).numpy().mean(axis=1, where=(owners == member)[..., None])
        for member in (0, 1)
    )
    ways = {"B − A": b - a, "A and B": np.hstack([a, b])}
    centred = {name: rows - rows.mean(axis=0) for name, rows in ways.items()}
    return {name: rows / np.linalg.norm(rows, axis=1)[:, None] for name, rows in centred.items()}


def main(folder: Path, model: str) -> None:
    by_relation = relations(folder)
    pairs = list(dict.fromkeys(pair for each in by_relation.values() for pair in each))
    sets = {
        "Opposites": list(questions(by_relation, [OPPOSITES])),
        "Inflections": list(questions(by_relation, [*by_relation][1:])),
    }
    systems = {f"{model}, {way}": rows for way, rows in untuned(model, pairs).items()}
    systems[f"{BASE_MODEL}, with its adapter"] = PairEncoder(BASE_MODEL).vectors(pairs)
    table = []
    for system, rows in systems.items():

        def encode(asked: list[Pair], rows: np.ndarray = rows) -> np.ndarray:
            return rows[[pairs.index(pair) for pair in asked]]

        table.append({"Model": system} | {name: share_right(sets[name], encode) for name in sets})
    print(tabulate(table, headers="keys", tablefmt="github"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Measure a multilingual model on German pairs.")
    parser.add_argument("folder", type=Path, help="the folder of the .questions files")
    parser.add_argument("--model", default=MODEL)
    main(**vars(parser.parse_args()))
