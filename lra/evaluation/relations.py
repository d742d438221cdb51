"""Analogy questions made from the rated relations that training holds out."""

import json
import random
from itertools import cycle, islice
from pathlib import Path

import click

from lra.errors import InputError
from lra.files.questions import Question
from lra.files.rated import Relations, family, read_relations, split_relations
from lra.pairs import Pair

CHOICES = 5

# A:B and B:A are alike in the families "similar" and "contrast", so reversing a pair of theirs
# may not make it wrong.
SYMMETRIC_FAMILIES = frozenset({"3", "4"})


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
    return Question(stem, tuple(choices), choices.index(answer))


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
    for each in questions:
        click.echo(json.dumps({"stem": each.stem, "choice": each.choices, "answer": each.answer}))


if __name__ == "__main__":
    main()
