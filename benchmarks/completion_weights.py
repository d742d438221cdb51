"""Fit the weights of completion's clues, and compare them with those in use.

    python -m benchmarks.completion_weights promise DATA RELATIONS
    python -m benchmarks.completion_weights forms DATA ANALOGIES [DATA ANALOGIES...]

`promise` fits lra/tasks/completion.py, on questions made from SemEval-2012's rated pairs. `forms`
fits lra/tasks/paradigms.py, on inflections in Google's format, but never on the 300 that
`lra evaluate --sample 300` asks. Each is a softmax regression. A third of the questions is held
out to judge it.
"""

import argparse
import itertools
import random
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax
from tabulate import tabulate
from tqdm import tqdm

from lra.arrays import Floats
from lra.files.rated import read_relations
from lra.tasks import completion, paradigms
from service.data.store import Store
from service.operations.evaluation import read_items, sampled
from service.settings import Settings

RIDGE = 0.02
REPORTED = 300


@dataclass(frozen=True)
class Case:
    """A row of clues for each candidate. Cases of one `group` are fitted or held out together."""

    group: str
    clues: Floats
    right: list[int]


def promise_cases(data: Path, file: Path, size: int) -> Iterator[Case]:
    snapshot = Store(Settings(data=data)).snapshot()
    corpus, model = snapshot.index, snapshot.model
    questions = [
        (relation, example, asked)
        for relation, pairs in read_relations(file).items()
        for example, asked in itertools.permutations(pairs, 2)
        if set(example).isdisjoint(asked)
    ]
    for relation, example, asked in tqdm(sampled(questions, size), "Asking"):
        row = model.space.row(asked.b, corpus.language)
        if row is not None and (clues := completion.clues([example], asked.a, corpus, model)):
            yield Case(relation, _table(clues, completion.WEIGHTS), [row])


def form_cases(data: Path, file: Path, size: int) -> Iterator[Case]:
    snapshot = Store(Settings(data=data)).snapshot()
    corpus, blanks = snapshot.index, read_items(file)[1]
    reported = set(sampled(blanks, REPORTED))
    usable = [
        blank
        for blank in blanks
        if blank not in reported and paradigms.share_lemma(*blank.example, corpus.language)
    ]
    for blank in tqdm(sampled(usable, size), "Asking"):
        forms, clues = paradigms.clues(blank.example, blank.known, corpus, snapshot.model.space)
        if right := [place for place, form in enumerate(forms) if form in blank.answers]:
            yield Case(blank.known, _table(clues, paradigms.WEIGHTS), right)


def _table(clues: Mapping[str, Floats], names: Iterable[str]) -> Floats:
    return np.array([clues[name] for name in names], np.float32).T


def loss(weights: Floats, cases: list[Case]) -> tuple[float, Floats]:
    """The negative log likelihood of the right answers, and its gradient."""
    total, gradient = 0.0, np.zeros(len(weights))
    for case in cases:
        scores = case.clues @ weights
        total += logsumexp(scores) - logsumexp(scores[case.right])
        gradient += softmax(scores) @ case.clues
        gradient -= softmax(scores[case.right]) @ case.clues[case.right]
    return total, gradient


def fit(cases: list[Case]) -> Floats:
    def penalised(weights: Floats) -> tuple[float, Floats]:
        total, gradient = loss(weights, cases)
        return total + RIDGE * weights @ weights, gradient + 2 * RIDGE * weights

    return minimize(penalised, np.zeros(cases[0].clues.shape[1]), jac=True).x


def report(cases: list[Case], shipped: Mapping[str, float]) -> str:
    groups = sorted({case.group for case in cases})
    held = set(random.Random(0).sample(groups, len(groups) // 3))
    fitting, judging = ([c for c in cases if (c.group in held) == side] for side in (False, True))
    if not judging:
        raise SystemExit("too few of the questions have their words in the corpus")
    columns = [np.array(list(shipped.values())), fit(fitting)]
    rows = [[name, *(f"{w[n]:.2f}" for w in columns)] for n, name in enumerate(shipped)]
    firsts = (np.mean([(c.clues @ w).argmax() in c.right for c in judging]) for w in columns)
    rows.append([f"Right first, of {len(judging)} held out", *(f"{s:.1%}" for s in firsts)])
    rows.append(["Their log loss", *(f"{loss(w, judging)[0] / len(judging):.3f}" for w in columns)])
    return tabulate(rows, ["", "In use", f"Fitted on {len(fitting)}"], disable_numparse=True)


PARTS = {"promise": (promise_cases, completion.WEIGHTS), "forms": (form_cases, paradigms.WEIGHTS)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("paths", nargs="+", type=Path, metavar="DATA FILE")
    parser.add_argument("--sample", type=int, default=600, help="questions from each file")
    options = parser.parse_args()
    if len(options.paths) % 2:
        parser.error("give a file of questions after each data folder")
    make, weights = PARTS[options.part]
    sets = zip(options.paths[::2], options.paths[1::2], strict=True)
    print(report([c for data, file in sets for c in make(data, file, options.sample)], weights))
