"""Pairs whose relation is known, and matching found pairs against them."""

import json
from collections import defaultdict

import numpy as np

from lra.files.labelled import read_examples
from lra.pairs import parse_pair


def read_relations(files):
    """The distinct pairs of each relation, from JSONL with a sentence each or from a table."""
    relations = defaultdict(dict)
    for path in files:
        if path.suffix == ".jsonl":
            for row in map(json.loads, path.read_text().splitlines()):
                relations[row["relation"]][parse_pair([row["word1"], row["word2"]])] = None
        else:
            for each in read_examples(path):
                relations[each.label][each.pair] = None
    return {name: list(pairs) for name, pairs in relations.items()}


class Gold:
    """Pairs as words with spaces between. A member matches if half of the longer's words agree."""

    def __init__(self, pairs):
        self._by_word = defaultdict(list)
        for a, b in pairs:
            for word in set(a.split()):
                self._by_word[word].append((set(a.split()), set(b.split())))

    def holds(self, pairs):
        verdicts = {pair: self._holds(*(set(each.split()) for each in pair)) for pair in set(pairs)}
        return np.array([verdicts[pair] for pair in pairs], bool)

    def _holds(self, a, b):
        listed = (pair for word in a for pair in self._by_word.get(word, ()))
        return any(_agree(b, second) and _agree(a, first) for first, second in listed)


def _agree(one, other):
    return 2 * len(one & other) >= max(len(one), len(other))
