"""Fit the hybrids' weights, and write them to lra/methods/weights.json.

    python -m benchmarks.weights DATA --sets datasets

They are the weights under which the right answers are likeliest, with a choice's probability given
by a softmax. The questions are U2's and generated ones, and no others are looked at. DATA holds the
sentences of in-text. The weights of `hybrid+encoder` are for the model in LRA_ENCODER_MODEL.
"""

import argparse
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import log_softmax
from tqdm import tqdm

from benchmarks.examples import held_out
from benchmarks.generated import CHOICES, attested, by_label, in_text, matched
from lra.arrays import Floats
from lra.evaluation.relations import generate_questions
from lra.files.questions import Question
from lra.files.rated import read_relations, split_relations
from lra.methods import weights
from lra.methods.hybrid import Hybrid
from service.data.snapshot import Snapshot
from service.data.store import Store
from service.operations.evaluation import read_items
from service.settings import Settings

RIDGE = 0.01
UNFITTED = {"spelling"}  # These questions hardly ever turn on it.


@dataclass(frozen=True)
class Sheet:
    """Each signal for each question and choice, and how far that comparison is one of names."""

    signals: dict[str, Floats]
    special: Floats
    offered: NDArray[np.bool_]
    answers: NDArray[np.intp]


Sheets = Sequence[tuple[float, Sheet]]
"""With the share that each has in the fit."""


def sheet(snapshot: Snapshot, hybrid: Hybrid, questions: Sequence[Question]) -> Sheet:
    tables: dict[str, Floats] = {}
    for start in tqdm(range(0, len(questions), 50), unit="batch"):
        batch = questions[start : start + 50]
        stems, choices = [q.stem for q in batch], [pair for q in batch for pair in q.choices]
        modules = hybrid.standardised(stems, choices)
        found = {signal: z for signals in modules.values() for signal, z in signals.items()}
        found["special"] = np.add.outer(hybrid.special(stems), hybrid.special(choices)) / 2
        for name in ("lra", "vsm"):
            found[f"{name} alone"] = snapshot.method(name).similarities(stems, choices)
        row = np.repeat(range(len(batch)), [len(q.choices) for q in batch])
        column = np.concatenate([range(len(q.choices)) for q in batch])
        for name, values in found.items():
            table = tables.setdefault(name, np.full((len(questions), CHOICES), np.nan))
            table[start + row, column] = values[row, np.arange(len(choices))]
    special = tables.pop("special")
    answers = np.array([question.answer for question in questions])
    return Sheet(tables, np.nan_to_num(special), ~np.isnan(special), answers)


def as_names(found: Sheet) -> Sheet:
    return replace(found, special=np.ones_like(found.special))


