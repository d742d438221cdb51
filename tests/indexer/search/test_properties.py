"""Lucene against the oracle, on seeded random corpora of few words, where repeats are common."""

import random
from collections import Counter

import pytest

from indexer.query.gcl import parse
from indexer.query.tree import Operator
from indexer.search.counting import Occurrences
from tests.oracle import SlowCorpus, spans, tally

COMMON = ["oak", "oaks", "elm", "ash"]
WIDE = [f"fir{number}" for number in range(60)]  # Enough for a prefix to take the bit-set path.


def random_passages(generator):
    def word():
        return generator.choice(COMMON if generator.random() < 0.75 else WIDE)

    sizes = [generator.choice([0, 1, 2, 5, 9, 20]) for _ in range(60)]
    return [" ".join(word() for _ in range(size)) for size in sizes]


def random_query(generator, depth):
    if depth == 0 or generator.random() < 0.2:
        slots = generator.choices([*COMMON, "oak*", "fir*", "fir1*", "*", "yew"], k=3)
        return '"' + " ".join(slots[: generator.choice([1, 1, 1, 2, 3])]) + '"'
    operator = generator.choice(list(Operator)).value
    sides = [
        f"[{generator.randint(1, 6)}]"
        if operator[-1] in "<>" and generator.random() < 0.35
        else random_query(generator, depth - 1)
        for _ in range(generator.choice([2, 2, 3]))
    ]
    return f"({f' {operator} '.join(sides)})"


@pytest.fixture(params=range(4))
def case(request, index_of):
    generator = random.Random(request.param)
    passages = random_passages(generator)
    index = index_of([f"{passage}." for passage in passages], shard_bytes=700)
    assert len(index) >= 2
    return generator, SlowCorpus(passages), index


def test_random_queries(case):
    generator, corpus, index = case
    for _ in range(150):
        text = random_query(generator, depth=3)
        query = parse(text)
        found = [sorted(spans(query, words)) for words in corpus.passages]
        strings = [
            " ".join(words[max(first, 0) : last + 1])
            for words, matches in zip(corpus.passages, found, strict=True)
            for first, last in matches
        ]
        assert index.count([query]) == [Occurrences(len(strings), sum(map(bool, found)))], text
        assert index.group(query) == Counter(strings), text
        offset = generator.randint(0, len(strings))
        total, hits = index.search(query, 30, offset, context=2)
        assert (total, [hit.match for hit in hits]) == (len(strings), strings[offset:][:30]), text


def test_window_counts_and_phrases(case):
    generator, corpus, index = case
    members = [[["oak", "oaks"]], [["elm"]], [["ash", "yew"]], [["elm"], ["oak", "oaks"]], [WIDE]]
    pairs = [(a, b) for a in members for b in members]
    for width in (2, 5, 7):
        assert list(index.window_counts(pairs, width)) == list(corpus.window_counts(pairs, width))
    for reach in [(1, 3), (0, 2), (2, 5)]:
        assert tally(index.gaps(pairs, *reach)) == tally(corpus.gaps(pairs, *reach))
    for a, b in generator.sample(pairs, 10):
        both_ways = tally(corpus.gaps([(a, b)], 1, 3)).total()
        assert index.phrases(a, b, 1, 3).total() == both_ways // (2 if a == b else 1)


def test_window_counts_are_the_papers_query(case):
    _, _, index = case
    (papers,) = index.count([parse('[5]>("oak"^"elm")')])
    assert index.window_counts([([["oak"]], [["elm"]])], 5)[0] == papers.matches > 0


def test_nearby_words_and_cooccurrences(case):
    _, corpus, index = case
    sides, numbers = [[-2, -1], [1], [1, 4]], {word: n for n, word in enumerate(COMMON)}
    matrix = sum(part.toarray() for part in index.cooccurrences(numbers, numbers, sides))
    for row, word in enumerate(COMMON):
        expected = [
            Counter(
                words[at + offset]
                for words in corpus.passages
                for at in range(len(words))
                for offset in offsets
                if words[at] == word and 0 <= at + offset < len(words)
            )
            for offsets in sides
        ]
        assert index.nearby_words([[word]], sides) == expected
        assert list(matrix[row]) == [near[column] for near in expected for column in COMMON]


@pytest.mark.parametrize("seed", range(2))
def test_pairs_of_rare_and_common_words(index_of, seed):
    """A common member is skipped through at first, and decoded once it has had many partners."""
    generator = random.Random(seed)
    weights = [100] * len(COMMON) + [0.2] * len(WIDE)
    passages = [" ".join(generator.choices(COMMON + WIDE, weights, k=7)) for _ in range(500)]
    corpus, index = SlowCorpus(passages), index_of(passages)
    common = [[["oak", "oaks", "elm"]], [["elm"], ["ash"]]]
    pairs = [(member, [[word]]) for word in WIDE for member in common]
    pairs = [pair[:: generator.choice([1, -1])] for pair in pairs]
    assert list(index.window_counts(pairs, 5)) == list(corpus.window_counts(pairs, 5))
    assert tally(index.gaps(pairs, 1, 3)) == tally(corpus.gaps(pairs, 1, 3)) != Counter()
