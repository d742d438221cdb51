"""The definitions of the searches, as slow and obvious as they can be written."""

import itertools
from collections import Counter
from types import SimpleNamespace

import numpy as np

from indexer.query.tree import Operator, Phrase, Window
from indexer.text.language import Language


def spans(query, words):
    """A query's matches in one passage, as (first, last) positions."""
    if isinstance(query, Window):
        firsts = range(1 - query.width, len(words)) if words else []
        return {(first, first + query.width - 1) for first in firsts}
    if isinstance(query, Phrase):
        size = len(query.slots)
        return {
            (first, first + size - 1)
            for first in range(len(words) - size + 1)
            if all(map(_fills, words[first:], query.slots))
        }
    result = spans(query.operands[0], words)
    for operand in query.operands[1:]:
        result = _apply(query.operator, result, spans(operand, words))
    return result


def _fills(word, slot):
    return any(word.startswith(form[:-1]) if form[-1] == "*" else word == form for form in slot)


def _holds(outer, inner):
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _shortest(found):
    return {x for x in found if not any(x != y and _holds(x, y) for y in found)}


def _apply(operator, a, b):
    both = list(itertools.product(a, b))
    match operator:
        case Operator.ONE_OF:
            return _shortest(a | b)
        case Operator.BOTH_OF:
            return _shortest({(min(x[0], y[0]), max(x[1], y[1])) for x, y in both})
        case Operator.FOLLOWED_BY:
            return _shortest({(x[0], y[1]) for x, y in both if x[1] < y[0]})
        case Operator.CONTAINING:
            return {x for x, y in both if _holds(x, y)}
        case Operator.NOT_CONTAINING:
            return a - {x for x, y in both if _holds(x, y)}
        case Operator.CONTAINED_IN:
            return {x for x, y in both if _holds(y, x)}
        case Operator.NOT_CONTAINED_IN:
            return a - {x for x, y in both if _holds(y, x)}


class SlowCorpus:
    """The `Corpus` protocol over lists of words, with no Java. Each passage is a part."""

    language = Language()

    def __init__(self, passages):
        self.passages = [passage.split() for passage in passages]

    def __len__(self):
        return len(self.passages)

    def window_counts(self, pairs, width):
        return np.array([self._windows(a, b, width) for a, b in pairs], np.int64)

    def gaps(self, pairs, fewest, most):
        for words in self.passages:
            rows = [
                (number, backward, [*range(x[1] + 1, y[0]), *[-1] * most][:most])
                for number, (a, b) in enumerate(pairs)
                for backward, (first, second) in enumerate([(a, b), (b, a)])
                for x, y in self._placements(words, first, second)
                if fewest <= y[0] - x[1] - 1 <= most
            ]
            yield SimpleNamespace(
                words=words,
                pair=np.array([row[0] for row in rows], np.int32),
                backward=np.array([row[1] for row in rows], bool),
                between=np.array([row[2] for row in rows], np.int32).reshape(-1, most),
                count=np.ones(len(rows), np.int64),
            )

    def _windows(self, a, b, width):
        return sum(
            any(
                _holds(window, x) and _holds(window, y) and (x[1] < y[0] or y[1] < x[0])
                for x, y in self._placements(words, a, b)
            )
            for words in self.passages
            for window in spans(Window(width), words)
        )

    @staticmethod
    def _placements(words, a, b):
        return itertools.product(spans(Phrase(a), words), spans(Phrase(b), words))


def tally(tables):
    """`Gaps` tables as counts of (pair, backward, words between)."""
    total = Counter()
    for table in tables:
        for pair, backward, between, count in zip(
            table.pair, table.backward, table.between, table.count, strict=True
        ):
            total[pair, backward, tuple(table.words[w] for w in between if w >= 0)] += count
    return total
