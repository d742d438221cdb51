"""Relations to train on, each with its examples: bare pairs, or pairs in a sentence."""

from dataclasses import dataclass, field
from pathlib import Path

from lra.encoder.sentences import Marked, marked
from lra.errors import InputError
from lra.files.questions import records
from lra.files.rated import Relations, family
from lra.files.sheets import on_line
from lra.files.textfile import read_lines
from lra.pairs import Pair, parse_pair

EXAMPLES_PER_STEP = 3
RATED_PAIRS = 20  # Of each relation, the most typical.


@dataclass(frozen=True)
class Relation:
    family: str
    """Relations of one family are near misses, and are shown together."""
    symmetric: bool = False
    """Whether B:A is an example too. If not, it is taught as a relation of its own."""
    examples: list[Pair | Marked] = field(default_factory=list)


Source = list[Relation]
"""Relations that must be told apart. Two sources may well have one relation under two names."""


def rated_source(relations: Relations) -> Source:
    return _enough(
        [
            Relation(family(name), False, [*pairs[:RATED_PAIRS]])
            for name, pairs in relations.items()
        ],
        "typical pairs",
    )


def read_source(path: Path) -> Source:
    """JSON lines of `relation`, `word1` and `word2`, and perhaps `text`, `family`, `symmetric`."""
    relations: dict[str, Relation] = {}
    kinds, lines = set(), read_lines(path)
    try:
        for number, row in records(lines):
            with on_line(number):
                if "relation" not in row:
                    raise InputError("expected the fields relation, word1 and word2")
                kinds.add(type(example := _example(row)))
                if len(kinds) > 1:
                    raise InputError("either every example of a file has a text, or none has")
            name = str(row["relation"])
            new = Relation(str(row.get("family", name)), row.get("symmetric") is True)
            relations.setdefault(name, new).examples.append(example)
        return _enough(list(relations.values()), "examples")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _example(row: dict[str, object]) -> Pair | Marked:
    members = [row.get("word1"), row.get("word2")]
    pair = parse_pair(members)
    return marked(str(row["text"]), *map(str, members)) if row.get("text") else pair


def _enough(relations: Source, what: str) -> Source:
    kept = [relation for relation in relations if len(relation.examples) >= EXAMPLES_PER_STEP]
    if len(kept) < 2:
        raise InputError(f"training needs two relations with {EXAMPLES_PER_STEP} {what} each")
    return kept
