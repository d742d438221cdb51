"""Pairs labelled with relations: a split for training, and analogy questions from the rest.

The file has the columns `word1 word2 relation rating` of SemEval-2012 task 2. A relation is named
by its family and a letter, as in `2c`, and a rating above 0 marks a typical pair.
"""

import csv
import json
import math
import random
import string
from collections import defaultdict
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from typing import TypedDict

import click

from lra.errors import InputError
from lra.files.textfile import read_lines
from lra.pairs import Pair, parse_pair

Relations = dict[str, list[Pair]]
"""Each relation's typical pairs, the most typical first."""

COLUMNS = ("word1", "word2", "relation", "rating")
HELD_OUT_FAMILIES = 6
MIN_HELD_OUT_PAIRS = 12
CHOICES = 5

# A:B and B:A are alike in the families "similar" and "contrast", so reversing a pair of theirs
# may not make it wrong.
SYMMETRIC_FAMILIES = frozenset({"3", "4"})


class Question(TypedDict):
    stem: Pair
    choice: list[Pair]
    answer: int


def family(relation: str) -> str:
    return relation.rstrip(string.ascii_lowercase)


def read_relations(path: Path) -> Relations:
    """Read the typical pairs of a tab-separated file. Equal ratings go in alphabetical order."""
    rated = defaultdict(list)
    for relation, rating, pair in _rows(path):
        if rating > 0:
            rated[relation].append((-rating, pair))
    if not rated:
        raise InputError(f"{path} has no pair with a rating above 0")
    return {
        relation: list(dict.fromkeys(pair for _, pair in sorted(rated[relation])))
        for relation in sorted(rated)
    }


def split_relations(
    relations: Relations, families: int = HELD_OUT_FAMILIES, seed: int = 0
) -> tuple[Relations, Relations]:
    """Return (training, held out), holding out two sibling relations in each of some families.

    Siblings are held out together so that a question's hard distractor is as new to a trained
    model as its answer. A held-out pair leaves the training relations too, in either order.
    """
    members = defaultdict(list)
    for relation in sorted(relations):
        if len(relations[relation]) >= MIN_HELD_OUT_PAIRS:
            members[family(relation)].append(relation)
    eligible = [siblings for siblings in members.values() if len(siblings) >= 2]
    if len(eligible) < families:
        raise InputError(
            f"cannot hold out {families} families: {len(eligible)} have two relations "
            f"(named like 2a and 2b) of at least {MIN_HELD_OUT_PAIRS} typical pairs"
        )
    rng = random.Random(seed)
    names = [
        name for siblings in rng.sample(eligible, families) for name in rng.sample(siblings, 2)
    ]
    held_out = {name: relations[name] for name in sorted(names)}
    unseen = {frozenset(pair) for pairs in held_out.values() for pair in pairs}
    training = {
        name: kept
        for name, pairs in relations.items()
        if (kept := [pair for pair in pairs if frozenset(pair) not in unseen])
    }
    return training, held_out


def generate_questions(held_out: Relations, count: int, seed: int = 0) -> list[Question]:
    """Make five-choice questions, taking the stems' relations in turn.

    The distractors are a pair of a sibling relation, a reversed pair of the stem's own where
    order matters, and pairs of other families. No word occurs twice in a question.
    """
    rng = random.Random(seed)
    return [_question(held_out, name, rng) for name in islice(cycle(sorted(held_out)), count)]


def _question(relations: Relations, name: str, rng: random.Random) -> Question:
    own = relations[name]
    right = set(own)
    siblings: list[Pair] = []
    strangers: list[Pair] = []
    for other in sorted(relations):
        pool = siblings if family(other) == family(name) else strangers
        pool.extend(pair for pair in relations[other] if pair not in right)
    pools = [own, own, siblings or strangers]
    if family(name) not in SYMMETRIC_FAMILIES:
        pools.append([pair.reversed() for pair in own if pair.reversed() not in right])
    pools += [strangers or siblings] * (1 + CHOICES - len(pools))

    drawn: list[Pair] = []
    for pool in pools:
        used = {word for pair in drawn for word in pair}
        fresh = [pair for pair in pool if used.isdisjoint(pair)]
        if not fresh:
            raise InputError(f"too few pairs with different words for a question on {name}")
        drawn.append(rng.choice(fresh))
    stem, answer, *_ = drawn
    choices = rng.sample(drawn[1:], CHOICES)
    return Question(stem=stem, choice=choices, answer=choices.index(answer))


def _rows(path: Path) -> Iterator[tuple[str, float, Pair]]:
    reader = csv.reader(read_lines(path), delimiter="\t", strict=True)
    rows = ([cell.strip() for cell in row] for row in reader if "".join(row).strip())
    try:
        header = [cell.lower() for cell in next(rows, [])]
        if any(header.count(column) != 1 for column in COLUMNS):
            raise ValueError(f"expected a header of {', '.join(COLUMNS)}, separated by tabs")
        for row in rows:
            cells = dict(zip(header, row, strict=False))
            if any(row[len(header) :]) or not all(map(cells.get, COLUMNS)):
                raise ValueError(f"expected {', '.join(COLUMNS)}, separated by tabs")
            pair = parse_pair([cells["word1"], cells["word2"]])
            yield cells["relation"], _rating(cells["rating"]), pair
    except (ValueError, csv.Error) as error:
        raise InputError(f"{path}, line {max(reader.line_num, 1)}: {error}") from error


def _rating(cell: str) -> float:
    try:
        rating = float(cell)
    except ValueError:
        rating = math.nan
    if not math.isfinite(rating):
        raise ValueError(f"the rating {cell!r} is not a number")
    return rating


@click.command()
@click.argument("relations", type=click.Path(path_type=Path))
@click.option("--count", type=click.IntRange(min=1), default=600, show_default=True)
def main(relations: Path, count: int) -> None:
    """Print analogy questions from the held-out part of RELATIONS, as JSON lines."""
    try:
        _, held_out = split_relations(read_relations(relations))
        questions = generate_questions(held_out, count)
    except InputError as error:
        raise click.ClickException(str(error)) from error
    for question in questions:
        click.echo(json.dumps(question))


if __name__ == "__main__":
    main()
