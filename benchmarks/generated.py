"""Questions made from labelled pairs, on which the hybrids' weights are fitted."""

import random
from collections import defaultdict
from pathlib import Path

import numpy as np

from benchmarks.examples import SYMMETRIC, records
from indexer.text.language import Language
from lra.corpus import Corpus
from lra.files.labelled import read_examples
from lra.files.questions import Question
from lra.files.rated import Relations
from lra.pairs import parse_pair
from lra.words.inflection import members
from lra.words.wordnet import WordNet

CHOICES = 5


def in_text(path: Path, size: int) -> Relations:
    """The first pairs of each relation of a file whose sentences are in the index."""
    relations = defaultdict(list)
    for row in records(path):
        name, _, order = row["relation"].partition("(")
        pair = parse_pair([row["word1"], row["word2"]])
        relations[name].append(pair.reversed() if order == "e2,e1)" else pair)
    return {name: pairs[:size] for name, pairs in relations.items()}


def attested(path: Path, corpus: Corpus, size: int) -> Relations:
    """Some pairs of each relation of a knowledge graph, which share a sentence in the corpus."""
    relations, found = defaultdict(list), {}
    for example in read_examples(path):
        relations[example.label].append(example.pair)
    for name, pairs in relations.items():
        tried = random.Random(0).sample(pairs, min(len(pairs), 3 * size))
        sentences = corpus.sentences([members(pair, corpus.language) for pair in tried], 1)
        found[name] = [pair for pair, own in zip(tried, sentences, strict=True) if own][:size]
    return {name: pairs for name, pairs in found.items() if len(pairs) >= 5}


def by_label(asked: Relations, others: Relations, count: int) -> list[Question]:
    """Every other question has a reversed pair among its choices, where order matters."""
    generator, questions = random.Random(0), list[Question]()
    while len(questions) < count:
        name = generator.choice(list(asked))
        pairs = generator.sample(asked[name], 3)
        pairs[2:] = [pairs[2].reversed()] * (len(questions) % 2 and name not in SYMMETRIC)
        strangers = [other for other in others if other != name]
        for other in generator.choices(strangers, k=1 + CHOICES - len(pairs)):
            pairs.append(generator.choice(others[other]))
        if len({member for pair in pairs for member in pair}) == 2 * len(pairs):
            questions.append(Question(pairs[0], tuple(pairs[1:]), 0))
    return questions


def matched(relations: Relations, wordnet: WordNet, count: int) -> list[Question]:
    """Questions whose choices all have the stem's parts of speech, as an examiner's do."""

    def part(word: str) -> int:
        senses, priors = wordnet.senses_of(word, Language())
        return int(np.bincount(wordnet.parts[senses], priors**2, 4).argmax())

    parts = {pair: tuple(map(part, pair)) for pairs in relations.values() for pair in pairs}
    generator, questions = random.Random(0), list[Question]()
    while len(questions) < count:
        own = generator.choice(list(relations.values()))
        stem, answer = generator.sample(own[:15], 2)
        like = [p for p in parts if parts[p] == parts[stem] and set(p).isdisjoint(stem)]
        if answer in like and len(others := [p for p in like if p not in own]) >= 10:
            questions.append(Question(stem, (answer, *generator.sample(others, CHOICES - 1)), 0))
    return questions
