"""Pairs rated for how typical they are of a relation, and their split for training.

The file has the columns `word1 word2 relation rating` of SemEval-2012 task 2. A relation is named
by its family and a letter, as in `2c`, and a rating above 0 marks a typical pair.
"""

import csv
import math
import random
import string
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from lra.errors import InputError
from lra.files.textfile import read_lines
from lra.pairs import Pair, parse_pair

Relations = dict[str, list[Pair]]
"""Each relation's typical pairs, the most typical first."""

COLUMNS = ("word1", "word2", "relation", "rating")
HELD_OUT_FAMILIES = 6
MIN_HELD_OUT_PAIRS = 12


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
