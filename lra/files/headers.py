"""Which columns of a table hold the pair and its label, if a row is a header that says so."""

import re
from collections.abc import Sequence

from lra.files.sheets import column_names

_NOUNS = ("word", "noun", "term", "w", "n", "entity", "concept", "arg")

# The earlier name wins, so that `source` or `type` beside `word1` and `label` is one more column.
_MEMBERS = [
    *((noun + first, noun + second) for noun in _NOUNS for first, second in ("12", "ab")),
    ("modifier", "head"),
    ("mod", "head"),
]
_JOINED = [("pair",), ("wordpair",)]
_ALSO_PAIRS = [  # These are data, unless a label's column is named too.
    ("first", "second"),
    ("left", "right"),
    ("head", "tail"),
    ("subject", "object"),
    ("source", "target"),
    ("a", "b"),
    ("x", "y"),
]
_ANY_PAIR = [*_MEMBERS, *_JOINED, *_ALSO_PAIRS]
_LABELS = [("label",), ("class",), ("relation",), ("category",), ("type",), ("tag",)]
_NO_LABEL = re.compile(
    r"|id|index|no?|number|row|unnamed\d*|score|rating|sim(ilarity)?|weight|count|freq(uency)?"
    r"|text|sentence|context|example|notes?|comments?"
)


def member_columns(row: Sequence[str]) -> list[int]:
    """The two members' columns, by names that nobody would give as a pair."""
    return _find(row, _MEMBERS)


def pair_columns(row: Sequence[str]) -> list[int]:
    """The two members' columns, or the one of `a:b`."""
    if len(row) == 1 or _find(row, [*_LABELS, ("id",)]):
        return _find(row, _ANY_PAIR)
    return member_columns(row)


def labelled_columns(row: Sequence[str]) -> list[int]:
    """The pair's one or two columns, then the label's."""
    if any(re.search(r"\w:\w", cell) for cell in row[:1]):
        return []
    pair, label = _find(row, _ANY_PAIR), _find(row, _LABELS)
    if pair and label:
        return pair + label
    # With no columns to spare, what is not the pair is the label, and the other way round.
    if (members := member_columns(row)) and len(row) == 3:
        return [*members, 3 - sum(members)]
    return [*range(len(row))] if len(row) in (2, 3) and column_names(row)[-1] == "label" else []


def is_unlabelled(row: Sequence[str]) -> bool:
    """Whether a row is a header that names a pair, and nothing that could be its label."""
    pair = pair_columns(row) or _find(row, _JOINED)
    others = [name for at, name in enumerate(column_names(row)) if at not in pair]
    return bool(pair) and all(map(_NO_LABEL.fullmatch, others))


def _find(row: Sequence[str], namings: Sequence[tuple[str, ...]]) -> list[int]:
    names = column_names(row)
    found = next((naming for naming in namings if set(naming) <= set(names)), ())
    return [names.index(name) for name in found]
