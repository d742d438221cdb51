"""The pair encoder by itself, with each model: its speed, and its accuracy on question files.

    python -m benchmarks.encoder [--model NAME]... [QUESTIONS]...

prints a Markdown table of speed or, if files are named, one of accuracy.
"""

import argparse
import itertools
import statistics
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tabulate import tabulate

from lra.arrays import Floats
from lra.encoder import DEFAULT_MODEL, PairEncoder
from lra.evaluation.analogies import answer_questions
from lra.files.questions import parse_questions
from lra.files.textfile import read_lines
from lra.pairs import Pair

MODELS = ["FacebookAI/roberta-base", DEFAULT_MODEL]
REPEATS = 15

# Common words are one token and rare ones several, so both kinds are timed.
WORDS = (
    "mason stone carpenter wood teacher chalk soldier gun photograph camera book word "
    "quart volume mile distance ostrich obdurate mollify parsimony sextant lugubrious"
)


@dataclass(frozen=True)
class Cosines:
    encoder: PairEncoder

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        return (self.encoder.vectors(left) @ self.encoder.vectors(right).T).astype(float)


def speed(model: str) -> dict[str, str]:
    encoder = PairEncoder(model)
    fresh = itertools.starmap(Pair, itertools.combinations(WORDS.split(), 2))

    def seconds(pairs: list[Pair]) -> float:
        started = time.perf_counter()
        encoder.vectors(pairs)
        return time.perf_counter() - started

    def median_ms(requests: list[list[Pair]]) -> str:
        return f"{1000 * statistics.median(map(seconds, requests)):.2f}"

    seconds([next(fresh)])
    singles = [[next(fresh)] for _ in range(REPEATS)]
    questions = [list(itertools.islice(fresh, 6)) for _ in range(REPEATS)]
    rest = list(fresh)
    return {
        "One new pair, ms": median_ms(singles),
        "Six new pairs, ms": median_ms(questions),
        "Six cached pairs, ms": median_ms(questions),
        "In bulk, pairs/s": f"{len(rest) / seconds(rest):.0f}",
    }


def accuracy(model: str, files: list[Path]) -> dict[str, str]:
    measure = Cosines(PairEncoder(model))
    row = {}
    for path in files:
        report = answer_questions(parse_questions(read_lines(path)), measure, "encoder")
        row[f"{path.stem} ({report.total})"] = f"{report.recall:.1%}"
    return row


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Measure the pair encoder by itself.")
    parser.add_argument("questions", type=Path, nargs="*", help="files of analogy questions")
    parser.add_argument("--model", action="append", help="default: both with a shipped adapter")
    arguments = parser.parse_args()
    files = arguments.questions
    rows = [
        {"Model": model, **(accuracy(model, files) if files else speed(model))}
        for model in arguments.model or MODELS
    ]
    print(tabulate(rows, headers="keys", tablefmt="github", disable_numparse=True))
