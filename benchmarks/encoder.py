"""The encoder by itself, with each model: its speed, and its accuracy on question files.

    python -m benchmarks.encoder [--model NAME]... [--adapter FOLDER] [QUESTIONS]...

prints a Markdown table of speed or, if files are named, one of accuracy. Where NAME.jsonl lies
beside NAME-questions.jsonl, the questions are also answered by reading each pair's sentence there.
"""

import argparse
import itertools
import statistics
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import numpy as np
from tabulate import tabulate

from lra.encoder import BASE_MODEL, LARGE_MODEL, PairEncoder
from lra.encoder.sentences import PLAIN_SENTENCES, Marked, marked
from lra.files.questions import Question, parse_questions, records
from lra.files.textfile import read_lines
from lra.pairs import Pair, parse_pair

REPEATS = 15

# Common words are one token and rare ones several, so both kinds are timed.
WORDS = (
    "mason stone carpenter wood teacher chalk soldier gun photograph camera book word "
    "quart volume mile distance ostrich obdurate mollify parsimony sextant lugubrious"
)


def speed(encoder: PairEncoder) -> dict[str, str]:
    pairs = itertools.cycle(itertools.starmap(Pair, itertools.combinations(WORDS.split(), 2)))
    sentences = itertools.cycle(PLAIN_SENTENCES)

    def seconds(pair_count: int, sentence_count: int) -> float:
        started = time.perf_counter()
        encoder.vectors(list(itertools.islice(pairs, pair_count)))
        encoder.read(list(itertools.islice(sentences, sentence_count)))
        return time.perf_counter() - started

    def median_ms(*counts: int) -> str:
        return f"{1000 * statistics.median(seconds(*counts) for _ in range(REPEATS)):.0f}"

    seconds(1, 1)
    return {
        "Two pairs, ms": median_ms(2, 0),
        "With two sentences each, ms": median_ms(2, 4),
        "Pairs/s": f"{200 / seconds(200, 0):.0f}",
        "Sentences/s": f"{100 / seconds(0, 100):.0f}",
    }


def accuracy(encoder: PairEncoder, files: list[Path]) -> dict[str, str]:
    row = {}
    for path in files:
        questions = parse_questions(read_lines(path))
        name = path.stem.removesuffix("-questions")
        row[f"{name} ({len(questions)})"] = share_right(questions, encoder.vectors)
        if name != path.stem and path.with_stem(name).is_file():
            own = own_sentences(path.with_stem(name))
            row[f"{name}, read"] = share_right(
                questions, lambda pairs, own=own: encoder.read([own[pair] for pair in pairs])
            )
    return row


def own_sentences(path: Path) -> Mapping[Pair, Marked]:
    found: dict[Pair, Marked] = {}
    for _, row in records(read_lines(path)):
        a, b, text = (str(row[field]) for field in ("word1", "word2", "text"))
        found.setdefault(parse_pair([a, b]), marked(text, a, b))
    return found


def share_right(questions: Sequence[Question], encode: Callable[[list[Pair]], np.ndarray]) -> str:
    pairs = list(dict.fromkeys(pair for question in questions for pair in question.pairs))
    vectors = dict(zip(pairs, encode(pairs), strict=True))
    right = [
        np.argmax([vectors[each.stem] @ vectors[choice] for choice in each.choices]) == each.answer
        for each in questions
    ]
    return f"{np.mean(right):.1%}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Measure the encoder by itself.")
    parser.add_argument("questions", type=Path, nargs="*", help="files of analogy questions")
    parser.add_argument("--model", action="append", help="default: both with a shipped adapter")
    parser.add_argument("--adapter", type=Path, help="default: the shipped one")
    arguments = parser.parse_args()
    rows = []
    for model in arguments.model or [BASE_MODEL, LARGE_MODEL]:
        encoder, files = PairEncoder(model, arguments.adapter), arguments.questions
        rows.append({"Model": model, **(accuracy(encoder, files) if files else speed(encoder))})
    print(tabulate(rows, headers="keys", tablefmt="github", disable_numparse=True))