def sheets(snapshot: Snapshot, hybrid: Hybrid, sets: Path) -> Sheets:
    """A language model is judged only on relations that its adapter has not seen.

    Pairs of one generated relation share topics, as those of real analogies seldom do. So U2 counts
    for more than its size. The nouns stand in for a user's special terms as well.
    """
    unseen = hybrid.name == "hybrid+encoder"

    def running_text(name: str, size: int) -> list[Question]:
        relations = in_text(sets / f"in-text/{name}.jsonl", size)
        asked = {r: pairs for r, pairs in relations.items() if held_out(name, r) or not unseen}
        return by_label(
            asked, {r: asked.get(r, p[: size // 4]) for r, p in relations.items()}, 1000
        )

    rated = read_relations(sets / "eval/relations.tsv")
    asked = [(0.5, read_items(sets / "eval/u2.jsonl")[1])]
    if unseen:
        asked += [
            (0.35, generate_questions(split_relations(rated)[1], 600)),
            (0.6, running_text("wiki-fit", 60)),
        ]
    else:
        rated = {name: pairs for name, pairs in rated.items() if len(pairs) >= 10}
        facts = attested(sets / "train/wikidata.tsv", snapshot.index, 15)
        asked += [
            (0.25, matched(rated, snapshot.model.wordnet, 2000)),
            (0.1, generate_questions(rated, 1500)),
            (0.4, running_text("wiki-fit", 60)),
            (0.25, by_label(facts, facts, 1000)),
        ]
    asked.append((0.15, running_text("nouns-fit", 60)))
    found = [(share, sheet(snapshot, hybrid, questions)) for share, questions in asked]
    return [*found, (0.35, as_names(found[-1][1]))]


def fit(columns: Sequence[Floats], found: Sheets, ridge: float) -> Floats:
    """`columns` has, for each sheet, what is to be weighted for each question and choice."""

    def loss(w: Floats) -> tuple[float, Floats]:
        value, slope = ridge * float(w @ w), 2 * ridge * w
        for table, (share, each) in zip(columns, found, strict=True):
            logs = log_softmax(np.where(each.offered, table @ w, -np.inf), axis=1)
            right = np.arange(CHOICES) == each.answers[:, None]
            value -= share * logs[right].mean()
            slope += share * np.tensordot(np.exp(logs) - right, table) / len(table)
        return value, slope

    size = columns[0].shape[-1]
    return minimize(loss, np.zeros(size), jac=True, bounds=[(0, None)] * size).x.round(3)


def hybrid_weights(signals: Sequence[str], found: Sheets) -> dict[str, list[float]]:
    columns = []
    for _, each in found:
        table = np.nan_to_num(np.stack([each.signals[name] for name in signals], axis=2))
        special = each.special[..., None]
        columns.append(np.concatenate([table * (1 - special), table * special], axis=2))
    return dict(zip(signals, fit(columns, found, RIDGE).reshape(2, -1).T.tolist(), strict=True))


def sharpness(method: str, found: Sheets) -> float:
    """On the choices that have a score, in the questions whose right choice has one."""
    columns, scored = [], []
    for share, each in found:
        table = each.signals[f"{method} alone"]
        kept = ~np.isnan(table[np.arange(len(table)), each.answers])
        columns.append(np.nan_to_num(table[kept, :, None]))
        offered = ~np.isnan(table[kept])
        scored.append((share, replace(each, offered=offered, answers=each.answers[kept])))
    return float(fit(columns, scored, 0)[0])


def refitted(stored: dict, hybrid: Hybrid, found: Sheets) -> None:
    """Replace the weights for the hybrid's modules, with and without the lexicon."""
    encoder = hybrid.materials.encoder
    for modules in (list(hybrid.fitted), [name for name in hybrid.fitted if name != "lexicon"]):
        signals = [
            s for name in modules if name not in UNFITTED for s in hybrid.fitted[name].scales
        ]
        key = {"modules": modules, "encoder": encoder and encoder.model}
        others = [each for each in stored["hybrids"] if {k: each.get(k) for k in key} != key]
        stored["hybrids"] = [*others, key | {"weights": hybrid_weights(signals, found)}]


def save(stored: dict) -> None:
    text = json.dumps(stored, indent=2)
    compact = re.sub(r"\[[^][{}]*\]", lambda found: json.dumps(json.loads(found[0])), text)
    weights.FILE.write_text(compact + "\n")


def main() -> None:
    methods = ["hybrid", "hybrid+encoder"]
    parser = argparse.ArgumentParser(description="Fit the hybrids' weights.")
    parser.add_argument("data", type=Path, help="a data folder with a model")
    parser.add_argument("--sets", type=Path, required=True, help="holds eval, in-text and train")
    parser.add_argument("--methods", nargs="+", choices=methods, default=methods)
    options = parser.parse_args()
    snapshot = Store(Settings(data=options.data, cache_pairs=40_000)).snapshot()
    if not snapshot.model.wordnet:
        parser.error("the model was built without WordNet")
    stored = json.loads(weights.FILE.read_bytes())
    for hybrid in map(snapshot.method, options.methods):
        found = sheets(snapshot, hybrid, options.sets)
        refitted(stored, hybrid, found)
        if hybrid.name == "hybrid":
            # These are printed and not stored, or old folders would give other probabilities.
            words = [(share, each) for share, each in found if each.special.mean() < 0.05]
            print({f"{name}'s sharpness": sharpness(name, words) for name in ("lra", "vsm")})
    save(stored)


if __name__ == "__main__":
    main()
